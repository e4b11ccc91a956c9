"""Choose where things are kept: in Redis if the operator names one, else on this machine.

Nothing is opened before its first use, so that a server may fork first.
"""

from ...model.datasets.stored import FileStore, Kind, cached_files, stored_datasets
from ...model.folders import store_folder
from ...model.settings import REDIS
from ...teaching.rooms.store import RecordStore
from .caches import Cache, MemoryCache
from .redis import SLIDER_PATIENCE_S, Connection, RedisCache, RedisFiles, RedisRecords
from .sqlite import SqliteRecords

_MOST_ANSWERS = 200  # in each worker


def open_answers() -> Cache:
    if REDIS.read():
        return RedisCache(Connection(SLIDER_PATIENCE_S))
    return MemoryCache(_MOST_ANSWERS)


def open_files(kind: Kind) -> FileStore:
    if REDIS.read():
        return RedisFiles(kind)
    return stored_datasets() if kind is Kind.datasets else cached_files(kind)


def open_records(name: str) -> RecordStore:
    return RedisRecords(name) if REDIS.read() else SqliteRecords(store_folder() / f"{name}.sqlite")
