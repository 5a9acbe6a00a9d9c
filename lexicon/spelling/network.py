"""The letter-to-sound network, and a beam search over it.

A bidirectional LSTM reads the letters. A second LSTM walks from the last letter to the first,
and gives each one a chunk: the none, one or two phones that it stands for.
"""

from collections.abc import Mapping

import numpy as np

LETTERS = "'abcdefghijklmnopqrstuvwxyz"
_BEAM_NATS = 13.0


class SpellingNetwork:
    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        """Take the weights under PyTorch's names."""
        weights = {name: array.astype(np.float32) for name, array in arrays.items()}
        self._letters = weights["letters.weight"]
        self._readers = [
            (_Lstm(weights, "reader", f"l{n}"), _Lstm(weights, "reader", f"l{n}_reverse"))
            for n in (0, 1)
        ]
        self._writer = _Lstm(weights, "writer", "l0")
        chunks = weights["chunks.weight"]
        self._chunk_gates = chunks @ self._writer.inputs[-chunks.shape[1] :]
        self._output, self._output_bias = weights["output.weight"].T.copy(), weights["output.bias"]

    def search(self, letters: str, width: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the likeliest chunks, (at most width, letters), and their log probabilities."""
        read = self._letters[[LETTERS.index(letter) for letter in reversed(letters)]]
        for forward, backward in self._readers:
            read = np.hstack([forward.run(read), backward.run(read[::-1])[::-1]])
        size = self._writer.size
        letter_gates = read @ self._writer.inputs[: read.shape[1]] + self._writer.bias
        letter_logits = read @ self._output[size:] + self._output_bias
        paths, totals = np.full((1, 1), len(self._chunk_gates) - 1), np.zeros(1)
        hidden = cell = np.zeros((1, size), np.float32)
        for gates, bias in zip(letter_gates, letter_logits, strict=True):
            hidden, cell = self._writer.step(gates + self._chunk_gates[paths[:, -1]], hidden, cell)
            logits = hidden @ self._output[:size] + bias
            logits -= logits.max(axis=1, keepdims=True)
            options = (logits + (totals - np.log(np.exp(logits).sum(axis=1)))[:, None]).ravel()
            close = np.flatnonzero(options > options.max() - _BEAM_NATS)
            best = close[np.argsort(-options[close])[:width]]
            rows, chunks = np.divmod(best, len(bias))
            paths, totals = np.column_stack([paths[rows], chunks]), options[best]
            hidden, cell = hidden[rows], cell[rows]
        return paths[:, :0:-1], totals


class _Lstm:
    def __init__(self, weights: Mapping[str, np.ndarray], module: str, layer: str) -> None:
        self.inputs = weights[f"{module}.weight_ih_{layer}"].T.copy()
        self.bias = weights[f"{module}.bias_ih_{layer}"] + weights[f"{module}.bias_hh_{layer}"]
        self._recurrent = weights[f"{module}.weight_hh_{layer}"].T.copy()
        self.size = len(self._recurrent)

    def step(
        self, gates: np.ndarray, hidden: np.ndarray, cell: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Advance by one position, given what the input adds to the four gates."""
        size, gates = self.size, gates + hidden @ self._recurrent
        opening = 0.5 + 0.5 * np.tanh(0.5 * gates)
        cell = opening[..., size : 2 * size] * cell + opening[..., :size] * np.tanh(
            gates[..., 2 * size : 3 * size]
        )
        return opening[..., 3 * size :] * np.tanh(cell), cell

    def run(self, inputs: np.ndarray) -> np.ndarray:
        outputs = np.empty((len(inputs), self.size), np.float32)
        hidden = cell = np.zeros(self.size, np.float32)
        for position, gates in enumerate(inputs @ self.inputs + self.bias):
            hidden, cell = self.step(gates, hidden, cell)
            outputs[position] = hidden
        return outputs
