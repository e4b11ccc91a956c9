"""Keep an hour's flows: add them to the totals and, if wanted, write them to the hourly table."""

from typing import Any, NamedTuple, TypeVar

import numpy as np
from numba.extending import overload

from ..compiled import INLINED, inlined
from ..units import Series

T = TypeVar("T")  # of one flow: its value in an hour, its mean, or its whole Series


class Log(NamedTuple):
    keeps_hours: bool
    table: Series  # a row for each flow
    totals: Series


NO_LOG = Log(False, np.empty((0, 0)), np.empty(0))  # for a step that is skipped, and writes nothing


class YearEnds(NamedTuple):
    """Running totals of the last step, with a row for the end of each whole year."""

    hours: Series
    unmet_hours: Series
    fuels: Series
    grid: Series


@inlined
def note_year_end(ends: YearEnds, year: int, unmet_hours: int, fuels: Log, grid: Log) -> None:
    ends.unmet_hours[year] = unmet_hours
    for row in range(len(fuels.totals)):
        ends.fuels[year, row] = fuels.totals[row]
    for row in range(len(grid.totals)):
        ends.grid[year, row] = grid.totals[row]


def _record_from(row: int, log: Log, h: int, flows: tuple[float, ...]) -> None:
    """Each flow in turn, by recursion: numba unrolls that, while a loop doubles a run's time."""


@overload(_record_from, jit_options=INLINED)
def _compile_record_from(row: Any, log: Any, h: Any, flows: Any) -> Any:
    def first_and_rest(row: Any, log: Any, h: Any, flows: Any) -> None:
        log.totals[row] += flows[0]
        if log.keeps_hours:
            log.table[row, h] = flows[0]
        _record_from(row + 1, log, h, flows[1:])

    def nothing(row: Any, log: Any, h: Any, flows: Any) -> None:
        pass

    return first_and_rest if len(flows) else nothing


@inlined
def record(log: Log, h: int, flows: tuple[float, ...]) -> None:
    _record_from(0, log, h, flows)
