"""What selection knows about each contender, as numbers to be weighted and summed."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from lexicon.enrollment import Source
from lexicon.kinship import Kinship
from lexicon.scorer import Match
from lexicon.stress import heard_stress, primary_place, stress_misfit
from slu.model import UnitModel
from speech.phones import Phones, without_stress

ACOUSTIC_FEATURES = (
    "misfit",
    "phone_misfit",
    "mean_misfit",
    "edge_misfit",
    "squeezed",
    "stress_misfit",
)
_SQUEEZED_FRAMES = 4


@dataclass(frozen=True, slots=True)
class Contender:
    phones: Phones
    source: Source
    features: dict[str, float]


Matches = Mapping[Phones, Sequence[Match]]
"""For each stressless pronunciation, how it fits each take."""


def spelled_contenders(
    guesses: Mapping[Phones, float], known: Sequence[Phones], matches: Matches
) -> Iterator[Contender]:
    """Yield the guesses, and also each guess with the heard stress where that is a new one."""
    by_phones: dict[Phones, dict[Phones, float]] = defaultdict(dict)
    for phones, probability in guesses.items():
        by_phones[without_stress(phones)][phones] = probability
    for plain, patterns in by_phones.items():
        if plain not in matches:
            continue
        acoustic, evidence = _acoustic(matches[plain])
        heard = heard_stress(plain, evidence)
        options = [(phones, probability, 0.0) for phones, probability in patterns.items()]
        if primary_place(heard) not in map(primary_place, patterns):
            options.append((heard, sum(patterns.values()), 1.0))
        for phones, probability, restressed in options:
            features = {
                "stress_misfit": stress_misfit(phones, evidence),
                "guess": math.log(probability),
                "restressed": restressed,
            }
            yield Contender(
                phones, "lexicon" if phones in known else "spelling", acoustic | features
            )


def heard_contenders(
    heard: Sequence[Phones], guesses: Mapping[Phones, float], matches: Matches, units: UnitModel
) -> Iterator[Contender]:
    """Yield what the unit decoder found. Without guesses its priors have weights of their own."""
    plain: dict[Phones, float] = defaultdict(float)
    for phones, probability in guesses.items():
        plain[without_stress(phones)] += probability
    kinship = Kinship(plain, units.phone_ngram) if plain else None
    for phones in filter(matches.__contains__, heard):
        features, evidence = _acoustic(matches[phones])
        stressed = heard_stress(phones, evidence)
        features["stress_misfit"] = stress_misfit(stressed, evidence)
        ngram, length = units.log_probability(phones), float(len(phones))
        if kinship:
            features |= {
                "sound": 1.0,
                "ngram": ngram,
                "length": length,
                "kinship": kinship.log_probability(phones),
            }
        else:
            features |= {"ngram_alone": ngram, "length_alone": length}
        yield Contender(stressed, "sound", features)


def _acoustic(matches: Sequence[Match]) -> tuple[dict[str, float], np.ndarray]:
    """Return the features of the fit, and the evidence on stress.

    A long vowel that is a little off loses more nats than a consonant that is absent, so misfit
    is also counted phone by phone. Takes share their speaker's habits, and add up to less than
    their sum.
    """
    share = len(matches) ** -0.5
    misfit = np.concatenate([match.misfit for match in matches])
    durations = np.concatenate([match.durations for match in matches])
    features = {
        "misfit": misfit.sum(),
        "phone_misfit": np.log1p(misfit / 10).sum(),
        "mean_misfit": (misfit / durations).sum(),
        "edge_misfit": sum(match.edge_misfit for match in matches),
        "squeezed": (durations <= _SQUEEZED_FRAMES).sum(),
    }
    evidence = np.sum([match.stress for match in matches], axis=0) * share
    return {name: share * float(value) for name, value in features.items()}, evidence
