"""Whole days of hourly weather and demand."""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError
from ..units import HOURS_PER_YEAR, MAX_HOURS, Series
from .atlas import Resource

ZCB_KEY = "zcb-2002-2011"
RECENT_KEY = "gb-2016-2025"
STAND_IN_KEY = "stand-in"
KNOWN_FACTOR, LESS_LOSSES = "for a capacity factor of", "Less losses of"  # in remarks on an origin
_ZCB_LICENCE = (
    "The Zero Carbon Britain data is listed under AGPL-3.0-or-later "
    "at github.com/zerocarbonbritain/hourlymodel."
)
_OPEN_METEO_LICENCE = (
    "Weather data by Open-Meteo.com, under CC BY 4.0 (creativecommons.org/licenses/by/4.0), "
    "from the Copernicus Climate Change Service's ERA5, and turned into power here."
)


class Weather(NamedTuple):
    """The series that every dataset has. The first five are output per unit of capacity."""

    onshore_wind: Series
    offshore_wind: Series
    wave: Series
    tidal: Series
    solar_pv: Series
    demand_gw: Series
    temperature_c: Series


class Origin(NamedTuple):
    """Where a series of a user's dataset, or one site of it, came from."""

    series: str  # a key of Dataset.series
    source: str
    remarks: tuple[str, ...] = ()
    is_borrowed: bool = False

    @property
    def is_net_of_losses(self) -> bool:
        """Of wind: it was measured, or brought to a known figure. Stored files say so only in words."""
        is_ideal = self.source.startswith("ERA5 ") or self.source.endswith("power curve")
        is_adjusted = any(KNOWN_FACTOR in text or LESS_LOSSES in text for text in self.remarks)
        return not self.is_borrowed and (is_adjusted or not is_ideal)


def is_own(key: str | None) -> bool:
    """Whether a key names a user's dataset, and not one that every installation has."""
    return is_chosen(key) and key != RECENT_KEY


def is_chosen(key: str | None) -> bool:
    """Whether a key asks for another dataset than the default."""
    return key not in (None, "", ZCB_KEY, STAND_IN_KEY)


@dataclass(frozen=True, eq=False)
class Dataset:
    key: str  # names the data in links, files and cache keys
    title: str
    note: str  # a credit or a warning that goes wherever results go
    start: datetime
    weather: Weather
    timezone: str = "UTC"  # the hours follow its standard time
    origins: tuple[Origin, ...] = ()
    atlas: tuple[Resource, ...] = ()  # of a place, whose weather is Open-Meteo's
    optional: Mapping[str, Series] = field(default_factory=dict)  # further series, by name

    def __post_init__(self) -> None:
        if self.hours % 24 or not 365 * 24 <= self.hours <= MAX_HOURS:
            raise InputError(f"a dataset is 1 to 100 years of whole days, not {self.hours:,} hours")
        for name, series in self.series.items():
            if len(series) != self.hours or not np.isfinite(series).all():
                raise InputError(f"the dataset's {name} needs a finite number for every hour")
        # One memory layout, so that each kernel is compiled once; read-only, as users share it.
        table = np.array([*self.weather, *self.optional.values()], dtype=np.float64, order="C")
        table.flags.writeable = False
        weather, optional = np.split(table, [len(Weather._fields)])
        object.__setattr__(self, "weather", Weather(*weather))
        object.__setattr__(self, "optional", dict(zip(self.optional, optional, strict=True)))
        if self.licence not in self.note:  # the note is in every download, and in no hash
            object.__setattr__(self, "note", f"{self.note} {self.licence}")

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is constructed anew, since a pickled array loses its read-only flag."""
        return type(self), tuple(getattr(self, one.name) for one in fields(self))

    @property
    def series(self) -> dict[str, Series]:
        """All of them, by name."""
        return {**self.weather._asdict(), **self.optional}

    def rearranged(self, change: Callable[[Series], Series]) -> "Dataset":
        """Every series cut, rotated or repeated alike. The key and the start stay as they are."""
        optional = {name: change(series) for name, series in self.optional.items()}
        return replace(self, weather=Weather(*map(change, self.weather)), optional=optional)

    def is_from_zcb(self, series: str) -> bool:
        borrowed = (o for o in self.origins if o.series == series and o.is_borrowed)
        return self.key == ZCB_KEY or any("stand-in" not in origin.source for origin in borrowed)

    @cached_property
    def measured_outputs(self) -> set[str]:
        """The user's series of wind from which losses have been taken already."""
        origins = self.origins if is_own(self.key) else ()
        return {o.series for o in origins if o.series.endswith("_wind") and o.is_net_of_losses}

    @property
    def licence(self) -> str:
        """The terms of any third party's data in it."""
        if self.atlas:
            return _OPEN_METEO_LICENCE
        return _ZCB_LICENCE if any(map(self.is_from_zcb, Weather._fields)) else ""

    @property
    def hours(self) -> int:
        return len(self.weather.demand_gw)

    @property
    def years(self) -> float:
        return self.hours / HOURS_PER_YEAR

    @property
    def is_stand_in(self) -> bool:
        return self.key == STAND_IN_KEY

    @cached_property
    def means(self) -> dict[str, float]:
        return {name: float(series.mean()) for name, series in self.series.items()}

    @cached_property
    def season_weights(self) -> Series:
        """Of each hour in a mean year, in which no date counts more for being in the data twice."""
        days = pd.date_range(self.start, periods=self.hours // 24, freq="D")
        dates = (days.month * 100 + days.day).to_numpy()
        counts = np.bincount(dates)
        weights = np.repeat(1 / counts[np.where(dates == 229, 301, dates)], 24)
        return weights * (HOURS_PER_YEAR / weights.sum())

    def yearly(self, hourly: Series) -> float:
        """Its sum over a mean year."""
        return float(np.einsum("i,i", hourly, self.season_weights))  # `@` would start threads

    @cached_property
    def demand_shape(self) -> Series:
        """Recorded demand scaled to mean 1."""
        mean_gw = self.means["demand_gw"]
        return self.weather.demand_gw / mean_gw if mean_gw > 0 else np.ones(self.hours)

    @cached_property
    def levelled_demand_shape(self) -> Series:
        """The same, with each twelve months from 1 April first brought to one mean."""
        aprils = (self.hour_at(datetime(year, 4, 1)) for year in self.calendar_years)
        edges = [hour for hour in aprils if 0 <= hour <= self.hours]
        if len(edges) < 2:
            return self.demand_shape
        means = [self.demand_shape[a:b].mean() for a, b in itertools.pairwise(edges)]
        # A part-year at either end goes with the whole year beside it.
        divisor = np.repeat(means, np.diff([0, *edges[1:-1], self.hours]))
        levelled = np.divide(
            self.demand_shape, divisor, out=np.ones(self.hours), where=divisor > 1e-9
        )
        return levelled / levelled.mean()

    @cached_property
    def calendar_years(self) -> dict[int, slice]:
        last = self.time_at(self.hours - 1).year
        return {
            year: slice(
                max(self.hour_at(datetime(year, 1, 1)), 0),
                min(self.hour_at(datetime(year + 1, 1, 1)), self.hours),
            )
            for year in range(self.start.year, last + 1)
        }

    @cached_property
    def year_ends(self) -> np.ndarray:
        """The hours in the first twelve months, in the first 24, and so on. Less than a year is one."""
        ends = (self.start + pd.DateOffset(years=n + 1) for n in range(round(self.years)))
        hours = [hour for hour in map(self.hour_at, ends) if hour <= self.hours]
        return np.array(hours or [self.hours], np.int64)

    @cached_property
    def yearly_means(self) -> dict[str, Series]:
        years = list(itertools.pairwise([0, *self.year_ends]))
        return {n: np.array([s[a:b].mean() for a, b in years]) for n, s in self.series.items()}

    def credit(self) -> dict[str, str]:
        """The keys by which every JSON result names its data."""
        return {"dataset": self.key, "dataset_note": self.note}

    def time_at(self, hour: float) -> datetime:
        return self.start + timedelta(hours=float(hour))

    def hour_at(self, moment: datetime) -> int:
        return (moment - self.start) // timedelta(hours=1)
