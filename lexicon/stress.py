"""Stress as the recording shows it."""

import numpy as np

from speech.phones import VOWELS, Phones

_VOWELS = frozenset(VOWELS)


def heard_stress(phones: Phones, evidence: np.ndarray) -> Phones:
    """Give stressless phones their likeliest digits, with exactly one primary stress.

    evidence : (phones, 3), log probability of each digit.
    """
    rows = evidence.tolist()
    vowels = [index for index, phone in enumerate(phones) if phone in _VOWELS]
    primary = max(vowels, key=lambda i: rows[i][1] - max(rows[i][0], rows[i][2]), default=None)
    marked = list(phones)
    for index in vowels:
        marked[index] += (
            "1" if index == primary else "2" if rows[index][2] > rows[index][0] else "0"
        )
    return tuple(marked)


def stress_misfit(phones: Phones, evidence: np.ndarray) -> float:
    """Return the nats that these digits lose to the best digit of each vowel."""
    rows = zip(phones, evidence.tolist(), strict=True)
    return float(sum(max(row) - row[int(phone[-1])] for phone, row in rows if phone[-1].isdigit()))


def primary_place(phones: Phones) -> int | None:
    return next((index for index, phone in enumerate(phones) if phone[-1] == "1"), None)
