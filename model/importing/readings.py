"""One column of a file, in order and in UTC, and its hours."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np
import pandas as pd

from ..units import Series
from .steps import DAILY_S, lengths_s
from .units import is_amount

EPOCH = datetime(1970, 1, 1)
UTC_ASSUMED = "The file names no time zone, so UTC is assumed."


def moment(seconds: float) -> datetime:
    return EPOCH + timedelta(seconds=float(seconds))


@dataclass(frozen=True, eq=False)
class Readings:
    column: str
    unit: str | None
    timezone: str
    utc_s: Series  # rising
    values: Series  # in the file's unit; NaN where it has none
    stamps_end: bool
    remarks: list[str]
    spans_s: Series | None = None  # from each stamp, where rows have lengths of their own
    rows: str = ""  # which of `row_choices`, where the column holds several series
    row_choices: tuple[str, ...] = ()

    @cached_property
    def step_minutes(self) -> int:
        """Of the rows; for energy, of those that have a value."""
        if is_amount(self.unit) and self.spans_s is None and np.isnan(self.values).any():
            return round(float(np.median(self._lengths_s)) / 60)
        return round(float(np.median(np.diff(self.utc_s))) / 60) if len(self.utc_s) > 1 else 60

    @property
    def is_daily(self) -> bool:
        return self.step_minutes * 60 >= DAILY_S

    @property
    def mean(self) -> float:
        """Of the rows. Levels that last for different times are weighted by them."""
        has_value = ~np.isnan(self.values)
        is_even = self.spans_s is None or is_amount(self.unit)
        weights = None if is_even else np.asarray(self.spans_s)[has_value]
        return float(np.average(self.values[has_value], weights=weights))

    def holding(self, values: Series, unit: str) -> "Readings":
        return replace(self, values=values, unit=unit)

    @cached_property
    def _lengths_s(self) -> Series:
        return lengths_s(self.utc_s, ~np.isnan(self.values), self.stamps_end)

    def hourly(self, offset_s: int = 0) -> pd.Series:
        """By hours since 1970 on a clock `offset_s` ahead of UTC, from first to last value.

        Energy becomes energy per hour, so an hour that is partly filled is scaled up.
        """
        has_value = ~np.isnan(self.values)
        times_s, values = self.utc_s[has_value] + offset_s, self.values[has_value]
        if self.spans_s is not None:
            spans_s = self.spans_s[has_value]
            amounts = values if is_amount(self.unit) else values * spans_s / 3600
            first_h, totals, filled = _spread(times_s, spans_s, amounts)
        else:
            if self.stamps_end:  # back to the middle of the interval, or of its first hour
                times_s -= np.maximum(self._lengths_s / 2, self._lengths_s - 1800)
            hours = (times_s // 3600).astype(np.int64)
            first_h = hours.min()
            weights = self._lengths_s / 3600 if is_amount(self.unit) else None
            totals = np.bincount(hours - first_h, values).astype(float)
            filled = np.bincount(hours - first_h, weights).astype(float)
        means = np.divide(totals, filled, out=np.full(len(totals), np.nan), where=filled > 0)
        return pd.Series(means, pd.RangeIndex(first_h, first_h + len(means)))

    def coverage(self, hours: Series) -> tuple[int, int]:
        """How many hours `hourly` spans, and how many lack a value. A day's value is for all 24."""
        filled = int((~np.isnan(hours)).sum())
        if not self.is_daily:
            return len(hours), len(hours) - filled
        days = round((len(hours) - 1) / 24) + 1
        return 24 * days, 24 * max(days - filled, 0)

    def figures(self) -> dict[str, object]:
        hours = self.hourly()
        spanned, missing = self.coverage(hours.to_numpy())
        return {
            "column": self.column,
            "unit": self.unit,
            "timezone": self.timezone,
            "start": moment(hours.index[0] * 3600).isoformat(),
            "end": moment(hours.index[-1] * 3600).isoformat(),
            "step_minutes": self.step_minutes,
            "hours": spanned,
            "missing_hours": missing,
            "mean": self.mean,
            "remarks": self.remarks,
        }


def _spread(starts_s: Series, spans_s: Series, amounts: Series) -> tuple[int, Series, Series]:
    """The first hour, what falls in each hour, and the share of each that the spans fill."""
    edges_s = np.c_[starts_s, starts_s + spans_s].ravel()
    first_h = int(edges_s[0] // 3600)
    hours_s = np.arange(first_h, np.ceil(edges_s[-1] / 3600) + 1) * 3600

    def by_hour(each: Series) -> Series:
        so_far = np.repeat(np.r_[0, np.cumsum(each)], 2)[1:-1]
        return np.diff(np.interp(hours_s, edges_s, so_far))

    return first_h, by_hour(amounts), by_hour(spans_s) / 3600


def runs_of(flags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where each run of True starts, and how long it is."""
    edges = np.flatnonzero(np.diff(np.r_[False, flags, False]))
    return edges[::2], edges[1::2] - edges[::2]


def dropouts(values: Series) -> np.ndarray:
    """Short runs of 0 in a series that hardly ever stops, between values far from 0."""
    found = np.zeros(len(values), bool)
    if (values == 0).mean() > 0.02:
        return found
    far = np.nanmedian(np.abs(values)) / 4
    for start, length in zip(*runs_of(values == 0), strict=True):
        sides = values[[max(start - 1, 0), min(start + length, len(values) - 1)]]
        found[start : start + length] = (sides > far).all()
    return found
