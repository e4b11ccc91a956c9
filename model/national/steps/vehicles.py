"""Electric vehicles: one big battery that drives, charges and may supply the grid."""

from typing import NamedTuple

import numpy as np

from ...compiled import clip, inlined, kernel
from ...scenario import Scenario
from ...units import Series
from ..profiles import daily_gw, plugged_in
from ..workspace import Workspace
from .smoothing import deviate, wish_gw

_RULES = ("scheduled", "smoothing", "guarded", "greedy")
_SCHEDULED, _SMOOTHING, _GUARDED, _GREEDY = range(4)
_KEPT_FOR_DRIVING = 0.2  # of the battery, never given to the grid


class Vehicles(NamedTuple):
    ev_battery_gwh: float
    vehicle_to_grid: bool
    rule: int
    # By hour of day:
    schedule_gw: Series
    driving_gw: Series
    plugged_gw: Series


class VehicleFlows(NamedTuple):
    charging_gw: Series
    to_grid_gw: Series
    unmet_gw: Series
    level_gwh: Series


def charge_vehicles(scenario: Scenario, balance_gw: Series, space: Workspace) -> VehicleFlows:
    cars = scenario.settings(
        Vehicles,
        rule=_RULES.index(scenario["ev_charging"]),
        schedule_gw=daily_gw(scenario, "ev_twh", "ev_schedule"),
        driving_gw=daily_gw(scenario, "ev_twh", "driving"),
        plugged_gw=scenario["ev_charger_gw"] * plugged_in(scenario),
    )
    flows = space.flows(VehicleFlows)
    scheduled_gw = flows.charging_gw  # borrowed until the kernel fills it
    np.subtract(balance_gw.reshape(-1, 24), cars.schedule_gw, out=scheduled_gw.reshape(-1, 24))
    deviate(scheduled_gw, int(scenario["ev_window_h"]), space.scratch)
    _run_vehicles(cars, space.scratch, flows, balance_gw)
    return flows


@inlined
def _wanted_gw(rule: int, schedule: float, balance: float, deviation: float, wish: float) -> float:
    if rule == _SMOOTHING:
        return schedule + wish
    if rule == _GREEDY:
        return max(balance, schedule)
    if rule == _GUARDED and balance > schedule and deviation > 0:
        return min(balance, schedule + wish)
    return schedule


@inlined
def _offered_gw(rule: int, size: float, level: float, shortfall: float, deviation: float) -> float:
    if rule != _GREEDY:
        shortfall = min(shortfall, -wish_gw(deviation, level, size))
    return max(min(shortfall, level - _KEPT_FOR_DRIVING * size), 0.0)


@kernel
def _run_vehicles(
    cars: Vehicles, deviation_gw: Series, flows: VehicleFlows, balance_gw: Series
) -> None:
    size = cars.ev_battery_gwh
    level = size / 2
    for h in range(len(balance_gw)):
        balance, deviation = balance_gw[h], deviation_gw[h]
        driving, plugged = cars.driving_gw[h % 24], cars.plugged_gw[h % 24]
        wish = wish_gw(deviation, level, size)
        wanted = _wanted_gw(cars.rule, cars.schedule_gw[h % 24], balance, deviation, wish)
        driven = level - driving
        charging = clip(wanted, max(-driven, 0.0), min(plugged, size - driven))
        unmet = max(-(driven + charging), 0.0)
        level = clip(driven + charging, 0.0, size)
        given = 0.0
        if cars.vehicle_to_grid and charging > balance:
            given = min(_offered_gw(cars.rule, size, level, charging - balance, deviation), plugged)
            level -= given
        flows.charging_gw[h], flows.to_grid_gw[h] = charging, given
        flows.unmet_gw[h], flows.level_gwh[h] = unmet, level
        balance_gw[h] = balance - charging + given
