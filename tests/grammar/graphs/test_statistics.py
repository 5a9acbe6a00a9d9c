import math
from collections import defaultdict

import pytest
from hypothesis import given

from base.errors import GrammarError
from grammar.graphs.form_names import FORMS
from grammar.graphs.statistics import grammar_statistics
from tests.grammar.oracle import derivations, grammars

EXAMPLE = "(a | b | c) ((a | b | c) (a | b | c | N) | N)."


@pytest.mark.parametrize("null", ["[null]", "NULL-ARC"])
def test_the_papers_example_has_39_sentences_in_4_states_and_9_arcs(gsl, null):
    figures = grammar_statistics(gsl(f"define(N, {null})\n{EXAMPLE}"))
    assert (figures.sentences, figures.states, figures.arcs, figures.null_arcs) == (39, 4, 9, 0)


def test_only_null_arc_is_a_null_arc_as_written(gsl):
    forms = [f"define(N, {null}) {EXAMPLE}" for null in ("[null]", "NULL-ARC")]
    assert [grammar_statistics(gsl(text), "written").null_arcs for text in forms] == [0, 2]


@pytest.mark.parametrize("form", FORMS)
def test_a_sentence_with_two_parses_counts_once(jsgf, form):
    assert grammar_statistics(jsgf("public <a> = [x] [x] y | X y;"), form).sentences == 3


@given(grammars())
def test_count_and_entropy_are_those_of_the_listed_sentences(grammar):
    sums = defaultdict(float)
    for words, _, probability in derivations(grammar):
        sums[words] += probability
    figures = grammar_statistics(grammar)
    assert figures.sentences == len(sums)
    bits = -sum(p * math.log2(p) for p in sums.values())
    assert figures.sentence_entropy == pytest.approx(bits, abs=1e-6)
    assert figures.mean_words == pytest.approx(sum(len(w) * p for w, p in sums.items()), abs=1e-6)


def test_the_count_is_exact_beyond_floating_point(gsl):
    figures = grammar_statistics(gsl("define(D, (a|b|c|d|e|f|g))" + " D" * 40 + "."))
    assert figures.sentences == 7**40
    assert figures.perplexity == pytest.approx(7)


def test_an_endless_language_has_a_finite_entropy(jsgf):
    figures = grammar_statistics(jsgf("public <n> = one <n> | one;"))
    assert (figures.sentences, figures.sentence_entropy, figures.mean_words) == (None, 2, 2)


def test_a_grammar_without_sentences(jsgf):
    figures = grammar_statistics(jsgf("public <n> = one <VOID>;"))
    assert (figures.sentences, figures.arcs, figures.entropy) == (0, 0, 0)


def test_an_exponential_dfa_is_refused_and_the_reduced_form_is_not(jsgf):
    grammar = jsgf("public <n> = (a|b)* a" + " (a|b)" * 30 + ";")
    with pytest.raises(GrammarError, match="reduced form"):
        grammar_statistics(grammar)
    figures = grammar_statistics(grammar, "reduced")
    assert (figures.arcs, figures.entropy_is_exact) == (63, False)
