"""Finished answers, kept so that a link which a whole room opens is computed once.

Hourly series are not kept: a run is quicker to repeat than to unpickle.
"""

import contextlib
import hashlib
from collections.abc import Callable
from typing import TypeVar

from ...model import settings
from ...model.errors import Unavailable
from ...model.folders import DATA
from .backends import open_answers
from .caches import MemoryCache

T = TypeVar("T")

_LIFETIME_S = 3600
_MOST_HEAVY, _HEAVY_FOR_S = 1000, 600


class Answers:
    """If the cache fails, the answer is computed again."""

    def __init__(self, course_version: str) -> None:
        self._cache = open_answers()
        self._heavy = MemoryCache(_MOST_HEAVY)
        self._version = _product_version() + course_version + settings.PREFIX.read()

    def name_for(self, key: tuple[object, ...]) -> str:
        """`key` must hold all that the answer depends on, the dataset included."""
        return hashlib.sha256(repr((self._version, key)).encode()).hexdigest()

    def remember(self, key: tuple[object, ...], compute: Callable[[], T]) -> T:
        name = f"answer:{self.name_for(key)}"
        with contextlib.suppress(Unavailable):
            if (kept := self._cache.get(name)) is not None:
                return kept
        answer = compute()
        with contextlib.suppress(Unavailable):
            self._cache.set(name, answer, _LIFETIME_S)
        return answer

    def is_heavy(self, name: str) -> bool:
        """Whether a request has tried this, and had to leave it to a job."""
        return self._heavy.has(name)

    def note_heavy(self, name: str) -> None:
        self._heavy.set(name, True, _HEAVY_FOR_S)

    def status(self) -> str:
        try:
            self._cache.get("anything")
        except Unavailable:
            return "unreachable"
        return "redis" if settings.REDIS.read() else "memory"


def _product_version() -> str:
    """A hash of all code and data that shape an answer."""
    digest = hashlib.sha256()
    for name in ("model", "links", "reports", "teaching", "components", "serving", "pages", "data"):
        for path in sorted((DATA.parent / name).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.read_bytes())
    return digest.hexdigest()
