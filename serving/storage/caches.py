"""Values that can be made again, each with a lifetime."""

import logging
import os
import pickle
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

import cachetools
import diskcache

_MOST_BYTES_ON_DISK = 200_000_000
_MOST_BYTES_WITHOUT_DISK = 50_000_000
_OVERHEAD_BYTES = 500  # of an entry, so that small ones are bounded too
_log = logging.getLogger(__name__)


class Cache(Protocol):
    def get(self, key: str) -> Any:
        """None where there is nothing."""

    def set(self, key: str, value: Any, lifetime_s: float) -> object: ...

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        """Set it only where there is nothing, and say whether that was so."""

    def delete(self, key: str) -> object: ...


class MemoryCache:
    """For one process alone. The least used go first."""

    def __init__(self, most_bytes: int) -> None:
        self._lock = threading.RLock()
        self._kept: cachetools.TLRUCache[str, tuple[bytes, float]] = cachetools.TLRUCache(
            most_bytes,
            ttu=lambda _key, entry, now_s: now_s + entry[1],
            getsizeof=lambda entry: min(len(entry[0]) + _OVERHEAD_BYTES, most_bytes),
        )

    def get(self, key: str) -> Any:
        with self._lock:
            entry = self._kept.get(key)
        return entry and pickle.loads(entry[0])

    def set(self, key: str, value: Any, lifetime_s: float) -> None:
        with self._lock:
            self._kept[key] = pickle.dumps(value), lifetime_s

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        with self._lock:
            if is_free := key not in self._kept:
                self.set(key, value, lifetime_s)
            return is_free

    def delete(self, key: str) -> None:
        with self._lock:
            self._kept.pop(key, None)


class DiskCache:
    """For the processes of one machine. If the disk fails, each goes on in its own memory."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._opened: dict[int, Cache] = {}  # by process: SQLite's locks must not cross a fork

    def get(self, key: str) -> Any:
        return self._attempt(lambda cache: cache.get(key))

    def set(self, key: str, value: Any, lifetime_s: float) -> None:
        self._attempt(lambda cache: cache.set(key, value, lifetime_s))

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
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
                    self._opened[pid] = MemoryCache(_MOST_BYTES_WITHOUT_DISK)
            return action(self._opened[pid])
