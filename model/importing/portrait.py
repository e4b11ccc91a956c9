"""A column in terms that its owner can judge: its dates, a year's total, a mean day and a week."""

from datetime import datetime
from functools import cached_property

import numpy as np
import pandas as pd

from ..units import Series
from .readings import Readings, moment
from .timezones import read_timezone, standard_offset_s
from .units import UNITS

HOURS_A_YEAR = 8760
_WEEK_H = 168


class Portrait:
    """On the file's own clock, with its summer time. Energy is per hour."""

    def __init__(self, readings: Readings) -> None:
        self.unit = UNITS[readings.unit] if readings.unit else None
        offset_s = standard_offset_s(readings.timezone, moment(readings.utc_s[0]).year)
        hours = readings.hourly(offset_s)
        utc = pd.to_datetime(hours.index.to_numpy() * 3600 - offset_s, unit="s", utc=True)
        self.times = utc.tz_convert(read_timezone(readings.timezone)).tz_localize(None)
        self.values: Series = hours.to_numpy()
        self.hours, self.missing_hours = readings.coverage(self.values)
        self._is_daily = readings.is_daily

    @property
    def is_whole_year(self) -> bool:
        return self.hours - self.missing_hours >= 0.95 * HOURS_A_YEAR

    @cached_property
    def yearly_total(self) -> float | None:
        """In MWh, or Wh/m², at the rate of the hours that have values. None for a mere level."""
        adds_up = ("power", "energy", "irradiance", "irradiation")
        if not self.unit or self.unit.quantity not in adds_up:
            return None
        return float(np.nanmean(self.values)) * self.unit.scale * HOURS_A_YEAR

    def mean_day(self) -> np.ndarray | None:
        if self._is_daily:
            return None
        return (
            pd.Series(self.values)
            .groupby(self.times.hour)
            .mean()
            .reindex(range(24))
            .to_numpy(float)
        )

    def week(self) -> tuple[datetime, Series] | None:
        """Of the fullest weeks from a Monday, the one with the middling mean."""
        if self._is_daily or len(self.values) <= _WEEK_H:
            return None
        starts = np.flatnonzero((self.times.day_of_week == 0) & (self.times.hour == 0))
        starts = starts[starts + _WEEK_H <= len(self.values)]
        weeks = self.values[
            (starts if starts.size else np.zeros(1, int))[:, None] + np.arange(_WEEK_H)
        ]
        filled = (~np.isnan(weeks)).sum(axis=1)
        fullest = np.flatnonzero(filled == filled.max())
        chosen = fullest[np.argsort(np.nansum(weeks[fullest], axis=1))[len(fullest) // 2]]
        return self.times[starts[chosen] if starts.size else 0].to_pydatetime(), weeks[chosen]
