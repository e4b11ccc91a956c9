"""The least value of one capacity that meets all demand, or the standard."""

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..formatting import counted, rounded_up
from ..national.odds import odds_of
from ..national.results.summary import all_unmet_hours, summary_of
from ..prefixes import quantity
from ..scenario import Scenario
from ..units import mean_gw

_BEYOND_SLIDER = 10  # any further, and a store that starts half full would pass for a supply


def least_that_meets_demand(scenario: Scenario, name: str, dataset: Dataset) -> float:
    """More is not always better, so a scan finds the first value that works before bisecting."""
    parameter = scenario.preset.table[name]

    def short_hours(value: float) -> int:
        return all_unmet_hours(summary_of(scenario.changed({name: value}), dataset))

    everyday = scenario.everyday(name)[1]
    most = min(max(everyday * _BEYOND_SLIDER, scenario[name]), parameter.valid[1])
    scan = {*np.linspace(0, everyday, 25), *np.geomspace(everyday, most, 12), scenario[name]}
    low, shortfalls = 0.0, {}
    for high in sorted(min(float(value), most) for value in scan):
        shortfalls[high] = short_hours(high)
        if not shortfalls[high]:
            break
        low = high
    else:
        best = min(shortfalls, key=shortfalls.__getitem__)
        limit, nearest = (quantity(value, parameter.unit, scenario.size) for value in (most, best))
        raise InputError(
            f"{parameter.label}: no value up to {limit} meets all demand. "
            f"The best, {nearest}, leaves {counted(shortfalls[best], 'short hour')} over all carriers"
        )
    while high - low > 1e-4 * high + 1e-6 * scenario.size:
        middle = (low + high) / 2
        low, high = (middle, high) if short_hours(middle) else (low, middle)
    return next(v for v in (min(rounded_up(high), most), high) if not short_hours(v))


def ample_gw(scenario: Scenario, demand_twh: float, name: str = "backup_gw") -> float:
    """So much of a firm supply that no more of it could help."""
    most_gw = rounded_up(2 * scenario[name] + 3 * mean_gw(demand_twh))
    return min(most_gw, scenario.preset.table[name].valid[1])


def backup_for_standard_gw(scenario: Scenario, dataset: Dataset, most_gw: float) -> float | None:
    """The least, from what it has up to `most_gw`, that meets the standard with breakdowns."""

    def meets(backup_gw: float) -> bool:
        tried = scenario.changed({"backup_gw": backup_gw})
        return odds_of(tried, dataset, is_rough=True).meets(scenario)

    low, high = scenario["backup_gw"], most_gw
    if meets(low):
        return low
    if high <= low or not meets(high):
        return None
    while low < (middle := rounded_up((low + high) / 2)) < high and high - low > high / 100:
        low, high = (low, middle) if meets(middle) else (middle, high)
    return high
