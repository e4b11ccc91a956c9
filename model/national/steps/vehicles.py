"""Electric vehicles: one big battery that drives, charges and may supply the grid."""

from typing import Generic, NamedTuple

import numpy as np

from ...compiled import clip, hour_of_day, inlined, kernel
from ...scenario import Scenario
from ...units import Series
from ..profiles import daily_gw, plugged_in
from ..recording import Log, T, record
from ..shortage import negligible_gw
from ..workspace import Workspace
from .smoothing import deviate, wish_gw

_RULES = ("scheduled", "smoothing", "guarded", "greedy")
_SCHEDULED, _SMOOTHING, _GUARDED, _GREEDY = range(4)
_KEPT_FOR_DRIVING = 0.2  # of the battery, never given to the grid


class Vehicles(NamedTuple):
    ev_battery_gwh: float
    vehicle_to_grid: bool
    rule: int
    negligible_gw: float
    # By hour of day:
    schedule_gw: Series
    driving_gw: Series
    plugged_gw: Series


class VehicleFlows(NamedTuple, Generic[T]):
    charging_gw: T
    to_grid_gw: T
    unmet_gw: T
    level_gwh: T


def charge_vehicles(scenario: Scenario, balance_gw: Series, space: Workspace) -> int:
    """Returns the hours in which some driving was unmet."""
    cars = scenario.settings(
        Vehicles,
        rule=_RULES.index(scenario["ev_charging"]),
        negligible_gw=negligible_gw(scenario),
        schedule_gw=daily_gw(scenario, "ev_twh", "ev_schedule"),
        driving_gw=daily_gw(scenario, "ev_twh", "driving"),
        plugged_gw=scenario["ev_charger_gw"] * plugged_in(scenario),
    )
    window_h = int(scenario["ev_window_h"])
    deviate(balance_gw, window_h, space.scratch.first)
    # The schedule's own deviation repeats daily, so a month of it says all.
    month_gw = np.empty(32 * 24)
    deviate(np.tile(cars.schedule_gw, 32), window_h, month_gw)
    return _run_vehicles(cars, space.scratch.first, month_gw, balance_gw, space.log("vehicles"))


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
    cars: Vehicles,
    deviation_gw: Series,
    schedule_deviation_gw: Series,
    balance_gw: Series,
    log: Log,
) -> int:
    size = cars.ev_battery_gwh
    level, unmet_hours = size / 2, 0
    for h in range(len(balance_gw)):
        hour = hour_of_day(h)
        balance, deviation = balance_gw[h], deviation_gw[h] - schedule_deviation_gw[hour]
        driving, plugged = cars.driving_gw[hour], cars.plugged_gw[hour]
        wish = wish_gw(deviation, level, size)
        wanted = _wanted_gw(cars.rule, cars.schedule_gw[hour], balance, deviation, wish)
        driven = level - driving
        charging = clip(wanted, max(-driven, 0.0), min(plugged, size - driven))
        unmet = max(-(driven + charging), 0.0)
        level = clip(driven + charging, 0.0, size)
        given = 0.0
        if cars.vehicle_to_grid and charging > balance:
            given = min(_offered_gw(cars.rule, size, level, charging - balance, deviation), plugged)
            level -= given
        record(log, h, VehicleFlows(charging, given, unmet, level))
        balance_gw[h] = balance - charging + given
        unmet_hours += unmet > cars.negligible_gw
    return unmet_hours
