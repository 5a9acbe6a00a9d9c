"""Removing the arcs whose sentences other arcs accept too.

These are the homeomorphic subgraphs and redundant productions of Brown and Wilpon's phase I, found
with their mark table. An arc goes when a parallel one has at least its past and its future, and
more of one of them, so that two arcs never make each other go. Dropping a path would change a
sentence's weight, so only graphs without weights are treated.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

from grammar.graphs.graph import Arc, Graph, Word

_MAX_STATES = 200  # the table has a cell for each pair of states
_MAX_ARCS = 1_000


def without_covered_arcs(graph: Graph) -> Graph:
    if graph.weighted or len(graph.arcs) > _MAX_STATES or graph.size > _MAX_ARCS:
        return graph
    return _pruned(_pruned(graph, by_future=True), by_future=False)


def _pruned(graph: Graph, *, by_future: bool) -> Graph:
    futures, pasts = _covers(graph.arcs, graph.finals), _covers(graph.incoming(), {0})
    ends_of: dict[Word | None, list[tuple[int, int]]] = defaultdict(list)
    for source, leaving in enumerate(graph.arcs):
        for word, target, _ in leaving:
            ends_of[word].append((source, target))

    def is_covered(source: int, word: Word | None, target: int) -> bool:
        return any(
            start in pasts[source]
            and end in futures[target]
            and (target not in futures[end] if by_future else source not in pasts[start])
            for start, end in ends_of[word]
        )

    arcs = [
        [arc for arc in leaving if not is_covered(source, arc[0], arc[1])]
        for source, leaving in enumerate(graph.arcs)
    ]
    return Graph(arcs, graph.finals, weighted=False).trimmed()


def _covers(arcs: Sequence[Sequence[Arc]], ends: Collection[int]) -> list[set[int]]:
    """Return for each state those that can follow every path of it, arc by arc."""
    sources: dict[tuple[Word | None, int], set[int]] = defaultdict(set)
    for state, leaving in enumerate(arcs):
        for word, target, _ in leaving:
            sources[word, target].add(state)
    covers = [set(ends if state in ends else range(len(arcs))) for state in range(len(arcs))]
    pending = set(range(len(arcs)))
    while pending:
        target = pending.pop()
        for (word, _), states in [item for item in sources.items() if item[0][1] == target]:
            able = {state for end in covers[target] for state in sources.get((word, end), ())}
            for state in states:
                if not covers[state] <= able:
                    covers[state] &= able
                    pending.add(state)
    return covers
