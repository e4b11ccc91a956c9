"""Reading and writing at a path that a user gave, where any fault is one clear line."""

import contextlib
import os
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from .errors import InputError, quoted

PART_PREFIX = ".hourly-energy-part-"  # of a file that is still being written


def as_path(value: object, field: str) -> Path:
    """Refuses what no system takes as a path, for which Python raises no OSError."""
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{field} must be a path, not {quoted(value)}")
    with contextlib.suppress(UnicodeError):
        if b"\0" not in os.fsencode(value):
            return Path(value)
    raise InputError(f"{field} has a character that no path may have: {quoted(str(value))}")


@contextlib.contextmanager
def trying_to(action: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot {action}: {error.strerror or error}") from error


def write_whole(path: Path, content: bytes) -> None:
    """Renamed once whole, so that nobody reads half of it, and a full disk leaves nothing."""
    handle, part = tempfile.mkstemp(prefix=PART_PREFIX, dir=path.parent)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
        Path(part).replace(path)
    finally:
        Path(part).unlink(missing_ok=True)


def write_file(path: str | Path, pieces: Iterable[bytes]) -> None:
    """In place, since the path may be a link or a device. A file cut short is removed."""
    target = as_path(path, "the file to write")
    with trying_to(f"write {path}"):
        file = target.open("wb")
        try:
            with file:
                file.writelines(pieces)
        except BaseException:
            if target.is_file() and not target.is_symlink():
                target.unlink()
            raise
