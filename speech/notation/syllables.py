"""Dividing a pronunciation into syllables."""

from collections.abc import Sequence
from itertools import pairwise

from speech.phones import CONSONANTS, SYMBOLS, Phones

_CLUSTERS = """
    P R, T R, K R, B R, D R, G R, F R, TH R, SH R, P L, K L, B L, G L, F L, S L,
    T W, K W, D W, G W, S W, TH W, P Y, K Y, B Y, G Y, F Y, V Y, M Y, HH Y, HH W,
    S P, S T, S K, S M, S N, S F, S P R, S T R, S K R, S P L, S K W, S K Y, S P Y
"""
_ONSETS = {tuple(cluster.split()) for cluster in _CLUSTERS.split(",")}
_ONSETS |= {(consonant,) for consonant in CONSONANTS if consonant != "NG"}
_NUCLEI = SYMBOLS - set(CONSONANTS)
_CHECKED = {vowel + stress for vowel in ("AE", "AH", "EH", "IH", "UH") for stress in "12"}


def syllabify(phones: Sequence[str]) -> list[Phones]:
    """Give each vowel the longest run of consonants before it that can begin an English word.

    A stressed short vowel keeps the S of a cluster, as in "mis-ter".
    """
    phones = tuple(phones)  # those of a JSON record are a list
    nuclei = [index for index, phone in enumerate(phones) if phone in _NUCLEI]
    starts = [0]
    for previous, nucleus in pairwise(nuclei):
        start = previous + 1
        if phones[previous] in _CHECKED and phones[start] == "S" and nucleus - start > 1:
            start += 1
        while start < nucleus and phones[start:nucleus] not in _ONSETS:
            start += 1
        starts.append(start)
    return [phones[start:end] for start, end in pairwise([*starts, len(phones)]) if start < end]
