"""Where a server keeps its users' files and datasets, so that every process finds them."""

import contextlib
import functools
import hashlib
import time
from collections.abc import Iterator

from ..model import settings
from ..model.datasets.dataset import Dataset
from ..model.datasets.dataset_files import KEY_LENGTH
from ..model.datasets.shelf import (
    LEAST_BYTES,
    FolderShelf,
    Shelf,
    check_fits,
    find_dataset,
    is_hash,
    keep_dataset,
    room_bytes,
)
from ..model.errors import InputError, quoted
from .cache import redis_client

_PATIENCE_S = 5
_REST_S = 10  # between tries of what an answer can do without
_DATASETS_IN_MEMORY = 4  # in each worker, of at most 50 MB each


class RedisShelf:
    """Its keys have no lifetime, so Redis drops cached answers and never these."""

    def __init__(self, name: str) -> None:
        self._name, self._redis = name, redis_client(_PATIENCE_S)
        self._hasty_redis, self._resting_until_s = redis_client(), 0.0

    def get(self, key: str) -> bytes | None:
        if not is_hash(key):
            return None
        with self._reaching():
            self._redis.zadd(f"{self._name}:used", {key: time.time()}, xx=True)
            return self._redis.get(f"{self._name}:{key}")

    def put(self, key: str, content: bytes) -> None:
        check_fits(content)
        index = f"{self._name}:used"
        with self._reaching():
            both = self._redis.pipeline().set(f"{self._name}:{key}", content)
            both.zadd(index, {key: time.time()}).execute()
            keys = [kept.decode() for kept in self._redis.zrevrange(index, 0, -1)]
            sizes = self._redis.pipeline()
            for kept in keys:
                sizes.strlen(f"{self._name}:{kept}")
            left_bytes = room_bytes()
            for kept, size in zip(keys, sizes.execute(), strict=True):
                left_bytes -= max(size, LEAST_BYTES)
                if left_bytes < 0:
                    self._redis.pipeline().delete(f"{self._name}:{kept}").zrem(
                        index, kept
                    ).execute()

    def touch(self, key: str) -> bool:
        """Every slider move comes here, so a Redis that hangs is soon left alone."""
        if time.monotonic() < self._resting_until_s:
            return True
        try:
            with self._reaching():
                used = {key: time.time()}
                return bool(self._hasty_redis.zadd(f"{self._name}:used", used, xx=True, ch=True))
        except InputError:
            self._resting_until_s = time.monotonic() + _REST_S
            return True

    @contextlib.contextmanager
    def _reaching(self) -> Iterator[None]:
        from redis import RedisError

        try:
            yield
        except RedisError as error:
            raise InputError("the store of uploads is full or not answering; try again") from error


class OwnData:
    """Things are found by the hash of their content only: none can be listed or replaced."""

    def __init__(self) -> None:
        self.takes_uploads = settings.UPLOADS.read()
        kind = RedisShelf if settings.REDIS.read() else FolderShelf
        self.files: Shelf = kind("uploads")  # and fetched weather, within the same bound
        self._datasets: Shelf = kind("datasets")
        self._shelves = [self._datasets]
        if settings.REDIS.read():  # the folder holds what the operator built on the command line
            self._shelves.insert(0, FolderShelf("datasets"))
        self._in_memory = functools.lru_cache(_DATASETS_IN_MEMORY)(self._read)
        self._next_return_s = 0.0

    def keep_upload(self, content: bytes) -> str:
        key = hashlib.sha256(content).hexdigest()[:KEY_LENGTH]
        self.files.put(key, content)
        return key

    def upload(self, key: str) -> bytes:
        if (content := self.files.get(key)) is None:
            raise InputError("the server no longer has this file; add it again")
        return content

    def keep(self, dataset: Dataset) -> None:
        keep_dataset(dataset, self._datasets)

    def dataset(self, key: str) -> Dataset:
        dataset = self._in_memory(key)
        if not self._touch(key) and time.monotonic() >= self._next_return_s:
            # It was evicted and is wanted again, so the other processes need it too.
            self._next_return_s = time.monotonic() + _REST_S
            with contextlib.suppress(InputError):
                self.keep(dataset)
        return dataset

    def has_dataset(self, key: str) -> bool:
        """Reads it only if no shelf lists it, since it may yet be in memory or an older folder."""
        with contextlib.suppress(InputError):
            return self._touch(key) or bool(self.dataset(key))
        return False

    def _touch(self, key: str) -> bool:
        is_shelved = [shelf.touch(key) for shelf in self._shelves]
        return any(is_shelved)

    def _read(self, key: str) -> Dataset:
        for shelf in self._shelves:
            if found := find_dataset(key, shelf):
                return found
        way = "open its file on the Data page" if self.takes_uploads else "it takes no uploads"
        raise InputError(
            f"this link needs the dataset {quoted(key)}, which this server does not have: {way}"
        )
