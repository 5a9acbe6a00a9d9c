"""Deriving the index's weights and terms, which depend on the whole collection."""

import json
import sqlite3
from array import array
from collections import Counter
from collections.abc import Mapping
from heapq import nlargest

import numpy as np

from base.progress import Progress
from grammar.documents.analysis.features import Features, content_stems, extract_features
from grammar.documents.analysis.importance import discrimination_values, importance_scores
from grammar.documents.analysis.novelty import NgramCounts
from grammar.documents.analysis.parts_of_speech import is_content
from grammar.documents.analysis.text import clauses, stem

_DERIVED_TABLES = ("profiles", "postings", "stems", "words", "terms", "term_stems")
_HIGHLIGHTS = 20
_PARSES = """SELECT id, title, words, key_terms FROM documents JOIN parses ON id = document
    ORDER BY path"""


def weigh_collection(database: sqlite3.Connection, progress: Progress) -> None:
    """Fill the derived tables anew from the documents' stored parses."""
    for table in _DERIVED_TABLES:
        database.execute(f"DELETE FROM {table}")
    (total,) = database.execute("SELECT count(*) FROM documents").fetchone()
    ngrams = NgramCounts(text.lower().split() for _, _, text, _ in database.execute(_PARSES))
    vectors, spellings, terms = _WordVectors(), Counter[str](), set[str]()
    for done, (number, title, text, key_terms) in enumerate(database.execute(_PARSES)):
        progress(done, total)
        words = text.split()
        title_words = [word for clause in clauses(title) for word in clause]
        features = extract_features(words, title_words, ngrams.word_scores(text.lower().split()))
        _store_features(database, number, features)
        vectors.add(features.counts)
        spellings.update(words)
        terms.update(term for term in key_terms.splitlines() if features.describes(term.split()))
    importance = vectors.importance()
    database.executemany("INSERT INTO stems VALUES (?, ?)", importance.items())
    _store_terms(database, terms, importance)
    _store_words(database, spellings, terms, importance)


class _WordVectors:
    """Each document's counts of stems, as a sparse matrix."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._sizes: list[int] = []
        self._stems, self._counts = array("q"), array("d")

    def add(self, counts: Mapping[str, int]) -> None:
        if counts:
            self._sizes.append(len(counts))
            self._stems.extend(self._numbers.setdefault(s, len(self._numbers)) for s in counts)
            self._counts.extend(counts.values())

    def importance(self) -> dict[str, float]:
        if not self._numbers:
            return {}
        documents = np.repeat(np.arange(len(self._sizes)), self._sizes)
        values = discrimination_values(documents, np.asarray(self._stems), np.asarray(self._counts))
        return dict(zip(self._numbers, importance_scores(values).tolist(), strict=True))


def _store_features(database: sqlite3.Connection, document: int, features: Features) -> None:
    highlights = nlargest(_HIGHLIGHTS, features.novelty.items(), key=lambda pair: pair[1])
    rounded = {found: round(novelty, 3) for found, novelty in highlights}
    database.execute(
        "INSERT INTO profiles VALUES (?, ?, ?)",
        (document, sum(features.counts.values()), json.dumps(rounded)),
    )
    database.executemany(
        "INSERT INTO postings VALUES (?, ?, ?, ?)",
        ((s, document, n, features.weights.get(s, 0.0)) for s, n in features.counts.items()),
    )


def _store_terms(
    database: sqlite3.Connection, terms: set[str], importance: Mapping[str, float]
) -> None:
    """Number the terms by falling importance, which is the sum of their words'."""
    stems = {term.lower(): content_stems(term.split()) for term in sorted(terms)}
    totals = {term: sum(importance[each] for each in found) for term, found in stems.items()}
    ranked = list(enumerate(sorted(totals, key=lambda term: (-totals[term], term))))
    database.executemany(
        "INSERT INTO terms VALUES (?, ?, ?, ?)",
        ((number, term, " ".join(stems[term]), totals[term]) for number, term in ranked),
    )
    database.executemany(
        "INSERT OR IGNORE INTO term_stems VALUES (?, ?)",
        ((each, number) for number, term in ranked for each in stems[term]),
    )


def _store_words(
    database: sqlite3.Connection,
    spellings: Counter[str],
    terms: set[str],
    importance: Mapping[str, float],
) -> None:
    """Share each stem's importance among its forms, by how often they occur."""
    in_terms = {word for term in terms for word in term.lower().split()}
    counts, stem_counts, shown = Counter[str](), Counter[str](), dict[str, str]()
    for spelling, count in spellings.most_common():
        word = spelling.lower()
        counts[word] += count
        stem_counts[stem(word)] += count
        shown.setdefault(word, word if word in spellings else spelling)
    for word, spelling in shown.items():
        share = is_content(spelling) * counts[word] / stem_counts[stem(word)]
        row = (spelling, counts[word], share * importance.get(stem(word), 0.0), word in in_terms)
        database.execute("INSERT INTO words VALUES (?, ?, ?, ?)", row)
