"""A file of time series: what it holds, and any column of it in UTC."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, quoted, unknown
from ..formatting import counted
from ..units import MAX_HOURS, Series
from . import sources, timezones
from .files import lines_of
from .lines import Lines, split_lines
from .numbers import is_missing, is_number, proven_decimal, read_numbers
from .readings import Readings, describe_rows, dropouts, moment
from .tables import find_table
from .time_columns import Times, find_time_columns
from .units import UNITS, column_unit, find_unit

_NOT_MEASURED = re.compile(r"id|index|column 1|location_id|.*forecast.*", re.I)
_END_LINES = 1000
_MANY_LINES = 30_000
_MOST_CONFLICTS = 0.05  # more, and the file holds several series in one column


class SeriesFile:
    def __init__(self, content: bytes | pd.DataFrame | pd.Series, name: str = "") -> None:
        text, remarks = lines_of(content)
        self.name = "".join(filter(str.isprintable, name[:200]))
        _refuse_a_long_span(text)
        self.table = find_table(text)
        self.remarks = remarks + self.table.remarks
        self.source, self.facts = sources.recognise(self.table), sources.facts(self.table)
        self._time = find_time_columns(self.table)

    @cached_property
    def columns(self) -> list[str]:
        """Those that hold numbers, or marks for none."""
        return [
            name
            for index, name in enumerate(self.table.names)
            if index not in self._time.indexes
            and (
                any(map(is_number, cells := self.table.glimpse[index]))
                or all(map(is_missing, cells))
            )
        ]

    def choose_column(self, wanted: str = "") -> str:
        if not self.columns:
            raise InputError("the file has dates, but no column of numbers")
        if not wanted:
            return min(
                self.columns,
                key=lambda name: (
                    not self.has_values(name),
                    bool(_NOT_MEASURED.fullmatch(name)),
                    self.unit_of(name) is None,
                ),
            )
        plain = {name: " ".join(name.casefold().split()) for name in self.columns}
        key = " ".join(wanted.casefold().split())
        for fits in (
            [name for name in plain if name == wanted],
            [name for name in plain if plain[name] == key],
            [name for name in plain if re.split(r" ?[(\[]", plain[name])[0] == key],
        ):
            if len(fits) == 1:
                return fits[0]
        raise unknown("column", wanted, self.columns)

    def has_values(self, column: str) -> bool:
        """Judged by the sample."""
        mark = sources.habit(self.source.no_value, column)
        cells = self.table.glimpse[self.table.names.index(column)]
        return any(is_number(cell) and cell.partition(".")[0] != str(mark) for cell in cells)

    def unit_of(self, column: str) -> str | None:
        below = self.table.unit_row[self.table.names.index(column)]
        usual = sources.habit(self.source.units, column)
        return column_unit(column, below, self.table.surroundings) or find_unit(str(usual))

    def read(self, options: Mapping[str, Any]) -> Readings:
        """`options` may hold column, unit, timezone, dates, decimal and stamps."""
        column, remarks = self.choose_column(options.get("column", "")), list(self.remarks)
        unit = self.unit_of(column)
        if options.get("unit") and not (unit := find_unit(options["unit"])):
            raise InputError(
                f"unit must be one of {', '.join(UNITS)}, not {quoted(options['unit'])}"
            )
        *time_cells, cells = self.table.columns(
            [*self._time.indexes, self.table.names.index(column)]
        )
        values = self._numbers(column, cells, options.get("decimal", "auto"), remarks)
        order = options.get("dates", "auto")
        times = self._time.read(
            time_cells, self.table.lines, self.source.dates if order == "auto" else order
        )
        del time_cells, cells  # with millions of rows, each of these counts
        _check_span(times.clock_s)
        zone, utc_s = self._in_utc(times, values, options.get("timezone", ""), remarks)
        del times
        utc_s, values, lines = _in_order(utc_s, values, np.asarray(self.table.lines), remarks)
        if np.isnan(values).all():
            raise InputError(f"the column {quoted(column)} holds no values")
        if (
            unit
            and UNITS[unit].quantity in ("power", "energy")
            and (zero := dropouts(values)).any()
        ):
            remarks.append(describe_rows(zero.sum(), "of 0 may be dropouts", lines[zero][0]))
        return Readings(column, unit, zone, utc_s, values, options.get("stamps") == "end", remarks)

    def _numbers(
        self, column: str, cells: Sequence[str], decimal: str, remarks: list[str]
    ) -> Series:
        table = self.table
        others = (c for n in self.columns for c in table.glimpse[table.names.index(n)])
        mark = proven_decimal(cells) or proven_decimal(others) or self.source.decimal
        # Only where semicolons part the cells is a lone point likely to mark thousands.
        if not mark and table.separator != ";" and not any("," in cell for cell in cells):
            mark = "point"
        values = read_numbers(cells, table.lines, mark if decimal == "auto" else decimal)
        is_mark = values == sources.habit(self.source.no_value, column)
        if not ((values < -100) & (values > -999)).any():  # else it is a flow, that may be −999
            is_mark |= np.isin(values, (-999, -9999, -999.9, -9999.9))
        values[is_mark] = np.nan
        if (empty := np.flatnonzero(np.isnan(values))).size:
            remarks.append(describe_rows(empty.size, "without a value", table.lines[empty[0]]))
        return values

    def _in_utc(
        self, times: Times, values: Series, chosen: str, remarks: list[str]
    ) -> tuple[str, Series]:
        has_offset = ~np.isnan(times.offset_s)
        zone = str(timezones.read_timezone(chosen)) if chosen else self._stated_zone()
        if has_offset.all():
            zone = zone if chosen and zone else timezones.fixed_timezone(times.offset_s.min())
            return zone, times.clock_s - times.offset_s
        if not zone:
            zone = "UTC"
            remarks.append("The file names no time zone, so UTC is assumed.")
        utc_s = timezones.to_utc(times.clock_s, zone, values)
        utc_s += times.elapsed_s
        np.subtract(times.clock_s, times.offset_s, out=utc_s, where=has_offset)
        if (skipped := np.flatnonzero(np.isnan(utc_s) & ~np.isnan(values))).size:
            line, when = self.table.lines[skipped[0]], moment(times.clock_s[skipped[0]])
            if chosen and values[skipped].any():
                raise InputError(
                    f"line {line}: {when:%Y-%m-%d %H:%M} does not exist in {zone}, as the clocks "
                    "went forward; if the file ignores summer time, use a timezone such as UTC+01:00"
                )
            remarks.append(
                describe_rows(skipped.size, "in the hour that clocks skip left out", line)
            )
        return zone, utc_s

    def _stated_zone(self) -> str | None:
        if "utc_offset_seconds" in self.facts:
            return timezones.fixed_timezone(self.facts["utc_offset_seconds"])
        table, first = self.table, self._time.indexes[0]
        name = table.names[first]
        comment = re.search(
            rf"(?i)(?:\b{re.escape(name)} in|time.?zone)\W+(\S+)", table.surroundings
        )
        for text in (name, table.unit_row[first], table.glimpse[first][0], comment and comment[1]):
            if zone := timezones.timezone_named_in(text or ""):
                return zone
        return self.source.timezone or ("Europe/London" if self._time.kind == "period" else None)


def without_dropouts(readings: Readings) -> Readings:
    if not (found := dropouts(readings.values)).any():
        return readings
    remarks = [*readings.remarks, f"{counted(found.sum(), 'sudden zero')} treated as gaps."]
    return replace(readings, values=np.where(found, np.nan, readings.values), remarks=remarks)


def _refuse_a_long_span(text: Lines) -> None:
    """From the two ends of a large file alone, so that the refusal is quick."""
    if len(text) < _MANY_LINES:
        return
    try:
        ends = find_table(
            split_lines(f"{line}\n" for line in text[:_END_LINES] + text[-_END_LINES:])
        )
        time = find_time_columns(ends)
        clock_s = time.read(ends.columns(time.indexes), ends.lines, "auto").clock_s
    except InputError:
        return  # reading all rows will name the fault, or settle the doubt
    _check_span(clock_s)


def _check_span(clock_s: Series) -> None:
    if np.ptp(clock_s) > (MAX_HOURS + 1) * 3600:
        first, last = (moment(s).year for s in (clock_s.min(), clock_s.max()))
        raise InputError(f"the file runs from {first} to {last}; the limit is 100 years")


def _in_order(
    utc_s: Series, values: Series, lines: np.ndarray, remarks: list[str]
) -> tuple[Series, Series, np.ndarray]:
    """Sorted, with one row for each moment."""
    if (utc_s[1:] > utc_s[:-1]).all() and not np.isnan(utc_s[0]):
        return utc_s, values, lines  # with no copies
    real = np.flatnonzero(~np.isnan(utc_s))
    if (np.diff(utc_s[real]) > 0).all():
        return utc_s[real], values[real], lines[real]
    if (np.diff(utc_s[real]) < 0).any():
        remarks.append("The rows were out of order, and were sorted.")
    rows = pd.DataFrame({"time": utc_s[real], "value": values[real], "line": lines[real]})
    if len(repeats := rows[rows.duplicated(["time", "value"])]):
        remarks.append(
            describe_rows(len(repeats), "dropped as exact repeats", repeats.line.iloc[0])
        )
    rows = rows.drop(repeats.index)
    filled = rows.dropna()
    if len(clashes := filled[filled.duplicated("time")]):
        time_s = clashes.time.iloc[0]
        one, other = filled[filled.time == time_s].line.iloc[:2]
        fault = f"{one} and {other} give different values for {moment(time_s):%Y-%m-%d %H:%M} UTC"
        if len(clashes) > max(len(rows) * _MOST_CONFLICTS, 4):
            raise InputError(
                f"lines {fault}, as do {len(clashes):,} rows: keep one series in the file"
            )
        remarks.append(
            f"Lines {fault}. Conflicting rows ({len(clashes):,}) were averaged; "
            "if the clocks went back then, set the time zone."
        )
    merged = rows.groupby("time").agg({"value": "mean", "line": "first"})
    return merged.index.to_numpy(), merged.value.to_numpy(), merged.line.to_numpy()
