"""Playing sound on the default speaker."""

import time
from threading import Event
from typing import Any

from app.devices.portaudio import STALL_SECONDS, close, portaudio, start
from base.errors import DeviceError
from speech.audio import Audio, Samples

_BUFFER_SECONDS = 0.1
_POLL_SECONDS = 0.02


def speaker_name() -> str:
    with portaudio() as sounddevice:
        return str(_default_output(sounddevice)["name"])


def play(audio: Audio, *, stop: Event | None = None) -> None:
    """Play `audio`, and return when it has ended or `stop` is set."""
    stop = stop or Event()
    finished = Event()
    try:
        stream = _start(audio, finished, rescan=False)
    except DeviceError:  # the list of devices may be stale
        stream = _start(audio, finished, rescan=True)
    try:
        deadline = time.monotonic() + audio.seconds + STALL_SECONDS
        while not finished.wait(_POLL_SECONDS) and not stop.is_set():
            if time.monotonic() > deadline:
                raise DeviceError("The speaker stopped playing. Check that it is still plugged in.")
    finally:
        close(stream)


def _start(audio: Audio, finished: Event, *, rescan: bool) -> Any:
    with portaudio(rescan=rescan) as sounddevice:
        device = _default_output(sounddevice)
        rate_hz = round(device["default_samplerate"])
        samples = audio.resampled(rate_hz).samples.clip(-1, 1)
        # Closing a stream drops what its buffer holds, so silence follows the sound through it.
        length = len(samples) + round(2 * _BUFFER_SECONDS * rate_hz)
        position = 0

        def fill(buffer: Samples, frames: int, *_: object) -> None:
            nonlocal position
            block = samples[position : position + frames]
            buffer[: len(block)] = block[:, None]
            buffer[len(block) :] = 0
            position += frames
            if position >= length:
                raise sounddevice.CallbackStop

        try:
            stream = sounddevice.OutputStream(
                device=device["index"],
                samplerate=rate_hz,
                channels=min(device["max_output_channels"], 2),
                dtype="float32",
                latency=_BUFFER_SECONDS,
                callback=fill,
                finished_callback=finished.set,
            )
            start(stream)
        except sounddevice.PortAudioError as error:
            raise DeviceError(
                f"The speaker “{device['name']}” does not open ({error.args[0]}). "
                "Close other programs that use it, or choose another in the system's settings."
            ) from error
        return stream


def _default_output(sounddevice: Any) -> Any:
    try:
        return sounddevice.query_devices(kind="output")
    except (sounddevice.PortAudioError, ValueError):
        raise DeviceError(
            "No speaker was found. Plug in a speaker or headphones, "
            "or write the sound to a file with `saylex say --out FILE.wav`."
        ) from None
