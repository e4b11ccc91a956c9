"""From a scenario and a window of weather to every zone's hours."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..progress import Progress, silently
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from ..work import spend
from .biogas import Supply, biogas_supply, burner_of, generator_mw
from .dispatch import Needs, ZoneHours, dispatch
from .mainland import Market, mainland_market
from .outlook import BuiltDemand, Outlook
from .presets import built_zones
from .weather import Finder, OwnWeather, on_this_machine, zone_weather
from .windows import Window
from .zones import Zone, Zones, branches


class Given(NamedTuple):
    """What a zone has in a window's hours, before any dispatch."""

    zone: Zone  # with the totals that follow from its detail
    sources_mw: dict[str, Series]
    demand_mw: Series
    outlook: Outlook | None  # if its demand is built from parts
    biogas: Supply
    weather: OwnWeather | None

    @property
    def needs(self) -> Needs:
        return Needs(sum(self.sources_mw.values(), 0 * self.demand_mw), self.demand_mw)


@dataclass(frozen=True, eq=False)
class IslandRun:
    scenario: Scenario
    dataset: Dataset
    window: Window
    market: Market
    given: dict[str, Given]  # by zone
    hours: dict[str, ZoneHours]

    @functools.cached_property
    def zones(self) -> Zones:
        return tuple(given.zone for given in self.given.values())

    @functools.cached_property
    def own_shares(self) -> dict[str, Series]:
        """Of each zone's electrolysis in each hour: what its branch's own generation has to spare."""
        shares: dict[str, Series] = {}
        for branch in branches(self.zones):
            hours = [self.hours[zone.name] for zone in branch]
            spare_mw = sum(
                h.available_mw - h.curtailed_mw - h.timed_demand_mw + h.unserved_mw for h in hours
            )
            taken_mw = np.maximum(np.sum([h.electrolysis_mw for h in hours], axis=0), 1e-12)
            share = np.clip((spare_mw - np.maximum(hours[0].line_mw, 0)) / taken_mw, 0, 1)
            shares |= {zone.name: share for zone in branch}
        return shares

    @property
    def own_weather(self) -> dict[str, OwnWeather]:
        return {name: given.weather for name, given in self.given.items() if given.weather}


def simulate_islands(
    scenario: Scenario,
    dataset: Dataset,
    window: Window,
    progress: Progress = silently,
    find: Finder = on_this_machine,
) -> IslandRun:
    """The islands do not move the mainland's price, so each branch is a program of its own."""
    spend()
    zones = built_zones(scenario)
    given = {zone.name: _given(zone, scenario, dataset, window, find) for zone in zones}
    market = mainland_market(scenario, dataset, window.hours)
    needs = {name: one.needs for name, one in given.items()}
    hours: dict[str, ZoneHours] = {}
    for branch in branches(zones):
        report = functools.partial(progress, len(hours), len(zones), branch[0].name)
        report()
        hours |= dispatch(branch, needs, market, scenario["electrolysis_bid_gbp_per_mwh"], report)
    return IslandRun(scenario, dataset, window, market, given, hours)


def mean_mw(gwh_per_year: float) -> float:
    return gwh_per_year * 1000 / HOURS_PER_YEAR


def _given(zone: Zone, scenario: Scenario, dataset: Dataset, window: Window, find: Finder) -> Given:
    """Worked out for all the data, so that an hour is the same in any window."""
    weather, biogas = zone_weather(zone, dataset, find), biogas_supply(zone, scenario)
    demand_mw, outlook = mean_mw(zone.demand_gwh) * weather.demand_shape, None
    if zone.detail["demand_from_parts"]:
        built, share = BuiltDemand(zone, scenario, weather, dataset), scenario["demand_pct"] / 100
        demand_mw, outlook = built.total_mw * share, built.outlook
        zone = zone._replace(demand_gwh=outlook.demand_gwh * share)
    sources_mw = {
        "onshore_wind": zone.wind_mw * weather.onshore_wind,
        "tidal": zone.tidal_mw * weather.tidal,
        "solar_pv": zone.solar_mw * weather.solar_pv,
    }
    lack_mw = demand_mw - sum(sources_mw.values())
    sources_mw["biogas_plant"] = generator_mw(biogas, burner_of(zone), lack_mw)
    return Given(
        zone._replace(biogas_gwh=biogas.gas_gwh),
        {name: mw[window.hours].copy() for name, mw in sources_mw.items()},
        demand_mw[window.hours].copy(),
        outlook,
        biogas,
        weather.own,
    )
