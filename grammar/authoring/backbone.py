"""Writing a back-off n-gram as weighted rules: one for each history, ending in the next one."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from grammar.grammar import NGRAM_ROOT
from grammar.ngram import END, START, Ngram, kneser_ney
from grammar.rules import Choice, Expansion, Reference, Rule

TOP_BACKOFF = 0.0005
"""The probability that a sentence starts as no example does."""

_RARE_WORDS = 0.001  # the share of a back-off that goes to words seen only inside phrases


class Slot(NamedTuple):
    """A class within a sentence."""

    class_name: str
    tag: str | None  # its meaning when no indicator comes before it

    @property
    def rule(self) -> str:
        return class_rule(self.class_name)


Token = str | Slot


@dataclass(frozen=True, slots=True)
class Vocabulary:
    words: Mapping[str, str]  # the spelling of each folded word of the examples
    rare_words: Sequence[str]
    slots: Sequence[Slot]
    hybrids: Mapping[str, Mapping[str, str]]  # indicator, then class: the tag of the two together
    large_classes: Collection[str]


def class_rule(class_name: str) -> str:
    return _portable(f"CLASSDEF_{class_name}")


def backbone_rules(
    sentences: Sequence[tuple[Sequence[Token], float]], vocabulary: Vocabulary, order: int
) -> list[Rule]:
    """Return the top rule, then all that it leads to, but for the classes' own rules."""
    return _Backbone(sentences, vocabulary, order).rules()


class _State(NamedTuple):
    history: Ngram | None  # None for the choice among all unigrams, where no sentence ends
    indicator: str | None  # the class just spoken: a back-off must not forget what it indicates


class _Backbone:
    def __init__(
        self, sentences: Sequence[tuple[Sequence[Token], float]], vocabulary: Vocabulary, order: int
    ) -> None:
        self._vocabulary = vocabulary
        self._model = kneser_ney(sentences, order, vocabulary=vocabulary.slots)
        self._openings: dict[Token, float] = {}
        for tokens, weight in sentences:
            self._openings[tokens[0]] = self._openings.get(tokens[0], 0.0) + weight
        self._states: list[_State] = []
        self._names: dict[_State, str] = {}
        self._namesakes: Counter[str] = Counter()

    def rules(self) -> list[Rule]:
        rules = [Rule(NGRAM_ROOT, self._top(), public=True), *self._word_rules()]
        for state in self._states:  # which grows as rules refer to others
            options = self._unigrams(state) if state.history is None else self._successors(state)
            rules.append(Rule(self._names[state], _choice(options)))
        return rules

    def _top(self) -> Expansion:
        share = (1 - TOP_BACKOFF) / sum(self._openings.values())
        seen = [(self._step(t, (START,), None), n * share) for t, n in self._openings.items()]
        return _choice([*seen, (self._refer(_State(None, None)), TOP_BACKOFF)])

    def _successors(self, state: _State) -> Iterable[tuple[Expansion, float]]:
        """Yield what was seen after a history, then the back-off to a shorter one."""
        history, model = state.history, self._model
        if not history:
            yield (), model.probability(END)
            yield self._refer(state._replace(history=None)), 1 - model.probability(END)
            return
        backoff = model.backoffs[history]
        for token, probability in model.successors[history].items():
            own = probability - backoff * model.probability(token, history[1:])
            yield () if token == END else self._step(token, history, state.indicator), own
        yield self._refer(state._replace(history=history[1:])), backoff

    def _unigrams(self, state: _State) -> Iterable[tuple[Expansion, float]]:
        """Yield every class. The words mean the same after any indicator, so they share a rule."""
        unigrams = self._model.successors[()]
        for slot in (token for token in unigrams if isinstance(token, Slot)):
            yield self._step(slot, (), state.indicator), unigrams[slot]
        if self._vocabulary.words:
            yield Reference("WORDS"), sum(unigrams[word] for word in self._vocabulary.words)
        if self._vocabulary.rare_words:
            yield (Reference("RARE_WORDS"), self._refer(_State((), None))), _RARE_WORDS

    def _word_rules(self) -> Iterable[Rule]:
        if words := self._vocabulary.words:
            options = ((self._step(w, (), None), self._model.probability(w)) for w in words)
            yield Rule("WORDS", _choice(options))
        if self._vocabulary.rare_words:
            yield Rule("RARE_WORDS", Choice(tuple(self._vocabulary.rare_words)))

    def _step(self, token: Token, history: Ngram, indicator: str | None) -> Expansion:
        """Return the token, followed by the rule for all that can come after it."""
        if isinstance(token, str):
            after = _State(self._model.context((*history, token)), None)
            return self._vocabulary.words[token], self._refer(after)
        name, hybrids = token.class_name, self._vocabulary.hybrids
        tag = hybrids[indicator].get(name, token.tag) if indicator else token.tag
        if name in self._vocabulary.large_classes:
            history = ()  # a word graph holds a copy of the class for each rule that follows it
        after = _State(self._model.context((*history, token)), name if name in hybrids else None)
        return Reference(token.rule, capture=tag), self._refer(after)

    def _refer(self, state: _State) -> Reference:
        if state not in self._names:
            name = _portable(_name(state))
            self._namesakes[name.casefold()] += 1
            count = self._namesakes[name.casefold()]
            self._names[state] = name if count == 1 else f"N{count}_{name}"
            self._states.append(state)
        return Reference(self._names[state])


def _name(state: _State) -> str:
    if state.history:
        return "_".join(["AFTER", *map(_label, state.history)])
    name = "UNIGRAMS" if state.history is None else "BACKOFF"
    return f"{name}_AFTER_{state.indicator}" if state.indicator else name


def _label(token: Token) -> str:
    if isinstance(token, Slot):
        return token.class_name
    return "START" if token == START else token


def _portable(name: str) -> str:
    """Return a name that no format has to change, so that their parse trees agree."""
    return re.sub(r"\W", "_", name)


def _choice(options: Iterable[tuple[Expansion, float]]) -> Choice:
    expansions, weights = zip(*options, strict=True)
    return Choice(expansions, weights)
