"""Files kept under the hash of their content, up to a total size. The least used go first."""

import contextlib
import os
import re
import time
from pathlib import Path
from typing import Protocol

from ..disk import PART_PREFIX, trying_to, write_whole
from ..errors import InputError, quoted
from ..folders import cache_folder, store_folder
from ..importing.files import read_file
from ..settings import UPLOADS_MB
from .dataset import Dataset, is_own
from .dataset_files import KEY_LENGTH, read_dataset_file, write_dataset_file

LEAST_BYTES = 50_000  # what a smaller file counts as, so that their number is bounded too


class Shelf(Protocol):
    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, content: bytes) -> None: ...

    def touch(self, key: str) -> bool:
        """Count it as used just now. False if it is known to be missing."""


def is_hash(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(f"[0-9a-f]{{{KEY_LENGTH}}}", key))


def room_bytes() -> int:
    """For each of the two shelves: files as they were uploaded, and finished datasets."""
    return int(UPLOADS_MB.read() * 1e6 / 2)


def check_fits(content: bytes) -> None:
    if len(content) > room_bytes():
        raise InputError(
            f"this needs {len(content) / 1e6:.1f} MB, more than {UPLOADS_MB.name} leaves room for"
        )


class FolderShelf:
    """Datasets lie in the store, and anything else in the cache."""

    def __init__(self, name: str) -> None:
        store = store_folder() if name == "datasets" else None
        self._in_cache = cache_folder() / name  # where earlier versions kept datasets too
        self._folder = store / name if store else self._in_cache
        self._place = "the store of datasets" if store else "the cache folder"

    def get(self, key: str) -> bytes | None:
        if not is_hash(key):
            return None
        with contextlib.suppress(OSError):
            content = (self._folder / key).read_bytes()
            self.touch(key)
            return content
        with contextlib.suppress(OSError):
            content = (self._in_cache / key).read_bytes()
            with contextlib.suppress(InputError):
                self.put(key, content)  # so that it outlives a cleared cache
            return content
        return None

    def put(self, key: str, content: bytes) -> None:
        check_fits(content)
        with trying_to(f"write to {self._place}"):
            self._folder.mkdir(0o700, parents=True, exist_ok=True)
            write_whole(self._folder / key, content)
            self.touch(key)
            self._make_room()

    def touch(self, key: str) -> bool:
        now_ns = time.time_ns()  # the file system's own clock is too coarse to order two uses
        try:
            os.utime(self._folder / key, ns=(now_ns, now_ns))
        except OSError as error:  # a read-only folder still serves
            return not isinstance(error, FileNotFoundError)
        return True

    def _make_room(self) -> None:
        files = []
        for path in self._folder.iterdir():
            if is_hash(path.name) or path.name.startswith(PART_PREFIX):  # the rest are not ours
                with contextlib.suppress(FileNotFoundError):  # another process may be at it too
                    files.append((path.stat().st_mtime_ns, path.stat().st_size, path))
        used_bytes, room = 0, room_bytes()
        for _, size, path in sorted(files, reverse=True):
            used_bytes += max(size, LEAST_BYTES)
            if used_bytes > room:
                path.unlink(missing_ok=True)


def keep_dataset(dataset: Dataset, shelf: Shelf) -> None:
    shelf.put(dataset.key, write_dataset_file(dataset))


def find_dataset(key: str, shelf: Shelf) -> Dataset | None:
    """A damaged file counts as missing."""
    if content := shelf.get(key):
        with contextlib.suppress(InputError):
            dataset = read_dataset_file(content)
            return dataset if dataset.key == key else None
    return None


def named_dataset(name: str | Path | None, made_on: str | None = None) -> Dataset | None:
    """From a file or a hash; else the one that a scenario was made on. None means the default."""
    if name is not None and (not is_hash(name) or os.path.isfile(name)):  # noqa: PTH113 (never raises)
        raw = read_file(name, "dataset")
        try:
            return read_dataset_file(raw)
        except InputError as error:
            raise InputError(f"{name}: {error}") from error
    key = made_on if name is None else str(name)
    if not (key and is_own(key)):
        return None
    if dataset := find_dataset(key.lower(), FolderShelf("datasets")):
        return dataset
    raise InputError(
        f"the dataset {quoted(key)} is not on this machine; give its file as --dataset"
    )
