"""Which columns hold the time: one, a date and a time, a settlement period, or five parts."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import InputError, quoted
from ..units import Series
from . import stamps
from .lines import line_of
from .tables import TextTable

_PARTS = {
    "year": "yy|yyyy|yr|year|jahr",
    "month": "mm|mo|month|monat",
    "day": "dd|dy|day|tag",
    "hour": "hh|hr|hour|stunde|hour.?(ending|beginning)",
    "minute": r"mm( \d+)?|mn|min|minute",
}
_TIME_WORDS = re.compile(r"time|date|datum|zeit|stamp|start|epoch|^column 1$", re.I)
_LESS_LIKELY = re.compile(r"(?<![a-z])(end|ende|to|bis|local|created|updated)(?![a-z])", re.I)


class Times(NamedTuple):
    clock_s: Series  # since 1970, as written
    offset_s: Series  # from UTC; NaN where the file does not say
    elapsed_s: Series | float = 0.0  # to add once in UTC, as settlement periods ignore the clocks


@dataclass(frozen=True)
class TimeColumns:
    kind: str
    indexes: list[int]

    def read(self, columns: list[Sequence[str]], lines: Sequence[int], order: str) -> Times:
        unsaid = np.broadcast_to(np.nan, len(lines))
        if self.kind == "serial":
            is_unix = len(re.split("[.,]", columns[0][0])[0]) > 5
            seconds = stamps.read_serials(columns[0], lines)
            return Times(seconds, np.zeros(len(lines)) if is_unix else unsaid)
        if self.kind == "parts":
            dates = [sys.intern(f"{d}.{m}.{y}") for y, m, d in zip(*columns[:3], strict=True)]
            clock_s = stamps.read_days(dates, lines, "day_first") * stamps.DAY_S
            if len(columns) > 3:
                clock_s += _hours(columns[3], lines) * 3600
            if len(columns) > 4:
                clock_s += _whole(columns[4], lines, range(60), "a minute") * 60
            return Times(clock_s, unsaid)
        clock_s, offset_s = stamps.read_stamps(columns[0], lines, order)
        if self.kind == "period":
            periods = _whole(columns[1], lines, range(1, 51), "a settlement period")
            return Times(clock_s // stamps.DAY_S * stamps.DAY_S, unsaid, (periods - 1) * 1800)
        if self.kind == "hour":
            return Times(clock_s + _hours(columns[1], lines) * 3600, offset_s)
        if self.kind == "date and time":
            seconds, offset_s = stamps.read_times_of_day(columns[1], lines)
            return Times(clock_s + seconds, offset_s)
        return Times(clock_s, offset_s)


def find_time_columns(table: TextTable) -> TimeColumns:
    names, everything = table.names, range(len(table.names))

    def holding(test: Callable[[str], bool]) -> list[int]:
        found = [i for i in everything if sum(map(test, table.glimpse[i])) * 2 > sampled]
        return sorted(found, key=lambda i: bool(_LESS_LIKELY.search(names[i])))

    def named(pattern: str, but: Sequence[int] = ()) -> list[int]:
        return [i for i in everything if i not in but and re.fullmatch(pattern, names[i], re.I)][:1]

    sampled = len(table.sample.rows)
    # A long number is a date only if its heading, or its place, says so.
    dated = [
        i
        for i in holding(stamps.is_stamp)
        if i == 0 or _TIME_WORDS.search(names[i]) or not table.glimpse[i][0].isdigit()
    ]
    if dated:
        first = min(
            dated,
            key=lambda i: (bool(_LESS_LIKELY.search(names[i])), "utc" not in names[i].lower()),
        )
        cells = table.glimpse[first]
        if not any(stamps.has_time(c) and not re.search(r"[ T]00?:00(:00)?Z?$", c) for c in cells):
            for kind, found in (
                ("period", named(r"settlement.?period|period|sp")),
                ("date and time", holding(stamps.is_time_of_day)[:1]),
                ("hour", named(_PARTS["hour"])),
            ):
                if found:
                    return TimeColumns(kind, [first, *found])
        return TimeColumns("stamp", [first])
    parts: list[int] = []
    for pattern in _PARTS.values():
        if not (found := named(pattern, parts)):
            break
        parts += found
    if len(parts) >= 3:
        return TimeColumns("parts", parts)
    if serials := [i for i in holding(stamps.is_serial) if _TIME_WORDS.search(names[i])]:
        return TimeColumns("serial", serials[:1])
    raise InputError(f"found no column of dates among {quoted(', '.join(names))}")


def _hours(cells: Sequence[str], lines: Sequence[int]) -> Series:
    hours = _whole(cells, lines, range(25), "an hour")
    return hours - 1 if hours.min() == 1 and hours.max() == 24 else hours


def _whole(cells: Sequence[str], lines: Sequence[int], valid: range, what: str) -> Series:
    numbers = {}
    for cell in dict.fromkeys(cells):
        if not re.fullmatch(r"[0-9]{1,2}([.,]0*)?", cell) or int(cell[:2].strip(".,")) not in valid:
            raise InputError(f"line {line_of(cell, cells, lines)}: {quoted(cell)} is not {what}")
        numbers[cell] = int(cell[:2].strip(".,"))
    return np.fromiter(map(numbers.__getitem__, cells), float, len(cells))
