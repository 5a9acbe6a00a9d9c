"""Viterbi search through a graph of phones, each a left-to-right HMM of three states."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from speech.kernels import kernel
from speech.phones import PHONE_INDEX, SILENCE, STATES_PER_PHONE, bare

START = -1


class PhoneGraph:
    """Nodes are phones; a node names the earlier nodes that may come before it."""

    def __init__(self) -> None:
        self.phones: list[str] = []
        self._sources: list[int] = []
        self._offsets = [0]

    def add(self, phones: Sequence[str], after: Sequence[int]) -> int:
        """Add a chain of phones that may follow any node of `after`; return its last node."""
        for phone in phones:
            self._sources += after
            self._offsets.append(len(self._sources))
            after = [len(self.phones)]
            self.phones.append(phone)
        return len(self.phones) - 1

    def add_optional_silence(self, after: Sequence[int]) -> list[int]:
        """Return the nodes that can be last once a pause after `after` is allowed."""
        return [*after, self.add([SILENCE], after)]

    def search(self, scores: np.ndarray) -> "Trellis":
        """Find the best path to every node. `scores` is (frames, HMM states), in nats."""
        phones = np.array([PHONE_INDEX[bare(phone)] for phone in self.phones], np.int32)
        sources, offsets = np.array(self._sources, np.int32), np.array(self._offsets, np.int32)
        return Trellis(*_search(np.ascontiguousarray(scores, np.float32), phones, sources, offsets))


@dataclass(frozen=True, slots=True)
class Trellis:
    totals: np.ndarray  # (nodes,): the best path that ends with each node; -inf if there is none
    _previous: np.ndarray

    def best(self, nodes: Sequence[int]) -> int:
        return max(nodes, key=lambda node: self.totals[node])

    def path(self, node: int) -> tuple[np.ndarray, np.ndarray]:
        """Return each frame's node, and its state within that phone, on the path to `node`."""
        states = _trace(self._previous, (node + 1) * STATES_PER_PHONE - 1)
        return states // STATES_PER_PHONE, states % STATES_PER_PHONE


@kernel()
def _search(
    scores: np.ndarray, phones: np.ndarray, sources: np.ndarray, offsets: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    last = STATES_PER_PHONE - 1
    totals = np.full(len(phones) * STATES_PER_PHONE, -np.inf)
    previous = np.empty((len(scores), len(totals)), np.int32)
    for frame in range(len(scores)):
        # Going backwards, each state reads its predecessors before they are overwritten.
        for state in range(len(totals) - 1, -1, -1):
            node, position = divmod(state, STATES_PER_PHONE)
            best, origin = totals[state], state
            if position > 0:
                if totals[state - 1] > best:
                    best, origin = totals[state - 1], state - 1
            else:
                for source in sources[offsets[node] : offsets[node + 1]]:
                    leaving = source * STATES_PER_PHONE + last
                    if source == START:
                        if frame == 0:
                            best = 0.0
                    elif totals[leaving] > best:
                        best, origin = totals[leaving], leaving
            totals[state] = best + scores[frame, phones[node] * STATES_PER_PHONE + position]
            previous[frame, state] = origin
    return totals[last::STATES_PER_PHONE].copy(), previous


@kernel()
def _trace(previous: np.ndarray, state: int) -> np.ndarray:
    states = np.empty(len(previous), np.int32)
    for frame in range(len(previous) - 1, -1, -1):
        states[frame] = state
        state = previous[frame, state]
    return states
