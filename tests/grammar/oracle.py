"""Random grammars and graphs, and slow but plain ways to say what they mean."""

from collections import defaultdict
from itertools import product

import pytest
from hypothesis import assume
from hypothesis import strategies as st

from grammar.grammar import Grammar
from grammar.graphs.graph import Graph
from grammar.graphs.null_arcs import without_null_loops
from grammar.rules import Choice, Reference, Repeat, Rule, Tag, leaves

WORDS = ("a", "b")
SENTENCES = [words for length in range(5) for words in product(WORDS, repeat=length)]


def expansions(*extra, endless=False):
    counts = [(0, 1), (2, 2), (1, 2), (0, 0)] + [(0, None), (1, None), (2, None)] * endless
    tags = st.builds(Tag, st.sampled_from(["x", "y z"]), st.sampled_from([0, "}<&\\"]))

    def larger(smaller):
        weighted = st.lists(
            st.tuples(smaller, st.sampled_from([1, 3, 0.2])), min_size=2, max_size=3
        )
        return (
            st.lists(smaller, min_size=2, max_size=3).map(tuple)
            | weighted.map(lambda pairs: Choice(*map(tuple, zip(*pairs, strict=True))))
            | st.builds(lambda item, n: Repeat(item, *n), smaller, st.sampled_from(counts))
            | st.builds(Repeat, smaller, st.just(0), st.just(1), st.just(0.3))
        )

    return st.recursive(st.sampled_from([*WORDS, *WORDS, (), *extra]) | tags, larger, max_leaves=6)


def grammars(*, endless=False):
    """Two rules. Endless ones have open repeats, and recursion at any place."""
    inner = expansions(*[Reference("top"), Reference("part")] * endless, endless=endless)
    outer = expansions(Reference("part"), Reference("part", capture="said"), endless=endless)
    return st.builds(
        lambda top, part: Grammar([Rule("top", top), Rule("part", part)], "top"),
        st.tuples(outer, outer),
        inner,
    )


def derivations(grammar, item=None):
    """List (words, tags, probability) for each way through a finite grammar."""
    item = Reference("top") if item is None else item
    if isinstance(item, str):
        return [((item,), (), 1.0)]
    if isinstance(item, Tag):
        return [((), ((item.name, item.value),), 1.0)]
    if isinstance(item, Reference):
        return [
            (words, tags + ((item.capture, " ".join(words)),) * bool(item.capture), p)
            for words, tags, p in derivations(grammar, grammar.rules[item.rule].expansion)
        ]
    if isinstance(item, Choice):
        total = sum(weight for _, weight in item.weighted())
        return [
            (words, tags, p * weight / total)
            for option, weight in item.weighted()
            for words, tags, p in derivations(grammar, option)
        ]
    if isinstance(item, Repeat):
        least, most, again = item.least, item.most, item.probability
        if all(isinstance(leaf, Tag) for leaf in leaves(item.item)):
            least, most = min(least, 1), min(most, 1)
        return [
            (words, tags, p * again ** (count - least) * (1 if count == most else 1 - again))
            for count in range(least, most + 1)
            for words, tags, p in derivations(grammar, (item.item,) * count)
        ]
    found = [((), (), 1.0)]
    for part in item:
        ways = derivations(grammar, part)
        assume(len(found) * len(ways) < 2000)
        found = [(w + words, t + tags, q * p) for w, t, q in found for words, tags, p in ways]
    return found


@st.composite
def graphs(draw):
    """A graph with loops, null arcs and ambiguity, in which each state's weights add up to 1."""
    size = draw(st.integers(2, 6))
    arc = st.tuples(
        st.sampled_from([*WORDS, None]), st.integers(0, size - 1), st.sampled_from([1, 2])
    )
    arcs, finals = [], {}
    for state in range(size):
        leaving = [*draw(st.lists(arc, max_size=3)), (draw(arc)[0], state + 1, 1)]
        stop = draw(st.sampled_from([0, 0, 1]))
        total = stop + sum(weight for _, _, weight in leaving)
        arcs.append([(word, target, weight / total) for word, target, weight in leaving])
        if stop:
            finals[state] = stop / total
    return without_null_loops(Graph([*arcs, []], finals | {size: 1.0}))


def weight_of(graph, words):
    """Add up all the paths that spell the words."""
    reached = {0: 1.0}
    for word in (*words, None):
        waiting, following = dict(reached), defaultdict(float)
        total = 0.0
        while waiting:
            state, share = waiting.popitem()
            total += share * graph.finals.get(state, 0)
            for label, target, weight in graph.arcs[state]:
                if label is None:
                    waiting[target] = waiting.get(target, 0) + share * weight
                elif label == word:
                    following[target] += share * weight
        reached = following
    return total


def assert_same_weights(first, second):
    expected = [weight_of(first, words) for words in SENTENCES]
    assert [weight_of(second, words) for words in SENTENCES] == pytest.approx(expected, rel=1e-6)


def language(graph):
    return {words for words in SENTENCES if weight_of(graph, words)}
