"""Makes studio speech sound as users record it: other voices, rooms, microphones and noise."""

from collections.abc import Callable

import numpy as np
import soxr
from scipy.signal import fftconvolve

from speech.features import RATE_HZ, log_mel, power_spectrum

Random = np.random.Generator


def distorted_mel(
    samples: np.ndarray,
    *,
    pitch: float,
    formants: float,
    babble: Callable[[int], np.ndarray],
    random: Random,
) -> np.ndarray:
    """Return log-mel frames of the samples, distorted at random.

    pitch : factor on pitch and speed, so the frames number about 1 / pitch of the original's.
    formants : factor on the formants, whatever the pitch.
    babble : gives so many samples of other people's speech.
    """
    samples = soxr.resample(samples, RATE_HZ * pitch, RATE_HZ, quality="LQ")
    if random.random() < 0.4:
        samples = fftconvolve(samples, _room(random))[: len(samples)]
    level = samples.std() + 1e-3
    if random.random() < 0.75:
        talk = random.random() < 0.15
        added = sum(babble(len(samples)) for _ in range(4)) if talk else noise(len(samples), random)
        ratio_db = random.uniform(16 if talk else 8, 55)
        samples = samples + added * level / (np.std(added) + 1e-9) * 10 ** (-ratio_db / 20)
    if random.random() < 0.06:
        limit = np.abs(samples).max() * random.uniform(0.25, 0.8)
        samples = samples.clip(-limit, limit)
    power = power_spectrum(samples) * _microphone(random)
    if random.random() < 0.2:  # as a codec or a noise suppressor drops what is faint
        power *= power / (power + np.quantile(power, random.uniform(0.1, 0.55)) + 1e-9)
    return log_mel(power, warp=round(float(np.clip(formants / pitch, 0.8, 1.25)), 2))


def noise(count: int, random: Random) -> np.ndarray:
    """Return noise of a random colour, sometimes with mains hum or a knock."""
    size = 1 << count.bit_length()
    hertz = np.fft.rfftfreq(size, 1 / RATE_HZ) + 40
    shape = hertz ** -random.uniform(0, 1.1) * _bumps(len(hertz), 6, random)
    samples = np.fft.irfft(np.fft.rfft(random.standard_normal(size)) * shape)[:count]
    samples /= samples.std()
    if random.random() < 0.15:
        phase = 2 * np.pi * random.choice([50, 60, 100, 120]) * np.arange(count) / RATE_HZ
        samples += sum(np.sin(k * phase) * random.uniform(0, 2) / k for k in range(1, 6))
    if random.random() < 0.15:
        knock = random.standard_normal(count) * np.exp(-np.arange(count) / random.uniform(20, 250))
        samples += np.roll(knock, random.integers(count)) * random.uniform(3, 25)
    return samples.astype(np.float32)


def _room(random: Random) -> np.ndarray:
    """Return an impulse response: the direct sound, early echoes and a tail that dulls."""
    decay_seconds = random.uniform(0.12, 0.75)
    time = np.arange(int(decay_seconds * RATE_HZ)) / RATE_HZ
    bright = random.standard_normal(len(time))
    dull = np.convolve(random.standard_normal(len(time)), np.ones(5) / 2, "same")
    envelope = 10 ** (-3 * time / decay_seconds)
    response = bright * envelope**1.5 + dull * envelope
    response[random.integers(30, 500, 6)] += random.normal(0, 10, 6)
    response[:20] = 0
    response *= 10 ** (-random.uniform(-3, 16) / 20) / np.linalg.norm(response)
    response[0] = 1
    return response.astype(np.float32)


def _microphone(random: Random) -> np.ndarray:
    """Return a power response over the 201 bins: uneven, thin, muffled or a telephone's."""
    hertz = np.linspace(1, RATE_HZ / 2, 201)
    response = _bumps(len(hertz), random.uniform(0, 5), random) ** 2
    kind = random.random()
    if kind < 0.1:
        response /= (1 + (random.uniform(100, 300) / hertz) ** 8) * (1 + (hertz / 3600) ** 80)
    elif kind < 0.2:
        response /= 1 + (hertz / random.uniform(4000, 7500)) ** 30
    elif kind < 0.4:
        response /= 1 + (random.uniform(80, 400) / hertz) ** 4
    return np.asarray(response, np.float32)


def _bumps(count: int, depth_db: float, random: Random) -> np.ndarray:
    gains_db = np.interp(
        np.linspace(0, 1, count) ** 0.5, np.linspace(0, 1, 8), random.normal(0, depth_db, 8)
    )
    return np.asarray(10 ** (gains_db / 20))
