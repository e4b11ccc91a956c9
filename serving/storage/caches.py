"""Values that can be made again, each with a lifetime."""

import logging
import os
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

import diskcache
from flask_caching.backends import SimpleCache

_MOST_BYTES_ON_DISK = 200_000_000
_log = logging.getLogger(__name__)


class Cache(Protocol):
    def get(self, key: str, /) -> Any:
        """None where there is nothing."""

    def set(self, key: str, value: Any, lifetime_s: int, /) -> object: ...

    def add(self, key: str, value: Any, lifetime_s: int, /) -> bool:
        """Set it only where there is nothing, and say whether that was so."""

    def delete(self, key: str, /) -> object: ...


class MemoryCache(SimpleCache):
    """For one process alone."""

    _adding = threading.Lock()

    def add(self, key: str, value: Any, timeout: Any = None) -> bool:
        with self._adding:  # SimpleCache's own takes a lapsed key for a held one
            return not self.has(key) and bool(self.set(key, value, timeout))


class DiskCache:
    """For the processes of one machine. If the disk fails, each goes on in its own memory."""

    def __init__(self, folder: Path, most_in_memory: int = 200) -> None:
        self._most_in_memory = most_in_memory
        self._folder, self._lock = folder, threading.Lock()
        self._opened: dict[int, Cache] = {}  # by process: SQLite's locks must not cross a fork

    def get(self, key: str) -> Any:
        return self._attempt(lambda cache: cache.get(key))

    def set(self, key: str, value: Any, lifetime_s: int) -> None:
        self._attempt(lambda cache: cache.set(key, value, lifetime_s))

    def add(self, key: str, value: Any, lifetime_s: int) -> bool:
        return self._attempt(lambda cache: cache.add(key, value, lifetime_s))

    def delete(self, key: str) -> None:
        self._attempt(lambda cache: cache.delete(key))

    def _attempt(self, action: Callable[[Cache], Any]) -> Any:
        pid = os.getpid()
        try:
            with self._lock:
                if pid not in self._opened:
                    self._opened[pid] = diskcache.Cache(
                        self._folder, size_limit=_MOST_BYTES_ON_DISK
                    )
            return action(self._opened[pid])
        except Exception as error:  # damaged, full or read-only
            with self._lock:
                if not isinstance(self._opened.get(pid), MemoryCache):
                    _log.warning("caching in memory, as %s failed: %r", self._folder, error)
                    self._opened[pid] = MemoryCache(self._most_in_memory)
            return action(self._opened[pid])
