"""Brown and Wilpon's phase II: one copy of the arcs that several states have to the same target.

The words that the same states share lead from a new state, which those states reach by null arcs.
A recogniser then matches each of those words once, and null arcs cost it nothing.
"""

from collections import defaultdict

from grammar.graphs.graph import Arc, Graph, Word, weight_key

_Weights = dict[int, float]  # of one word, by source state


def factored(graph: Graph) -> Graph:
    arcs: list[list[Arc]] = [[arc for arc in leaving if arc[0] is None] for leaving in graph.arcs]
    for target, entering in enumerate(graph.incoming()):
        for words in _shared_words(graph, entering):
            if len(next(iter(words.values()))) > 1:
                _add_shared(arcs, words, target, weighted=graph.weighted)
                continue
            for word, weights in words.items():
                ((source, weight),) = weights.items()
                arcs[source].append((word, target, weight))
    return Graph(arcs, graph.finals, graph.weighted)


def _shared_words(graph: Graph, entering: list[Arc]) -> list[dict[Word, _Weights]]:
    """Group the words that come from the same states, with weights in the same proportions."""
    by_word: dict[Word, _Weights] = defaultdict(dict)
    for word, source, weight in graph.combined(entering):
        if word is not None:
            by_word[word][source] = weight
    groups: dict[object, dict[Word, _Weights]] = defaultdict(dict)
    for word, weights in by_word.items():
        total = sum(weights.values()) or 1.0
        key = tuple([(source, weight_key(weight / total)) for source, weight in weights.items()])
        groups[key][word] = weights
    return list(groups.values())


def _add_shared(
    arcs: list[list[Arc]], words: dict[Word, _Weights], target: int, *, weighted: bool
) -> None:
    shares = {word: sum(weights.values()) for word, weights in words.items()}
    total = sum(shares.values()) or 1.0
    for source in next(iter(words.values())):
        weight = sum([weights[source] for weights in words.values()])
        arcs[source].append((None, len(arcs), weight if weighted else 1.0))
    arcs.append([(word, target, p / total if weighted else 1.0) for word, p in shares.items()])
