"""Keep a run's memory for the next one: fetching it from the system takes longer than the run."""

import ctypes
import platform

# The most that glibc will serve from its own heap. A larger block goes back to the system.
KEPT_BLOCK_BYTES = 32 << 20


def keep_freed_memory() -> None:
    """For servers, where each thread would hand its memory back. Only glibc is told."""
    if platform.libc_ver()[0] == "glibc":
        trim_threshold, mmap_threshold, arena_max = -1, -3, -8  # as in malloc.h
        for option, value in (
            (trim_threshold, 4 * KEPT_BLOCK_BYTES),
            (mmap_threshold, KEPT_BLOCK_BYTES),
            (arena_max, 1),
        ):
            ctypes.CDLL(None).mallopt(option, value)
