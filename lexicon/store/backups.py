"""Backups. A backup is itself a store, with the recordings and the history."""

import sqlite3
from contextlib import closing
from datetime import datetime
from itertools import count
from pathlib import Path

from base.errors import FileError
from base.files import FilePath, atomic_path, file_errors
from base.progress import Progress, silent
from lexicon.store.errors import DamagedStoreError, store_errors
from lexicon.store.store import Store

_PAGES_PER_REPORT = 2000
_SIDE_FILES = ("", "-wal", "-shm")


def is_database(path: FilePath) -> bool:
    """Ask SQLite: to open and close a database any other way drops this process's locks on it."""
    if not Path(path).is_file() or not Path(path).stat().st_size:
        return False
    try:
        address = f"{Path(path).absolute().as_uri()}?mode=ro&immutable=1"
        with closing(sqlite3.connect(address, uri=True)) as connection:
            return bool(connection.execute("PRAGMA page_count").fetchone()[0])
    except sqlite3.DatabaseError as error:
        return error.sqlite_errorcode == sqlite3.SQLITE_CORRUPT


def refuse_store(store: Store, path: FilePath) -> None:
    """Keep an export from replacing a lexicon."""
    if _is_own_file(store, path) or is_database(path):
        raise FileError(path, "this is a lexicon, and it was left as it is. Name another file.")


def open_copy(path: FilePath) -> Store:
    """Open another store, such as a backup, which must exist and be sound."""
    with file_errors(path, "read"):
        Path(path).stat()
    other = Store(path)
    other.check()
    if not other.exists():
        raise DamagedStoreError.at(other.path)
    return other


def back_up(store: Store, path: FilePath, progress: Progress = silent) -> int:
    """Copy the lexicon as it is at one moment, and return how many pronunciations it has."""
    if _is_own_file(store, path) or Path(f"{path}-wal").exists():
        raise FileError(path, "this lexicon is in use. Name another file for the backup.")
    if is_database(path):
        open_copy(path).close()  # only a sound earlier backup may be replaced
    elif Path(path).is_file() and Path(path).stat().st_size:
        raise FileError(path, "this file is no backup, and it was left as it is. Name another.")
    if not store.exists():
        raise FileError(store.path, "there is no lexicon to back up yet. Add a word first.")
    store.check()
    if not store.dry_run:
        with atomic_path(path) as target, closing(sqlite3.connect(target)) as copy:
            with store_errors(Path(path)):
                copy.execute("PRAGMA journal_mode = OFF")  # the target is replaced atomically
            _copy(store, copy, Path(path), progress)
    return store.count()


def restore(store: Store, path: FilePath, progress: Progress = silent) -> Path | None:
    """Make the lexicon equal to a backup, and return where the former lexicon was kept."""
    if _is_own_file(store, path):
        raise FileError(path, "this is the lexicon itself. Name a backup.")
    with closing(open_copy(path)) as backup:
        kept = _keep_former(store)
        if not store.dry_run:
            with store.database.outside_transaction() as connection:
                _copy(backup, connection, store.path, progress)
    return kept


def _keep_former(store: Store) -> Path | None:
    kept = _unused_name(store.path)
    try:
        store.check()
    except DamagedStoreError:
        if not store.dry_run:
            _move_aside(store, kept)
        return kept
    if not store.exists():
        return None
    back_up(store, kept)
    return kept


def _move_aside(store: Store, kept: Path) -> None:
    store.close()
    with file_errors(store.path, "write"):
        for ending in _SIDE_FILES:
            if (file := Path(f"{store.path}{ending}")).exists():
                file.rename(f"{kept}{ending}")


def _unused_name(path: Path) -> Path:
    stem = f"{path.stem}-before-restore-{datetime.now():%Y-%m-%d}"
    names = (path.with_stem(f"{stem}-{number}") for number in count(1))
    return next(name for name in names if not name.exists())


def _is_own_file(store: Store, path: FilePath) -> bool:
    own = store.path.resolve()
    return str(Path(path).resolve()) in (f"{own}{ending}" for ending in _SIDE_FILES)


def _copy(source: Store, target: sqlite3.Connection, target_path: Path, progress: Progress) -> None:
    with source.database.reading() as connection, store_errors(target_path):
        assert connection is not None
        connection.execute("BEGIN")  # one snapshot, or each write by another would restart the copy
        try:
            connection.execute("SELECT revision FROM state").fetchall()
            connection.backup(
                target,
                pages=_PAGES_PER_REPORT,
                progress=lambda _, remaining, total: progress(total - remaining, total),
            )
        finally:
            connection.rollback()
