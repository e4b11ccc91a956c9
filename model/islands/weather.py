"""A zone's weather in the hours of the scenario's dataset, which also gives the mainland's."""

import calendar
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..datasets.dataset_files import MODELLED
from ..datasets.stored import find_dataset, stored_datasets
from ..errors import InputError, quoted
from ..importing.timezones import standard_offset_s
from ..units import Series
from .zones import Zone

Finder = Callable[[Zone], Dataset]  # of a zone's own weather


class OwnWeather(NamedTuple):
    """What a zone takes from a dataset of its own."""

    key: str
    title: str
    series: tuple[str, ...]
    other_years_pct: float  # of the hours, which it lacks and fills from its other years
    licence: str


class ZoneWeather(NamedTuple):
    onshore_wind: Series
    tidal: Series
    solar_pv: Series
    temperature_c: Series
    demand_shape: Series
    own: OwnWeather | None = None


def on_this_machine(zone: Zone) -> Dataset:
    if dataset := find_dataset(zone.detail["weather"], stored_datasets()):
        return dataset
    raise missing_weather(zone, "give its file with --weather")


def missing_weather(zone: Zone, remedy: str) -> InputError:
    return InputError(
        f"zone {quoted(zone.name)} has its own weather, and that dataset "
        f"({zone.detail['weather']}) is not here; {remedy}"
    )


def shared_weather(dataset: Dataset) -> ZoneWeather:
    w = dataset.weather
    return ZoneWeather(w.onshore_wind, w.tidal, w.solar_pv, w.temperature_c, dataset.demand_shape)


def zone_weather(zone: Zone, dataset: Dataset, find: Finder) -> ZoneWeather:
    """What its own dataset lacks, has borrowed or only models comes from the scenario's."""
    if not zone.detail["weather"]:
        return shared_weather(dataset)
    own = find(zone)
    hours, other_years_pct = _matching_hours(own, dataset)
    unreal = {o.series for o in own.origins if o.is_borrowed or o.source.startswith(MODELLED)}
    names = ("onshore_wind", "tidal", "solar_pv", "temperature_c", "demand_gw")
    taken = {n: getattr(own.weather, n)[hours] for n in names if n not in unreal}
    taken = {name: series for name, series in taken.items() if series.any()}
    about = OwnWeather(own.key, own.title, tuple(taken), other_years_pct, own.licence)
    if (demand_gw := taken.pop("demand_gw", None)) is not None:
        taken["demand_shape"] = demand_gw / demand_gw.mean()
    return shared_weather(dataset)._replace(**taken, own=about)


def _matching_hours(own: Dataset, dataset: Dataset) -> tuple[np.ndarray, float]:
    """The same moment where `own` has it, and else that date in another of its years, in turn."""
    hours = np.arange(dataset.hours) + own.hour_at(dataset.start)
    is_absent = (hours < 0) | (hours >= own.hours)
    whole_years = max(own.hours // (365 * 24), 1)
    for day in np.unique(np.flatnonzero(is_absent) // 24):
        date = dataset.start + timedelta(days=int(day))
        years_on = date.year - own.start.year - (_in_year(date, own.start.year) < own.start)
        twin = _in_year(date, date.year - years_on + years_on % whole_years)
        hours[day * 24 : day * 24 + 24] += (twin - date).days * 24
    own_s, shared_s = (standard_offset_s(one.timezone, one.start.year) for one in (own, dataset))
    return (hours + round((own_s - shared_s) / 3600)) % own.hours, 100 * float(is_absent.mean())


def _in_year(date: datetime, year: int) -> datetime:
    return date.replace(year=year, day=min(date.day, calendar.monthrange(year, date.month)[1]))
