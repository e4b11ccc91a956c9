"""Files kept under the hash of their content, up to a total size. The least used go first."""

import contextlib
import os
import re
import tempfile
from pathlib import Path
from typing import Protocol

from ..errors import InputError, quoted
from ..folders import cache_folder
from ..importing.files import read_file
from ..parameters import Parameter
from .dataset import Dataset, is_own
from .dataset_files import KEY_LENGTH, read_dataset_file, write_dataset_file

LEAST_BYTES = 50_000  # what a smaller file counts as, so that their number is bounded too
_ROOM = Parameter("HOURLY_ENERGY_UPLOADS_MB", 1000.0, unit="MB", valid=(1, 1e7))


class Shelf(Protocol):
    def get(self, key: str) -> bytes | None: ...

    def put(self, key: str, content: bytes) -> None: ...


def is_hash(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(f"[0-9a-f]{{{KEY_LENGTH}}}", key))


def room_bytes() -> int:
    """For each of the two shelves: files as they were uploaded, and finished datasets."""
    return int(float(_ROOM.read(os.environ.get(_ROOM.name) or _ROOM.default)) * 1e6 / 2)


def check_fits(content: bytes) -> None:
    if len(content) > room_bytes():
        raise InputError(
            f"this needs {len(content) / 1e6:.1f} MB, more than {_ROOM.name} leaves room for"
        )


class FolderShelf:
    def __init__(self, name: str) -> None:
        self._folder = cache_folder() / name

    def get(self, key: str) -> bytes | None:
        try:
            content = (self._folder / key).read_bytes() if is_hash(key) else None
        except OSError:
            return None
        if content is not None:
            with contextlib.suppress(OSError):  # a read-only folder still serves
                os.utime(self._folder / key)
        return content

    def put(self, key: str, content: bytes) -> None:
        check_fits(content)
        try:
            self._folder.mkdir(0o700, parents=True, exist_ok=True)
            # Renamed once whole, so that no other process reads half of it.
            with tempfile.NamedTemporaryFile(dir=self._folder, delete=False) as file:
                file.write(content)
            Path(file.name).replace(self._folder / key)
            self._make_room()
        except OSError as error:
            raise InputError(f"cannot write to the cache folder: {error.strerror}") from error

    def _make_room(self) -> None:
        files = []
        for path in self._folder.iterdir():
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
    if name is not None and (Path(name).exists() or not is_hash(name)):
        raw = read_file(name)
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
