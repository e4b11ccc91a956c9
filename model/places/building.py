"""Put a place's dataset together. Nothing in it is borrowed."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..datasets.atlas import Resource, resource
from ..datasets.dataset import Dataset, Weather
from ..datasets.dataset_files import MAX_TITLE_LENGTH, own_dataset
from ..datasets.recipes import Recipe
from ..resources import wave, wind
from . import records, sources
from .demand import modelled_demand_gw
from .fetching import Download
from .measured import with_measured
from .readings import Clock, Readings, read_station
from .records import HEIGHT, LIGHT, PERIOD, WIND, Kind


def build_place(download: Download, recipes: Sequence[Recipe] = (), title: str = "") -> Dataset:
    place, clock = download.place, Clock.of(download.place)
    stations = [read_station(download, station, clock) for station in download.stations()]

    def of(*kinds: Kind) -> list[Readings]:
        return [readings for readings in stations if readings.station.kind in kinds]

    def none(name: str, why: str) -> sources.Made:
        return sources.no_output(place, name, why, clock)

    def wind_at(name: str, sites: list[Readings], lacks: str) -> sources.Made:
        return sources.wind_output(place, name, sites) if sites else none(name, lacks)

    land, waves = of(records.ON_LAND), of(records.WAVES)
    sea, no_sea = of(records.AT_SEA, records.OFF_THE_COAST), "no site is at or near the sea"
    no_waves = "Open-Meteo has no waves here; check that the site is at sea" if sea else no_sea
    air_c, of_air = sources.air_temperature(land or sea)
    series, origins = zip(
        wind_at("onshore_wind", land, "every site is at sea"),
        wind_at("offshore_wind", sea, no_sea),
        sources.wave_output(place, waves) if waves else none("wave", no_waves),
        none("tidal", "no tidal site was added" if sea else no_sea),
        sources.solar_output(place, land or sea, clock),
        modelled_demand_gw(place, clock.utc_h, air_c),
        (air_c, of_air),
        strict=True,
    )
    first = place.sites[0]
    title = title.strip() or f"{first.name[: MAX_TITLE_LENGTH - 14]}, {place.period}"
    atlas = [row for readings in stations for row in _resources(readings, clock)]
    dataset = own_dataset(
        title, clock.start, first.timezone, Weather(*series)._asdict(), origins, atlas
    )
    return with_measured(dataset, recipes) if recipes else dataset


def _resources(readings: Readings, clock: Clock) -> Iterator[Resource]:
    values, hourly = readings.values, {}
    if WIND in values:
        hourly["wind_m_s"] = values[WIND]
        hourly["wind_w_per_m2"] = wind.power_density_w_per_m2(values[WIND])
    if LIGHT in values:
        hourly["sun_kwh_per_m2_day"] = np.maximum(values[LIGHT], 0) * 24 / 1000
    if HEIGHT in values:
        hourly["wave_m"] = values[HEIGHT]
        hourly["wave_kw_per_m"] = wave.power_kw_per_m(values[HEIGHT], values[PERIOD])
    for quantity, series in hourly.items():
        yield resource(readings.label, quantity, series, clock.start)
