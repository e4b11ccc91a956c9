"""Where a server keeps its users' files and datasets, so that every process finds them."""

import contextlib
import functools
import hashlib
import time

from ...model import settings
from ...model.datasets.dataset import Dataset
from ...model.datasets.dataset_files import KEY_LENGTH
from ...model.datasets.stored import find_dataset, keep_dataset
from ...model.errors import InputError, quoted
from ..storage.backends import open_datasets, open_uploads

_PUT_BACK_EVERY_S = 10
_DATASETS_IN_MEMORY = 4  # in each worker, of some 50 MB each for a century


class OwnData:
    """Things are found by the hash of their content only: none can be listed or replaced."""

    def __init__(self) -> None:
        self.takes_uploads = settings.UPLOADS.read()
        self.files = open_uploads()  # and fetched weather, within the same bound
        self._stores = open_datasets()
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
        keep_dataset(dataset, self._stores[-1])

    def dataset(self, key: str) -> Dataset:
        dataset = self._in_memory(key)
        if not self._touch(key) and time.monotonic() >= self._next_return_s:
            # It was evicted and is wanted again, so the other processes need it too.
            self._next_return_s = time.monotonic() + _PUT_BACK_EVERY_S
            with contextlib.suppress(InputError):
                self.keep(dataset)
        return dataset

    def has_dataset(self, key: str) -> bool:
        """Reads it only if no store lists it, since it may yet be in memory."""
        with contextlib.suppress(InputError):
            return self._touch(key) or bool(self.dataset(key))
        return False

    def _touch(self, key: str) -> bool:
        is_stored = [store.touch(key) for store in self._stores]
        return any(is_stored)

    def _read(self, key: str) -> Dataset:
        for store in self._stores:
            if found := find_dataset(key, store):
                return found
        way = "open its file on the Data page" if self.takes_uploads else "it takes no uploads"
        raise InputError(
            f"this link needs the dataset {quoted(key)}, which this server does not have: {way}"
        )
