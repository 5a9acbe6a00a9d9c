"""Writes the acoustic network as ONNX, with its weights stored in eight bits.

ONNX Runtime widens them again as it loads. Sums in floating point give the same result on every
processor, which eight-bit sums do not.
"""

import io
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import Tensor, nn

from speech.features import MEL_BANDS
from speech.phones import STATES_PER_PHONE
from training.aligner import STATES
from training.encoder import Encoder

_SMALLEST_PACKED = 50_000  # weights


class _Scorer(nn.Module):
    def __init__(self, encoder: Encoder, bias: np.ndarray) -> None:
        super().__init__()
        self.encoder, self.bias = encoder, torch.from_numpy(bias)
        self.columns = torch.arange(STATES)
        self.columns[:STATES_PER_PHONE] = 0  # silence was trained as one state

    def forward(self, mel: Tensor) -> tuple[Tensor, Tensor]:
        logits = self.encoder(mel)
        states = logits[:, :STATES].log_softmax(1) + self.bias
        return states.index_select(1, self.columns), logits[:, STATES:].log_softmax(1)


def export(encoder: Encoder, bias: np.ndarray, path: Path) -> None:
    buffer = io.BytesIO()
    torch.onnx.export(
        _Scorer(encoder, bias).eval(),
        (torch.zeros(100, MEL_BANDS),),
        buffer,
        input_names=["mel"],
        output_names=["states", "stress"],
        dynamic_axes={name: {0: "frames"} for name in ("mel", "states", "stress")},
        opset_version=20,
        dynamo=False,
    )
    model = onnx.load_from_string(buffer.getvalue())
    for tensor in list(model.graph.initializer):
        if np.prod(tensor.dims) >= _SMALLEST_PACKED and tensor.data_type == onnx.TensorProto.FLOAT:
            _pack(model.graph, tensor)
    for node in model.graph.node:
        node.ClearField("doc_string")
    onnx.save(model, path)


def _pack(graph: onnx.GraphProto, tensor: onnx.TensorProto) -> None:
    """Replace a weight by eight-bit integers times one scale for each output channel."""
    weight, name = numpy_helper.to_array(tensor), tensor.name
    inputs = (1, 2) if weight.ndim == 3 else 0
    scale = np.abs(weight).max(axis=inputs, keepdims=True) / 127 + np.float32(1e-12)
    graph.initializer.remove(tensor)
    graph.initializer.append(
        numpy_helper.from_array(np.rint(weight / scale).astype(np.int8), f"{name}.int8")
    )
    graph.initializer.append(numpy_helper.from_array(scale, f"{name}.scale"))
    graph.node.insert(0, helper.make_node("Mul", [f"{name}.float", f"{name}.scale"], [name]))
    graph.node.insert(
        0, helper.make_node("Cast", [f"{name}.int8"], [f"{name}.float"], to=onnx.TensorProto.FLOAT)
    )
