"""Many runs at once."""

import math
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from ..memory import available_mb
from ..work import spend

_SMALL_MB = 1000  # each thread holds a run

T = TypeVar("T")
R = TypeVar("R")


def in_parallel(work: Callable[[T], R], items: Iterable[T], years: float = math.inf) -> Iterator[R]:
    """In order. Threads are enough, since the kernels let go of the interpreter."""
    spend(years)  # other threads would know of no bound
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4 if available_mb() > _SMALL_MB else 2))
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)
