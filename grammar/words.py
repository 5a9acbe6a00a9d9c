"""When two words of a grammar or a sentence are the same."""

from base.words import word_key

_OPENING = '"“„«(¿¡'
_CLOSING = '.,;:!?…"”»)'


def match_key(word: str) -> str:
    """Return the word without letter case, and without the punctuation of a sentence around it."""
    key = word_key(word)
    return key.lstrip(_OPENING).rstrip(_CLOSING) or key
