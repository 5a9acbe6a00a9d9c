"""Sums over all the paths of a graph, loops included."""

from collections.abc import Mapping, Sequence

from grammar.graphs.components import components, is_loop
from grammar.graphs.graph import Arc

_LARGEST_DENSE_LOOP = 1_000
_MAX_ROUNDS = 20_000


def path_sums(arcs: Sequence[Sequence[Arc]], ends: Mapping[int, float]) -> list[float]:
    """Return for each state the total weight of its paths to the ends, times the end's weight."""
    targets = [[target for _, target, _ in leaving] for leaving in arcs]
    sums = [0.0] * len(arcs)
    for group in components(targets):
        # The group's own sums are still 0, so this counts the paths that leave it at once.
        direct = [
            ends.get(state, 0.0) + sum([weight * sums[to] for _, to, weight in arcs[state]])
            for state in group
        ]
        if is_loop(group, targets) and any(direct):
            direct = _solve_loop(arcs, group, direct)
        for state, total in zip(group, direct, strict=True):
            sums[state] = total
    return sums


def _solve_loop(
    arcs: Sequence[Sequence[Arc]], group: list[int], direct: list[float]
) -> list[float]:
    import numpy as np  # slow to import, and most grammars have no loop

    place = {state: index for index, state in enumerate(group)}
    inner = [(place[s], place[to], p) for s in group for _, to, p in arcs[s] if to in place]
    rows, columns, weights = (np.array(column) for column in zip(*inner, strict=True))
    if len(group) <= _LARGEST_DENSE_LOOP:
        matrix = np.eye(len(group))
        np.subtract.at(matrix, (rows, columns), weights)
        return [float(total) for total in np.linalg.solve(matrix, direct)]
    sums, latest = np.array(direct), np.array(direct)
    for _ in range(_MAX_ROUNDS):  # each round adds the paths that are one arc longer
        latest = np.bincount(rows, weights * latest[columns], len(group))
        sums += latest
        if latest.max() <= 1e-14 * sums.min():
            break
    return [float(total) for total in sums]
