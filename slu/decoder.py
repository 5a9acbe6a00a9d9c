"""Hears phones with no spelling: a Viterbi beam search over syllable-like units.

All hypotheses grow by one phone a step, down a prefix tree of the units, and pay the trigram as
they finish a unit. Each keeps its Viterbi score for every frame at which it might end, so one
hypothesis stands for all its alignments and the beam holds different phones, not different
timings. They are ranked by that score plus what a free phone loop makes of the remaining frames.
"""

from typing import NamedTuple

import numpy as np

from slu.model import UnitModel
from speech.kernels import kernel
from speech.ngram_automaton import END_TOKEN, FIRST_STATE, NgramAutomaton, advance
from speech.phones import PHONE_INDEX, PHONES, STATES_PER_PHONE, Phones

_ACOUSTIC_SCALE = 0.3  # as in the acoustic model's training
_LANGUAGE_SCALE = 0.8
_PHONE_NATS = 2.0  # about what the trigram asks for a phone
_BEAM_NATS, _BEAM_WIDTH = 16.0, 300
_ROOT = 0


class _Tree(NamedTuple):
    children: np.ndarray  # (nodes, phones); 0 where there is none
    units: np.ndarray  # (nodes,): the number of the unit that ends here, or 0
    outlook: np.ndarray  # (nodes,): log share of all the units that go on from here


class _Hypothesis(NamedTuple):
    rank: float
    language: float
    node: int
    state: int  # of the trigram
    history: int  # index of its last phone in the search's trail
    row: int  # of its scores by end frame


class UnitDecoder:
    def __init__(self, model: UnitModel) -> None:
        self._trigram = model.trigram
        prefixes = sorted(
            {unit[:size] for unit in model.log_shares for size in range(len(unit) + 1)}
        )
        node_of = {prefix: node for node, prefix in enumerate(prefixes)}
        children = np.zeros((len(prefixes), len(PHONES)), np.int64)
        units, outlook = np.zeros(len(prefixes), np.int32), np.full(len(prefixes), -np.inf)
        for number, (unit, log_share) in enumerate(model.log_shares.items(), 1):
            units[node_of[unit]] = number
            for size, phone in enumerate(unit):
                node = node_of[unit[:size]]
                children[node, PHONE_INDEX[phone]] = node_of[unit[: size + 1]]
                outlook[node] = np.logaddexp(outlook[node], log_share)
        self._tree = _Tree(children, units, outlook)

    def decode(self, scores: np.ndarray, count: int) -> list[Phones]:
        """Return up to `count` runs of phones, best first, for (frames, states) scores."""
        scaled = np.ascontiguousarray(scores.T * _ACOUSTIC_SCALE, np.float32)
        finished, trail = _search(scaled, self._tree, self._trigram)
        found: dict[Phones, None] = {}
        for _, history in sorted(finished, reverse=True):
            phones = []
            while history:
                history, phone = trail[history]
                phones.append(PHONES[phone])
            found[tuple(reversed(phones))] = None
            if len(found) == count:
                break
        return list(found)


@kernel()
def _search(
    scores: np.ndarray, tree: _Tree, trigram: NgramAutomaton
) -> tuple[list[tuple[float, int]], list[tuple[int, int]]]:
    """Return the finished (total, history) pairs, and the trail of (earlier history, phone).

    scores : (states, frames). A row of `ends` has frames + 1 entries: the score of having
    used up so many frames.
    """
    future, silence = _futures(scores)
    ends = np.zeros((1, scores.shape[1] + 1), np.float32)
    ends[0, 1:] = np.cumsum(scores[0])
    beam = [_Hypothesis(0.0, 0.0, _ROOT, FIRST_STATE, 0, 0)]
    trail, finished, best_total = [(0, 0)], [(-np.inf, 0)], -np.inf
    while beam:
        beam, ends = _grow(beam, ends, scores, future, tree, trigram, trail, best_total)
        for hypothesis in beam:
            if hypothesis.node == _ROOT:
                closing = _LANGUAGE_SCALE * advance(trigram, hypothesis.state, END_TOKEN)[0]
                total = (ends[hypothesis.row] + silence).max() + hypothesis.language + closing
                finished.append((total, hypothesis.history))
                best_total = max(best_total, total)
    return [pair for pair in finished if pair[0] > best_total - 2 * _BEAM_NATS], trail


@kernel()
def _grow(
    beam: list[_Hypothesis],
    ends: np.ndarray,
    scores: np.ndarray,
    future: np.ndarray,
    tree: _Tree,
    trigram: NgramAutomaton,
    trail: list[tuple[int, int]],
    best: float,
) -> tuple[list[_Hypothesis], np.ndarray]:
    """Add a phone to every hypothesis in every way, and keep the best."""
    # Hypotheses that differ only in how they are cut into units share a row, and its growth.
    reach = np.full((len(ends), len(PHONES)), np.nan)
    scratch = np.empty(ends.shape[1], np.float32)
    grown = beam[:0]
    for rank, language, node, state, history, row in beam:
        for phone in range(1, len(PHONES)):
            child = tree.children[node, phone]
            if child == 0:
                continue
            if np.isnan(reach[row, phone]):
                reach[row, phone] = _extend(ends[row], scores, phone, future, scratch)
            sound, place = reach[row, phone], row * len(PHONES) + phone
            if sound + language < best - _BEAM_NATS:
                continue
            rank = sound + language + _LANGUAGE_SCALE * tree.outlook[child]
            grown.append(_Hypothesis(rank, language, child, state, history, place))
            if tree.units[child]:
                weight, after = advance(trigram, state, tree.units[child])
                paid = language + _LANGUAGE_SCALE * weight
                grown.append(_Hypothesis(sound + paid, paid, _ROOT, after, history, place))
            best = max(best, rank, grown[-1].rank)
    order = np.argsort(np.array([-hypothesis.rank for hypothesis in grown]))[:_BEAM_WIDTH]
    new_ends = np.empty((len(order), ends.shape[1]), np.float32)
    new_row = np.full(reach.size, -1)
    kept, first = beam[:0], len(trail)
    for index in order:
        rank, language, node, state, history, place = grown[index]
        if rank <= best - _BEAM_NATS:
            break
        if new_row[place] < 0:
            row, phone = divmod(place, len(PHONES))
            new_row[place] = len(trail) - first
            _extend(ends[row], scores, phone, future, new_ends[new_row[place]])
            trail.append((history, phone))
        kept.append(
            _Hypothesis(rank, language, node, state, first + new_row[place], new_row[place])
        )
    return kept, new_ends[: len(trail) - first]


@kernel(fastmath={"nsz", "reassoc"})
def _extend(
    ends: np.ndarray, scores: np.ndarray, phone: int, future: np.ndarray, out: np.ndarray
) -> float:
    """Write to `out` the scores after one more phone. Return the best total that they promise."""
    state = phone * STATES_PER_PHONE
    first = middle = last = promise = out[0] = np.float32(-np.inf)
    for frame in range(scores.shape[1]):
        last = max(last, middle) + scores[state + 2, frame]
        middle = max(middle, first) + scores[state + 1, frame]
        first = max(first, ends[frame]) + scores[state, frame]
        out[frame + 1] = last
        promise = max(promise, last + future[frame + 1])
    return float(promise)


@kernel()
def _futures(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return, from each frame on, the score of any phones and then silence, and of silence."""
    states, frames = scores.shape
    future, silence = np.zeros(frames + 1, np.float32), np.zeros(frames + 1, np.float32)
    inside = np.full(states, -np.inf)
    for frame in range(frames - 1, -1, -1):
        future[frame] = silence[frame] = silence[frame + 1] + scores[0, frame]
        for state in range(STATES_PER_PHONE, states):
            leaves = state % STATES_PER_PHONE == STATES_PER_PHONE - 1
            onward = future[frame + 1] if leaves else inside[state + 1]
            inside[state] = scores[state, frame] + max(inside[state], onward)
            if state % STATES_PER_PHONE == 0:
                future[frame] = max(future[frame], inside[state] - _PHONE_NATS)
    return future, silence
