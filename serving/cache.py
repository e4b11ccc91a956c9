"""Finished answers, kept so that a link which a whole room opens is computed once.

Hourly series are not kept: a run is quicker to repeat than to unpickle.
"""

import hashlib
import logging
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from flask import Flask
from flask_caching import Cache

from ..model import settings
from ..model.errors import InputError

T = TypeVar("T")

_MOST_ANSWERS = 200  # in each worker, of at most about 100 kB each
_LIFETIME_S = 3600
_PATIENCE_S = 0.25
_REST_S = 10  # after a failure, so that a dead Redis delays one answer and not each
_log = logging.getLogger(__name__)


def redis_client(patience_s: float = _PATIENCE_S) -> Any:
    try:
        import redis
        from redis.backoff import NoBackoff
        from redis.retry import Retry
    except ImportError:
        raise InputError(
            "HOURLY_ENERGY_REDIS needs the redis extra: pip install '.[redis]'"
        ) from None
    try:
        return redis.Redis.from_url(
            settings.REDIS.read(),
            socket_timeout=patience_s,
            socket_connect_timeout=patience_s,
            retry=Retry(NoBackoff(), 0),
        )
    except ValueError:  # not repeated in the message, as it may hold a password
        raise InputError("HOURLY_ENERGY_REDIS must be a URL such as redis://host:6379/0") from None


class Answers:
    """A cache that may fail in any way: the answer is then computed again."""

    def __init__(self, server: Flask, course_version: str) -> None:
        config: dict[str, Any] = {"CACHE_TYPE": "SimpleCache", "CACHE_THRESHOLD": _MOST_ANSWERS}
        if settings.REDIS.read():
            config = {
                "CACHE_TYPE": "RedisCache",
                "CACHE_REDIS_HOST": redis_client(),
                "CACHE_KEY_PREFIX": "answer:",
            }
        cache = Cache(server, config=config | {"CACHE_DEFAULT_TIMEOUT": _LIFETIME_S})
        self._backend = server.extensions["cache"][cache]
        self._version = _product_version() + course_version + settings.PREFIX.read()
        self._resting_until_s = 0.0

    def name_for(self, key: tuple[object, ...]) -> str:
        """`key` must hold all that the answer depends on, the dataset included."""
        return hashlib.sha256(repr((self._version, key)).encode()).hexdigest()

    def remember(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        name = self.name_for(key)
        if (kept := self._attempt(lambda: self._backend.get(name))) is not None:
            return kept
        answer = compute()
        self._attempt(lambda: self._backend.set(name, answer))
        return answer

    def status(self) -> str:
        if self._attempt(lambda: self._backend.has("anything")) is None:
            return "unreachable"
        return "redis" if settings.REDIS.read() else "memory"

    def _attempt(self, action: Callable[[], Any]) -> Any:
        if time.monotonic() < self._resting_until_s:
            return None
        try:
            return action()
        except Exception as error:
            _log.warning("working without the cache for %d s: %r", _REST_S, error)
            self._resting_until_s = time.monotonic() + _REST_S
            return None


def _product_version() -> str:
    """A hash of all code and data that shape an answer."""
    root, digest = Path(__file__).parent.parent, hashlib.sha256()
    for folder in (
        "model",
        "links",
        "reports",
        "teaching",
        "components",
        "serving",
        "pages",
        "data",
    ):
        for path in sorted((root / folder).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.read_bytes())
    return digest.hexdigest()
