"""CMUdict as training data."""

import re
from collections.abc import Iterable
from pathlib import Path

from lexicon.spelling.guesser import Guesser
from lexicon.system import SystemLexicon
from speech.phones import Phones

Dictionary = dict[str, list[Phones]]
_LIKELY = 0.25


def read_reserved(path: Path) -> frozenset[str]:
    """Read the words that are kept for measuring, one a line."""
    return frozenset(path.read_text(encoding="utf-8").split())


def read_dictionary(*, without: frozenset[str] = frozenset()) -> Dictionary:
    """Return CMUdict's plain words: letters and apostrophes."""
    dictionary: Dictionary = {}
    for word, phones in SystemLexicon().pairs():
        if _is_plain(word) and word not in without:
            dictionary.setdefault(word, []).append(phones)
    return dictionary


def with_guesses(dictionary: Dictionary, words: Iterable[str]) -> Dictionary:
    """Add the plain words that it lacks, where letter-to-sound has a likely pronunciation."""
    guesser = Guesser()
    guessed = {
        word: [guess.phones for guess in guesser.guess(word, 3) if guess.probability > _LIKELY]
        for word in filter(_is_plain, set(words) - dictionary.keys())
    }
    return dictionary | {word: variants for word, variants in guessed.items() if variants}


def _is_plain(word: str) -> bool:
    return re.fullmatch(r"[a-z][a-z']*", word) is not None
