"""CMUdict as training data."""

import re
from pathlib import Path

from lexicon.system import SystemLexicon
from speech.phones import Phones

Dictionary = dict[str, list[Phones]]


def read_reserved(path: Path) -> frozenset[str]:
    """Read the words that are kept for measuring, one a line."""
    return frozenset(path.read_text(encoding="utf-8").split())


def read_dictionary(*, without: frozenset[str] = frozenset()) -> Dictionary:
    """Return CMUdict's plain words: letters and apostrophes."""
    dictionary: Dictionary = {}
    for word, phones in SystemLexicon().pairs():
        if re.fullmatch(r"[a-z][a-z']*", word) and word not in without:
            dictionary.setdefault(word, []).append(phones)
    return dictionary
