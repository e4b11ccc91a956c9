"""What a site uses before any store acts: its appliances, its heat and its driving."""

from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..datasets.filling import household_season
from ..household.simulate import home_heat_kw
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from .meter import metered, once_for_each_dataset, wall_clock
from .tariff import band_shares, on_tariffs_clock

# Our own round shapes. With the bursts, they were chosen to follow the tables of MCS guidance MGD 003.
_CLOCK_H = (1, 5, 7, 9, 12, 14, 16, 18, 20, 22)
_WORKING_DAYS = {
    "home": (36, 34, 95, 140, 155, 145, 145, 170, 145, 95),
    "half": (45, 42, 120, 62, 58, 105, 125, 195, 180, 125),
    "out": (52, 50, 150, 36, 34, 34, 38, 180, 240, 175),
}
_AT_HOME_AT_WEEKENDS = {"home": 1, "half": 0.5, "out": 0.2}
_BASE = 0.3  # of the mean: what runs steadily, such as a fridge
_CAR_IS_AWAY_H = {"home": (10, 13), "half": (8, 13), "out": (8, 18)}
_HEATING_BELOW_C, _HOT_WATER = 15.5, 0.2  # and its share of a boiler's heat
_WATER_C, _RATED_AT_C, _LEAST_LIFT_K = 50, 7, 20


class Appliances(NamedTuple):
    steady_kw: Series
    burst_share: Series  # of each hour
    existing_kw: Series  # from panels that are already there


@once_for_each_dataset
def _household_shapes(dataset: Dataset) -> dict[str, Series]:
    clock = wall_clock(dataset)
    days = {k: np.interp(np.arange(24), _CLOCK_H, v, period=24) for k, v in _WORKING_DAYS.items()}
    days = {key: day / day.mean() for key, day in days.items()}
    # A place's own demand follows its weather, wherever on Earth it is.
    by_day = dataset.demand_shape.reshape(-1, 24).mean(axis=1)
    season = np.repeat(by_day, 24) if dataset.atlas else household_season(clock.day_of_year)
    shapes = {}
    for key, day in days.items():
        at_home = _AT_HOME_AT_WEEKENDS[key] * clock.is_weekend
        shapes[key] = season * (
            day[clock.hour] * (1 - at_home) + days["home"][clock.hour] * at_home
        )
    return shapes


def follows_meter(scenario: Scenario, dataset: Dataset) -> bool:
    meter, shape = metered(dataset), scenario["demand_shape"]
    is_households = bool(meter and meter.is_a_home) and shape == "household"
    return bool(meter and meter.is_measured) and (is_households or shape == "grid")


def appliances(scenario: Scenario, dataset: Dataset) -> Appliances:
    if scenario["demand_shape"] == "flat":
        shape = np.ones(dataset.hours)
    elif scenario["demand_shape"] == "grid" or follows_meter(scenario, dataset):
        shape = dataset.demand_shape
    else:
        shape = _household_shapes(dataset)[scenario["occupancy"]]
    use_kw = shape * (scenario["appliances_kwh"] / dataset.yearly(shape))
    existing_kw = dataset.weather.solar_pv * (
        scenario["existing_solar_kw"] * scenario["roof_yield_pct"] / 100
    )
    if "export_gw" in dataset.optional and follows_meter(scenario, dataset):
        # The meter saw use less output. That difference stays, even if the sun is another year's.
        exported_kw = dataset.optional["export_gw"] * 1e6
        existing_kw = np.maximum(existing_kw, exported_kw)
        use_kw += existing_kw - exported_kw
    if not (burst_kw := scenario["burst_kw"]):
        return Appliances(use_kw, np.zeros(dataset.hours), existing_kw)
    bursts_kw = np.clip(use_kw - _BASE * scenario["appliances_kwh"] / HOURS_PER_YEAR, 0, burst_kw)
    return Appliances(use_kw - bursts_kw, bursts_kw / burst_kw, existing_kw)


@once_for_each_dataset
def _heat_shape(dataset: Dataset) -> Series:
    """It sums to 1 in a mean year."""
    cold_k = np.maximum(_HEATING_BELOW_C - dataset.weather.temperature_c, 0)
    if not cold_k.any():
        return np.full(dataset.hours, 1 / HOURS_PER_YEAR)
    return (1 - _HOT_WATER) * cold_k / dataset.yearly(cold_k) + _HOT_WATER / HOURS_PER_YEAR


def heat_kw(scenario: Scenario, dataset: Dataset) -> Series:
    if fuel_kwh := scenario["boiler_fuel_kwh"]:
        return _heat_shape(dataset) * (fuel_kwh * scenario["boiler_efficiency_pct"] / 100)
    return home_heat_kw(scenario, dataset)


def cop(scenario: Scenario, dataset: Dataset) -> Series:
    """As for Carnot's, it falls with the lift from the air to the water."""
    lift_k = np.maximum(_WATER_C - dataset.weather.temperature_c, _LEAST_LIFT_K)
    return np.maximum(scenario["cop"] * (_WATER_C - _RATED_AT_C) / lift_k, 1)


def driving_kwh(scenario: Scenario) -> float:
    """In a day."""
    return scenario["miles_per_day"] / scenario["miles_per_kwh"]


def car_is_away(scenario: Scenario) -> np.ndarray:
    """In each hour of the day."""
    first_h, stop_h = _CAR_IS_AWAY_H[scenario["occupancy"]]
    return (np.arange(24) >= first_h) & (np.arange(24) < stop_h)


def timed_charging_kw(scenario: Scenario, dataset: Dataset) -> Series:
    """Of a car that takes no notice of prices. Hours that are only half night are left out."""
    shares = band_shares(scenario, "night")
    night = shares == shares.max() if shares.any() else np.isin(np.arange(24), range(1, 8))
    at_night = {"night": 1, "half": 0.5, "flat": 0}[scenario["ev_charging"]]
    shape = on_tariffs_clock(at_night * night / night.mean() + 1 - at_night, scenario, dataset)
    return shape * (driving_kwh(scenario) * HOURS_PER_YEAR / 24 / dataset.yearly(shape))
