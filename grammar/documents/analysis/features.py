"""A document's feature set, and the key terms that it lets through as index terms."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import median

from grammar.documents.analysis.parts_of_speech import is_content
from grammar.documents.analysis.text import stem

TITLE_WEIGHT = 1.0

_LEAST_NOVELTY = 0.1


@dataclass(frozen=True, slots=True)
class Features:
    """What describes a document, by stem."""

    counts: Mapping[str, int]
    novelty: Mapping[str, float]  # of every stem; the most novel has 1
    weights: Mapping[str, float]  # of the feature set alone: the novel stems, and the title's

    def describes(self, term: Iterable[str]) -> bool:
        """Tell whether a key term holds a feature, which makes it an index term."""
        return any(found in self.weights for found in content_stems(term))


def extract_features(
    words: Sequence[str], title: Sequence[str], word_scores: Mapping[str, float]
) -> Features:
    """Keep the more novel half of the stems, and any with a tenth of the best one's novelty.

    word_scores : the novelty of each word, in lower case.
    """
    counts = Counter(content_stems(words))
    scores: dict[str, float] = {}
    for word in dict.fromkeys(words):
        if found := _content_stem(word):
            scores[found] = max(word_scores[word.lower()], scores.get(found, 0.0))
    if not any(scores.values()):  # nothing is novel in a collection of one document
        scores = {found: float(count) for found, count in counts.items()}
    best = max(scores.values(), default=1.0)
    novelty = {found: score / best for found, score in scores.items()}
    least = min(_LEAST_NOVELTY, median(novelty.values() or [0.0]))
    weights = {found: value for found, value in novelty.items() if value and value >= least}
    for found in dict.fromkeys(content_stems(title)):
        weights[found] = weights.get(found, 0.0) + TITLE_WEIGHT
    return Features(counts, novelty, weights)


def content_stems(words: Iterable[str]) -> list[str]:
    """Return the stems of the words, without those of function words."""
    return [found for found in map(_content_stem, words) if found]


@lru_cache(maxsize=1 << 17)
def _content_stem(word: str) -> str:
    return stem(word) if is_content(word) else ""
