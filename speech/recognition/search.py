"""The search of the grammar, beside a free one that tells when speech is outside the grammar."""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from speech.phones import CONSONANTS, STATES_PER_PHONE, VOWELS
from speech.recognition.beam import Beam, Path
from speech.recognition.network import PAUSE, Arcs, Network, build_network
from speech.recognition.vocabulary import SpokenGraph, Words

ACOUSTIC_SCALE = 0.3  # against the grammar's log probabilities, as in the model's training
RIVALS = 5  # the fewest sentences that confidence is shared among

_WILDCARD_COST = 0.4  # nats a frame, below the frame's best state

# Speech is as likely outside the grammar as in it when the grammar's path is this far behind the
# free one. A further spread changes the odds by a factor of e.
_ALLOWANCE, _ALLOWANCE_SPREAD = 0.2, 0.05  # nats for each frame of its words
_STRETCH_ALLOWANCE, _STRETCH_SPREAD = 12.0, 2.5  # nats beyond that, in any run of words and pauses


class Reading(NamedTuple):
    words: Words
    fit: float  # the probability that the speech is in the grammar, judged by this path
    share: float  # the probability of these words, if it is


@dataclass(frozen=True, slots=True)
class Search:
    graph: SpokenGraph
    in_grammar: Beam
    free: Beam

    @classmethod
    def begin(cls, graph: SpokenGraph, nbest: int) -> "Search":
        return cls(
            graph, Beam.begin(graph.network, max(nbest, RIVALS)), Beam.begin(_phone_loop(), 1)
        )

    def after(self, states: np.ndarray) -> "Search":
        """Return the search after more of the acoustic model's scores: (frames, HMM states)."""
        scaled = ACOUSTIC_SCALE * states
        any_sound = scaled[:, STATES_PER_PHONE:].max(axis=1, keepdims=True) - _WILDCARD_COST
        scores = np.hstack([scaled, *[any_sound] * STATES_PER_PHONE])
        return Search(self.graph, self.in_grammar.after(scores), self.free.after(scores))

    def sentences(self) -> list[Reading]:
        """Return the whole sentences that the speech may have been, best first."""
        return self._readings(self.in_grammar.complete_paths())

    def beginnings(self) -> list[Reading]:
        """Return what may have been said so far. A beginning is borne out by all that extend it."""
        readings = self._readings(self.in_grammar.open_paths())
        return [
            reading._replace(
                share=sum(
                    r.share for r in readings if r.words[: len(reading.words)] == reading.words
                )
            )
            for reading in readings
        ]

    def _readings(self, paths: list[Path]) -> list[Reading]:
        best: dict[Words, Path] = {}
        for path in paths:
            best.setdefault(self._words(path), path)
        weights = [math.exp(path.score - paths[0].score) for path in best.values()]
        return [
            Reading(words, self._fit(path), weight / sum(weights))
            for (words, path), weight in zip(best.items(), weights, strict=True)
        ]

    def _words(self, path: Path) -> Words:
        return tuple(word for label in path.words for word in self.graph.words[label])

    def _fit(self, path: Path) -> float:
        """Judge a path by how far it falls behind the free search: in all, and where it is worst.

        The second test finds one foreign word in a long sentence that otherwise fits well.
        """
        free, spoken_frames = self.free.best_scores, 0
        total = stretch = worst_stretch = 0.0
        for label, start, end, score in path.segments:
            if label != self.graph.wildcard:
                frames = 0 if label == PAUSE else end - start
                excess = free[end] - free[start] - score - _ALLOWANCE * frames
                spoken_frames, total = spoken_frames + frames, total + excess
                stretch = max(stretch + excess, 0.0)
                worst_stretch = max(worst_stretch, stretch)
        log_odds = min(
            -total / max(spoken_frames, 1) / _ALLOWANCE_SPREAD,
            (_STRETCH_ALLOWANCE - worst_stretch) / _STRETCH_SPREAD,
        )
        return (1 + math.tanh(log_odds / 2)) / 2


@cache
def _phone_loop() -> Network:
    phones = (*VOWELS, *CONSONANTS)
    state = np.zeros(len(phones), np.int64)
    arcs = Arcs(state, state, np.arange(len(phones)), np.full(len(phones), -math.log(len(phones))))
    return build_network(arcs, 0, np.zeros(1), [{(phone,): 0.0} for phone in phones])
