"""Reading a pronunciation in whichever alphabet it is written."""

import re
from collections.abc import Callable
from typing import Literal

from speech.notation.arpabet import READINGS, from_arpabet
from speech.notation.errors import PhoneError
from speech.notation.ipa import to_ipa
from speech.notation.ipa_reading import from_ipa
from speech.notation.xsampa import from_xsampa, to_xsampa
from speech.phones import Phones

Alphabet = Literal["arpabet", "ipa", "x-sampa"]
MAX_PHONES = 200

_READERS: dict[Alphabet, Callable[[str], Phones]] = {
    "arpabet": from_arpabet,
    "ipa": from_ipa,
    "x-sampa": from_xsampa,
}
ALPHABETS = tuple(_READERS)

_IPA_SIGN = re.compile(r"[^\x00-\x7f\s]|^/[a-z.:' ]+/$|^'[a-z.:]+$")
_XSAMPA_SIGN = re.compile(r'["%@{\\:`]|^/\S+/$|^[a-z]+[A-Z][a-zA-Z.]*$|[aeo][IU]')
_BETWEEN_TRANSCRIPTIONS = re.compile(r"(?<=[/\]])[,;] *(?=[/\[])")


def split_variants(text: str) -> list[str]:
    """Part the pronunciations of one cell, as in "DH AH0 | DH IY1" and "/ðə/, /ði/"."""
    if "|" in text and " " in text:  # without a space, bars may stand between phones
        return [variant.strip() for variant in text.split("|")]
    return _BETWEEN_TRANSCRIPTIONS.split(text) if "/" in text or "]" in text else [text]


def detect_alphabet(text: str) -> Alphabet:
    """Choose ARPAbet unless there is a sign of another alphabet.

    Nearly any string of letters is valid X-SAMPA, so trying each alphabet would hide typing errors.
    """
    symbols = re.findall(r"[^\s,\"'\[\]/]+", text)
    known = [symbol for symbol in symbols if symbol in READINGS]
    if len(known) == len(symbols) or any(len(s) > 1 and s.isupper() for s in known):
        return "arpabet"
    if _IPA_SIGN.search(text.strip()):
        return "ipa"
    return "x-sampa" if _XSAMPA_SIGN.search(text.strip()) else "arpabet"


def evident_alphabet(text: str) -> Alphabet | None:
    """Return the alphabet that the text shows signs of and is valid in, if there is one."""
    alphabet = detect_alphabet(text)
    try:
        parse_phones(text, alphabet)
    except PhoneError:
        return None
    return alphabet


def write_phones(phones: Phones, alphabet: Alphabet) -> str:
    if alphabet == "arpabet":
        return " ".join(phones)
    return to_ipa(phones) if alphabet == "ipa" else to_xsampa(phones)


def parse_phones(text: str, alphabet: Alphabet | None = None) -> Phones:
    """Read ARPAbet, IPA or X-SAMPA, or raise PhoneError.

    >>> parse_phones("s ey1") == parse_phones("/ˈseɪ/") == parse_phones('"seI') == ("S", "EY1")
    True
    """
    if len(split_variants(text)) > 1:
        raise PhoneError("these are several pronunciations. Give one at a time.")
    phones = _READERS[alphabet or detect_alphabet(text)](text)
    if not phones:
        raise PhoneError("there are no phones. Write them as in K AE1 T, or in IPA as in ˈkæt.")
    if len(phones) > MAX_PHONES:
        raise PhoneError(f"there are more phones than the limit of {MAX_PHONES}. Split the phrase.")
    return phones
