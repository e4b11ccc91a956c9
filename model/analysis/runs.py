"""Many runs at once, and choosing among them."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from ..national.ledger.reading import CARRIERS
from ..national.results.summary import Summary, unmet_hours

T = TypeVar("T")
R = TypeVar("R")


def in_parallel(work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    """In order. Threads are enough, since the kernels let go of the interpreter."""
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)


def all_unmet_hours(summary: Summary) -> int:
    """Summed over the carriers, so one hour may count more than once."""
    return sum(unmet_hours(summary, carrier) for carrier in CARRIERS)


def cheapest_that_works(summaries: list[Summary]) -> int | None:
    working = [i for i, summary in enumerate(summaries) if not all_unmet_hours(summary)]
    return min(working, key=lambda i: summaries[i]["cost_bn_gbp"], default=None)
