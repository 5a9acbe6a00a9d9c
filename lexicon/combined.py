"""The user lexicon and the system lexicon, seen as one."""

from typing import Self

from base.files import FilePath
from lexicon.entries import NEW_WORD_UNIGRAM, Entry
from lexicon.store.store import Store
from lexicon.system import SystemLexicon
from speech.phones import Phones


class Lexicon:
    """Nothing is cached, so a change by any thread or process shows at once.

    path : the user lexicon; by default SAYLEX_LEXICON, or else one in the user's data folder.
    """

    def __init__(
        self, path: FilePath | None = None, *, system: bool = True, dry_run: bool = False
    ) -> None:
        self.user = Store(path, dry_run=dry_run)
        self.system = SystemLexicon() if system else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.user.close()

    def lookup(self, word: str) -> list[Entry]:
        """Return each pronunciation once, the user's first, rejected ones included."""
        entries = self.user.lookup(word)
        own = {entry.phones for entry in entries}
        spelling = entries[0].word if entries else word
        system = self.system.lookup(word) if self.system else []
        return entries + [Entry(spelling, each, "lexicon") for each in system if each not in own]

    def known(self, word: str) -> list[Phones]:
        """Return the pronunciations to speak and to recognise, the user's first."""
        return [entry.phones for entry in self.lookup(word) if entry.status != "rejected"]

    def __contains__(self, word: str) -> bool:
        return bool(self.known(word))

    def unigram_probability(self, word: str) -> float | None:
        """Return a user word's language-model probability; None for any other word."""
        usable = any(entry.status != "rejected" for entry in self.user.lookup(word))
        return NEW_WORD_UNIGRAM if usable else None
