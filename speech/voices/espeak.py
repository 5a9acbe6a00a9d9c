"""eSpeak NG, the voice that needs no download.

It runs as a program, not as a library: it is under the GPL, and it ends its process when its
data is missing.
"""

import os
import shutil
import subprocess
from pathlib import Path

from base.errors import ModelError
from speech.audio import Audio, decode_audio
from speech.phones import Phones, bare, is_vowel, stress_of

_WORDS_PER_MINUTE = 150
_SLOW_WORDS_PER_MINUTE = 90
_TIMEOUT_SECONDS = 60

# The names of eSpeak's en-us phonemes. "t2" is the t that it never turns into a flap.
_PHONEMES = {
    "AA": "A:", "AE": "a", "AH": "V", "AO": "O:", "AW": "aU", "AY": "aI", "EH": "E", "ER": "3:",
    "EY": "eI", "IH": "I", "IY": "i:", "OW": "oU", "OY": "OI", "UH": "U", "UW": "u:",
    "AH0": "@", "ER0": "3", "IY0": "i",
    "CH": "tS", "DH": "D", "HH": "h", "JH": "dZ", "NG": "N", "SH": "S", "T": "t2", "TH": "T",
    "Y": "j", "ZH": "Z",
}  # fmt: skip
_STRESS_MARKS = {0: "%", 1: "'", 2: ",", None: ""}


def find_espeak() -> str:
    # eSpeak's Windows installer does not add its folder to the path.
    installed = Path(os.environ.get("PROGRAMFILES", "/")) / "eSpeak NG"
    if program := shutil.which("espeak-ng") or shutil.which("espeak-ng", path=installed):
        return program
    raise ModelError(
        "eSpeak NG is not installed. On Debian or Ubuntu: sudo apt install espeak-ng; on macOS: "
        "brew install espeak-ng; on Windows: winget install eSpeak-NG.eSpeak-NG"
    )


def to_espeak(phones: Phones) -> str:
    """Return eSpeak's phoneme input. The bars keep T SH from being read as CH."""
    return "[[" + "|".join(map(_phoneme, phones)) + "]]"


def _phoneme(phone: str) -> str:
    name = _PHONEMES.get(phone) or _PHONEMES.get(bare(phone)) or phone.lower()
    return _STRESS_MARKS[stress_of(phone)] + name if is_vowel(phone) else name


def speak_with_espeak(phones: Phones, *, slow: bool = False) -> Audio:
    speed = _SLOW_WORDS_PER_MINUTE if slow else _WORDS_PER_MINUTE
    command = [find_espeak(), "-v", "en-us", "-s", str(speed), "--stdout", to_espeak(phones)]
    try:
        sound = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_TIMEOUT_SECONDS
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise ModelError(f"eSpeak NG does not run ({error}). Install it again.") from error
    if sound.returncode or not sound.stdout:
        cause = sound.stderr.decode(errors="replace").strip()
        raise ModelError(f"eSpeak NG failed ({cause}). Install it again, with its data.")
    return decode_audio(sound.stdout, "eSpeak NG's output")
