"""Writing phones in the International Phonetic Alphabet, as General American."""

from speech.notation.syllables import syllabify
from speech.phones import VOWELS, Phones, bare

LETTERS = {
    "AA": "ɑ", "AE": "æ", "AH": "ʌ", "AO": "ɔ", "AW": "aʊ", "AY": "aɪ", "EH": "ɛ", "ER": "ɝ",
    "EY": "eɪ", "IH": "ɪ", "IY": "i", "OW": "oʊ", "OY": "ɔɪ", "UH": "ʊ", "UW": "u",
    "AH0": "ə", "ER0": "ɚ",
    "B": "b", "CH": "tʃ", "D": "d", "DH": "ð", "F": "f", "G": "ɡ", "HH": "h", "JH": "dʒ",
    "K": "k", "L": "l", "M": "m", "N": "n", "NG": "ŋ", "P": "p", "R": "ɹ", "S": "s", "SH": "ʃ",
    "T": "t", "TH": "θ", "V": "v", "W": "w", "Y": "j", "Z": "z", "ZH": "ʒ",
}  # fmt: skip

_STRESS_MARKS = {"1": "ˈ", "2": "ˌ"}
_RUN_TOGETHER = set("tʃ dʒ ɔɪ ɔi ɔʊ əʊ ʌɪ ɑɪ ɑʊ æɪ æʊ æɔ ɛɪ".split())


def phone_to_ipa(phone: str) -> str:
    """Return one phone's letters, without a stress mark."""
    return LETTERS.get(phone) or LETTERS[bare(phone)]


def keeps_stress(phones: Phones) -> bool:
    """IPA marks only stressed vowels, so the others read back as all unstressed or all unknown."""
    if any(phone[-1] in _STRESS_MARKS for phone in phones):
        return not any(phone in VOWELS for phone in phones)
    return all(phone in LETTERS for phone in phones)


def to_ipa(phones: Phones) -> str:
    """Return IPA with a stress mark before each stressed syllable, as in "ˈɛksˌbɑks".

    A full stop parts phones that would be read as one, such as T SH in "nutshell".
    """
    parts = [""]
    for syllable in syllabify(phones):
        parts += [_STRESS_MARKS[phone[-1]] for phone in syllable if phone[-1] in _STRESS_MARKS]
        for index, letters in enumerate(map(phone_to_ipa, syllable)):
            pair = parts[-1] + letters[0]
            if pair in _RUN_TOGETHER or (pair == "əɹ" and index > 0):
                parts.append(".")
            parts.append(letters)
    return "".join(parts)
