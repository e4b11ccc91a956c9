"""Records for the processes of one machine: a file that needs no set-up."""

import contextlib
import logging
import os
import sqlite3
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from ...model.errors import Unavailable
from ...teaching.rooms.store import Edit, Fields

_PATIENCE_S = 3
_SWEEP_EVERY_S = 3600
_SET_UP = """
    PRAGMA journal_mode = WAL;  -- readers and the writer never wait for each other
    PRAGMA synchronous = NORMAL;
    PRAGMA secure_delete = ON;
    CREATE TABLE IF NOT EXISTS fields (
        key TEXT, name TEXT, text TEXT NOT NULL, until_s REAL NOT NULL, PRIMARY KEY (key, name)
    );
"""
_log = logging.getLogger(__name__)


class SqliteRecords:
    def __init__(self, path: Path, now_s: Callable[[], float] = time.time) -> None:
        self._path, self._now_s, self._lock = path, now_s, threading.Lock()
        self._opened: dict[int, sqlite3.Connection] = {}  # by process: none may cross a fork
        self._next_sweep_s = 0.0

    def add(self, key: str, fields: Fields, lifetime_s: float) -> bool:
        with self._writing() as file:
            if self._read(file, key, None):
                return False
            file.execute("DELETE FROM fields WHERE key = ?", (key,))
            rows = [(key, *field, self._now_s() + lifetime_s) for field in fields.items()]
            file.executemany("INSERT INTO fields VALUES (?, ?, ?, ?)", rows)
            return True

    def read(self, key: str, names: Sequence[str] | None = None) -> Fields:
        with self._file() as file:
            return self._read(file, key, names)

    def change(self, key: str, names: Sequence[str] | None, edit: Edit) -> None:
        with self._writing() as file:
            for name, text in edit(self._read(file, key, names)).items():
                if text is None:
                    file.execute("DELETE FROM fields WHERE key = ? AND name = ?", (key, name))
                else:
                    file.execute(
                        "REPLACE INTO fields SELECT key, ?, ?, until_s FROM fields WHERE key = ? LIMIT 1",
                        (name, text, key),
                    )

    def delete(self, key: str) -> None:
        with self._file() as file:
            file.execute("DELETE FROM fields WHERE key = ?", (key,))
            file.execute("PRAGMA wal_checkpoint(TRUNCATE)")  # names must not linger in the log

    def count(self) -> int:
        with self._file() as file:
            query = "SELECT count(DISTINCT key) FROM fields WHERE until_s > ?"
            return file.execute(query, (self._now_s(),)).fetchone()[0]

    def _read(self, file: sqlite3.Connection, key: str, names: Sequence[str] | None) -> Fields:
        query = "SELECT name, text FROM fields WHERE key = ? AND until_s > ?"
        if names is not None:
            query += f" AND name IN ({', '.join('?' * len(names))})"
        return dict(file.execute(query, (key, self._now_s(), *(names or ()))))

    @contextlib.contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._file() as file, file:  # the second commits, or rolls back
            file.execute("BEGIN IMMEDIATE")
            yield file

    @contextlib.contextmanager
    def _file(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                file = self._opened.get(os.getpid()) or self._open()
                if self._now_s() >= self._next_sweep_s:
                    self._next_sweep_s = self._now_s() + _SWEEP_EVERY_S
                    file.execute("DELETE FROM fields WHERE until_s <= ?", (self._now_s(),))
                yield file
            except (sqlite3.Error, OSError) as error:  # damaged, full or read-only
                _log.warning("cannot use %s: %s", self._path, error)
                if failed := self._opened.pop(os.getpid(), None):
                    failed.close()
                cause = getattr(error, "strerror", error)
                raise Unavailable(
                    f"the server cannot use its {self._path.name}: {cause}"
                ) from error

    def _open(self) -> sqlite3.Connection:
        self._path.parent.mkdir(parents=True, exist_ok=True)
        if not self._path.exists():
            self._path.touch(0o600)  # it holds people's names
        file = sqlite3.connect(
            self._path, _PATIENCE_S, isolation_level=None, check_same_thread=False
        )
        self._opened[os.getpid()] = file
        file.executescript(_SET_UP)
        return file
