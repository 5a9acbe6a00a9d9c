"""What letters, numbers and signs are called."""

import re
from collections.abc import Iterable

from speech.phones import Phones, is_vowel


def _table(text: str) -> list[Phones]:
    return [tuple(entry.split()) for entry in text.split(",")]


_LETTERS = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyz",
        _table(
            "EY1, B IY1, S IY1, D IY1, IY1, EH1 F, JH IY1, EY1 CH, AY1, JH EY1, K EY1, EH1 L, "
            "EH1 M, EH1 N, OW1, P IY1, K Y UW1, AA1 R, EH1 S, T IY1, Y UW1, V IY1, "
            "D AH1 B AH0 L Y UW0, EH1 K S, W AY1, Z IY1"
        ),
        strict=True,
    )
)
_ONES = _table(
    "Z IH1 R OW0, W AH1 N, T UW1, TH R IY1, F AO1 R, F AY1 V, S IH1 K S, S EH1 V AH0 N, EY1 T, "
    "N AY1 N, T EH1 N, IH0 L EH1 V AH0 N, T W EH1 L V, TH ER2 T IY1 N, F AO2 R T IY1 N, "
    "F IH2 F T IY1 N, S IH2 K S T IY1 N, S EH2 V AH0 N T IY1 N, EY2 T IY1 N, N AY2 N T IY1 N"
)
_TENS = _table(
    "T W EH1 N T IY0, TH ER1 D IY0, F AO1 R T IY0, F IH1 F T IY0, S IH1 K S T IY0, "
    "S EH1 V AH0 N T IY0, EY1 T IY0, N AY1 N T IY0"
)
_HUNDRED, _THOUSAND, _MILLION = _table("HH AH1 N D R AH0 D, TH AW1 Z AH0 N D, M IH1 L Y AH0 N")
_ODD_ORDINALS = dict(
    zip(
        (_ONES[number] for number in (1, 2, 3, 5, 8, 12)),
        _table("F ER1 S T, S EH1 K AH0 N D, TH ER1 D, F IH1 F TH, EY1 T TH, T W EH1 L F TH"),
        strict=True,
    )
)
_SIGNS = {
    "&": "AH0 N D, AE1 N D",
    "+": "P L AH1 S",
    "@": "AE1 T",
    "#": "SH AA1 R P, HH AE1 SH, N AH1 M B ER0",
    "%": "P ER0 S EH1 N T",
    "=": "IY1 K W AH0 L Z",
    "$": "D AA1 L ER0, ",
    "€": "Y UW1 R OW0",
    "£": "P AW1 N D",
    "°": "D IH0 G R IY1 Z",
    "*": "S T AA1 R, ",
    "/": ", S L AE1 SH",
    ".": "D AA1 T, P OY1 N T, ",
    "α": "AE1 L F AH0",
    "β": "B EY1 T AH0",
    "γ": "G AE1 M AH0",
    "μ": "M AY1 K R OW0, M Y UW1",
    "π": "P AY1",
}
SIGNS = {sign: _table(names) for sign, names in _SIGNS.items()}
"""Each sign's names, the usual one first. An empty one means that it is not said."""


def spell_out(letters: str) -> Phones:
    """Say letters by name, stressing the last."""
    names = [_LETTERS[letter] for letter in letters if letter in _LETTERS]
    lesser = (phone.replace("1", "2") for name in names[:-1] for phone in name)
    return (*lesser, *names[-1])


def with_s(phones: Phones) -> Phones:
    """Add a plural or possessive ending."""
    if phones[-1] in ("S", "Z", "SH", "ZH", "CH", "JH"):
        return (*phones, "IH0", "Z")
    return (*phones, "S" if phones[-1] in ("P", "T", "K", "F", "TH") else "Z")


def number_names(text: str) -> list[Phones]:
    """Return the ways to say digits, with an ending as in 3rd or 80s; the usual way first."""
    digits, ending = re.split(r"(?<=\d)(?!\d)", text)
    ways = []
    if len(digits) <= 9 and (digits == "0" or digits[0] != "0"):
        ways.append(_cardinal(int(digits)))
        if len(digits) in (3, 4) and digits[-3:] != "000":  # seven forty-seven, nineteen oh five
            head, tail = divmod(int(digits), 100)
            rest = [_LETTERS["o"]] * (tail < 10) + _cardinal(tail) if tail else [_HUNDRED]
            ways.insert(int(digits[-3:-1] == "00"), _cardinal(head) + rest)
    if not (ending and ways):
        ways.append([_ONES[int(digit)] for digit in digits])
        ways.append([_ONES[int(digit)] if int(digit) else _LETTERS["o"] for digit in digits])
    if ending:
        inflect = with_s if ending in ("s", "'s") else _ordinal
        ways = [[*words[:-1], inflect(words[-1])] for words in ways]
    return list(dict.fromkeys(map(_joined, ways)))


def _joined(words: Iterable[Phones]) -> Phones:
    return tuple(phone for word in words for phone in word)


def _cardinal(number: int) -> list[Phones]:
    if number < len(_ONES):
        return [_ONES[number]]
    if number < 100:
        words, rest = [_TENS[number // 10 - 2]], number % 10
    else:
        scales = ((10**6, _MILLION), (1000, _THOUSAND), (100, _HUNDRED))
        size, name = next(scale for scale in scales if number >= scale[0])
        words, rest = [*_cardinal(number // size), name], number % size
    return words + (_cardinal(rest) if rest else [])


def _ordinal(word: Phones) -> Phones:
    return _ODD_ORDINALS.get(word) or (*word, *["AH0"] * is_vowel(word[-1]), "TH")
