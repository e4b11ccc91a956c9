"""A bound on how much may be computed here and now, for a caller that has somewhere else to do more.

Work is counted in years of the national model, which take about half a millisecond each.
"""

import contextlib
import math
from collections.abc import Iterator
from contextvars import ContextVar

_left_years = ContextVar("left_years", default=math.inf)


class TooMuchWork(Exception):
    pass


@contextlib.contextmanager
def at_most(years: float) -> Iterator[None]:
    before = _left_years.set(years)
    try:
        yield
    finally:
        _left_years.reset(before)


def spend(years: float = math.inf) -> None:
    """Call it before the work. With no amount, the work is too much for any bound."""
    if years > (left := _left_years.get()):
        raise TooMuchWork
    if left < math.inf:
        _left_years.set(left - years)
