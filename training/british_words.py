"""Synthesises single words in a British voice, as training speech for the acoustic model.

Labelled with CMUdict's phones, they teach it to write a British "water" as the lexicon does.
The voice is Piper's cori, which saylex never plays.
"""

import random
import subprocess
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path

import soundfile
from wordfreq import top_n_list

from speech.notation.errors import PhoneError
from speech.notation.ipa_reading import from_ipa
from speech.phones import Phones, is_vowel
from speech.voices.piper import PiperVoice
from training.dictionary import read_dictionary, read_reserved

_VOCABULARY = 40_000
_NOISE = 0.6


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path, help="en_GB-cori-high.onnx")
    parser.add_argument("out", type=Path, help="a folder for the recordings")
    parser.add_argument("--reserved", type=Path, required=True, help="words never to train on")
    parser.add_argument("--count", type=int, default=1200)
    options = parser.parse_args()
    dictionary = read_dictionary(without=read_reserved(options.reserved))
    chance = random.Random(0)
    words = [word for word in top_n_list("en", _VOCABULARY) if word in dictionary]
    chance.shuffle(words)
    agreed = [
        word
        for word, american in zip(words, _transcribe(words, "en-us"), strict=True)
        if _agrees(american, dictionary[word])
    ][: options.count]
    voice = PiperVoice(options.voice, threads=1)
    options.out.mkdir(parents=True, exist_ok=True)
    for word, british in zip(agreed, _transcribe(agreed, "en"), strict=True):
        audio = voice.speak_ipa(british, length=chance.uniform(0.95, 1.25), noise=_NOISE)
        soundfile.write(options.out / f"{word}.flac", audio.samples, audio.rate_hz)


def _transcribe(words: Sequence[str], accent: str) -> list[str]:
    command = ["espeak-ng", "-q", "--ipa", "-v", accent]
    text = "".join(f"{word}.\n" for word in words)
    output = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True)
    return output.stdout.strip().splitlines()


def _agrees(ipa: str, variants: Sequence[Phones]) -> bool:
    """Tell whether eSpeak knows a word: but for weak vowels, it reads it as CMUdict does."""
    try:
        return _outline(from_ipa(ipa)) in map(_outline, variants)
    except PhoneError:
        return False


def _outline(phones: Phones) -> Phones:
    return tuple("weak" if is_vowel(phone) and phone[-1] != "1" else phone for phone in phones)


if __name__ == "__main__":
    main()
