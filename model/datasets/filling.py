"""Hours that the user has no data for: gaps in a series, and series that are borrowed whole."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formatting import counted, day, duration
from ..importing.readings import moment, runs_of
from ..units import Series
from .dataset import Dataset

LONGEST_INTERPOLATED_H = 3
_SAME_SEASON_H = 28 * 24
_BY_SEASON = "filled from the nearest week with data, raised or lowered for the season"
_WAYS = {
    "nearby": "filled from the nearest week with data",
    "borrow": "filled from the default data, at your level",
    "interpolate": "bridged by a straight line",
    "zero": "counted as zero",
}


def household_season(day_of_year: np.ndarray) -> Series:
    """A British home's use against its mean, with no electric heating. Our round assumption."""
    return 1 + 0.2 * np.cos(2 * np.pi * (day_of_year - 5) / 365.25)


def borrowed_hours(hours: np.ndarray, lender: Dataset) -> np.ndarray:
    """For each hour since 1970, the lender's hour with the same month, day and time."""
    days = pd.DatetimeIndex((hours[::24] // 24).astype("datetime64[D]"))
    held = list(lender.calendar_years)
    others = [year for year in days.year.unique() if year not in held]
    swap = {year: held[n % len(held)] for n, year in enumerate(others)}
    years = np.array([swap.get(year, year) for year in days.year])
    months = ((years - 1970) * 12 + days.month.to_numpy() - 1).astype("datetime64[M]")
    last_days = (months + 1).astype("datetime64[D]") - 1  # the 28th stands in for 29 February
    dates = np.minimum(months.astype("datetime64[D]") + days.day.to_numpy() - 1, last_days)
    first_h = (dates - np.datetime64(lender.start.date())).astype(int) * 24
    return (first_h[:, None] + np.arange(24)).ravel()


def fill_gaps(
    series: pd.Series,
    hours: np.ndarray,
    way: str,
    lent: Callable[[], Series],
    adds: bool,
    season: Callable[[], Series | None] = lambda: None,
) -> tuple[Series, list[str]]:
    """A value for each of `hours`. Borrowed values are moved to the series' level by a factor,
    or with `adds` by a difference."""
    values = series.reindex(hours).to_numpy(copy=True)
    is_known, remarks = ~np.isnan(values), []
    if not is_known.any():
        raise InputError("it has no values in the period that all the series share")
    line = np.interp(hours, hours[is_known], values[is_known])
    starts, lengths_h = runs_of(~is_known)
    is_long = lengths_h > LONGEST_INTERPOLATED_H
    in_long = np.zeros(len(hours), bool)
    in_long[~is_known] = np.repeat(is_long, lengths_h)
    if not is_long.all():
        short_h = counted(lengths_h[~is_long].sum(), "hour")
        remarks.append(f"{short_h} in {counted((~is_long).sum(), 'short gap')} interpolated.")
    values = np.where(in_long, np.nan, line)
    if not is_long.any():
        return values, remarks
    when = day(moment(hours[starts[lengths_h.argmax()]] * 3600))
    gaps = f"{counted(is_long.sum(), 'long gap')} (up to {duration(lengths_h.max())}, from {when})"
    if way == "ask":
        why = "to make up a whole year, " if len(series) < 365 * 24 else ""
        raise InputError(f"{why}{gaps} must be filled: set gaps to one of {', '.join(_WAYS)}")
    how = _WAYS[way]
    if way == "nearby":
        filler = _from_nearest_week(values, line)
        if lengths_h.max() > _SAME_SEASON_H and (level := season()) is not None and level.all():
            filler, how = _from_nearest_week(values / level, line / level) * level, _BY_SEASON
    elif way == "borrow":
        filler = lent()
        mine, theirs = values[is_known].mean(), filler[is_known].mean()
        filler = filler + mine - theirs if adds else filler * (mine / theirs if theirs else 1)
    else:
        filler = line if way == "interpolate" else np.zeros(len(hours))
    remarks.append(f"{counted(in_long.sum(), 'hour')} in {gaps} {how}.")
    return np.where(in_long, filler, values), remarks


def _from_nearest_week(values: Series, last_resort: Series) -> Series:
    """The same hour of the week; of the day, for a record too short to hold it."""
    values = values.copy()
    for cycle_h in (168, 24):
        for phase in range(cycle_h):
            column = values[phase::cycle_h]
            known = np.flatnonzero(~np.isnan(column))
            if known.size:
                nearest = np.searchsorted((known[1:] + known[:-1]) / 2, np.arange(len(column)))
                column[:] = column[known[nearest]]
    return np.where(np.isnan(values), last_resort, values)
