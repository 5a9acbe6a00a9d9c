"""Builds resources/spelling.npz: the letter-to-sound network and its joint n-gram."""

import logging
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch

from grammar.ngram import kneser_ney
from lexicon.spelling.model import pair_tokens
from lexicon.spelling.network import LETTERS
from resources import models
from speech.ngram_automaton import compile_ngrams, to_arrays
from speech.phones import Phones
from training.dictionary import read_dictionary, read_reserved
from training.spelling_alignment import align_letters
from training.spelling_network import SpellingNetwork, fit

_RAREST_CHUNK = 10
_NGRAM_ORDER = 7


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--reserved", type=Path, required=True, help="words never to train on")
    parser.add_argument("--epochs", type=int, default=7)
    options = parser.parse_args()
    logging.basicConfig(level=logging.INFO)
    torch.manual_seed(0)
    dictionary = read_dictionary(without=read_reserved(options.reserved))
    aligned = align_letters([(word, phones) for word in dictionary for phones in dictionary[word]])
    counts = Counter(chunk for _, chunks in aligned for chunk in chunks)
    inventory = sorted(chunk for chunk, count in counts.items() if count >= _RAREST_CHUNK)
    number = {chunk: index for index, chunk in enumerate(inventory)}
    words = [
        (word, [number[c] for c in chunks])
        for word, chunks in aligned
        if number.keys() >= set(chunks)
    ]
    network = SpellingNetwork(len(LETTERS), len(inventory))
    examples = [
        ([LETTERS.index(letter) for letter in word[::-1]], chunks[::-1]) for word, chunks in words
    ]
    fit(network, examples, epochs=options.epochs)
    save(network, inventory, words)


def save(
    network: SpellingNetwork, inventory: Sequence[Phones], words: Sequence[tuple[str, list[int]]]
) -> None:
    pairs = (
        (pair_tokens(word, np.array(chunks), len(inventory)).tolist(), 1.0)
        for word, chunks in words
    )
    arrays = to_arrays(compile_ngrams(kneser_ney(pairs, _NGRAM_ORDER)), "ngram")
    arrays |= {f"network.{name}": w.half().numpy() for name, w in network.state_dict().items()}
    arrays["chunks"] = np.array([" ".join(chunk) for chunk in inventory])
    np.savez_compressed(models.FOLDER / models.SPELLING, allow_pickle=False, **arrays)


if __name__ == "__main__":
    main()
