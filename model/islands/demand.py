"""A zone's electricity from its homes, workplaces, heating, vehicles and industry.

After chapter 4 of the thesis. Figures and hourly shapes that name no table are our assumptions.
"""

import csv
import functools
from datetime import datetime

import numpy as np

from ..folders import DATA
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from .levers import TODAYS_STANDBY_W, buildings, heat_loss_share
from .weather import ZoneWeather
from .zones import Zone

# Table B-7: what each rating saves against D.
_SAVINGS = {
    "lights": {"d": 0, "c": 0.19, "b": 0.37, "a": 0.56},
    "fridges": {"d": 0, "c": 0.20, "b": 0.36, "a": 0.49},
    "washing": {"d": 0, "c": 0.14, "b": 0.25, "a": 0.35},
    "cooking": {"d": 0, "c": 0.23, "b": 0.42, "a": 0.58},
    "dishes": {"d": 0, "c": 0.12, "b": 0.24, "a": 0.36},
}
# Shares of today's electricity. No lever reaches the rest.
_AT_HOME = {"lights": 0.15, "fridges": 0.16, "standby": 0.1}
_AT_HOME |= {"washing": 0.1, "cooking": 0.14, "dishes": 0.04}
_AT_WORK = {"lights": 0.3, "fridges": 0.15}
_LIT_BY_DAY = 0.3
_HEATING_BELOW_C = 15.5
_YESTERDAYS_WEIGHT = 0.4  # walls hold the cold off
_COP_BY_AIR_C = ((-12.5, 22.5), (1.5, 4.3))  # 2.5 at 0 °C, and 3.3 at 10 °C
_HOT_WATER_COP = 2.3
_CAR_COLD_BELOW_C, _CAR_EXTRA_PER_K = 10, 0.015
_BUS_KWH_PER_KM = 1.2


def demand_parts_mw(
    zone: Zone, scenario: Scenario, weather: ZoneWeather, start: datetime
) -> dict[str, Series]:
    """In every hour of the weather, whose first day is `start`."""
    d, air_c = zone.detail, weather.temperature_c.reshape(-1, 24).mean(axis=1, keepdims=True)
    is_weekend = (start.weekday() + np.arange(len(air_c))[:, None]) % 7 >= 5
    lit = np.where(weather.solar_pv.reshape(-1, 24) > 0, _LIT_BY_DAY, 1.0)

    def day(use: str) -> Series:
        weekday = _profiles()[use]
        return np.where(is_weekend, _profiles().get(f"{use} at the weekend", weekday), weekday)

    def appliances_kw(kwh: float, shares: dict[str, float], routine: Series) -> Series:
        left = {use: share * _still_used(use, scenario) for use, share in shares.items()}
        steady, lights = left.pop("fridges") + left.pop("standby", 0), left.pop("lights")
        others = 1 - sum(shares.values()) + sum(left.values())
        shape = steady + lights * _mean_one(routine * lit) + others * _mean_one(routine)
        return shape * kwh / HOURS_PER_YEAR

    def spread_kw(kwh: float, shape: Series) -> Series:
        return _mean_one(shape) * kwh / HOURS_PER_YEAR

    cold = 1 + _CAR_EXTRA_PER_K * np.maximum(_CAR_COLD_BELOW_C - air_c, 0)
    cars_kwh = d["cars"] * d["car_km"] * scenario["car_kwh_per_km"]
    buses_kwh = d["bus_km"] * scenario["bus_service_pct"] / 100 * _BUS_KWH_PER_KM
    work_kwh = d["workplace_m2"] * d["workplace_kwh_per_m2"]
    industry_kwh = d["industry_gwh"] * 1e6 * (1 - scenario["industry_saving_pct"] / 100)
    parts_kw = {
        "industry": spread_kw(industry_kwh, day("industry")),
        "workplaces": appliances_kw(work_kwh, _AT_WORK, day("work")),
        "homes": appliances_kw(d["homes"] * d["home_kwh"], _AT_HOME, day("home")),
        "heating": _heating_kw(zone, scenario, air_c),
        "vehicles": spread_kw(cars_kwh, day("car") * cold) + spread_kw(buses_kwh, day("night")),
    }
    return {part: kw.ravel() / 1000 for part, kw in parts_kw.items()}


def _heating_kw(zone: Zone, scenario: Scenario, air_c: Series) -> Series:
    """Rooms and hot water. Without a heat pump, water is heated at night (table 4-1)."""
    d, pumped = zone.detail, scenario["heat_pump_pct"] / 100
    felt_c = air_c + _YESTERDAYS_WEIGHT * (np.vstack([air_c[:1], air_c[:-1]]) - air_c)
    kw_per_k = buildings(zone) * d["heat_loss_w_per_k"] * heat_loss_share(scenario) / 1000
    rooms_kw = kw_per_k * np.maximum(_HEATING_BELOW_C - felt_c, 0)
    water_kw = d["homes"] * d["hot_water_kwh"] / HOURS_PER_YEAR

    def day(use: str) -> Series:
        return _mean_one(_profiles()[use])

    by_pump_kw = rooms_kw * day("heat pump") / np.interp(air_c, *_COP_BY_AIR_C)
    by_pump_kw += water_kw * day("hot water") / _HOT_WATER_COP
    direct_kw = rooms_kw * day("storage heater") + water_kw * day("night")
    return pumped * by_pump_kw + (1 - pumped) * direct_kw


def _still_used(use: str, scenario: Scenario) -> float:
    if use == "standby":
        return scenario["standby_w"] / TODAYS_STANDBY_W
    return 1 - _SAVINGS[use][scenario["appliance_rating"]]


def _mean_one(shape: Series) -> Series:
    return shape / shape.mean()


@functools.cache
def _profiles() -> dict[str, Series]:
    with (DATA / "island_profiles.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return {use: np.array(hours, dtype=float) for use, *hours in rows}
