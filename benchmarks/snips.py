"""Grammars from examples, on the Snips requests: what they accept, and how well they tag.

usage: python -m benchmarks.snips [--data FOLDER]

Each intent gets one grammar. Its training sentences are the examples, without their marks, and the
slot values of both parts are the classes. A slot is right when its name and its words are.
"""

import json
import time
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path

from grammar.authoring.author import GrammarAuthor
from grammar.authoring.classes import keys_of

Request = tuple[str, list[tuple[str, str]]]  # the text, and its slots as name and value


def read_requests(path: Path) -> list[Request]:
    (requests,) = json.loads(path.read_text("utf-8", "replace")).values()
    return [
        (
            _plain(" ".join(part["text"] for part in request["data"])),
            [
                (part["entity"], _plain(part["text"]))
                for part in request["data"]
                if "entity" in part
            ],
        )
        for request in requests
    ]


def _plain(text: str) -> str:
    return " ".join(keys_of(text.split()))


def measure(training: list[Request], validation: list[Request]) -> Counter[str]:
    author = GrammarAuthor()
    for name, value in dict.fromkeys(s for _, slots in training + validation for s in slots):
        author.add_synonym(value, name)
    for text, _ in training:
        author.process_sentence(text)
    grammar = author.build()
    vocabulary = set(keys_of(grammar.vocabulary))
    counts = Counter(sentences=len(validation))
    for text, slots in validation:
        counts["known"] += vocabulary.issuperset(text.split())
        counts["all slots"] += len(slots)
        if parse := grammar.parse(text):
            found = Counter((tag.name, _plain(str(tag.value))) for tag in parse.tags)
            right = (found & Counter(slots)).total()
            counts.update(accepted=1, slots=len(slots), found=found.total(), right=right)
    return counts


def _row(name: str, counts: Counter[str]) -> str:
    accepted = counts["accepted"] / counts["sentences"]
    of_known = counts["accepted"] / counts["known"]
    f1, overall = (
        2 * counts["right"] / (counts["found"] + counts[k]) for k in ("slots", "all slots")
    )
    return f"{name:<22}{accepted:>10.1%}{of_known:>10.1%}{f1:>10.3f}{overall:>10.3f}"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/text/snips"))
    folder = parser.parse_args().data
    print(f"{'intent':<22}{'accepted':>10}{'of known':>10}{'slot F1':>10}{'F1 of all':>10}")
    total: Counter[str] = Counter()
    for path in sorted(folder.glob("train_*.json")):
        intent = path.stem.removeprefix("train_")
        counts = measure(read_requests(path), read_requests(folder / f"validate_{intent}.json"))
        print(_row(intent, counts))
        total += counts
    print(_row("all", total))
    print(f"processor time: {time.process_time():.1f} s")


if __name__ == "__main__":
    main()
