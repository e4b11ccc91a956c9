"""Finished answers, kept so that a link which a whole room opens is computed once."""

import hashlib
import logging
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from flask import Flask
from flask_caching import Cache

T = TypeVar("T")

_MOST_ANSWERS = 200  # of at most about 100 kB each
_LIFETIME_S = 3600
_log = logging.getLogger(__name__)


class Answers:
    """A cache that may fail in any way: the answer is then computed again."""

    def __init__(self, server: Flask, course_version: str) -> None:
        config = {
            "CACHE_TYPE": "SimpleCache",
            "CACHE_THRESHOLD": _MOST_ANSWERS,
            "CACHE_DEFAULT_TIMEOUT": _LIFETIME_S,
        }
        cache = Cache(server, config=config)
        self._backend = server.extensions["cache"][cache]
        self._version = _product_version() + course_version

    def remember(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        """`key` must hold all that the answer depends on, the dataset included."""
        name = hashlib.sha256(repr((self._version, key)).encode()).hexdigest()
        try:
            if (kept := self._backend.get(name)) is not None:
                return kept
        except Exception as error:
            _log.warning("cannot read the cache: %r", error)
        answer = compute()
        try:
            self._backend.set(name, answer)
        except Exception as error:
            _log.warning("cannot write the cache: %r", error)
        return answer


def _product_version() -> str:
    """A hash of all code and data that shape an answer."""
    root, digest = Path(__file__).parent.parent, hashlib.sha256()
    for folder in ("model", "components", "pages", "data"):
        for path in sorted((root / folder).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.read_bytes())
    return digest.hexdigest()
