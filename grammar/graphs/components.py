"""What reaches what in a directed graph, given as the targets of each node. Nothing recurses."""

from collections.abc import Iterable, Sequence


def components(targets: Sequence[Sequence[int]]) -> list[list[int]]:
    """Group the nodes that reach each other (Tarjan 1972), each after the groups it leads to."""
    finished = len(targets) + 1
    lowest = [0] * len(targets)  # 0 until visited, then the lowest place in `open_nodes` it reaches
    open_nodes: list[int] = []
    groups = []
    for origin in range(len(targets)):
        if lowest[origin]:
            continue
        open_nodes.append(origin)
        lowest[origin] = 1
        path = [(origin, 1, iter(targets[origin]))]
        while path:
            node, place, remaining = path[-1]
            for target in remaining:
                if not lowest[target]:
                    open_nodes.append(target)
                    lowest[target] = len(open_nodes)
                    path.append((target, len(open_nodes), iter(targets[target])))
                    break
                lowest[node] = min(lowest[node], lowest[target])
            else:
                path.pop()
                if lowest[node] < place:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
                    continue
                groups.append(open_nodes[place - 1 :])
                del open_nodes[place - 1 :]
                for member in groups[-1]:
                    lowest[member] = finished
    return groups


def is_loop(group: list[int], targets: Sequence[Sequence[int]]) -> bool:
    return len(group) > 1 or group[0] in targets[group[0]]


def reached(targets: Sequence[Sequence[int]], origins: Iterable[int]) -> list[int]:
    """Return the origins and all that they lead to, breadth first."""
    found = list(origins)
    seen = set(found)
    for node in found:
        for target in targets[node]:
            if target not in seen:
                seen.add(target)
                found.append(target)
    return found


def reaching(targets: Sequence[Sequence[int]], goals: Iterable[int]) -> list[int]:
    """Return the goals and all that leads to them."""
    sources: list[list[int]] = [[] for _ in targets]
    for node, following in enumerate(targets):
        for target in following:
            sources[target].append(node)
    return reached(sources, goals)
