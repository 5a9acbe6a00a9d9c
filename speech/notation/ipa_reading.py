"""Reading IPA: American or British, broad or narrow. Each sound becomes its nearest phone."""

import re
import unicodedata
from functools import cache

from speech.notation.errors import unknown_symbol
from speech.notation.ipa import LETTERS
from speech.phones import VOWELS, Phones, bare

_NEAREST = {
    "AA": "ɒ a aː", "AE": "ɶ", "AH": "ɐ ɤ", "AH0": "ɘ ᵊ", "AO": "oː", "AW": "æʊ ɑʊ æɔ aɔ au",
    "AY": "ɑɪ ʌɪ ai", "EH": "e", "ER": "ɜ ɜɹ ɜːɹ ɜr ɜːr ɜ˞ ɜː˞ ɞ ø œ", "ER0": "ə˞",
    "EY": "eː ei ɛɪ æɪ", "IH": "ɨ ᵻ", "OW": "o əʊ ɒʊ ɔʊ əʉ ɐʉ ɵʊ ou", "OY": "oɪ ɔi oi",
    "UH": "ɵ ʏ ᵿ", "UW": "ʉ ɯ y",
    "B": "ɓ", "CH": "ʧ ʔtʃ tɕ ʈʂ", "D": "ɖ ɗ", "D Z": "ʣ", "F": "ɸ", "G": "g ɣ ɟ ɢ ɠ",
    "HH": "ɦ ç ħ", "JH": "ʤ dʑ ɖʐ", "K": "x χ c q ʔk", "L": "ɫ ɬ ɭ ʎ ʟ ɮ", "M": "ɱ", "N": "ɳ ɴ",
    "N Y": "ɲ", "P": "ʔp", "R": "r ɻ ʁ ʀ ɽ ɺ ˞", "SH": "ʂ ɕ", "T": "ɾ ʔ ʔt ʈ", "T S": "ʦ",
    "V": "β ʋ", "W": "ʍ ɥ ɰ", "Y": "ʝ", "ZH": "ʐ ʑ",
}  # fmt: skip
_READINGS = {letters: (phone,) for phone, letters in LETTERS.items()} | {
    unicodedata.normalize("NFD", letters): tuple(phones.split())
    for phones, spellings in _NEAREST.items()
    for letters in spellings.split()
}
_VOWEL = "[aeiouyæɐɑɒɔɘəɚɛɜɝɨɪʉʊʌᵻᵿ]"
_IN_CONTEXT = {
    f"ə ?[ɹr](?! ?{_VOWEL})": "ER0",
    "e$": "EY",  # elsewhere it is the British way to write the vowel of "bed"
    f"^ʔ(?= ?[ˈˌ]?{_VOWEL})": "",
    # WikiPron parts the halves of a diphthong, and of an affricate that lacks its tie bar.
    "a ɪ": "AY", "[aæ] ʊ": "AW", "e ɪ": "EY", "[oə] ʊ": "OW", "[ɔo] ɪ": "OY", "ɜː? [ɹr]": "ER",
    "d ʒ": "JH", "^t ʃ|t ʃ$": "CH",
    # The Montreal Forced Aligner ends diphthongs with a glide.
    "(?<![^ ])aj(?![^ ])": "AY", "(?<![^ ])aw(?![^ ])": "AW", "(?<![^ ])ej(?![^ ])": "EY",
    "(?<![^ ])[oə]w(?![^ ])": "OW", "(?<![^ ])ɔj(?![^ ])": "OY",
}  # fmt: skip
_CONTEXT_READINGS = [tuple(phones.split()) for phones in _IN_CONTEXT.values()]
_SOUND = re.compile(
    "|".join(
        [
            *(f"({pattern})" for pattern in _IN_CONTEXT),
            *sorted((letters for letters in _READINGS if len(letters) > 1), key=len, reverse=True),
            ".",
        ]
    )
)

_STRESS = {"ˈ": "1", "'": "1", "’": "1", "ˌ": "2", ",": "2"}
_SYLLABIC = "\u0329\u030d"
_CEDILLA = "\u0327"
_BREAKS = " .-‿ːˑ" + _CEDILLA
_DETAIL = "/[]()⁽⁾ʰʱʷʲˠˤˀⁿˡʳʴʼ˭˥˦˧˨˩"  # brackets, secondary articulation and tone


def from_ipa(text: str) -> Phones:
    """Read a transcription. If it has no stress mark, only the stress of ə and ɚ is known."""
    letters = "".join(map(_essence, text)).strip()
    phones: list[str] = []
    stress = ""  # of the next vowel
    for match in _SOUND.finditer(letters):
        sound = match[0]
        if match.lastindex or sound in _READINGS:
            read = _CONTEXT_READINGS[match.lastindex - 1] if match.lastindex else _READINGS[sound]
            phones += read
            if stress and read and _stress_last_vowel(phones, stress, within=len(read)):
                stress = ""
        elif sound in _STRESS and not letters.startswith(", ", match.start()):  # no list
            stress = _STRESS[sound]
            if letters[match.end() : match.end() + 1] in ".":  # Azure marks the syllable's end
                _stress_last_vowel(phones, stress, within=len(phones))
                stress = ""
        elif sound in _SYLLABIC:
            if phones and bare(phones[-1]) not in VOWELS:
                last, digit, stress = phones.pop(), stress or "0", ""
                phones += [f"ER{digit}"] if last == "R" else [f"AH{digit}", last]
        elif sound not in _BREAKS:
            position = next(i for i, symbol in enumerate(text) if sound in _essence(symbol))
            raise unknown_symbol(text[position], position, "an IPA sound", "Write it as in ˈkæt.")
    if any(phone[-1] in "12" for phone in phones):
        return tuple(f"{phone}0" if phone in VOWELS else phone for phone in phones)
    return tuple(phones)


@cache
def _essence(symbol: str) -> str:
    """Drop the detail that no phone tells apart."""
    if symbol.isspace():
        return " "
    return "".join(
        part
        for part in unicodedata.normalize("NFD", symbol.replace(":", "ː"))
        if part in _SYLLABIC + _CEDILLA or not (part in _DETAIL or unicodedata.combining(part))
    )


def _stress_last_vowel(phones: list[str], stress: str, *, within: int) -> bool:
    for index in reversed(range(len(phones) - within, len(phones))):
        if bare(phones[index]) in VOWELS:
            phones[index] = bare(phones[index]) + stress
            return True
    return False
