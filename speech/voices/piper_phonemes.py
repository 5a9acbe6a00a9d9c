"""ARPAbet to the symbols that the Piper voices were trained on."""

from speech.phones import Phones, bare, is_vowel, stress_of

_SYMBOLS = {
    "AA": "ɒ", "AE": "a", "AH": "ʌ", "AO": "ɔː", "AW": "aʊ", "AY": "aɪ", "EH": "ɛ", "ER": "ɜː",
    "EY": "eɪ", "IH": "ɪ", "IY": "iː", "OW": "əʊ", "OY": "ɔɪ", "UH": "ʊ", "UW": "uː",
    "AH0": "ə", "ER0": "ə", "IY0": "i",
    "CH": "tʃ", "DH": "ð", "G": "ɡ", "HH": "h", "JH": "dʒ", "NG": "ŋ", "R": "ɹ", "SH": "ʃ",
    "TH": "θ", "Y": "j", "ZH": "ʒ",
}  # fmt: skip
_STRESS_MARKS = {0: "", 1: "ˈ", 2: "ˌ", None: ""}


def to_piper(phones: Phones) -> str:
    return "".join(map(_symbol, phones))


def _symbol(phone: str) -> str:
    symbol = _SYMBOLS.get(phone) or _SYMBOLS.get(bare(phone)) or phone.lower()
    return _STRESS_MARKS[stress_of(phone)] + symbol if is_vowel(phone) else symbol
