"""Cuts aligned speech into the short, distorted pieces that the acoustic model learns from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from speech.features import HOP_SAMPLES, log_mel, power_spectrum
from training.aligner import NO_LABEL
from training.augment import distorted_mel, noise
from training.recordings import Recording

SHARES = {
    "librispeech": 0.48,
    "words": 0.16,
    "synthesised": 0.07,
    "prompts": 0.05,
    "british": 0.05,
    "an4": 0.05,
    "arctic": 0.05,
    "kathleen": 0.04,
    "children": 0.05,
}
# One woman each: lowered more often than raised.
_HIGH_VOICES = ("words", "kathleen", "prompts", "synthesised")
_SLOW_VOICES = ("words", "children", "an4", "prompts", "synthesised")
_PAUSE_FRAMES = 5
_MOST_FRAMES = 300


@dataclass(frozen=True, slots=True)
class Piece:
    mel: np.ndarray  # (frames, 80); the frames are even in number
    states: np.ndarray
    stress: np.ndarray
    chain: np.ndarray  # the states that are passed through, in order


class PieceCutter:
    def __init__(
        self, recordings: Sequence[Recording], reserved: frozenset[str], seed: int
    ) -> None:
        self._random = np.random.default_rng(seed)
        self._reserved = reserved
        corpora = np.array([recording.corpus for recording in recordings])
        weights = np.array([len(recording.words) for recording in recordings], float)
        for corpus in set(corpora):
            weights[corpora == corpus] *= SHARES[corpus] / weights[corpora == corpus].sum()
        self._recordings, self._bounds = recordings, np.cumsum(weights / weights.sum())

    def batch(self, frames: int) -> list[Piece]:
        pieces: list[Piece] = []
        while sum(len(piece.mel) for piece in pieces) < frames:
            if piece := self._noise() if self._random.random() < 0.01 else self._speech():
                pieces.append(piece)
        return pieces

    def _pick(self) -> Recording:
        return self._recordings[int(self._bounds[:-1].searchsorted(self._random.random()))]

    def _babble(self, count: int) -> np.ndarray:
        samples = self._pick().samples
        return np.resize(
            samples[self._random.integers(len(samples) // 2) :: 1][::-1], count
        ).astype(np.float32)

    def _noise(self) -> Piece:
        frames = 2 * int(self._random.integers(15, 60))
        mel = log_mel(power_spectrum(noise(frames * HOP_SAMPLES, self._random)))
        return Piece(mel, np.zeros(frames, int), np.full(frames, NO_LABEL), np.zeros(1, int))

    def _speech(self) -> Piece | None:
        random, recording = self._random, self._pick()
        first, last = self._choose_words(recording)
        if first == last and recording.words[first] in self._reserved:
            return None
        samples, states, stress = self._cut(recording, first, last)
        high = recording.corpus in _HIGH_VOICES
        pitch = random.uniform(0.66, 1.08) if high else random.uniform(0.9, 1.1)
        formants = pitch**0.55 * random.uniform(0.95, 1.06)
        mel = distorted_mel(
            samples, pitch=pitch, formants=formants, babble=self._babble, random=random
        )
        # A word said alone is slower than the same word in a sentence.
        slow = recording.corpus in _SLOW_VOICES
        stretch = random.uniform(0.75, 1.1) if slow else random.uniform(0.95, 1.4)
        frames = 2 * round(len(states) * stretch / 2)
        places = np.linspace(0, len(mel) - 1.001, frames)
        below, part = places.astype(int), (places % 1)[:, None].astype(np.float32)
        mel = mel[below] * (1 - part) + mel[below + 1] * part
        if random.random() < 0.3:
            band = random.integers(72)
            mel[:, band : band + random.integers(1, 9)] = mel.mean()
        sources = np.minimum(np.rint(places * pitch).astype(int), len(states) - 1)
        chain = states[np.diff(states, prepend=-1) != 0]
        return Piece(
            mel, states[sources].astype(int), stress[sources].astype(int), chain.astype(int)
        )

    def _choose_words(self, recording: Recording) -> tuple[int, int]:
        """Choose a run of words, by preference short, and with pauses or long words at its ends."""
        starts, ends = recording.spans[::2].astype(int), recording.spans[1::2].astype(int)
        pause = np.concatenate([[True], starts[1:] - ends[:-1] >= _PAUSE_FRAMES, [True]])
        lengths = ends[None, :] - starts[:, None]
        wanted = self._random.choice([50, 80, 130, 240], p=[0.4, 0.3, 0.2, 0.1])
        weights = np.exp(-6 * np.log(np.maximum(lengths, 1) / wanted) ** 2) + 1e-9
        weights *= (
            np.outer(1 + 4 * pause[:-1], 1 + 5 * pause[1:]) * np.minimum(ends - starts, 50) ** 1.5
        )
        weights = np.triu(weights * ((lengths <= _MOST_FRAMES) | np.eye(len(starts), dtype=bool)))
        choice = self._random.choice(weights.size, p=weights.ravel() / weights.sum())
        return divmod(int(choice), len(starts))

    def _cut(
        self, recording: Recording, first: int, last: int
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Cut the words out with a margin: the real pause where there is one, else silence."""
        spans = [0, *recording.spans.tolist(), len(recording.states)]
        earliest, start = spans[2 * first : 2 * first + 2]
        end, latest = spans[2 * last + 2 : 2 * last + 4]
        before, after = (self._margin(room) for room in (start - earliest, latest - end))
        left, right = max(start - before, earliest), min(end + after, latest)
        samples = recording.samples[left * HOP_SAMPLES : right * HOP_SAMPLES].astype(np.float32)
        fade = np.linspace(0, 1, HOP_SAMPLES)
        samples[:HOP_SAMPLES] *= fade
        samples[-HOP_SAMPLES:] *= fade[::-1]
        padding = np.array([before - (start - left), after - (right - end)])
        return (
            np.pad(samples, padding * HOP_SAMPLES),
            np.pad(recording.states[left:right], padding),
            np.pad(recording.stress[left:right], padding, constant_values=NO_LABEL),
        )

    def _margin(self, pause_frames: int) -> int:
        if pause_frames < _PAUSE_FRAMES and self._random.random() < 0.25:
            return 0  # speech runs off the edge, as it does in a live stream
        return int(self._random.integers(3, 45 if self._random.random() < 0.1 else 16))
