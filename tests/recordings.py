"""Real recordings of words, and manifests of them, for tests."""

import shutil
import sys
from pathlib import Path

from base.tables import read_table

SAYLEX = str(Path(sys.executable).with_name("saylex"))


def spoken_words(shared, count):
    """Return so many words, each with the path of its recording and its phones."""
    rows = read_table(shared / "speech" / "words.tsv", ("word", "audio")).rows
    cells = [row.cells for row in rows if row.cells["hard"] == "0"][:count]
    return [
        (each["word"], shared / "speech" / each["audio"], each["reference"].split(" | ")[0])
        for each in cells
    ]


def takes_of(shared, word, count, *, set_name="rooms"):
    rows = read_table(shared / "speech" / f"{set_name}.tsv", ("word", "audio")).rows
    return [shared / "speech" / r.cells["audio"] for r in rows if r.cells["word"] == word][:count]


def write_manifest(folder, rows, header=("word", "audio")):
    """Copy the recordings into `folder`, and name them in a manifest there."""

    def cell(value):
        return Path(shutil.copy2(value, folder)).name if isinstance(value, Path) else value

    folder.mkdir(exist_ok=True)
    lines = ["\t".join(map(cell, row[: len(header)])) for row in (header, *rows)]
    (folder / "words.tsv").write_text("\n".join(lines), encoding="utf-8")
    return folder / "words.tsv"


def stored(cli):
    """Return the user lexicon as {word: [phones]}."""
    return {
        record["word"]: [each["phones"] for each in record["pronunciations"]]
        for record in cli("list", "--json").records
    }
