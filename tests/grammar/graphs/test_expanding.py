from collections import defaultdict

import pytest
from hypothesis import assume, given

from base.errors import GrammarError
from grammar.grammar import Grammar
from grammar.graphs.components import components, is_loop
from grammar.linking import link_grammars
from grammar.rules import Choice, Reference, Rule
from tests.grammar.oracle import SENTENCES, derivations, grammars, language, weight_of


@given(grammars())
def test_the_graph_gives_a_sentence_the_sum_of_its_derivations(grammar):
    sums = defaultdict(float)
    for words, _, probability in derivations(grammar):
        sums[words] += probability
    for words in SENTENCES:
        assert weight_of(grammar.word_graph(), words) == pytest.approx(sums[words])


@given(grammars(endless=True))
def test_graph_and_parser_agree_under_recursion_and_no_null_arcs_loop(grammar):
    try:
        graph = grammar.word_graph()
    except GrammarError:
        assume(False)
    targets = graph.null_targets()
    assert not any(is_loop(group, targets) for group in components(targets))
    assert language(graph) == {words for words in SENTENCES if grammar.parse(words)}


@given(grammars(), grammars())
def test_linking_shares_the_probability_equally(first, second):
    graphs = [grammar.word_graph() for grammar in (first, second, link_grammars([first, second]))]
    for words in SENTENCES:
        one, other, linked = (weight_of(graph, words) for graph in graphs)
        assert linked == pytest.approx((one + other) / 2)


def test_linking_keeps_a_language_and_a_mode_that_all_share(load):
    keys = load("#ABNF 1.0;\nlanguage de-DE; mode dtmf; root $key; $key = 1 | 2;")
    linked = link_grammars([keys, keys], in_sequence=True)
    assert (linked.language, linked.mode) == ("de-DE", "dtmf")


@pytest.mark.parametrize(
    "rules",
    [
        "public <n> = one <n> | one;",
        "public <n> = one <n> {more} | one;",
        "public <n> = <n> one | one;",
        "public <n> = <m> one | one; <m> = {left} <n>;",
        "public <n> = one+;",
    ],
)
def test_recursion_at_one_end_has_a_finite_graph(jsgf, rules):
    graph = jsgf(rules).word_graph()
    assert [weight_of(graph, ["one"] * n) for n in range(4)] == pytest.approx([0, 0.5, 0.25, 0.125])


def test_centre_recursion_names_its_rule(jsgf):
    with pytest.raises(GrammarError, match="'nest' is recursive in its middle"):
        jsgf("public <top> = say <nest>; <nest> = open <nest> close | x;").word_graph()


def test_centre_recursion_that_no_start_rule_uses_is_no_obstacle(jsgf):
    assert jsgf("public <top> = say; <nest> = open <nest> close | x;").word_graph().word_arcs == 1


def test_rules_that_double_are_refused_before_they_are_written_out(jsgf):
    rules = "".join(f"<r{n}> = <r{n + 1}> <r{n + 1}>;" for n in range(60))
    with pytest.raises(GrammarError, match="limit of 2,000,000 arcs"):
        jsgf(f"public {rules} <r60> = x;").word_graph()


def test_a_bigram_backbone_has_one_copy_of_each_rule_and_class():
    def after(n):
        words = [(f"w{(n + step) % 2000}", Reference(f"r{(n + step) % 2000}")) for step in (1, 7)]
        return Choice((*words, (Reference("city", capture="to"), Reference("r0")), ()))

    cities = Rule("city", Choice(tuple(f"c{n}" for n in range(500))))
    grammar = Grammar([cities, *(Rule(f"r{n}", after(n)) for n in range(2000))], "r0")
    assert grammar.word_graph().word_arcs == 2 * 2000 + 500
