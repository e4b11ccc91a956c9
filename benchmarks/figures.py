"""Measured figures, and how they are timed."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple


class Figure(NamedTuple):
    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def row(self) -> str:
        target, is_met = "", True
        if self.at_most is not None:
            target, is_met = f"at most {self.at_most:,g}", self.value <= self.at_most
        elif self.at_least is not None:
            target, is_met = f"at least {self.at_least:,g}", self.value >= self.at_least
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"| {self.what} | {value} {self.unit} | {target}{'' if is_met else ' (missed)'} |"


def median_s(work: Callable[[], object], repeats: int, warm_up: bool = True) -> float:
    if warm_up:
        work()
    times_s = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times_s.append(time.perf_counter() - start)
    return statistics.median(times_s)
