"""Values with a lifetime, which all processes that take part in jobs can see."""

import logging
import os
import pickle
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

import diskcache

from ..cache import redis_client
from .tasks import Unavailable

_MOST_BYTES = 200_000_000
_MOST_BYTES_IN_MEMORY = 50_000_000
_PATIENCE_S = 5
_log = logging.getLogger(__name__)


class Store(Protocol):
    def get(self, key: str) -> Any:
        """None where there is nothing."""

    def set(self, key: str, value: Any, lifetime_s: float) -> object: ...

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        """Set it only where there is nothing, and say whether that was so."""

    def delete(self, key: str) -> object: ...


class MemoryStore:
    """For one process alone."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._kept: dict[str, tuple[bytes, float]] = {}

    def get(self, key: str) -> Any:
        raw, until_s = self._kept.get(key, (b"", 0))
        return pickle.loads(raw) if time.monotonic() < until_s else None

    def set(self, key: str, value: Any, lifetime_s: float) -> None:
        with self._lock:
            now_s, used_bytes = time.monotonic(), 0
            self.delete(key)
            self._kept[key] = pickle.dumps(value), now_s + lifetime_s
            for kept, (raw, until_s) in reversed([*self._kept.items()]):
                used_bytes += len(raw)
                if until_s < now_s or used_bytes > _MOST_BYTES_IN_MEMORY:
                    self.delete(kept)

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        with self._lock:
            if is_free := self.get(key) is None:
                self.set(key, value, lifetime_s)
            return is_free

    def delete(self, key: str) -> None:
        with self._lock:
            self._kept.pop(key, None)


class DiskStore:
    """For the processes of one machine. If the disk fails, each goes on in its own memory."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._opened: dict[int, Store] = {}  # by process: SQLite's locks must not cross a fork

    def get(self, key: str) -> Any:
        return self._attempt(lambda store: store.get(key))

    def set(self, key: str, value: Any, lifetime_s: float) -> None:
        self._attempt(lambda store: store.set(key, value, lifetime_s))

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        return self._attempt(lambda store: store.add(key, value, lifetime_s))

    def delete(self, key: str) -> None:
        self._attempt(lambda store: store.delete(key))

    def _attempt(self, action: Callable[[Store], Any]) -> Any:
        pid = os.getpid()
        try:
            with self._lock:
                if pid not in self._opened:
                    self._opened[pid] = diskcache.Cache(self._folder, size_limit=_MOST_BYTES)
            return action(self._opened[pid])
        except Exception as error:  # damaged, full or read-only
            with self._lock:
                if not isinstance(self._opened.get(pid), MemoryStore):
                    _log.warning("keeping jobs in memory, as %s failed: %r", self._folder, error)
                    self._opened[pid] = MemoryStore()
            return action(self._opened[pid])


class RedisStore:
    """For several machines."""

    def __init__(self) -> None:
        self._redis = redis_client(_PATIENCE_S)

    def get(self, key: str) -> Any:
        raw = self.ask("get", key)
        try:
            return pickle.loads(raw) if raw else None
        except Exception:  # damaged
            self.delete(key)
            return None

    def set(self, key: str, value: Any, lifetime_s: float) -> None:
        self.ask("set", key, pickle.dumps(value), px=int(lifetime_s * 1000))

    def add(self, key: str, value: Any, lifetime_s: float) -> bool:
        return bool(self.ask("set", key, pickle.dumps(value), px=int(lifetime_s * 1000), nx=True))

    def delete(self, key: str) -> None:
        self.ask("delete", key)

    def ask(self, command: str, *arguments: Any, **options: Any) -> Any:
        from redis import RedisError

        try:
            return getattr(self._redis, command)(*arguments, **options)
        except RedisError as error:
            _log.warning("Redis does not answer for jobs: %r", error)
            raise Unavailable("long jobs cannot run just now; all else still works") from error
