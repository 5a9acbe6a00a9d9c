"""A finite graph of words."""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TypeAlias

from grammar.graphs.components import components, reached, reaching
from grammar.rules import Special

Word: TypeAlias = str | Special
Arc: TypeAlias = tuple[Word | None, int, float]  # word (None on a null arc), target, probability


@dataclass(frozen=True, slots=True)
class Graph:
    """Paths lead from state 0 to a final state. A sentence weighs the sum of its paths.

    In a graph that is not `weighted` only the language counts, and every weight is 1.
    """

    arcs: list[list[Arc]]  # by source state
    finals: dict[int, float]  # the probability of stopping there
    weighted: bool = True

    @property
    def add(self) -> Callable[[float, float], float]:
        """How the weights of two paths with the same words combine."""
        return operator.add if self.weighted else max

    @property
    def size(self) -> int:
        return sum(map(len, self.arcs))

    @property
    def null_arcs(self) -> int:
        return sum(word is None for leaving in self.arcs for word, _, _ in leaving)

    @property
    def word_arcs(self) -> int:
        return self.size - self.null_arcs

    def targets(self) -> list[list[int]]:
        return [[target for _, target, _ in leaving] for leaving in self.arcs]

    def null_targets(self) -> list[list[int]]:
        return [[target for word, target, _ in leaving if word is None] for leaving in self.arcs]

    def null_order(self) -> list[int]:
        """Return the states in an order in which every null arc leads forward."""
        return [state for group in reversed(components(self.null_targets())) for state in group]

    def without_weights(self) -> "Graph":
        arcs = [[(word, target, 1.0) for word, target, _ in leaving] for leaving in self.arcs]
        return Graph(arcs, dict.fromkeys(self.finals, 1.0), weighted=False)

    def combined(self, arcs: Iterable[Arc]) -> list[Arc]:
        """Return the arcs with one in place of those that share word and target."""
        weights: dict[tuple[Word | None, int], float] = {}
        add = self.add
        for word, target, weight in arcs:
            weights[word, target] = add(weights.get((word, target), 0.0), weight)
        return [(word, target, weight) for (word, target), weight in weights.items()]

    def incoming(self) -> list[list[Arc]]:
        """List the arcs that enter each state, with their source in place of the target."""
        entering: list[list[Arc]] = [[] for _ in self.arcs]
        for source, leaving in enumerate(self.arcs):
            for word, target, weight in leaving:
                entering[target].append((word, source, weight))
        return entering

    def trimmed(self) -> "Graph":
        """Keep the states that lie on a whole path, numbered breadth first."""
        targets = self.targets()
        useful = set(reaching(targets, self.finals))
        if 0 not in useful:
            return Graph([[]], {}, self.weighted)
        kept = [state for state in reached(targets, [0]) if state in useful]
        number = {state: index for index, state in enumerate(kept)}
        arcs = [
            [(word, number[to], weight) for word, to, weight in self.arcs[state] if to in number]
            for state in kept
        ]
        finals = {number[state]: weight for state, weight in self.finals.items() if state in number}
        return Graph(arcs, finals, self.weighted)


def weight_key(weight: float) -> float:
    """Round a weight to about nine digits, so that equal ones compare equal however they arose."""
    if weight == 1.0:
        return weight
    fraction, exponent = math.frexp(weight)
    return math.ldexp(round(fraction * 2**30), exponent - 30)
