"""A small network that learns from the first labels, and then aligns all the speech.

It sees only 0.2 s around a frame, so its boundaries stay where the sound changes. It is also
twenty times quicker than PocketSphinx.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import torch
from torch import nn

from speech.features import MEL_BANDS, log_mel, power_spectrum
from speech.phones import (
    PHONE_INDEX,
    PHONES,
    STATES_PER_PHONE,
    Phones,
    bare,
    is_vowel,
    stress_of,
    without_stress,
)
from speech.viterbi import START, PhoneGraph
from training.dictionary import Dictionary
from training.recordings import Recording

STATES = len(PHONES) * STATES_PER_PHONE
NO_LABEL = -1
_WIDTH = 192
_STEPS, _CHUNKS, _CHUNK_FRAMES = 1500, 24, 64
_WORST_FIT = -1.6  # nats a frame below the best state; worse means the words were not said so


def _features(recording: Recording) -> np.ndarray:
    mel = log_mel(power_spectrum(recording.samples))
    loudness = mel.mean(axis=1)
    return np.asarray(4 * (mel - mel[loudness >= np.median(loudness)].mean(axis=0)))


class Aligner:
    def __init__(self, labelled: Sequence[Recording]) -> None:
        layers: list[nn.Module] = []
        for inputs, dilation in ((MEL_BANDS, 1), (_WIDTH, 2), (_WIDTH, 3), (_WIDTH, 4)):
            convolution = nn.Conv1d(inputs, _WIDTH, 3, padding=dilation, dilation=dilation)
            layers += [convolution, nn.ReLU(), nn.BatchNorm1d(_WIDTH)]
        self._network = nn.Sequential(*layers, nn.Conv1d(_WIDTH, STATES, 1))
        states = np.concatenate([recording.states for recording in labelled]).astype(np.int64)
        counts = np.bincount(states, minlength=STATES) + 1.0
        self._log_prior = np.log(counts / counts.sum())
        self._fit(np.concatenate([_features(recording) for recording in labelled]), states)

    def _fit(self, features: np.ndarray, states: np.ndarray) -> None:
        random = np.random.default_rng(0)
        optimiser = torch.optim.AdamW(self._network.parameters())
        schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 4e-3, total_steps=_STEPS)
        for _ in range(_STEPS):
            starts = random.integers(len(states) - _CHUNK_FRAMES, size=(_CHUNKS, 1))
            frames = starts + np.arange(_CHUNK_FRAMES)
            logits = self._network(torch.from_numpy(features[frames]).transpose(1, 2))
            optimiser.zero_grad()
            nn.functional.cross_entropy(logits, torch.from_numpy(states[frames])).backward()
            optimiser.step()
            schedule.step()
        self._network.eval()

    def align(self, recording: Recording, dictionary: Dictionary) -> Recording | None:
        """Return the recording with its labels, or None if it does not fit its words."""
        with torch.no_grad():
            logits = self._network(torch.from_numpy(_features(recording)).T[None])[0].T
        scores = logits.log_softmax(1).numpy() - 0.7 * self._log_prior
        scores[:, :STATES_PER_PHONE] = scores[:, :1]  # the first labels have one silent state
        graph, ends, word_of, stress = _transcript_graph(recording.words, dictionary)
        trellis = graph.search(scores)
        end = trellis.best(ends)
        if trellis.totals[end] - scores.max(axis=1).sum() < _WORST_FIT * len(scores):
            return None
        nodes, positions = trellis.path(end)
        phones = np.array([PHONE_INDEX[bare(phone)] for phone in graph.phones])[nodes]
        frames = [np.flatnonzero(word_of[nodes] == i) for i in range(len(recording.words))]
        return replace(
            recording,
            states=np.where(phones, phones * STATES_PER_PHONE + positions, 0).astype(np.int16),
            stress=stress[nodes].astype(np.int16),
            spans=np.array([(f[0], f[-1] + 1) for f in frames], np.int16).ravel(),
        )


def _transcript_graph(
    words: Sequence[str], dictionary: Dictionary
) -> tuple[PhoneGraph, list[int], np.ndarray, np.ndarray]:
    """Return the graph, its final nodes, and each node's word and stress."""
    graph = PhoneGraph()
    ends = graph.add_optional_silence([START])
    word_of, stress = [NO_LABEL], [NO_LABEL]
    for index, word in enumerate(words):
        lasts = []
        for phones in dictionary[word]:
            lasts.append(graph.add(phones, ends))
            word_of += [index] * len(phones)
            stress += _stress_labels(phones, dictionary[word], alone=len(words) == 1)
        ends = graph.add_optional_silence(lasts)
        word_of.append(NO_LABEL)
        stress.append(NO_LABEL)
    return graph, ends, np.array(word_of), np.array(stress)


def _stress_labels(phones: Phones, variants: Sequence[Phones], *, alone: bool) -> list[int]:
    """Label stress only where the dictionary settles it.

    It does not for variants that differ in stress alone, nor for a monosyllable in a sentence.
    """
    twins = sum(without_stress(variant) == without_stress(phones) for variant in variants)
    settled = twins == 1 and (alone or sum(map(is_vowel, phones)) > 1)
    marks = map(stress_of, phones)
    return [mark if settled and mark is not None else NO_LABEL for mark in marks]
