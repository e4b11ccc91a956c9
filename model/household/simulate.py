"""One home: heat, then the car, then the heat store, then the battery."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..compiled import clip, hour_of_day, inlined, kernel
from ..datasets.dataset import Dataset, Weather
from ..folders import DATA
from ..parameters import ParameterTable, read_parameters
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from ..work import spend

TABLE = ParameterTable(read_parameters(DATA / "parameters" / "household.csv"))
TECHNOLOGIES = {
    "onshore_wind": "onshore wind",
    "offshore_wind": "offshore wind",
    "wave": "wave power",
    "tidal": "tidal power",
    "solar_pv": "solar power",
}

# Shares of the car's daily energy, by hour of day.
_EVENLY = np.full(24, 1 / 24)
_AT_NIGHT = np.array([0] + [1] * 7 + [0] * 16) / 7
_TRIPS = np.array([0, 0, 0, 0, 0, 0, 0, 2, 7, 3, 0, 0, 1, 1, 0, 0, 0, 7, 2, 2, 2, 0, 0, 0]) / 27
_CAR_DAY = {"flat": _EVENLY, "night": _AT_NIGHT, "half": (_EVENLY + _AT_NIGHT) / 2, "smart": _TRIPS}
_WORK_A_YEAR = 0.4  # against the national model


class Home(NamedTuple):
    appliances_kw: float
    follows_grid: bool
    heat_loss_kw_per_k: float
    indoor_c: float
    internal_gains_kw: float
    solar_gains_kw: float
    cop: float
    heat_store_kwh: float
    battery_kwh: float


class Car(NamedTuple):
    daily_kwh: float
    ev_battery_kwh: float
    is_smart: bool
    by_hour_kw: Series  # driving if smart, else charging


class Hours(NamedTuple):
    supply_kw: Series
    demand_kw: Series
    unmet_kw: Series
    excess_kw: Series
    heat_kw: Series
    heat_store_kwh: Series
    battery_kwh: Series
    ev_battery_kwh: Series


@dataclass(frozen=True, eq=False)
class HomeRun:
    scenario: Scenario
    dataset: Dataset
    hours: Hours


def home_settings(scenario: Scenario) -> Home:
    return scenario.settings(
        Home,
        appliances_kw=scenario["appliances_kwh"] / HOURS_PER_YEAR,
        follows_grid=scenario["demand_shape"] == "grid",
        heat_loss_kw_per_k=scenario["heat_loss_w_per_k"] / 1000,
        internal_gains_kw=scenario["internal_gains_kwh"] / HOURS_PER_YEAR,
    )


def simulate_home(scenario: Scenario, dataset: Dataset) -> HomeRun:
    spend(dataset.years * _WORK_A_YEAR)
    daily_kwh, rule = scenario["miles_per_day"] / scenario["miles_per_kwh"], scenario["ev_charging"]
    car = scenario.settings(
        Car, daily_kwh=daily_kwh, is_smart=rule == "smart", by_hour_kw=daily_kwh * _CAR_DAY[rule]
    )
    hours = Hours(*np.empty((len(Hours._fields), dataset.hours)))
    hours.supply_kw.fill(0)
    for name in TECHNOLOGIES:
        if capacity_kw := scenario[f"{name}_kw"]:
            hours.supply_kw[:] += capacity_kw * getattr(dataset.weather, name)
    _run_home(home_settings(scenario), car, dataset.weather, dataset.demand_shape, hours)
    return HomeRun(scenario, dataset, hours)


def home_heat_kw(scenario: Scenario, dataset: Dataset) -> Series:
    """What a run of it would need in each hour."""
    weather, loss_kw_per_k = dataset.weather, scenario["heat_loss_w_per_k"] / 1000
    gains_kw = (
        scenario["internal_gains_kwh"] / HOURS_PER_YEAR
        + scenario["solar_gains_kw"] * weather.solar_pv
    )
    return np.maximum(loss_kw_per_k * (scenario["indoor_c"] - weather.temperature_c) - gains_kw, 0)


@inlined
def _heat_kw(home: Home, outdoor_c: float, sun: float) -> float:
    loss = home.heat_loss_kw_per_k * (home.indoor_c - outdoor_c)
    return max(loss - home.internal_gains_kw - home.solar_gains_kw * sun, 0.0)


@inlined
def _smart_charge_kw(car: Car, level: float, spare: float, next_day_kwh: float) -> float:
    """Take what is spare, the more eagerly the emptier the car and the poorer the forecast."""
    size = car.ev_battery_kwh
    eagerness = clip((0.65 * size - level + car.daily_kwh) / max(next_day_kwh, 1e-12), 0.0, 1.0)
    charge = max(min(spare, 0.8 * size - level), 0.0) * eagerness
    if level < 0.2 * size:
        charge = max(charge, car.daily_kwh / 22.5, -level)
    return min(charge, size - level)


@kernel
def _run_home(home: Home, car: Car, weather: Weather, grid_shape: Series, out: Hours) -> None:
    hours, per_heat = len(out.supply_kw), 1 / home.cop
    tank, level, car_level = home.heat_store_kwh / 2, home.battery_kwh / 2, car.ev_battery_kwh / 2
    next_day_kwh = 0.0
    for h in range(24):
        next_day_kwh += out.supply_kw[h]
    for h in range(hours):
        supply = out.supply_kw[h]
        heat = _heat_kw(home, weather.temperature_c[h], weather.solar_pv[h])
        from_tank = min(heat, tank)
        tank -= from_tank
        demand = home.appliances_kw * (grid_shape[h] if home.follows_grid else 1.0)
        demand += (heat - from_tank) * per_heat

        charge = car.by_hour_kw[hour_of_day(h)]
        if car.is_smart:
            driven = car_level - car.by_hour_kw[hour_of_day(h)]
            charge = _smart_charge_kw(car, driven, supply - demand, next_day_kwh)
            car_level = driven + charge
            next_day_kwh += out.supply_kw[h + 24 - hours] - supply  # a negative index wraps
        demand += charge

        refill = clip(supply - demand, 0.0, (home.heat_store_kwh - tank) * per_heat)
        tank = min(tank + refill * home.cop, home.heat_store_kwh)
        demand += refill

        spare = supply - demand
        flow = clip(spare, -level, home.battery_kwh - level)
        level = min(level + flow, home.battery_kwh)
        out.unmet_kw[h], out.excess_kw[h] = max(flow - spare, 0.0), max(spare - flow, 0.0)
        out.demand_kw[h], out.heat_kw[h] = demand, heat
        out.heat_store_kwh[h], out.battery_kwh[h], out.ev_battery_kwh[h] = tank, level, car_level
