"""Which columns hold the time: one, a date and a time, a settlement period, five parts, or none."""

import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

import numpy as np

from ..errors import InputError, quoted
from ..units import Series
from . import stamps, words
from .behaviour import is_counter
from .lines import line_of
from .numbers import is_number
from .tables import NO_ROWS, TextTable

TYPICAL_YEAR, TYPICAL_LEAP_YEAR = 2001, 2004
# The number of rows in a year of 365 or 366 days, and their step in seconds.
ROWS_IN_A_YEAR = {
    days * 1440 // minutes: minutes * 60
    for days in (365, 366)
    for minutes in (60, 30, 15, 10, 5, 1)
}

_PARTS = {
    "year": "yy|yyyy|yr|year|jahr|jaar|ann[eé]e|a[nñ]n?o|år",
    "month": "mm|mo|month|monat|maand|mois|m[eê]se?|m[aå]ned|månad",
    "day": "dd|dy|day|tag|dag|jour|d[ií]a|giorno",
    "hour": r"hh|hr|he|(hour|stunde|uur|heure|h?ora)(.?(end|begin|start|of day|number)\w*)?( ?\(.*\))?",
    "minute": r"mm( \d+)?|mn|min|minute|minuut|minuto",
}
_TIME_WORDS = re.compile(r"time|date|datum|zeit|stamp|start|epoch|^(column 1|ts?|at|x)$", re.I)
_MIDNIGHT = re.compile(r"[ T](00?:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$", re.I)

Cells = Sequence[Sequence[str]]  # by column
Marks = Literal["", "start", "end", "number"]


class Times(NamedTuple):
    clock_s: Series  # since 1970, as written
    offset_s: Series  # from UTC; NaN where the file does not say
    elapsed_s: Series | float = 0.0  # to add once in UTC, as settlement periods ignore the clocks
    marks: Marks = ""  # what of its interval, if the file says. A number counts the day's intervals
    is_yearless: bool = False

    def of_rows(self, rows: np.ndarray) -> "Times":
        elapsed_s = self.elapsed_s[rows] if isinstance(self.elapsed_s, np.ndarray) else 0.0
        return Times(self.clock_s[rows], self.offset_s[rows], elapsed_s, *self[3:])


@dataclass(frozen=True)
class TimeColumns:
    kind: str
    clock_indexes: list[int]
    marks: Marks = ""  # by the headings
    offset_index: int | None = None

    @property
    def indexes(self) -> list[int]:
        return self.clock_indexes + ([] if self.offset_index is None else [self.offset_index])

    def read(self, columns: Cells, lines: Sequence[int], order: str) -> Times:
        times = self._clock(columns[: len(self.clock_indexes)], lines, order)
        if self.offset_index is not None and np.isnan(times.offset_s).all():
            times = times._replace(offset_s=stamps.read_times_of_day(columns[-1], lines)[1])
        return times._replace(marks=times.marks or self.marks)

    def _clock(self, columns: Cells, lines: Sequence[int], order: str) -> Times:
        unsaid = np.broadcast_to(np.nan, len(lines))
        if self.kind == "none":
            step_s = ROWS_IN_A_YEAR[len(lines)]
            year = TYPICAL_YEAR if len(lines) * step_s == 365 * stamps.DAY_S else TYPICAL_LEAP_YEAR
            start_s = (date(year, 1, 1) - date(1970, 1, 1)).days * float(stamps.DAY_S)
            clock_s = np.arange(len(lines), dtype=float) * step_s + start_s
            return Times(clock_s, unsaid, 0.0, "number", True)
        if self.kind == "serial":
            is_unix = len(re.split("[.,]", columns[0][0])[0]) > 5
            seconds = stamps.read_serials(columns[0], lines)
            if len(columns) > 1:
                seconds += stamps.read_times_of_day(columns[1], lines)[0]
            return Times(seconds, np.zeros(len(lines)) if is_unix else unsaid)
        if self.kind in ("parts", "parts but the year"):
            return self._from_parts(columns, lines)
        clock_s, offset_s, closes_days = stamps.read_stamps(columns[0], lines, order)
        if self.kind == "period":
            periods = _whole(columns[1], lines, range(1, 101), "a settlement period")
            days_s = clock_s // stamps.DAY_S * stamps.DAY_S
            return Times(days_s, unsaid, (periods - 1) * _period_s(periods, days_s), "number")
        if self.kind == "hour":
            if len(columns) > 2:
                clock_s += _whole(columns[2], lines, range(60), "a minute") * 60
            return self._with_hours(Times(clock_s, offset_s), columns[1], lines)
        if self.kind in ("date and time", "digits"):  # 930 is 09:30
            cells = [c.zfill(4) for c in columns[1]] if self.kind == "digits" else columns[1]
            seconds, offset_s = stamps.read_times_of_day(cells, lines)
            clock_s, closes_days = clock_s + seconds, stamps.closes_days(seconds)
        return Times(clock_s, offset_s, marks="end" if closes_days and not self.marks else "")

    def _from_parts(self, columns: Cells, lines: Sequence[int]) -> Times:
        if is_yearless := self.kind != "parts":
            is_leap = any(
                (month.lstrip("0"), day) == ("2", "29")
                for month, day in zip(*columns[:2], strict=True)
            )
            columns = [
                [str(TYPICAL_LEAP_YEAR if is_leap else TYPICAL_YEAR)] * len(lines),
                *columns,
            ]
        dates = [sys.intern(f"{d}.{m}.{y}") for y, m, d in zip(*columns[:3], strict=True)]
        clock_s = stamps.read_days(dates, lines, "day_first") * stamps.DAY_S
        if len(columns) > 4:
            clock_s += _whole(columns[4], lines, range(60), "a minute") * 60
        times = Times(clock_s, np.broadcast_to(np.nan, len(lines)), is_yearless=is_yearless)
        return self._with_hours(times, columns[3], lines) if len(columns) > 3 else times

    def _with_hours(self, times: Times, cells: Sequence[str], lines: Sequence[int]) -> Times:
        if ":" in cells[0]:
            seconds = stamps.read_times_of_day(cells, lines)[0]
            marks: Marks = "end" if stamps.closes_days(seconds) else ""
            return times._replace(clock_s=times.clock_s + seconds, marks=marks)
        hours = _whole(cells, lines, range(26), "an hour")
        if hours.min() == 0 or (hours.max() < 24 and self.marks != "end"):
            return times._replace(clock_s=times.clock_s + hours * 3600)
        # Where a day has 25 hours, or 23 without a hole, they are counted from midnight.
        if hours.max() == 25 or ((hours[:-1] == 23) & (hours[1:] == 1)).any():
            return times._replace(elapsed_s=(hours - 1) * 3600, marks="number")
        return times._replace(clock_s=times.clock_s + (hours - 1) * 3600, marks="number")


def find_time_columns(table: TextTable) -> TimeColumns:
    kind, indexes = _clock_columns(table)
    # The time of day has the last word: a date may be headed "from" for its whole day.
    marks: Marks = next((said for i in indexes[::-1] if (said := _marks(table, i))), "")
    if not marks and words.STAMPS_END.search(table.surroundings):
        marks = "end"
    offsets = (
        index
        for index, name in enumerate(table.names)
        if words.says(words.ZONE, name) and all(map(stamps.is_offset, table.glimpse[index]))
    )
    return TimeColumns(kind, indexes, marks, next(offsets, None))


def _marks(table: TextTable, index: int) -> Marks:
    heading = f"{table.names[index]} {table.unit_row[index]}"
    if words.says(words.START, heading) or stamps.is_interval(table.glimpse[index][0]):
        return "start"
    return "end" if words.says(words.END, heading) else ""


def _clock_columns(table: TextTable) -> tuple[str, list[int]]:
    names, everything = table.names, range(len(table.names))

    def unlikeliness(index: int) -> tuple[bool, bool]:
        return words.says(words.SECOND_TIME, names[index]), _marks(table, index) == "end"

    def holding(test: Callable[[str], bool]) -> list[int]:
        found = [i for i in everything if sum(map(test, table.glimpse[i])) * 2 > sampled]
        return sorted(found, key=unlikeliness)

    def named(pattern: str, but: Sequence[int] = ()) -> list[int]:
        return [i for i in everything if i not in but and re.fullmatch(pattern, names[i], re.I)][:1]

    def kinds_of(index: int) -> int:
        return len(set(table.glimpse[index]))

    sampled = len(table.sample.rows)
    # A long number is a date only if its heading, or its place, says so.
    dated = [
        i
        for i in holding(stamps.is_stamp)
        if i == 0
        or _TIME_WORDS.search(names[i])
        or re.fullmatch("y+m+d+h*", names[i], re.I)
        or not table.glimpse[i][0].isdigit()
    ]
    if dated:
        # One that is the same in every row is the day of the download, or the start of the bill.
        kinds = {i: kinds_of(i) for i in dated}
        varying = [i for i in dated if kinds[i] > 1 or max(kinds.values()) <= 2]
        varying.sort(key=lambda i: not _marks(table, i))
        first = min(varying, key=lambda i: (unlikeliness(i), "utc" not in names[i].lower()))
        if not any(stamps.has_time(c) and not _MIDNIGHT.search(c) for c in table.glimpse[first]):
            hour, counting = named(_PARTS["hour"] + "|hours"), holding(str.isdigit)
            numbered = [i for i in named("interval|slot|time") if i in counting and kinds_of(i) > 3]
            for kind, found in (
                ("period", named(r"settlement.?period|period[eo]?|sp")),
                ("date and time", holding(stamps.is_time_of_day)[:1]),
                ("hour", hour and hour + named(_PARTS["minute"])),
                ("digits", [i for i in numbered if max(map(len, table.glimpse[i])) == 4]),
                ("period", numbered),
                _counting_the_day(table, first, counting),
            ):
                if found:
                    return kind, [first, *found]
            # A bare date may stand beside the full times.
            finer = [i for i in varying if kinds[i] > 2 * kinds[first]]
            first = min(finer, key=lambda i: "utc" not in names[i].lower(), default=first)
        return "stamp", [first]
    for skipped, kind in enumerate(("parts", "parts but the year")):
        parts: list[int] = []
        for pattern in list(_PARTS.values())[skipped:]:
            if not (found := named(pattern, parts)):
                break
            parts += found
        if len(parts) == 3 - skipped:
            parts += holding(stamps.is_time_of_day)[:1]
        if len(parts) >= 3:
            return kind, parts
    serials = [i for i in holding(stamps.is_serial) if _TIME_WORDS.search(names[i])]
    if serials and len(names) > 1:
        are_days = all(len(cell) == 5 for cell in table.glimpse[serials[0]])
        return "serial", serials[:1] + holding(stamps.is_time_of_day)[:are_days]
    if len(table.rows) in ROWS_IN_A_YEAR and all(map(_allows_any_year, table.glimpse)):
        return "none", []
    if len(names) == 1:
        raise InputError(
            f"{NO_ROWS}; a file without dates must hold a whole year, "
            f"such as 8,760 hours, and this has {len(table.rows):,} rows"
        )
    raise InputError(f"found no column of dates among {quoted(', '.join(names))}")


def _counting_the_day(table: TextTable, date: int, indexes: list[int]) -> tuple[str, list[int]]:
    """Hours or periods under any heading: they count up within a date, and start again with it."""
    for index in indexes:
        cells, following = table.glimpse[index], table.following[index]
        if words.says(words.IDENTIFIER, table.names[index]) or not is_counter(cells, following):
            continue
        rows = zip(cells, following, table.glimpse[date], table.following[date], strict=True)
        steps = sum(a != b and day == next_day for a, b, day, next_day in rows)
        if steps > len(cells) / 10 and (most := max(map(int, cells))) in (23, 24, 25, 48, 50, 96):
            return "hour" if most <= 25 else "period", [index]
    return "", []


def _allows_any_year(cells: list[str]) -> bool:
    """Not if it holds dates that we cannot read, or that start on another day than 1 January."""
    if is_number(cells[0]) or len(set(cells)) == 1 or not re.search(r"\d", cells[0]):
        return not (stamps.is_serial(cells[0]) and len(cells[0]) > 8 and cells == sorted(cells))
    return bool(
        re.fullmatch(r"(?i)(0?1\W0?1\.?|jan\w* 0?1|0?1\W*jan\w*)?[, ]*\d\d?:[\d: apm]*", cells[0])
    )


def _period_s(periods: Series, days_s: Series) -> int:
    """Half-hours, unless whole days have about 24 periods, or 96."""
    if periods.max() > 50:
        return 900
    return 3600 if 23 <= periods.max() <= 25 and np.ptp(days_s) > 0 else 1800


def _whole(cells: Sequence[str], lines: Sequence[int], valid: range, what: str) -> Series:
    numbers = {}
    for cell in dict.fromkeys(cells):
        match = re.fullmatch(r"([0-9]{1,3})([.,]0*| ?[-–] ?[0-9]{1,2})?", cell)
        if not match or int(match[1]) not in valid:
            raise InputError(f"line {line_of(cell, cells, lines)}: {quoted(cell)} is not {what}")
        numbers[cell] = int(match[1])
    return np.fromiter(map(numbers.__getitem__, cells), float, len(cells))
