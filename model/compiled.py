"""Compile hourly loops with numba, and keep the machine code between runs."""

import contextlib
import functools
import hashlib
import logging
import shutil
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import numba

from .folders import cache_folder

P = ParamSpec("P")
R = TypeVar("R")

_VERSIONS_KEPT = 6
_LOADING = threading.Lock()  # numba has one setting for the folder, whichever thread asks

# Inputs are checked to be finite, so min and max may be single instructions.
_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    "fastmath": {"nnan", "nsz", "contract"},
    "nogil": True,
}
INLINED: Any = _OPTIONS | {"forceinline": True}


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """A named step inside a kernel's loop."""
    return numba.njit(**INLINED)(function)


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """A compiled loop. A damaged, full or read-only cache costs time, never a result."""
    dispatcher: Any = None

    @functools.wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> R:
        nonlocal dispatcher
        if dispatcher is None:
            with _LOADING:
                try:
                    dispatcher = dispatcher or _load_or_compile(function, args)
                except Exception as error:  # unpickling a damaged file can raise anything
                    logging.getLogger(__name__).info("compiling without the cache: %s", error)
                    dispatcher = numba.njit(**_OPTIONS)(function)
        known = len(dispatcher.overloads)
        result = dispatcher(*args, **kwargs)
        if len(dispatcher.overloads) > known:  # for other types, numba has added to the folder
            _seal(_folder_of(function))
        return result

    return call


def _load_or_compile(function: Callable[..., Any], args: tuple[Any, ...]) -> Any:
    folder = _folder_of(function)
    seal = folder / "sha256"
    # numba runs whatever machine code it finds, so anything but what it wrote is thrown away.
    if not seal.is_file() or seal.read_bytes() != _digest(folder):
        shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, exist_ok=True)
    config: Any = numba.config
    before, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        dispatcher = numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        config.CACHE_DIR = before
    dispatcher.compile(tuple(numba.typeof(arg) for arg in args))
    if dispatcher.stats.cache_misses:
        _seal(folder)
        with contextlib.suppress(OSError):
            versions = sorted(folder.parent.parent.iterdir(), key=lambda path: path.stat().st_mtime)
            for old in versions[:-_VERSIONS_KEPT]:
                shutil.rmtree(old, ignore_errors=True)
    return dispatcher


def server_mark() -> Path:
    """A file that says that all the kernels of a server have been kept."""
    return cache_folder() / "compiled" / _kernel_version() / "served"


def _folder_of(function: Callable[..., Any]) -> Path:
    return cache_folder() / "compiled" / _kernel_version() / function.__qualname__


def _seal(folder: Path) -> None:
    with contextlib.suppress(OSError):
        (folder / "sha256").write_bytes(_digest(folder))


def _digest(folder: Path) -> bytes:
    files = sorted(folder.rglob("*.nb[ic]"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest().encode()


@functools.cache
def _kernel_version() -> str:
    """A hash of the import name and of all the model's source.

    numba checks only a kernel's own file, but builds in steps, constants and the order of tuples'
    fields from any other.
    """
    sources = (file.read_bytes() for file in sorted(Path(__file__).parent.rglob("*.py")))
    return hashlib.sha256(b"".join([__name__.encode(), *sources])).hexdigest()[:16]


@inlined
def clip(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@inlined
def hour_of_day(h: int) -> Any:
    return numba.uint32(h) % numba.uint32(24)  # unsigned: no correction for negative numbers
