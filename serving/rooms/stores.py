"""Choose the store by the operator's settings."""

from ...model import settings
from ...model.folders import store_folder
from ...teaching.rooms.store import Store
from .redis_store import RedisStore
from .sqlite_store import SqliteStore


def open_store(name: str) -> Store:
    """Nothing is read or written before its first use."""
    if settings.REDIS.read():
        return RedisStore(name)
    return SqliteStore(store_folder() / f"{name}.sqlite")
