"""Island solves, shared by a machine's runners: choosing a zone or zooming must not solve again."""

import functools

from ...model.datasets.dataset import Dataset
from ...model.folders import cache_folder
from ...model.islands.presets import listed_zones
from ...model.islands.simulate import IslandRun, simulate_islands
from ...model.islands.weather import Finder, missing_weather
from ...model.islands.windows import Window
from ...model.islands.zones import Zone
from ...model.scenario import Scenario
from ...model.work import spend
from ..jobs.tasks import LARGE_ISLANDS, Lane
from ..site import Site
from ..storage.caches import DiskCache

_LIFETIME_S = 3600
_MOST_ORDINARY_ZONES = 12  # a year of more, behind one cable, may take minutes and gigabytes


@functools.cache
def _solves() -> DiskCache:
    """Apart from the jobs' cache, so that they push out no job's result."""
    return DiskCache(cache_folder() / "solves", most_in_memory=5)


def shared_run(site: Site, scenario: Scenario, dataset: Dataset, window: Window) -> IslandRun:
    spend()  # its tables and charts are too much for a request too
    for zone in listed_zones(scenario):
        _check_zone(site, zone)  # someone with other rights may have solved it
    name = site.answers.name_for((tuple(scenario.values.items()), dataset.key, window))
    if not (solved := _solves().get(name)):
        run = simulate_islands(scenario, dataset, window, find=weather_finder(site))
        solved = run.market, run.given, run.hours  # not the dataset: it is large
        _solves().set(name, solved, _LIFETIME_S)
    return IslandRun(scenario, dataset, window, *solved)


def lane_for_a_year(scenario: Scenario, ordinary: Lane) -> Lane:
    return ordinary if len(listed_zones(scenario)) <= _MOST_ORDINARY_ZONES else LARGE_ISLANDS


def weather_finder(site: Site) -> Finder:
    def find(zone: Zone) -> Dataset:
        _check_zone(site, zone)
        return site.own_data.dataset(zone.detail["weather"])

    return find


def _check_zone(site: Site, zone: Zone) -> None:
    if (key := zone.detail["weather"]) and not site.own_data.may_open(key):
        raise missing_weather(
            zone,
            "if it is private, ask its owner to share it; else open its file in the Weather tab, "
            "or use the scenario's there",
        )
