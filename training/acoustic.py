"""Builds resources/acoustic.onnx: labels the corpora, fine-tunes the encoder, and exports it."""

import logging
import os
import random
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import torch

from resources import models
from speech.features import RATE_HZ, log_mel, power_spectrum
from training import recordings
from training.aligner import Aligner
from training.corpora import READERS
from training.dictionary import read_dictionary, read_reserved, with_guesses
from training.encoder import Encoder
from training.export import export
from training.fine_tune import fine_tune, state_bias
from training.recordings import Recording
from training.sphinx_labels import SphinxLabeller

log = logging.getLogger(__name__)
_FIRST_LABELS_SECONDS = 2.5 * 3600
_SHORTEST_SECONDS = 0.2


def main() -> None:
    options = _parse_arguments()
    logging.basicConfig(level=logging.INFO)
    torch.set_num_threads(1)
    torch.manual_seed(0)
    reserved = read_reserved(options.reserved)
    options.work.mkdir(parents=True, exist_ok=True)
    cache = options.work / "aligned.npz"
    if not cache.exists():
        recordings.save(_align(list(_read(options, reserved))), cache)
    aligned = recordings.load(cache)
    encoder = Encoder()
    encoder.summarise_padding(log_mel(power_spectrum(aligned[0].samples[: 2 * RATE_HZ])))
    checkpoint = options.work / "encoder.pt"
    fine_tune(
        encoder,
        aligned,
        reserved,
        minutes=options.minutes,
        jobs=options.jobs,
        checkpoint=checkpoint,
    )
    export(encoder, state_bias(aligned), options.out)


def _parse_arguments() -> Namespace:
    parser = ArgumentParser(description=__doc__)
    for corpus in READERS:
        parser.add_argument(f"--{corpus}", type=Path, nargs="+", default=[], metavar="FOLDER")
    parser.add_argument(
        "--reserved", type=Path, required=True, help="words never to train on alone"
    )
    parser.add_argument(
        "--work", type=Path, required=True, help="a folder for labels and checkpoints"
    )
    parser.add_argument("--out", type=Path, default=models.FOLDER / models.ACOUSTIC)
    parser.add_argument("--minutes", type=float, default=90, help="how long to fine-tune")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()
    if not any(getattr(options, corpus) for corpus in READERS):
        parser.error("name at least one corpus")
    return options


def _read(options: Namespace, reserved: frozenset[str]) -> Iterator[Recording]:
    for corpus, reader in READERS.items():
        usable = (
            utterance
            for folder in getattr(options, corpus)
            for utterance in reader(folder)
            if utterance.words and " ".join(utterance.words) not in reserved
        )
        yield from (r for r in recordings.decode(corpus, usable) if r.seconds > _SHORTEST_SECONDS)


def _align(speech: Sequence[Recording]) -> list[Recording]:
    known = read_dictionary()
    aligner = Aligner(_first_labels([r for r in speech if known.keys() >= set(r.words)]))
    dictionary = with_guesses(known, (word for recording in speech for word in recording.words))
    sayable = (recording for recording in speech if dictionary.keys() >= set(recording.words))
    aligned = [result for recording in sayable if (result := aligner.align(recording, dictionary))]
    log.info("%d of %d recordings fit their words", len(aligned), len(speech))
    return aligned


def _first_labels(speech: Sequence[Recording]) -> list[Recording]:
    labeller, labelled, seconds = SphinxLabeller(), [], 0.0
    for recording in random.Random(0).sample(speech, len(speech)):
        if seconds > _FIRST_LABELS_SECONDS:
            break
        if (states := labeller.states(recording.samples, recording.words)) is not None:
            labelled.append(replace(recording, states=states))
            seconds += recording.seconds
    return labelled


if __name__ == "__main__":
    main()
