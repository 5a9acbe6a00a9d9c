"""Turning a network back into rules, for grammars that were never written as rules.

Transitions in series become a sequence, those in parallel a choice, and simple loops a repeat.
Each state that remains, such as the target of a GSL diversion, becomes a hidden rule.
"""

import math
from collections import defaultdict

from grammar.bulk import collector_paused
from grammar.network.network import END, Label, Network
from grammar.rules import (
    EVEN_ODDS,
    NULL,
    Expansion,
    Reference,
    Repeat,
    Rule,
    choice,
    sequence,
    unused_name,
)

_Path = tuple[list[Expansion], float]  # the items along it, and its probability


def decompile(network: Network) -> list[Rule]:
    taken = set(network.entries)
    rules = []
    with collector_paused():
        for name, entry in network.entries.items():
            paths = _reduced(network, entry.state)
            names = {s: name if s == entry.state else unused_name(name, taken) for s in paths}
            for state, leaving in paths.items():
                is_part = state != entry.state
                body = _right_linear(leaving, names)
                public, hidden = entry.public and not is_part, entry.hidden or is_part
                rules.append(Rule(names[state], body, public, hidden))
    return rules


def _reduced(network: Network, start: int) -> dict[int, dict[int, list[_Path]]]:
    """Return the paths between the states that cannot be removed, by source and target."""
    states = network.states_from(start)
    paths: dict[int, dict[int, list[_Path]]] = {state: {} for state in states}
    sources: dict[int, set[int]] = defaultdict(set)
    for state in states:
        for label, target, probability in network.transitions[state]:
            paths[state].setdefault(target, []).append((_items(label), probability))
            sources[target].add(state)
    # Each removal may free its neighbours. They wait at the back, so that a choice is whole.
    pending = states[1:]
    for state in pending:
        if state not in paths or state == start:
            continue
        _close_loop(state, paths, sources)
        if len(sources[state]) == 1 and len(paths[state]) <= 1 and state not in sources[state]:
            pending.extend(_bypass(state, paths, sources))
    return paths


def _close_loop(
    after: int, paths: dict[int, dict[int, list[_Path]]], sources: dict[int, set[int]]
) -> None:
    """Make a repeat of an item that ends in a state with a null transition back to its start."""
    before = next(iter(sources[after]))
    back = paths[after].get(before, [])
    if len(sources[after]) != 1 or before == after or len(paths[before]) != 1:
        return
    if len(back) != 1 or back[0][0] or back[0][1] >= 1:
        return
    again = paths[after].pop(before)[0][1]
    sources[before].discard(after)
    item = sequence(_merged(paths[before][after])[0])
    paths[before][after] = [([Repeat(item, 1, None, again)], 1.0)]
    for target, leaving in paths[after].items():
        paths[after][target] = [(items, odds / (1 - again)) for items, odds in leaving]


def _bypass(
    state: int, paths: dict[int, dict[int, list[_Path]]], sources: dict[int, set[int]]
) -> list[int]:
    """Remove a state that has one source and at most one target, and return those."""
    (source,) = sources.pop(state)
    items, probability = _merged(paths[source].pop(state))
    target, leaving = next(iter(paths.pop(state).items()), (END, []))
    for item in _merged(leaving)[0]:
        _append(items, item)
    paths[source].setdefault(target, []).append((items, probability))
    sources[target].discard(state)
    sources[target].add(source)
    return [source, target]


def _items(label: Label) -> list[Expansion]:
    return [] if label is None else [label]


def _append(items: list[Expansion], item: Expansion) -> None:
    if items and isinstance(items[-1], str) and isinstance(item, str) and item[0] == " ":
        items[-1] += item
    else:
        items.append(item)


def _merged(parallel: list[_Path]) -> _Path:
    if len(parallel) == 1:
        return parallel[0]
    total = sum(probability for _, probability in parallel)
    options = [sequence(items) for items, _ in parallel]
    if len(options) == 2 and NULL in options:
        filled = int(options[0] is NULL)
        return [_optional(options[filled], parallel[filled][1] / total)], total
    return [choice(options, [_tidy(probability / total) for _, probability in parallel])], total


def _optional(item: Expansion, probability: float) -> Repeat:
    if math.isclose(probability, EVEN_ODDS):
        probability = EVEN_ODDS
    if isinstance(item, Repeat) and (item.least, item.most) == (1, None):
        if item.probability == probability:
            return Repeat(item.item, 0, None, probability)
    return Repeat(item, 0, 1, probability)


def _tidy(weight: float) -> float:
    return float(f"{weight:.14g}")  # so that weights which were equal are equal again


def _right_linear(leaving: dict[int, list[_Path]], names: dict[int, str]) -> Expansion:
    onward = []
    for target, parallel in leaving.items():
        items, probability = _merged(parallel)
        onward.append((items if target == END else [*items, Reference(names[target])], probability))
    return sequence(_merged(onward)[0])
