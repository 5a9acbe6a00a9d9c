"""Recordings as the store keeps them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import TYPE_CHECKING

from lexicon.enrollment import Enrollment

if TYPE_CHECKING:
    from speech.audio import Audio


@dataclass(frozen=True, slots=True)
class Recording:
    """The audio code is imported late, because most commands never need numpy."""

    flac: bytes = field(repr=False)
    name: str = ""  # of the file that it came from

    @classmethod
    def of(cls, audio: Audio, name: str = "") -> Recording:
        from speech.audio import encode_flac

        return cls(encode_flac(audio), name)

    def audio(self) -> Audio:
        from speech.audio import decode_flac

        return decode_flac(self.flac)


def recordings_of(enrollment: Enrollment, names: Sequence[str] = ()) -> list[Recording]:
    named = zip(enrollment.takes, chain(names, repeat("")), strict=False)
    return [Recording.of(take.audio, name) for take, name in named]
