"""Searching, filtering and sorting entries, fast enough to do at every keystroke."""

import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

from lexicon.entries import Entry
from lexicon.words import word_key
from speech.notation.errors import PhoneError
from speech.notation.parsing import parse_phones
from speech.phones import Phones

SortKey = Literal["word", "phones", "source", "status", "confidence", "take_count"]

_NO_STRESS = str.maketrans("", "", "012")


@dataclass(frozen=True, slots=True)
class Query:
    text: str = ""  # part of a word or, after a slash, a run of phones
    keep: Callable[[Entry], bool] | None = None
    sort: SortKey = "word"
    descending: bool = False


class WordList:
    """Build it in a job: all the slow work is done here, once."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries = list(entries)
        self._spellings = [_fold(entry.word) for entry in self.entries]
        self._sounds = [_sounds(entry.phones) for entry in self.entries]
        by_word = sorted(range(len(self.entries)), key=self._spellings.__getitem__)
        self._orders: dict[SortKey, list[int]] = {
            "word": by_word,
            "phones": sorted(by_word, key=self._sounds.__getitem__),
        }

    def select(self, query: Query) -> list[int]:
        """Return positions in `entries`. Sorted by word, those that start with the text lead."""
        rows = self._order(query.sort)[:: -1 if query.descending else 1]
        if query.text.startswith("/"):
            rows = self._with_phones(rows, query.text.strip("/ "))
        elif text := _fold(query.text):
            spellings = self._spellings
            rows = [row for row in rows if text in spellings[row]]
            if query.sort == "word" and not query.descending:
                rows.sort(key=lambda row: not spellings[row].startswith(text))
        if keep := query.keep:
            rows = [row for row in rows if keep(self.entries[row])]
        return rows

    def forget(self, entries: Iterable[Entry]) -> None:
        """Leave out removed entries now: reading a large lexicon again takes seconds."""
        ids = {entry.id for entry in entries}
        gone = {row for row, each in enumerate(self.entries) if each.id in ids}
        for key, order in self._orders.items():
            self._orders[key] = [row for row in order if row not in gone]

    def _order(self, key: SortKey) -> list[int]:
        if key not in self._orders:
            field = Entry._fields.index(key)
            values: list[Any] = [entry[field] or 0 for entry in self.entries]
            self._orders[key] = sorted(self._orders["word"], key=values.__getitem__)
        return self._orders[key]

    def _with_phones(self, rows: list[int], text: str) -> list[int]:
        try:
            wanted = _sounds(parse_phones(text))
        except PhoneError:
            return [] if text else rows
        sounds = self._sounds
        return [row for row in rows if wanted in sounds[row]]


def _fold(word: str) -> str:
    """Leave out accents too, so that "zoe" finds Zoë and sorts beside it."""
    key = word_key(word)
    if key.isascii():
        return key
    return "".join(c for c in unicodedata.normalize("NFD", key) if not unicodedata.combining(c))


def _sounds(phones: Phones) -> str:
    return f" {' '.join(phones)} ".translate(_NO_STRESS)
