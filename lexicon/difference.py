"""How different two pronunciations are to a listener."""

from functools import cache

from speech.phones import Phones, bare, stress_of

_MOVED_STRESS = 0.5  # a moved stress changes two vowels, and so counts as one phone
_SLIGHT = 0.2
_INTERCHANGEABLE = ({"AH0", "IH0"}, {"AA", "AO"})  # speakers and dictionaries differ freely


def difference(first: Phones, second: Phones) -> float:
    """Return an edit distance in phones, in which slight changes count for a fraction."""
    row = [float(length) for length in range(len(second) + 1)]
    for phone in first:
        above, row = row, [row[0] + 1]
        for index, other in enumerate(second):
            row.append(min(above[index + 1] + 1, row[-1] + 1, above[index] + _cost(phone, other)))
    return row[-1]


@cache
def _cost(phone: str, other: str) -> float:
    sounds = {bare(phone), bare(other)}
    if (
        len(sounds) > 1
        and sounds not in _INTERCHANGEABLE
        and {phone, other} not in _INTERCHANGEABLE
    ):
        return 1.0
    stresses = {stress_of(phone), stress_of(other)}
    if len(stresses) > 1 and None not in stresses:
        return _MOVED_STRESS if 1 in stresses else _SLIGHT
    return _SLIGHT if len(sounds) > 1 else 0.0
