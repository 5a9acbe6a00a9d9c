"""Phones, audio, the acoustic model and its searches."""

import os

# ONNX Runtime starts to upload usage data as it is imported, before any call could stop it.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
