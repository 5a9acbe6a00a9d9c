import math
from collections import Counter, defaultdict

import pytest
from hypothesis import assume, given

from base.errors import GrammarError
from tests.grammar.oracle import SENTENCES, derivations, grammars


def values(parse):
    return [tag.value for tag in parse.tags]


@given(grammars())
def test_the_most_probable_derivation_wins(grammar):
    ways = derivations(grammar)
    for sentence in SENTENCES:
        found = [(p, tags) for words, tags, p in ways if words == sentence]
        parse = grammar.parse(sentence)
        assert (parse is None) == (not found)
        if parse:
            best = max(p for p, _ in found)
            assert parse.log_probability == pytest.approx(math.log(best), abs=1e-8)
            tags = tuple((tag.name, tag.value) for tag in parse.tags)
            assert tags in [tags for p, tags in found if math.isclose(p, best)]


@given(grammars())
def test_a_tag_is_certain_exactly_when_all_continuations_have_it(grammar):
    ways = derivations(grammar)
    assume(not grammar.warnings)
    for beginning in SENTENCES[1:15]:
        bags = [Counter(tags) for words, tags, _ in ways if words[: len(beginning)] == beginning]
        shared = Counter({tag: min(bag[tag] for bag in bags) for bag in bags[:1] for tag in bag})
        certain = Counter((tag.name, tag.value) for tag in grammar.certain_tags(beginning))
        assert not certain - shared
        assert {name for name, _ in shared - certain} <= {"said"}  # captures wait for their words


@given(grammars())
def test_ambiguous_tags_are_found(grammar):
    meanings = defaultdict(set)
    for words, tags, _ in derivations(grammar):
        assume(all(name != "said" for name, _ in tags))
        meanings[words].add(tags)
    assert bool(grammar.warnings) == any(len(tags) > 1 for tags in meanings.values())


def test_a_later_tag_is_certain_before_an_earlier_one(jsgf):
    grammar = jsgf("public <a> = turn (on {on} | off {off}) the light {light} | stop {stop};")
    tags = grammar.parse("turn off the light").tags
    assert [(tag.value, tag.word_index) for tag in tags] == [("off", 1), ("light", 0)]


def test_right_left_and_centre_recursion(jsgf):
    left = jsgf("public <n> = <n> plus x | x;").parse("x plus x plus x")
    right = jsgf("public <n> = x <m> {1} {2} | y; <m> = <n> {3};").parse("x y")
    assert right.tree == '$n["x",$m[$n["y"],{!{3}!}],{!{1}!},{!{2}!}]'
    assert left.tree == '$n[$n[$n["x"],"plus","x"],"plus","x"]'
    centre = jsgf("public <n> = a <n> b {pair} | x;")
    assert [tag.word_index for tag in centre.parse("a a x b b").tags] == [0, 1]
    assert centre.parse("a a x b") is None


@pytest.mark.parametrize("body", ["one <n> | one", "<n> one | one", "(one {1})+", "one [<n> {t}]"])
def test_a_sentence_of_3000_words(jsgf, body):
    parse = jsgf(f"public <n> = {body};").parse(["one"] * 3000)
    assert parse.log_probability == pytest.approx(3000 * math.log(0.5))


def test_weights_are_normalised(jsgf):
    grammar = jsgf("public <a> = /10/ yes | /1/ no | /0/ maybe;")
    assert grammar.parse("no").log_probability == pytest.approx(math.log(1 / 11))
    assert grammar.parse("maybe") is None


def test_nested_and_starred_options_lose_no_sentence(jsgf):
    grammar = jsgf("public <a> = [please] [[now]] stop [it]*;")
    assert all(map(grammar.parse, ["stop", "now stop", "please stop it it", "please now stop"]))


def test_tags_on_a_reference_a_repeat_and_an_empty_alternative(jsgf):
    grammar = jsgf("public <a> = <b> {ref} (x {each})+ {all} (y | <NULL> {none}); <b> = go {0};")
    parse = grammar.parse("go x x")
    assert values(parse) == ["0", "ref", "each", "each", "all", "none"]
    assert [tag.name for tag in parse.tags[:2]] == ["b", "a"]


def test_a_list_used_twice_gives_two_tags(jsgf):
    grammar = jsgf("public <a> = from <city> to <city>; <city> = rome {R} | oslo {O};")
    assert values(grammar.parse("from rome to oslo")) == ["R", "O"]
    assert [tag.word_index for tag in grammar.parse("from rome to rome").tags] == [1, 3]


def test_case_accents_apostrophes_and_punctuation(jsgf):
    grammar = jsgf("public <a> = call (Zoë | O'Dwyer | stop!);")
    assert grammar.parse("CALL zoe\u0308.").text == "call Zoë"
    assert grammar.parse("call o’dwyer")
    assert grammar.parse("call stop").tree == '$a["call","stop!"]'


def test_real_words_are_preferred_to_garbage_and_dictation(jsgf):
    grammar = jsgf("public <a> = <GARBAGE> call (home {h} | /9/ <DICTATION> {d});")
    assert values(grammar.parse("could you call home")) == ["h"]
    assert grammar.parse(["call", "Mary Beth"]).tree == '$a["call","Mary Beth",{!{d}!}]'


def test_an_ambiguous_file_loads_with_a_warning(jsgf):
    grammar = jsgf("public <a> = /1/ go back {one} | /2/ go <b>; <b> = back {two};")
    assert '"go back" can mean' in grammar.warnings[0]
    assert values(grammar.parse("go back")) == ["two"]


def test_a_tree_that_doubles_at_each_rule_is_refused(jsgf, monkeypatch):
    monkeypatch.setattr("grammar.parsing.trails.MAX_PARSE_STEPS", 1000)
    rules = "".join(f"<r{n}> = <r{n + 1}> <r{n + 1}>;" for n in range(60))
    with pytest.raises(GrammarError, match="limit of 1,000 parts"):
        jsgf(f"public {rules} <r60> = [x];").parse("x")
