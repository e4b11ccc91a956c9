"""A file of time series: what it holds, and any column of it in UTC."""

import itertools
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..units import MAX_HOURS, Series
from . import flags, placing, preamble, sources, timezones, words
from .columns import Columns, preferring
from .day_rows import one_time_a_row
from .files import lines_of
from .lines import Lines, Picked, line_of, split_lines
from .meaning import interpreted
from .numbers import is_missing, proven_decimal, read_numbers
from .readings import UTC_ASSUMED, Readings, moment
from .remarks import DOUBT, describe_rows, some_of
from .stacked import choose_rows, tolerated_repeats
from .steps import daily_rows, usual_step_s
from .tables import find_table
from .time_columns import Times, find_time_columns
from .units import UNITS, find_unit

_END_LINES = 1000
_MANY_LINES = 30_000
_OF_A_MOMENT = ("temperature", "speed", "height", "period")  # and of no interval


class SeriesFile:
    def __init__(self, content: bytes | pd.DataFrame | pd.Series, name: str = "") -> None:
        text, remarks = lines_of(content)
        self.name = "".join(filter(str.isprintable, name[:200]))
        _refuse_a_long_span(text)
        self.table = one_time_a_row(find_table(text))
        self.remarks = remarks + self.table.remarks
        self.source, self.facts = sources.recognise(self.table), preamble.facts(self.table)
        self._time = find_time_columns(self.table)
        self.columns = Columns(self.table, self.source, self._time.indexes)

    def read(self, options: Mapping[str, Any]) -> Readings:
        """`options` may hold column, rows, unit, timezone, dates, decimal, stamps and values."""
        remarks, wanted = list(self.remarks), options.get("column")
        column = self.columns.named(wanted) if wanted else self._first_column(remarks)
        times, values, lines, unit, chosen = self._rows(column, options, remarks)
        times = placing.with_midnights_mended(times)
        if (is_total := daily_rows(times.clock_s + times.elapsed_s, values)).any():
            at = f"{moment(times.clock_s[is_total][0]):%H:%M}"
            what = f"of daily totals, at {at}, left out"
            remarks.append(describe_rows(is_total.sum(), what, lines[is_total][0]))
            times, values, lines = times.of_rows(~is_total), values[~is_total], lines[~is_total]
        times = placing.as_one_year(times, remarks)
        zone = self._zone(times, options.get("timezone", ""), remarks)
        are_ends = self._stamps_end(times, column, unit, zone, options.get("stamps"), remarks)
        utc_s = placing.in_utc(times, zone, values, are_ends)
        placing.remark_on_clock_changes(times, utc_s, values, lines, zone, remarks)
        del times  # with millions of rows, it counts
        utc_s, values, lines = _in_order(utc_s, values, lines, remarks)
        readings = Readings(column, unit, zone, utc_s, values, are_ends, remarks, None, *chosen)
        heading = " ".join(self.table.names[index] for index in self._time.indexes)
        if not np.isnan(values).all():
            readings = interpreted(readings, lines, options.get("values") or "auto", heading)
        if np.isnan(readings.values).all():
            raise InputError(f"the column {quoted(column)} holds no values")
        return readings

    def _first_column(self, remarks: list[str]) -> str:
        """A look at a file has no role to go by, and nothing is built on it."""
        electric = preferring(self.columns.measurements, lambda n: words.direction(n) != "other")
        likeliest = self.columns.likeliest(electric)
        if rivals := self.columns.rivals(likeliest):
            why = f"{quoted(likeliest[0])} was read only as it comes first"
            remarks.append(f"{DOUBT}{why}. For another, set column to one of {some_of(rivals)}.")
        return likeliest[0]

    def _rows(
        self, column: str, options: Mapping[str, Any], remarks: list[str]
    ) -> tuple[Times, Series, np.ndarray, str | None, tuple[str, tuple[str, ...]]]:
        """The times, values and lines of one series, its unit, and its name among the others."""
        table, unit = self.table, self.columns.unit_of(column)
        if options.get("unit") and not (unit := find_unit(options["unit"])):
            raise InputError(
                f"unit must be one of {', '.join(UNITS)}, not {quoted(options['unit'])}"
            )
        parts, beside = self.columns.indexes(column), self.columns.unit_column(column)
        flagging, units = self.columns.flag_columns(column), [] if options.get("unit") else [beside]
        wanted = [index for index in (*parts, *flagging, *units) if index is not None]
        cells = table.columns([*wanted, *self._time.indexes])
        order = options.get("dates", "auto")
        times = self._time.read(
            cells[len(wanted) :], table.lines, self.source.dates if order == "auto" else order
        )
        del cells[len(wanted) :]
        _check_span(times.clock_s)
        name, choices, rows = choose_rows(
            times.clock_s + times.elapsed_s - np.nan_to_num(times.offset_s),
            lambda: table.columns(i for i in self.columns.labels if i not in parts),
            options.get("rows", ""),
            remarks,
        )
        lines, picked = np.asarray(table.lines), list[Sequence[str]](cells)
        if rows is not None:
            times, lines, picked = (
                times.of_rows(rows),
                lines[rows],
                [Picked(c, rows) for c in cells],
            )
        decimal = options.get("decimal", "auto")
        numbers = [self._numbers(column, c, lines, decimal) for c in picked[: len(parts)]]
        values = self.columns.whole(column).of(numbers)
        if (empty := np.flatnonzero(np.isnan(values))).size:
            remarks.append(describe_rows(empty.size, "without a value", lines[empty[0]]))
        for index, states in zip(flagging, picked[len(parts) :], strict=False):
            flags.drop_flagged(values, table.names[index], states, lines, remarks)
        if len(picked) > len(parts) + len(flagging):
            unit = _in_one_unit(values, picked[-1], lines)
        if factor := self.columns.factor(column):
            remarks.append(flags.scale(values, *factor, has_own_unit=bool(options.get("unit"))))
        return times, values, lines, unit, (name, choices)

    def _numbers(self, column: str, cells: Sequence[str], lines: Any, decimal: str) -> Series:
        table = self.table
        firsts = (self.columns.indexes(name)[0] for name in self.columns.names)
        others = (cell for index in firsts for cell in table.glimpse[index])
        mark = proven_decimal(cells) or proven_decimal(others) or self.source.decimal
        # Only where semicolons part the cells is a lone point likely to mark thousands.
        if not mark and table.separator != ";" and not any("," in cell for cell in cells):
            mark = "point"
        values = read_numbers(cells, lines, mark if decimal == "auto" else decimal)
        is_mark = values == sources.habit(self.source.no_value, column)
        if not ((values < -100) & (values > -999)).any():  # else it is a flow, that may be −999
            is_mark |= np.isin(values, (-999, -9999, -999.9, -9999.9))
        values[is_mark] = np.nan
        return values

    def _stamps_end(
        self, times: Times, column: str, unit: str | None, zone: str, said: Any, remarks: list[str]
    ) -> bool:
        if times.marks == "number":  # hour 1 is the first of its day, whichever end it names
            return False
        if said in ("start", "end"):
            return said == "end"
        if sources.names(self.source.ends, column):
            remarks.append(f"{self.source.name} gives the mean of the interval before each time.")
            return True
        is_flow = not unit or UNITS[unit].quantity not in _OF_A_MOMENT
        return placing.stamps_end(times, zone, is_flow, remarks)

    def _zone(self, times: Times, chosen: str, remarks: list[str]) -> str:
        if chosen:
            return str(timezones.read_timezone(chosen))
        if not np.isnan(times.offset_s).any():
            # Unix time says nothing of where the file is from.
            stated = self._stated_zone() if self._time.kind == "serial" else None
            return stated or timezones.fixed_timezone(times.offset_s.min())
        if zone := self._stated_zone():
            return zone
        heading = (
            self.table.names[self._time.clock_indexes[-1]] if self._time.kind == "period" else ""
        )
        if (
            re.search("(?i)period$|^sp$", heading)
            and usual_step_s(np.asarray(times.elapsed_s)) == 1800
        ):
            remarks.append("Half-hours that are numbered as periods were taken to be Britain's.")
            return "Europe/London"
        remarks.append(UTC_ASSUMED)
        return "UTC"

    def _stated_zone(self) -> str | None:
        if "utc_offset_seconds" in self.facts:
            return timezones.fixed_timezone(self.facts["utc_offset_seconds"])
        table, texts = self.table, []
        for index in self._time.indexes:
            name = table.names[index]
            texts += [name, table.unit_row[index], table.glimpse[index][0]]
            texts += re.findall(rf"(?i)\b{re.escape(name)} in\W+(\S+)", table.surroundings)
        texts += [
            table.glimpse[index][0]
            for index, name in enumerate(table.names)
            if words.says(words.ZONE, name) and "/" in table.glimpse[index][0]
        ]
        if zone := next(filter(None, map(timezones.timezone_named_in, texts)), None):
            return zone
        if " in LST" in table.surroundings and "longitude" in self.facts:  # local solar time
            return timezones.fixed_timezone(round(self.facts["longitude"] / 15) * 3600)
        below = re.findall(r"(?i)time.?zone\W+(\S+)", table.surroundings)
        return (
            preamble.stated_zone(table)
            or next(filter(None, map(timezones.timezone_named_in, below)), None)
            or self.source.timezone
        )


def _in_one_unit(values: Series, cells: Sequence[str], lines: Any) -> str | None:
    """The first of the rows' units, to which `values` are then changed."""
    spellings = dict.fromkeys(itertools.compress(cells, ~np.isnan(values)))
    units = {cell: find_unit(cell) for cell in spellings if not is_missing(cell)}
    first = next(iter(units.values()), None)
    for cell, unit in units.items():
        if unit == first:
            continue
        if not (unit and first and UNITS[unit].quantity == UNITS[first].quantity):
            line = line_of(cell, cells, lines)
            raise InputError(f"line {line}: the unit {quoted(cell)} does not go with the others")
        own, shared = UNITS[unit], UNITS[first]
        rows = np.fromiter((other == cell for other in cells), bool, len(cells))
        values[rows] = (values[rows] * own.scale + own.offset - shared.offset) / shared.scale
    return first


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
        if len(clashes) > tolerated_repeats(len(rows)):
            raise InputError(
                f"lines {fault}, as do {len(clashes):,} rows: keep one series in the file"
            )
        remarks.append(
            f"Lines {fault}. Conflicting rows ({len(clashes):,}) were averaged; "
            "if the clocks went back then, set the time zone."
        )
    merged = rows.groupby("time").agg({"value": "mean", "line": "first"})
    return merged.index.to_numpy(), merged.value.to_numpy(), merged.line.to_numpy()
