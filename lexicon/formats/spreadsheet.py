"""Lexicons as CSV or TSV tables."""

import csv
import re
from collections.abc import Iterator, Mapping
from io import StringIO
from itertools import chain
from typing import Any

from base.files import FilePath
from base.tables import Row, find_header, guard_cell, parse_table, unguard_cell
from lexicon.entries import ORIGINS, STATUSES
from lexicon.formats.format import RawEntry, Words, read_probability
from lexicon.formats.losses import Losses
from speech.notation.parsing import Alphabet, evident_alphabet, write_phones

DETAILS = ("probability", "source", "confidence", "status", "note", "part_of_speech", "silence")

_REQUIRED = ("word", "phones")
_SYNONYMS = (
    dict.fromkeys(["words", "spelling", "grapheme", "headword", "term", "name"], "word")
    | dict.fromkeys(["arpabet", "pronunciation", "phonemes", "phoneme", "transcription"], "phones")
    | dict.fromkeys(["ipa", "x-sampa", "xsampa"], "phones")
    | {"prob": "probability", "notes": "note", "comment": "note", "pos": "part_of_speech"}
)
_TWO_CELLS = re.compile(r'\s*(?:"[^"\n]+"|[^,;\t\n]+)([,;]) *"?([^,;"\n]+)"?[,;]*$', re.MULTILINE)


def is_table(text: str, path: FilePath) -> bool:
    return _has_header(text, path) or _headless_separator(text) is not None


def _has_header(text: str, path: FilePath) -> bool:
    return find_header(text, path, _REQUIRED, synonyms=_SYNONYMS) is not None


def _headless_separator(text: str) -> str | None:
    """Recognise a first row such as "cat,K AE1 T"."""
    match = _TWO_CELLS.match(text[:1000])
    is_row = match and match[0].lstrip()[0] not in "#;" and " #" not in match[0]
    return match[1] if match and is_row and evident_alphabet(match[2]) else None


def read_csv(text: str, path: FilePath, losses: Losses) -> Iterator[RawEntry]:
    separator = None if _has_header(text, path) else _headless_separator(text)
    table = parse_table(text, path, _REQUIRED, synonyms=_SYNONYMS, headless_separator=separator)
    for column in table.columns:
        if column and column not in (*_REQUIRED, *DETAILS, "ipa"):
            losses.add("other columns are not kept", column)
    return map(_read_row, table.rows)


def _read_row(row: Row) -> RawEntry:
    cells = {name: unguard_cell(cell) for name, cell in row.cells.items() if cell}
    word, phones = cells.get("word", ""), cells.get("phones") or cells.get("ipa", "")
    try:
        return RawEntry(row.line, word, phones, _read_details(cells), problem=row.problem)
    except ValueError as error:
        return RawEntry(row.line, word, phones, problem=row.problem or str(error))


def _read_details(cells: Mapping[str, str]) -> dict[str, Any]:
    details: dict[str, Any] = {name: cells[name] for name in DETAILS if name in cells}
    for name in details.keys() & {"probability", "confidence"}:
        details[name] = read_probability(details[name])
    if details.get("source") not in ORIGINS:
        details.pop("source", None)
    details["status"] = cells.get("status", "unreviewed").lower()
    if details["status"] not in STATUSES:
        raise ValueError(f"{cells['status']!r} is not a status. Use {', '.join(STATUSES)}.")
    if not re.fullmatch(r"(-?\d*\.?\d+(e[-+]?\d+)?( |$)){0,3}", cells.get("silence", "")):
        raise ValueError("the silence column takes up to three numbers, as in 0.1 1.0 1.0.")
    return details


def write_csv(words: Words, alphabet: Alphabet) -> Iterator[str]:
    table = StringIO()
    writer = csv.writer(table)
    writer.writerow([*_REQUIRED, *DETAILS])
    for entry in chain.from_iterable(words):
        cells = [entry.word, write_phones(entry.phones, alphabet)]
        cells += [getattr(entry, name) for name in DETAILS]
        writer.writerow([guard_cell(cell) if isinstance(cell, str) else cell for cell in cells])
    text = table.getvalue()
    yield text if text.isascii() else f"\ufeff{text}"  # Excel needs the mark to see UTF-8
