"""From a scenario and a window of weather to every zone's hours."""

import functools
from dataclasses import dataclass

from ..datasets.dataset import Dataset
from ..progress import Progress, silently
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR
from .dispatch import Needs, ZoneHours, dispatch
from .mainland import Market, mainland_market
from .presets import built_zones
from .windows import Window
from .zones import Zone, Zones, branches


@dataclass(frozen=True, eq=False)
class IslandRun:
    scenario: Scenario
    dataset: Dataset
    window: Window
    zones: Zones
    market: Market
    hours: dict[str, ZoneHours]  # by zone


def simulate_islands(
    scenario: Scenario, dataset: Dataset, window: Window, progress: Progress = silently
) -> IslandRun:
    """The islands do not move the mainland's price, so each branch is a program of its own."""
    zones = built_zones(scenario)
    market = mainland_market(scenario, dataset, window.hours)
    needs = {zone.name: zone_needs(zone, dataset, window) for zone in zones}
    hours: dict[str, ZoneHours] = {}
    for branch in branches(zones):
        report = functools.partial(progress, len(hours), len(zones), branch[0].name)
        report()
        hours |= dispatch(branch, needs, market, scenario["electrolysis_bid_gbp_per_mwh"], report)
    return IslandRun(scenario, dataset, window, zones, market, hours)


def mean_mw(gwh_per_year: float) -> float:
    return gwh_per_year * 1000 / HOURS_PER_YEAR


def zone_needs(zone: Zone, dataset: Dataset, window: Window) -> Needs:
    weather, hours = dataset.weather, window.hours
    return Needs(
        zone.wind_mw * weather.onshore_wind[hours]
        + zone.tidal_mw * weather.tidal[hours]
        + zone.solar_mw * weather.solar_pv[hours],
        mean_mw(zone.demand_gwh) * dataset.demand_shape[hours],
    )
