"""Readers of the speech corpora that the acoustic model is trained on."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

OLDEST_CHILD = 15
HEADERLESS = {".sln16": (16_000, "PCM_16"), ".gsm": (8000, "GSM610")}  # rate and coding
_DIGITS = "zero one two three four five six seven eight nine".split()


@dataclass(frozen=True, slots=True)
class Utterance:
    audio: Path
    words: tuple[str, ...]


def _utterance(audio: Path, text: str) -> Utterance:
    return Utterance(audio, tuple(re.findall(r"[a-z0-9]+(?:'[a-z]+)*", text.lower())))


def _table(path: Path) -> dict[str, str]:
    rows = (line.split(maxsplit=1) for line in path.read_text(encoding="utf-8").splitlines())
    return {row[0]: row[1] for row in rows if len(row) == 2}


def librispeech(folder: Path) -> Iterator[Utterance]:
    for listing in sorted(folder.rglob("*.trans.txt")):
        for name, text in _table(listing).items():
            yield _utterance(listing.with_name(f"{name}.flac"), text)


def single_words(folder: Path) -> Iterator[Utterance]:
    """Read files named En-us-WORD.mp3. Names with a gloss, such as -noun, are left out."""
    for audio in sorted(folder.rglob("En-us-*.mp3")):
        text = audio.stem.removeprefix("En-us-")
        if re.fullmatch(r"[A-Za-z][a-z'_]+", text):
            yield _utterance(audio, text)


def arctic(folder: Path) -> Iterator[Utterance]:
    """Read CMU ARCTIC voices. The folder also holds the prompts, cmuarctic.data."""
    listing = (folder / "cmuarctic.data").read_text(encoding="utf-8")
    prompts = dict(re.findall(r'\( (\w+) "(.*)" \)', listing))
    for audio in sorted(folder.rglob("arctic_*.wav")):
        if audio.stem in prompts:
            yield _utterance(audio, prompts[audio.stem])


def kathleen(folder: Path) -> Iterator[Utterance]:
    for audio in sorted(folder.rglob("*.wav")):
        yield _utterance(audio, audio.with_suffix(".txt").read_text(encoding="utf-8"))


def an4(folder: Path) -> Iterator[Utterance]:
    """Read the training part of AN4."""
    names = (folder / "etc/an4_train.fileids").read_text(encoding="utf-8").split()
    lines = (folder / "etc/an4_train.transcription").read_text(encoding="utf-8").splitlines()
    for name, line in zip(names, lines, strict=True):
        yield _utterance(folder / "wav" / f"{name}.wav", re.sub(r"</?s>|\(.*?\)", "", line))


def speechocean_children(folder: Path) -> Iterator[Utterance]:
    for part in (folder / "train", folder / "test"):
        ages, speakers = _table(part / "spk2age"), _table(part / "utt2spk")
        files = _table(part / "wav.scp")
        for name, text in _table(part / "text").items():
            if int(ages[speakers[name]]) <= OLDEST_CHILD:
                yield _utterance(folder / files[name], text)


def asterisk(folder: Path) -> Iterator[Utterance]:
    """Read one voice of Asterisk's prompts. Those with signs, remarks or numbers are left out."""
    for listing in sorted(folder.glob("*-sounds-*.txt")):
        text = listing.read_text(encoding="utf-8", errors="replace")
        for name, said in re.findall(r"^([\w/-]+): ([\w ,.'?!-]+)$", text, re.MULTILINE):
            said = re.sub(r"\b\d\b", lambda digit: _DIGITS[int(digit[0])], said)
            files = (folder / f"{name}{suffix}" for suffix in HEADERLESS)
            if audio := next((file for file in files if file.exists()), None):
                yield _utterance(audio, said)


def named_by_word(folder: Path) -> Iterator[Utterance]:
    for audio in sorted(folder.glob("*.flac")):
        yield _utterance(audio, audio.stem)


READERS: dict[str, Callable[[Path], Iterator[Utterance]]] = {
    "words": single_words,
    "an4": an4,
    "librispeech": librispeech,
    "arctic": arctic,
    "kathleen": kathleen,
    "children": speechocean_children,
    "prompts": asterisk,
    "british": asterisk,
    "synthesised": named_by_word,
}
