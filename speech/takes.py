"""A take: one recording of a word, endpointed and scored once for every search."""

from dataclasses import dataclass

import numpy as np

from base.errors import AudioError
from speech.acoustic import AcousticModel, AcousticScores
from speech.audio import Audio
from speech.endpointing import audio_warnings, find_speech
from speech.features import FRAME_SECONDS, HOP_SAMPLES, RATE_HZ
from speech.phones import STATES_PER_PHONE

LONGEST_SECONDS = 15
_MARGIN_SAMPLES = 10 * HOP_SAMPLES
_KEPT_SECONDS = 0.5  # of the room on each side, enough to find the word again
_FEWEST_SPOKEN_FRAMES = 6
_PAUSE_FRAMES = 6
_SILENCE_LEAD = 2.0  # nats over every other state


@dataclass(frozen=True, slots=True, eq=False)
class Take:
    audio: Audio
    scores: AcousticScores  # of the word, without the pauses inside it
    times: np.ndarray  # (frames,): when in `audio` each scored frame begins, in seconds
    warnings: tuple[str, ...] = ()
    start_seconds: float = 0.0  # where `audio` begins in the recording that it was cut from


def listen(audio: Audio, model: AcousticModel) -> Take:
    """Find the word in a recording and score it. Raise AudioError if there is none."""
    start, end = (sample / audio.rate_hz for sample in find_speech(audio))
    if end - start > LONGEST_SECONDS:
        raise AudioError(
            f"The speech lasts {end - start:.0f} s, and a word or name may last "
            f"{LONGEST_SECONDS} s. Record the word alone, or cut the file."
        )
    origin = max(start - _KEPT_SECONDS, 0)
    kept = audio.between(origin, min(end + _KEPT_SECONDS, audio.seconds))
    first, last = (round((seconds - origin) * RATE_HZ) for seconds in (start, end))
    padded = np.pad(kept.resampled(RATE_HZ).samples, _MARGIN_SAMPLES)
    scores = model.score(padded[first : last + 2 * _MARGIN_SAMPLES])
    frames = _without_pauses(scores.states)
    times = (first - _MARGIN_SAMPLES) / RATE_HZ + (frames - 0.5) * FRAME_SECONDS
    scores = AcousticScores(scores.states[frames], scores.stress[frames])
    return Take(kept, scores, times, audio_warnings(audio), origin)


def _without_pauses(states: np.ndarray) -> np.ndarray:
    """Return the frames to search. With pauses cut out, "Mary Beth" is one run of phones."""
    lead = states[:, 0] - states[:, STATES_PER_PHONE:].max(axis=1)
    spoken = np.flatnonzero(lead < 0)
    if len(spoken) < _FEWEST_SPOKEN_FRAMES:
        raise AudioError(
            "The recording holds sound, but no speech. "
            "Say the word close to the microphone, in a quieter place."
        )
    keep = np.ones(len(states), bool)
    for gap in np.flatnonzero(np.diff(spoken) > _PAUSE_FRAMES):
        pause = slice(spoken[gap] + 1, spoken[gap + 1])
        keep[pause] = lead[pause] < _SILENCE_LEAD
    return np.flatnonzero(keep)
