"""N-gram counts and smoothed back-off models over weighted sequences of any tokens."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

START, END = "<s>", "</s>"
"""The tokens put before and after every sequence. END is predicted; START is not."""

Ngram = tuple[Any, ...]
Weighted = tuple[Sequence[Hashable], float]
"""A sequence, and how often it occurs. Only the ratios between weights matter."""

_DISCOUNT_SAMPLE = 10
_DEFAULT_DISCOUNTS = (0.5, 0.75, 1.0)


def count_ngrams(sequences: Iterable[Weighted], order: int) -> dict[Ngram, float]:
    """Return the summed weight of every n-gram of 1 to `order` tokens, START and END included."""
    counts: dict[Ngram, float] = defaultdict(float)
    for tokens, weight in sequences:
        for ngram in _longest_ngrams(tokens, order):
            for first in range(len(ngram)):
                counts[ngram[first:]] += weight
    return dict(counts)


@dataclass(frozen=True, slots=True)
class BackoffModel:
    """The tables of an ARPA file, as plain probabilities. The history () holds the unigrams.

    P(token | history) is `successors[history][token]` where that exists,
    else `backoffs[history]` times P(token | history[1:]).
    """

    order: int
    successors: Mapping[Ngram, Mapping[Any, float]]
    backoffs: Mapping[Ngram, float]

    def context(self, history: Sequence[Hashable]) -> Ngram:
        """Return the longest end of `history` that the model knows: the state of a decoder."""
        known = tuple(history[max(0, len(history) - self.order + 1) :])
        while known not in self.successors:
            known = known[1:]
        return known

    def probability(self, token: Hashable, history: Sequence[Hashable] = ()) -> float:
        """Return P(token | history), which is 0 for a token that was never seen."""
        known, weight = self.context(history), 1.0
        while known and token not in self.successors[known]:
            known, weight = known[1:], weight * self.backoffs[known]
        return weight * self.successors[known].get(token, 0.0)

    def log_probability(self, tokens: Sequence[Hashable]) -> float:
        """Return the natural logarithm of a whole sequence's probability, its end included."""
        steps = [self.probability(n[-1], n[:-1]) for n in _longest_ngrams(tokens, self.order)]
        return sum(map(math.log, steps)) if all(steps) else -math.inf


def kneser_ney(
    sequences: Iterable[Weighted], order: int, *, vocabulary: Iterable[Hashable] = ()
) -> BackoffModel:
    """Estimate an interpolated, modified Kneser-Ney model (Chen and Goodman, 1998).

    An n-gram is discounted by how many times it occurs, in units of its mean weight, so one heavy
    sequence is no more evidence than one light one. The tokens of `vocabulary` get some
    probability even if no sequence holds them.
    """
    levels = _adjusted_counts(sequences, order)
    tokens = dict.fromkeys([*(ngram[0] for ngram in levels[0]), *vocabulary, END])
    uniform = dict.fromkeys(tokens, 1 / len(tokens))
    successors: dict[Ngram, dict[Any, float]] = {(): uniform}
    backoffs = {(): 1.0}
    for level in levels:
        for history, (kept, spare) in _discounted(level).items():
            lower = successors[history[1:]]
            listed = kept if history else tokens
            successors[history] = {t: kept.get(t, 0.0) + spare * lower[t] for t in listed}
            backoffs[history] = spare
    del backoffs[()]
    return BackoffModel(order, successors, backoffs)


def _longest_ngrams(tokens: Sequence[Hashable], order: int) -> Iterator[Ngram]:
    """Yield each token, and END, with as much of its history as fits the order."""
    padded = (START, *tokens, END)
    for end in range(2, len(padded) + 1):
        yield padded[max(0, end - order) : end]


def _adjusted_counts(
    sequences: Iterable[Weighted], order: int
) -> list[dict[Ngram, tuple[int, float]]]:
    """Return each n-gram's occurrences and weight, unigrams first.

    An n-gram that is only ever backed off to counts the different tokens before it instead.
    """
    levels: list[dict[Ngram, tuple[int, float]]] = [{} for _ in range(order)]
    for tokens, weight in sequences:
        for ngram in _longest_ngrams(tokens, order) if weight > 0 else ():
            times, total = levels[len(ngram) - 1].get(ngram, (0, 0.0))
            levels[len(ngram) - 1][ngram] = times + 1, total + weight
    for size in range(order - 1, 0, -1):
        contexts = Counter(ngram[1:] for ngram in levels[size])
        levels[size - 1].update({ngram: (times, times) for ngram, times in contexts.items()})
    return levels


def _discounted(
    level: Mapping[Ngram, tuple[int, float]],
) -> dict[Ngram, tuple[dict[Any, float], float]]:
    """Return, for each history, the probability that its tokens keep and the rest."""
    discounts = _discounts(Counter(times for times, _ in level.values()))
    kept: dict[Ngram, dict[Any, float]] = defaultdict(dict)
    totals: dict[Ngram, float] = defaultdict(float)
    for ngram, (times, weight) in level.items():
        kept[ngram[:-1]][ngram[-1]] = weight * (1 - discounts[min(times, 3) - 1] / times)
        totals[ngram[:-1]] += weight
    return {
        history: (
            {t: w / total for t, w in kept[history].items()},
            1 - sum(kept[history].values()) / total,
        )
        for history, total in totals.items()
    }


def _discounts(ngrams_seen: Counter[int]) -> Sequence[float]:
    """Return the discounts for one, two and more occurrences, from how many n-grams have each."""
    if any(ngrams_seen[times] < _DISCOUNT_SAMPLE for times in (1, 2, 3, 4)):
        return _DEFAULT_DISCOUNTS
    ratio = ngrams_seen[1] / (ngrams_seen[1] + 2 * ngrams_seen[2])
    estimates = (k - (k + 1) * ratio * ngrams_seen[k + 1] / ngrams_seen[k] for k in (1, 2, 3))
    return [max(estimate, 0.1) for estimate in estimates]
