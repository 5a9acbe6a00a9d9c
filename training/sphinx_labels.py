"""First frame labels, from PocketSphinx's forced aligner."""

import numpy as np
from pocketsphinx import Decoder

from speech.features import frame_count
from speech.phones import PHONE_INDEX, STATES_PER_PHONE

# PocketSphinx numbers a frame by its start, and saylex by its centre.
_FRAME_OFFSET = 1


class SphinxLabeller:
    def __init__(self) -> None:
        self._decoder = Decoder(lm=None, bestpath=False, topn=2, loglevel="FATAL")

    def states(self, samples: np.ndarray, words: tuple[str, ...]) -> np.ndarray | None:
        """Return each frame's HMM state for 16 kHz int16 samples, or None if alignment fails."""
        decoder = self._decoder
        try:
            decoder.set_align_text(" ".join(words))
            self._decode(samples)
            decoder.set_alignment()
            self._decode(samples)
        except RuntimeError:
            self._decoder = Decoder(decoder.config)
            return None
        states = np.zeros(frame_count(len(samples)), np.int16)
        for phone in decoder.get_alignment().phones():
            for position, state in enumerate(phone):
                start = state.start + _FRAME_OFFSET
                index = PHONE_INDEX.get(phone.name, 0)
                states[start : start + state.duration] = (
                    index and index * STATES_PER_PHONE + position
                )
        return states

    def _decode(self, samples: np.ndarray) -> None:
        self._decoder.start_utt()
        self._decoder.process_raw(samples.tobytes(), full_utt=True)
        self._decoder.end_utt()
