"""Deciding, while the microphone is open, that the speaker has finished."""

import math

import numpy as np

from speech.audio import Samples
from speech.band_levels import (
    FRAMES_PER_SECOND,
    HOPS_PER_WINDOW,
    Levels,
    band_levels,
    hop_samples,
    overall,
)
from speech.endpointing import FAINT_DB, PAUSE_SECONDS, locate

_MEMORY_FRAMES = 10 * FRAMES_PER_SECOND  # bounds the cost of a block, however long the wait
_SHORTEST_WORD_FRAMES = 16
_PATIENCE = 3  # a faint sound may be a breath before the word, so wait this many times as long


class Endpointer:
    """Follows one utterance, by the same rules as `find_speech`."""

    def __init__(self, rate_hz: int, *, silence_seconds: float = PAUSE_SECONDS) -> None:
        self.heard_speech = False
        self._rate_hz = rate_hz
        self._silence_frames = silence_seconds * FRAMES_PER_SECOND
        self._unframed: Samples = np.zeros(0, np.float32)
        self._levels: Levels | None = None

    def push(self, block: Samples) -> bool:
        """Take the next samples. Return whether there was speech, and enough silence after it."""
        hop = hop_samples(self._rate_hz)
        self._unframed = np.concatenate([self._unframed, block])
        if len(self._unframed) < HOPS_PER_WINDOW * hop:
            return False
        levels = band_levels(self._unframed, self._rate_hz)
        self._unframed = self._unframed[len(levels) * hop :]
        if self._levels is not None:
            levels = np.concatenate([self._levels[-_MEMORY_FRAMES:], levels])
        self._levels = levels

        speech = locate(levels, longest_pause_seconds=math.inf)
        if speech is None or speech.end_frame - speech.start_frame < _SHORTEST_WORD_FRAMES:
            self.heard_speech = False
            return False
        self.heard_speech = True
        if overall(levels[-_SHORTEST_WORD_FRAMES:]).max() >= speech.level_db:
            return False  # something louder has just begun
        patience = _PATIENCE if speech.level_db < FAINT_DB else 1
        return len(levels) - speech.end_frame >= patience * self._silence_frames
