"""Many runs at once."""

import math
import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import Context
from typing import TypeVar

from ..memory import available_mb
from ..work import spend

_CORE_MB = 400  # for a worker, with its share of the jobs

T = TypeVar("T")
R = TypeVar("R")


def usable_cores() -> int:
    """Those that this process may run on, and that there is memory to keep busy."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(min(cores or 1, 4, int(available_mb() // _CORE_MB)), 1)


def in_parallel(work: Callable[[T], R], items: Iterable[T], years: float = math.inf) -> Iterator[R]:
    """In order. Threads are enough, since the kernels let go of the interpreter."""
    spend(years)  # other threads would know of no bound
    if (cores := usable_cores()) == 1:
        yield from (Context().run(work, item) for item in items)  # unbound, as a thread is
        return
    pool = ThreadPoolExecutor(cores)
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)
