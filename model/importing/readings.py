"""One column of a file, in order and in UTC, and its hours."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np
import pandas as pd

from ..formatting import counted
from ..units import Series
from .units import UNITS

EPOCH = datetime(1970, 1, 1)
_TYPICAL_YEAR = 2001  # as for EPW files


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

    @cached_property
    def step_minutes(self) -> int:
        return round(float(np.median(np.diff(self.utc_s))) / 60) if len(self.utc_s) > 1 else 60

    @property
    def is_daily(self) -> bool:
        return self.step_minutes >= 23 * 60

    def holding(self, values: Series, unit: str) -> "Readings":
        return replace(self, values=values, unit=unit)

    def hourly(self, offset_s: int = 0) -> pd.Series:
        """By hours since 1970 on a clock `offset_s` ahead of UTC, from first to last value.

        Energy becomes energy per hour, so an hour that is partly filled is scaled up.
        """
        has_value = ~np.isnan(self.values)
        back_s = self.stamps_end * (1 if self.step_minutes <= 60 else self.step_minutes * 60)
        hours = ((self.utc_s[has_value] - back_s + offset_s) // 3600).astype(np.int64)
        is_energy = self.unit is not None and UNITS[self.unit].quantity == "energy"
        weights = self._lengths_h()[has_value] if is_energy else None
        totals = np.bincount(hours - hours[0], self.values[has_value])
        filled = np.bincount(hours - hours[0], weights)
        means = np.divide(totals, filled, out=np.full(len(totals), np.nan), where=filled > 0)
        return pd.Series(means, pd.RangeIndex(hours[0], hours[-1] + 1))

    def _lengths_h(self) -> Series:
        """The step round each row. A median sees past missing rows, and follows a change."""
        if len(self.utc_s) == 1:
            return np.ones(1)
        gaps_s = np.diff(self.utc_s)
        gaps_s = np.r_[gaps_s[0], gaps_s] if self.stamps_end else np.r_[gaps_s, gaps_s[-1]]
        usual_s = pd.Series(gaps_s).rolling(9, center=True, min_periods=1).quantile(0.5, "lower")
        usual_s = usual_s.where(usual_s < 60, (usual_s / 60).round() * 60)
        return usual_s.to_numpy() / 3600

    def figures(self) -> dict[str, object]:
        hours = self.hourly()
        return {
            "column": self.column,
            "unit": self.unit,
            "timezone": self.timezone,
            "start": moment(hours.index[0] * 3600).isoformat(),
            "end": moment(hours.index[-1] * 3600).isoformat(),
            "step_minutes": self.step_minutes,
            "hours": len(hours),
            "missing_hours": int(hours.isna().sum()),
            "mean": float(np.nanmean(self.values)),
            "remarks": self.remarks,
        }


def as_one_year(readings: Readings) -> Readings:
    """A typical year is made of months from different years."""
    times = pd.DatetimeIndex(readings.utc_s.astype("int64").astype("datetime64[s]"))
    day_of_year = times.day_of_year - 1 - (times.is_leap_year & (times.month > 2))
    start_s = (datetime(_TYPICAL_YEAR, 1, 1) - EPOCH).total_seconds()
    utc_s = start_s + day_of_year.to_numpy() * 86_400 + readings.utc_s % 86_400
    if len(utc_s) != 8760 or times.year.nunique() < 3 or len(set(utc_s)) < len(utc_s):
        return readings
    order = np.argsort(utc_s)
    remarks = [*readings.remarks, f"A typical year, placed in {_TYPICAL_YEAR}."]
    return replace(readings, utc_s=utc_s[order], values=readings.values[order], remarks=remarks)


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


def describe_rows(count: int, what: str, line: int) -> str:
    return f"{counted(count, 'row')} {what} (first at line {line})."
