"""Making one grammar out of several."""

from collections.abc import Sequence
from dataclasses import replace

from grammar.grammar import Grammar
from grammar.rules import (
    Expansion,
    Reference,
    Rule,
    choice,
    redirected,
    sequence,
    unused_name,
)


def link_grammars(grammars: Sequence[Grammar], *, in_sequence: bool = False) -> Grammar:
    """Return a grammar for a sentence of any one of the grammars, or of each in turn."""
    taken: set[str] = set()
    embedded = [embed(grammar, taken) for grammar in grammars]
    starts = [start for _, start in embedded]
    body = sequence(starts) if in_sequence else choice(starts, [1.0] * len(starts))
    root = Rule(unused_name("linked", taken), body, public=True)
    linked = Grammar([root, *(rule for rules, _ in embedded for rule in rules)], root.name)
    if len({grammar.language for grammar in grammars}) == 1:
        linked.language = grammars[0].language
    if len({grammar.mode for grammar in grammars}) == 1:
        linked.mode = grammars[0].mode
    return linked


def embed(grammar: Grammar, taken: set[str]) -> tuple[list[Rule], Expansion]:
    """Return the rules, private and under names not yet `taken`, and what starts them."""
    names = {name: unused_name(name, taken) for name in grammar.rules}
    renamed = {old: Reference(new) for old, new in names.items() if old != new}
    rules = [
        replace(redirected(rule, renamed), name=names[name], public=False)
        for name, rule in grammar.rules.items()
    ]
    starts: list[Expansion] = [Reference(names[name]) for name in grammar.starts]
    return rules, choice(starts, [1.0] * len(starts))
