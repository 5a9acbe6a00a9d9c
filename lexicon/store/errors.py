"""SQLite's errors, in words that say what to do."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from base.errors import FileError

READ_ONLY = (
    "the lexicon or its folder is read-only, so nothing was changed. "
    "Change the permissions, or choose another file with --lexicon."
)
_PROBLEMS = {
    sqlite3.SQLITE_FULL: "the disk is full, so nothing was changed. Free some space and try again.",
    sqlite3.SQLITE_IOERR: "the disk is full or failing, so nothing was changed. Check its space.",
    sqlite3.SQLITE_BUSY: "another program keeps the lexicon locked. Try again when it is done.",
    sqlite3.SQLITE_READONLY: READ_ONLY,
    sqlite3.SQLITE_CANTOPEN: "cannot open the lexicon. Check its permissions and its folder's.",
}
_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)


class DamagedStoreError(FileError):
    @classmethod
    def at(cls, path: Path) -> "DamagedStoreError":
        return cls(
            path,
            "this is not a saylex lexicon, or it is damaged; it was left as it is. "
            "Bring back a backup with `saylex restore`, or choose another file with --lexicon. "
            "To read a lexicon of another tool, use `saylex import`.",
        )


@contextmanager
def store_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
        if code in _DAMAGE:
            raise DamagedStoreError.at(path) from error
        problem = _PROBLEMS.get(code, f"SQLite reports: {error}. Nothing was changed.")
        raise FileError(path, problem) from error
