"""When two spellings are the same word."""

import re
import unicodedata

from base.errors import LexiconError

MAX_WORD_CHARACTERS = 200

_LOOKALIKES = str.maketrans(
    dict.fromkeys("’‘‛ʼʻ`´′＇", "'")
    | dict.fromkeys("\u2010\u2011", "-")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", "")  # invisible in pasted text
)
_UNSTORABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def word_key(text: str) -> str:
    """Return the form under which a word is looked up.

    Letter case, Unicode form, the kind of apostrophe and spacing make no new word. Nor does the
    underscore that stands for a space in exported files. Accents do.
    """
    if text.isascii() and text.isalnum():
        return text.lower()
    text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    text = unicodedata.normalize("NFC", text.casefold()).translate(_LOOKALIKES)
    text = text.encode("utf-8", "replace").decode()  # undecodable bytes of a command line
    return " ".join(text.replace("_", " ").split() or text.split())


def clean_word(text: str) -> str:
    """Return the spelling to store: as typed, but for stray white space."""
    word = " ".join(text.split())
    if len(word) > MAX_WORD_CHARACTERS:
        raise LexiconError(
            f"the word {word[:20]!r}... is longer than the limit of {MAX_WORD_CHARACTERS} "
            "characters. Shorten it."
        )
    if word.isalnum():
        return word
    if not word_key(word):
        raise LexiconError("the word is empty. Give its spelling.")
    if _UNSTORABLE.search(word):
        raise LexiconError(f"the word {word!r} holds a control character. Type it again.")
    return word
