"""The letter-to-sound network in PyTorch. `lexicon.spelling.network` runs it in numpy.

A bidirectional LSTM reads the letters. A second LSTM then walks from the last letter to the
first, since English stress is counted from the end, and picks each letter's phones.
"""

import logging
from collections.abc import Sequence

import numpy as np
import torch
from torch import nn

log = logging.getLogger(__name__)
Example = tuple[list[int], list[int]]  # letters and their chunks of phones, both last to first
_EMBEDDING, _READER, _WRITER = 48, 160, 256
_BATCH = 96


class SpellingNetwork(nn.Module):
    def __init__(self, letters: int, chunks: int) -> None:
        super().__init__()
        self.letters = nn.Embedding(letters, _EMBEDDING)
        self.chunks = nn.Embedding(chunks + 1, _EMBEDDING)  # the last stands for the word's edge
        self.reader = nn.LSTM(_EMBEDDING, _READER, 2, bidirectional=True, dropout=0.15)
        self.writer = nn.LSTM(2 * _READER + _EMBEDDING, _WRITER)
        self.output = nn.Linear(_WRITER + 2 * _READER, chunks)
        self.dropout = nn.Dropout(0.2)

    def forward(self, letters: torch.Tensor, chunks: torch.Tensor) -> torch.Tensor:
        """Take shape (length, words) twice; return logits, (length, words, chunks)."""
        read = self.dropout(self.reader(self.letters(letters))[0])
        edge = torch.full_like(chunks[:1], self.output.out_features)
        before = self.chunks(torch.cat([edge, chunks[:-1]]))
        written = self.dropout(self.writer(torch.cat([read, before], 2))[0])
        logits: torch.Tensor = self.output(torch.cat([written, read], 2))
        return logits


def fit(network: SpellingNetwork, examples: Sequence[Example], *, epochs: int) -> None:
    random = np.random.default_rng(0)
    batches = [batch for _ in range(epochs) for batch in _batches(examples, random)]
    optimiser = torch.optim.AdamW(
        network.parameters(), betas=(0.9, 0.98), weight_decay=0.08, fused=True
    )
    losses = []
    for step, batch in enumerate(batches):
        optimiser.param_groups[0]["lr"] = 3.5e-3 * min(
            step / 200, 1, 1.4 * (1 - step / len(batches))
        )
        letters, chunks = torch.tensor([examples[i] for i in batch]).permute(1, 2, 0)
        logits = network(letters, chunks).flatten(0, 1)
        loss = nn.functional.cross_entropy(logits, chunks.flatten(), reduction="sum") / _BATCH
        optimiser.zero_grad()
        loss.backward()
        nn.utils.clip_grad_norm_(network.parameters(), 3.0)
        optimiser.step()
        losses.append(loss.item())
        if step % 500 == 0:
            log.info("step %d of %d: %.3f nats a word", step, len(batches), np.mean(losses[-500:]))


def _batches(examples: Sequence[Example], random: np.random.Generator) -> list[list[int]]:
    """Deal one epoch into batches of words of one length, which need no padding."""
    by_length: dict[int, list[int]] = {}
    for index in random.permutation(len(examples)).tolist():
        by_length.setdefault(len(examples[index][0]), []).append(index)
    batches = [
        group[start : start + _BATCH]
        for group in by_length.values()
        for start in range(0, len(group), _BATCH)
    ]
    return [batches[index] for index in random.permutation(len(batches))]
