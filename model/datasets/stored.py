"""Files kept under the hash of their content, up to a total size. The least used go first."""

import contextlib
import logging
import os
import re
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Protocol, TypeVar

from ..disk import PART_PREFIX, trying_to, write_whole
from ..errors import InputError, quoted
from ..folders import cache_folder, store_folder
from ..importing.files import read_file
from ..settings import UPLOADS_MB
from .dataset import Dataset, is_own
from .dataset_files import KEY_LENGTH, read_dataset_file, write_dataset_file

T = TypeVar("T")

_LEAST_BYTES = 50_000  # what a smaller file counts as, so that their number is bounded too


class FileStore(Protocol):
    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, content: bytes) -> None: ...

    def touch(self, key: str) -> bool:
        """Count it as used just now. False if it is known to be missing."""


def is_hash(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(f"[0-9a-f]{{{KEY_LENGTH}}}", key))


def room_bytes() -> int:
    """For each of the two stores: files as they were uploaded, and finished datasets."""
    return int(UPLOADS_MB.read() * 1e6 / 2)


def check_fits(content: bytes) -> None:
    if len(content) > room_bytes():
        raise InputError(
            f"this needs {len(content) / 1e6:.1f} MB, more than {UPLOADS_MB.name} leaves room for"
        )


def past_the_bound(sizes: Iterable[tuple[T, int]]) -> Iterator[T]:
    """The files to drop, given each with its size, and the last used first."""
    left_bytes = room_bytes()
    for file, size in sizes:
        left_bytes -= max(size, _LEAST_BYTES)
        if left_bytes < 0:
            yield file


class FolderFiles:
    def __init__(self, folder: Path, place: str) -> None:
        """`place` names the folder in messages."""
        self._folder, self._place = folder, place

    def get(self, key: str) -> bytes | None:
        with contextlib.suppress(OSError):
            if is_hash(key) and self.touch(key):
                return (self._folder / key).read_bytes()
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
        for path in past_the_bound((path, size) for _, size, path in sorted(files, reverse=True)):
            path.unlink(missing_ok=True)


def stored_uploads() -> FolderFiles:
    return FolderFiles(cache_folder() / "uploads", "the cache folder")


def stored_datasets() -> FolderFiles:
    """Any that lie in the cache folder are moved here first, so that clearing it loses none."""
    folder, in_cache = store_folder() / "datasets", cache_folder() / "datasets"
    try:
        if in_cache.is_dir():
            _move_files(in_cache, folder)
    except OSError as error:
        logging.getLogger(__name__).warning("cannot move the datasets in %s: %s", in_cache, error)
    return FolderFiles(folder, "the store of datasets")


def _move_files(source: Path, target: Path) -> None:
    target.mkdir(0o700, parents=True, exist_ok=True)
    if not source.samefile(target):
        for path in source.iterdir():
            if is_hash(path.name):
                write_whole(target / path.name, path.read_bytes())  # it may be another disk
                path.unlink()


def keep_dataset(dataset: Dataset, store: FileStore) -> None:
    store.put(dataset.key, write_dataset_file(dataset))


def find_dataset(key: str, store: FileStore) -> Dataset | None:
    """A damaged file counts as missing."""
    if content := store.get(key):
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
    if dataset := find_dataset(key.lower(), stored_datasets()):
        return dataset
    raise InputError(
        f"the dataset {quoted(key)} is not on this machine; give its file as --dataset"
    )
