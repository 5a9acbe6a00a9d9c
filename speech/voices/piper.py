"""A Piper voice (VITS; Kim, Kong and Son 2021), run on ONNX Runtime."""

import json
from pathlib import Path

import numpy as np
import onnxruntime

from base.errors import ModelError
from speech.audio import Audio
from speech.phones import Phones
from speech.voices.piper_phonemes import to_piper

_NOISE = 0.3
_LENGTH = 1.2
_SLOW_LENGTH = 1.9
_DURATION_NOISE = 0.0


class PiperVoice:
    """`model` is an .onnx file, with its settings beside it in .onnx.json."""

    def __init__(self, model: Path, *, threads: int | None = None) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads or 0
        options.log_severity_level = 4  # errors are raised, and need not be printed too
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        # Optimising the graph takes longer than it saves on a few words.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL
        try:
            settings = json.loads(model.with_suffix(".onnx.json").read_bytes())
            self._ids: dict[str, list[int]] = settings["phoneme_id_map"]
            self._rate_hz: int = settings["audio"]["sample_rate"]
            self._session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])
        except Exception as error:  # ONNX Runtime's errors share no narrower class
            raise ModelError(
                f"The voice {model} is damaged. `saylex download` fetches it again."
            ) from error

    def speak(self, phones: Phones, *, slow: bool = False) -> Audio:
        # The network expects a start mark, an end mark, and a blank between any two symbols.
        ids = [self._ids[symbol][0] for symbol in "_".join(f"^{to_piper(phones)}.$")]
        scales = [_NOISE, _SLOW_LENGTH if slow else _LENGTH, _DURATION_NOISE]
        inputs = {
            "input": np.array([ids], np.int64),
            "input_lengths": np.array([len(ids)], np.int64),
            "scales": np.array(scales, np.float32),
        }
        return Audio(self._session.run(None, inputs)[0].ravel(), self._rate_hz)
