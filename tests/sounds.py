"""Sounds and sound files for tests."""

import av
import numpy as np

from speech.audio import Audio


def noise(seconds, level_db, rate_hz=16000, *, slope=0, seed=0):
    """Steady noise: white, pink or brown for a `slope` of 0, 1 or 2."""
    white = np.random.default_rng(seed).standard_normal(round(seconds * rate_hz))
    frequencies_hz = np.maximum(np.fft.rfftfreq(len(white), 1 / rate_hz), 50)
    shaped = np.fft.irfft(np.fft.rfft(white) / frequencies_hz ** (slope / 2), len(white))
    return (shaped / shaped.std() * 10 ** (level_db / 20)).astype(np.float32)


def tone(seconds, frequency_hz, rate_hz=16000):
    times = np.arange(round(seconds * rate_hz)) / rate_hz
    return (0.3 * np.sin(2 * np.pi * frequency_hz * times)).astype(np.float32)


def silence(seconds, rate_hz=16000):
    return np.zeros(round(seconds * rate_hz), np.float32)


def sequence(*pieces, rate_hz=16000):
    return Audio(np.concatenate(pieces), rate_hz)


def encode(path, audio, codec, **options):
    """Write with FFmpeg, in the container that the name suggests."""
    with av.open(str(path), "w", options=options) as container:
        stream = container.add_stream(codec, rate=audio.rate_hz, layout="mono", bit_rate=96_000)
        frame = av.AudioFrame.from_ndarray(audio.samples[None], format="fltp", layout="mono")
        frame.sample_rate, frame.pts = audio.rate_hz, 0
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return path


def similarity(first, second):
    """The peak of the normalised cross-correlation: 1 for the same sound at any delay or gain."""
    a, b = (audio.resampled(16000).samples for audio in (first, second))
    size = len(a) + len(b)
    correlation = np.fft.irfft(np.fft.rfft(a, size) * np.fft.rfft(b, size).conj())
    return np.abs(correlation).max() / np.linalg.norm(a) / np.linalg.norm(b)
