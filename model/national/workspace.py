"""Memory for one run: its hourly series, if they are wanted, and their totals."""

from typing import Any, TypeVar

import numpy as np

from ..units import HOURS_PER_YEAR, Series
from .recording import Log

T = TypeVar("T")  # of one flow: its value in an hour, or its whole Series
Flows = TypeVar("Flows", bound=tuple[Any, ...])

UNMET_THRESHOLD_GW = 1e-6
_WORKING_SERIES, _RECORDED_SERIES = 7, 34


class Workspace:
    """Hands out rows of one block.

    The allocator keeps one big block for the next run, but gives many small arrays back to the
    system, and fetching those again takes longer than the model does.
    """

    def __init__(self, hours: int, keeps_hours: bool, more_recorded: int = 0) -> None:
        self._hours, self._keeps_hours = hours, keeps_hours
        recorded = keeps_hours * (_RECORDED_SERIES + more_recorded)
        self._free = np.empty((_WORKING_SERIES + recorded, hours))
        self._logs: dict[type, Log] = {}
        self.scratch = self.series()

    def series(self) -> Series:
        return self._rows(1)[0]

    def log(self, kind: type[Any]) -> Log:
        """A place to record the fields of a named tuple."""
        rows = len(kind._fields)
        self._logs[kind] = Log(
            self._keeps_hours, self._rows(rows * self._keeps_hours), np.zeros(rows)
        )
        return self._logs[kind]

    def hours(self, kind: type[Flows]) -> Flows:
        return kind(*self._logs[kind].table)

    def yearly_twh(self, kind: type[Flows]) -> Flows:
        return kind(*(self._logs[kind].totals / self._hours * HOURS_PER_YEAR / 1000).tolist())

    def _rows(self, count: int) -> Series:
        rows, self._free = self._free[:count], self._free[count:]
        if len(rows) < count:  # a kernel would write past the end without a word
            raise RuntimeError("the workspace needs more rows")
        return rows
