"""How much memory there is, and when a process keeps or gives back what it has freed."""

import contextlib
import ctypes
import gc
import math
import platform
from collections.abc import Iterator
from pathlib import Path

import psutil

from .settings import MEMORY_MB

# The most that glibc will serve from its own heap. A larger block goes back to the system.
KEPT_BLOCK_BYTES = 32 << 20

_KEPT_MB = 45
_IS_GLIBC = platform.libc_ver()[0] == "glibc"


def available_mb(root: Path = Path("/")) -> float:
    """The machine's, or less in a container."""
    return MEMORY_MB.read() or min([psutil.virtual_memory().total, *_limits_bytes(root)]) / 1e6


def _limits_bytes(root: Path) -> Iterator[int]:
    """Of this process's control group and those above it, in either version of those."""
    with contextlib.suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, kinds, path = line.split(":", 2)
            if kinds and "memory" not in kinds.split(","):
                continue
            folder, name = ("memory", "memory.limit_in_bytes") if kinds else ("", "memory.max")
            group = Path(path.lstrip("/"))
            for one in (group, *group.parents):
                with contextlib.suppress(OSError, ValueError):  # none, or "max"
                    yield int((root / "sys/fs/cgroup" / folder / one / name).read_text())


def keep_freed_memory() -> None:
    """For servers: fetching a run's memory from the system takes longer than the run."""
    if _IS_GLIBC:
        trim_threshold, mmap_threshold, arena_max = -1, -3, -8  # as in malloc.h
        for option, value in (
            (trim_threshold, 4 * KEPT_BLOCK_BYTES),
            (mmap_threshold, KEPT_BLOCK_BYTES),
            (arena_max, 1),
        ):
            ctypes.CDLL(None).mallopt(option, value)


def allow_huge_pages(are_allowed: bool) -> None:
    """They make fresh memory quick. But Linux also builds them by copying what forks had shared."""
    if _IS_GLIBC:
        set_thp_disable = 41  # as in prctl.h
        ctypes.CDLL(None).prctl(set_thp_disable, *map(ctypes.c_ulong, (not are_allowed, 0, 0, 0)))


def give_back_freed_memory() -> None:
    """With what only reference cycles hold, which may be whole runs."""
    gc.collect()
    if _IS_GLIBC:
        ctypes.CDLL(None).malloc_trim(0)


class Thrift:
    """Lets a process keep the memory of one run, and no more."""

    def __init__(self) -> None:
        self._least_mb = math.inf

    def tidy(self) -> None:
        self._least_mb = min(self._least_mb, now_mb := _resident_mb())
        if now_mb > self._least_mb + _KEPT_MB:
            give_back_freed_memory()
            self._least_mb = _resident_mb()


def _resident_mb() -> float:
    return psutil.Process().memory_info().rss / 1e6
