"""Many runs at once."""

import math
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from ..work import spend

T = TypeVar("T")
R = TypeVar("R")


def in_parallel(work: Callable[[T], R], items: Iterable[T], years: float = math.inf) -> Iterator[R]:
    """In order. Threads are enough, since the kernels let go of the interpreter."""
    spend(years)  # other threads would know of no bound
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)
