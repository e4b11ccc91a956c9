"""What it costs to need less than business as usual, by the share of demand that is saved.

The plans' levers on Scotland's homes, vehicles and industry give two points. Between and beyond them,
each halving of what is left costs the same.
"""

import math

import numpy as np

from ..scenario import Scenario
from .levers import lever_costs_mgbp
from .presets import LEVER_PLANS, PRESETS, listed_zones, with_levers_of
from .simulate import Given
from .stock import all_scottish_islands
from .zones import Zone

_LEAST_LEFT = 0.01  # of demand; without a floor, none at all would cost without end


def needing_less_mgbp(scenario: Scenario, given: dict[str, Given]) -> float:
    """In a year. A zone that is built from parts pays for its own levers, and then for the slider."""
    plans = [with_levers_of(key, scenario) for key in LEVER_PLANS]
    levers_mgbp = np.array([_levers_mgbp(all_scottish_islands(), plan) for plan in plans])
    usual_gwh = sum(map(_energy_gwh, listed_zones(PRESETS[LEVER_PLANS[0]].scenario())))
    halvings = [_halvings(1 - PRESETS[k].scenario()["demand_saved_pct"] / 100) for k in LEVER_PLANS]
    per_gwh = (levers_mgbp - levers_mgbp[0]) / usual_gwh
    last_slope = (per_gwh[-1] - per_gwh[-2]) / (halvings[-1] - halvings[-2])

    def cost_per_gwh(left: float) -> float:
        beyond = max(_halvings(left) - halvings[-1], 0)
        return float(np.interp(_halvings(left), halvings, per_gwh) + beyond * last_slope)

    typed_left = 1 - scenario["demand_saved_pct"] / 100
    all_saved = cost_per_gwh(typed_left * scenario["demand_pct"] / 100)

    def cost_mgbp(zone: Zone) -> float:
        if not (outlook := given[zone.name].outlook):
            return _energy_gwh(zone) / typed_left * all_saved
        usual_gwh = _energy_gwh(zone._replace(demand_gwh=outlook.demand_gwh)) / typed_left
        slider_mgbp = usual_gwh * max(all_saved - cost_per_gwh(typed_left), 0)
        return outlook.cost_mgbp - _levers_mgbp(zone, plans[0]) + slider_mgbp

    return math.fsum(map(cost_mgbp, listed_zones(scenario)))


def _halvings(left: float) -> float:
    return -math.log2(max(left, _LEAST_LEFT))


def _levers_mgbp(zone: Zone, scenario: Scenario) -> float:
    return sum(lever_costs_mgbp(zone, scenario).values())


def _energy_gwh(zone: Zone) -> float:
    return zone.demand_gwh + zone.hydrogen_gwh + zone.heat_gwh
