"""Memory for one run: the series that steps work on, and a log of each step's flows."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..errors import InputError
from ..memory import KEPT_BLOCK_BYTES
from ..units import Series
from .recording import Log

Fields = TypeVar("Fields", bound=tuple[Any, ...])

_BLOCK_BYTES = KEPT_BLOCK_BYTES - 65_536  # the allocator adds a header, and rounds up to pages


class Scratch(NamedTuple):
    balance_gw: Series  # electricity to spare, which each step updates in place
    # Any step may overwrite these:
    first: Series  # the last step leaves the output of backup here
    second: Series


class Workspace:
    """Hands out rows of as few blocks as the allocator will keep for the next run.

    `logs` names each step's tuple of flows, and `handed_on` lists the tuples of series that steps
    pass to later ones. Between them they give the number of rows.
    """

    def __init__(
        self,
        hours: int,
        keeps_hours: bool,
        logs: Mapping[str, type[Any]],
        handed_on: Iterable[type[Any]] = (),
    ) -> None:
        self._hours, self._keeps_hours, self._kinds = hours, keeps_hours, logs
        kinds: list[Any] = [Scratch, *handed_on, *(logs.values() if keeps_hours else ())]
        self._rows_to_come = sum(len(kind._fields) for kind in kinds)
        self._free = np.empty((0, hours))
        self._logs: dict[str, Log] = {}
        self.scratch = self.series(Scratch)

    def series(self, kind: type[Fields]) -> Fields:
        return kind(*self._rows(len(kind._fields)))  # type: ignore[attr-defined]

    def log(self, name: str) -> Log:
        if name in self._logs:
            raise RuntimeError(f"two steps write to the log {name}")
        rows = len(self._kinds[name]._fields)
        table = self._rows(rows * self._keeps_hours)
        self._logs[name] = Log(self._keeps_hours, table, np.zeros(rows))
        return self._logs[name]

    def hourly(self) -> dict[str, Any]:
        """Every log that was written, as its tuple of series."""
        return {name: self._kinds[name](*log.table) for name, log in self._logs.items()}

    def means(self) -> dict[str, Any]:
        # The kernels take finite numbers for granted, and would count a NaN as a met hour.
        if not all(math.isfinite(log.totals.sum()) for log in self._logs.values()):
            raise InputError("this scenario's numbers are too extreme to compute")
        return {
            name: self._kinds[name](*(log.totals / self._hours).tolist())
            for name, log in self._logs.items()
        }

    def _block(self, rows: int) -> Series:
        return np.empty((rows, self._hours))

    def _rows(self, count: int) -> Series:
        if len(self._free) < count:
            fitting = _BLOCK_BYTES // (self._hours * self._free.itemsize)
            self._free = self._block(max(min(self._rows_to_come, fitting), count))
        rows, self._free = self._free[:count], self._free[count:]
        self._rows_to_come -= count
        return rows
