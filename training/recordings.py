"""Training speech in memory, and its cache on disk."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import soundfile
import soxr

from speech.features import RATE_HZ
from training.corpora import HEADERLESS, Utterance

_ARRAYS = ("samples", "states", "stress", "spans")


def _nothing() -> np.ndarray:
    return np.zeros(0, np.int16)


@dataclass(frozen=True, slots=True)
class Recording:
    """An utterance and, once it is aligned, its labels."""

    corpus: str
    words: tuple[str, ...]
    samples: np.ndarray  # int16 at 16 kHz
    states: np.ndarray = field(default_factory=_nothing)  # (frames,), HMM states
    stress: np.ndarray = field(default_factory=_nothing)  # (frames,), 0 to 2; -1 for no label
    spans: np.ndarray = field(default_factory=_nothing)  # each word's first and end frame in turn

    @property
    def seconds(self) -> float:
        return len(self.samples) / RATE_HZ


def decode(corpus: str, utterances: Iterable[Utterance]) -> Iterator[Recording]:
    for utterance in utterances:
        signal, rate = _read(utterance.audio)
        signal = soxr.resample(signal.mean(axis=1), rate, RATE_HZ)
        signal *= 30_000 / max(np.abs(signal).max(), 1e-4)
        yield Recording(corpus, utterance.words, signal.astype(np.int16))


def _read(path: Path) -> tuple[np.ndarray, int]:
    if path.suffix in HEADERLESS:
        rate, coding = HEADERLESS[path.suffix]
        file = soundfile.SoundFile(path, "r", rate, 1, coding, format="RAW")
    else:
        file = soundfile.SoundFile(path)
    with file:
        return file.read(file.frames, dtype="float32", always_2d=True), file.samplerate


def save(recordings: Sequence[Recording], path: Path) -> None:
    arrays = {"text": np.array([" ".join((r.corpus, *r.words)) for r in recordings])}
    for name in _ARRAYS:
        parts = [getattr(recording, name) for recording in recordings]
        arrays[name] = np.concatenate(parts)
        arrays[f"{name}_ends"] = np.cumsum([len(part) for part in parts])
    np.savez(path, allow_pickle=False, **arrays)


def load(path: Path) -> list[Recording]:
    with np.load(path) as arrays:
        texts = [text.split() for text in arrays["text"].tolist()]
        columns = [np.split(arrays[name], arrays[f"{name}_ends"][:-1]) for name in _ARRAYS]
    return [
        Recording(text[0], tuple(text[1:]), *row)
        for text, *row in zip(texts, *columns, strict=True)
    ]
