"""Files kept under the hash of their content, up to a total size.

A dataset that opens for anyone is named by its hash alone. A visitor's copy has a suffix.
"""

import contextlib
import logging
import os
import re
from abc import ABC, abstractmethod
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from ..disk import PART_PREFIX, trying_to, write_whole
from ..errors import InputError, quoted
from ..folders import cache_folder, store_folder
from ..importing.files import read_file
from ..progress import Progress, silently
from ..settings import UPLOADS_MB
from .dataset import RECENT_KEY, ZCB_KEY, Dataset, is_own
from .dataset_files import KEY_LENGTH, read_dataset_file, write_dataset_file
from .default import load_recent

_HASH = f"[0-9a-f]{{{KEY_LENGTH}}}"
_NAME = re.compile(rf"{_HASH}(\.[0-9a-f]+)?")
_LEAST_BYTES = 50_000


class Kind(Enum):
    """What a store holds, and its share of `UPLOADS_MB`."""

    datasets = 1 / 2
    uploads = 3 / 8
    weather = 1 / 8  # it can be fetched again, so the oldest makes room

    @property
    def room_bytes(self) -> int:
        return int(UPLOADS_MB.read() * 1e6 * self.value)


class Listed(NamedTuple):
    written_s: float
    size_bytes: int


def is_hash(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(_HASH, key))


def counted_bytes(size_bytes: int) -> int:
    """A small file counts as more, so that their number is bounded too."""
    return max(size_bytes, _LEAST_BYTES)


class FileStore(ABC):
    def __init__(self, kind: Kind) -> None:
        self.kind = kind

    @abstractmethod
    def get(self, name: str) -> bytes | None: ...

    @abstractmethod
    def has(self, name: str) -> bool: ...

    @abstractmethod
    def delete(self, name: str) -> None: ...

    @abstractmethod
    def listing(self) -> dict[str, Listed]: ...

    @abstractmethod
    def _write(self, name: str, content: bytes) -> None: ...

    def put(self, name: str, content: bytes) -> None:
        files, room_bytes = self.listing(), self.kind.room_bytes
        if len(content) > room_bytes:
            raise InputError(
                f"this needs {len(content) / 1e6:.1f} MB, more than {UPLOADS_MB.name} leaves room for"
            )
        sizes = [len(content), *(file.size_bytes for file in files.values())]
        lacking_bytes = 0 if name in files else sum(map(counted_bytes, sizes)) - room_bytes
        if lacking_bytes > 0 and self.kind is not Kind.weather:
            raise InputError(
                f"the store of {self.kind.name} is full: delete one of yours on the Data page, "
                f"or have the operator raise {UPLOADS_MB.name}"
            )
        for old in sorted(files, key=files.__getitem__):
            if lacking_bytes > 0:
                self.delete(old)
                lacking_bytes -= counted_bytes(files[old].size_bytes)
        self._write(name, content)

    def any_copy(self, key: str) -> bytes | None:
        """Whoever's it is."""
        if not is_hash(key):
            return None
        if (content := self.get(key)) is not None:
            return content
        copies = (self.get(name) for name in self.listing() if name.startswith(key))
        return next(filter(None, copies), None)


class FolderFiles(FileStore):
    def __init__(self, parent: Path, kind: Kind) -> None:
        super().__init__(kind)
        self._folder = parent / kind.name

    def get(self, name: str) -> bytes | None:
        with contextlib.suppress(OSError):
            return (self._folder / name).read_bytes()
        return None

    def has(self, name: str) -> bool:
        return os.path.isfile(self._folder / name)  # noqa: PTH113 (never raises)

    def delete(self, name: str) -> None:
        with trying_to(f"delete from the store of {self.kind.name}"):
            (self._folder / name).unlink(missing_ok=True)

    def listing(self) -> dict[str, Listed]:
        files = {}
        with contextlib.suppress(OSError), os.scandir(self._folder) as entries:
            for entry in entries:
                if _NAME.fullmatch(entry.name) or entry.name.startswith(PART_PREFIX):  # ours
                    with contextlib.suppress(FileNotFoundError):  # another process was at it
                        files[entry.name] = Listed(entry.stat().st_mtime, entry.stat().st_size)
        return files

    def _write(self, name: str, content: bytes) -> None:
        with trying_to(f"write to the store of {self.kind.name}"):
            self._folder.mkdir(0o700, parents=True, exist_ok=True)
            write_whole(self._folder / name, content)


def cached_files(kind: Kind) -> FolderFiles:
    return FolderFiles(cache_folder(), kind)


def stored_datasets() -> FolderFiles:
    """Any that lie in the cache folder are moved here first, so that clearing it loses none."""
    folder, in_cache = store_folder() / "datasets", cache_folder() / "datasets"
    try:
        if in_cache.is_dir():
            _move_files(in_cache, folder)
    except OSError as error:
        logging.getLogger(__name__).warning("cannot move the datasets in %s: %s", in_cache, error)
    return FolderFiles(folder.parent, Kind.datasets)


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
    if content := store.any_copy(key):
        with contextlib.suppress(InputError):
            dataset = read_dataset_file(content)
            return dataset if dataset.key == key else None
    return None


def named_dataset(
    name: str | Path | None, made_on: str | None = None, progress: Progress = silently
) -> Dataset | None:
    """From a file or a key; else the one that a scenario was made on. None means the default."""
    if str(made_on if name is None else name).lower() == RECENT_KEY:
        return load_recent(progress).dataset
    if name == ZCB_KEY:
        return None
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
