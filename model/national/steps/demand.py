"""Electricity demand that cannot move, and industry that takes it only when it is spare."""

import functools
from typing import Generic, NamedTuple

import numpy as np

from ...compiled import kernel
from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series, mean_gw
from ..profiles import daily_gw
from ..recording import Log, T, record
from ..workspace import Workspace


class FlexibleIndustry(NamedTuple, Generic[T]):
    """Electricity taken in place of each fuel."""

    for_methane_gw: T
    for_hydrogen_gw: T


class CoolingFlows(NamedTuple, Generic[T]):
    electricity_gw: T


def appliance_shape(scenario: Scenario, dataset: Dataset) -> Series:
    if scenario["profiles"] == "flat":
        return constant(1.0, dataset.hours)
    return dataset.levelled_demand_shape if scenario["level_demand"] else dataset.demand_shape


def serve_fixed_demand(scenario: Scenario, dataset: Dataset, balance_gw: Series) -> None:
    by_hour_gw = (
        daily_gw(scenario, "cooking_twh", "cooking")
        + daily_gw(scenario, "rail_twh", "rail")
        + mean_gw(scenario["industry_electricity_twh"])
    )
    appliances_gw = mean_gw(scenario["appliances_twh"])
    _take_fixed_demand(appliances_gw, appliance_shape(scenario, dataset), by_hour_gw, balance_gw)


@kernel
def _take_fixed_demand(
    appliances_gw: float, shape: Series, by_hour_gw: Series, balance_gw: Series
) -> None:
    for day in range(len(balance_gw) // 24):
        for hour in range(24):
            h = np.uint64(24 * day + hour)
            balance_gw[h] -= appliances_gw * shape[h] + by_hour_gw[hour]


def cool_buildings(
    scenario: Scenario, dataset: Dataset, balance_gw: Series, space: Workspace
) -> None:
    if gw_per_k := scenario["cooling_gw_per_k"]:
        outdoor_c = dataset.weather.temperature_c
        _cool(gw_per_k, scenario["cooling_base_c"], outdoor_c, balance_gw, space.log("cooling"))


@kernel
def _cool(gw_per_k: float, base_c: float, outdoor_c: Series, balance_gw: Series, log: Log) -> None:
    for h in range(len(balance_gw)):
        cooling = max(outdoor_c[h] - base_c, 0.0) * gw_per_k
        record(log, h, CoolingFlows(cooling))
        balance_gw[h] -= cooling


def serve_flexible_industry(
    scenario: Scenario, balance_gw: Series, space: Workspace
) -> FlexibleIndustry[Series]:
    def take(fuel: str, out_gw: Series) -> Series:
        wanted_gw = mean_gw(scenario[f"industry_flexible_{fuel}_twh"])
        if not wanted_gw:
            return constant(0.0, len(balance_gw))
        balance_gw[:] -= np.clip(balance_gw, 0, wanted_gw, out=out_gw)
        return out_gw

    rows = space.series(FlexibleIndustry)
    return FlexibleIndustry(take("methane", rows[0]), take("hydrogen", rows[1]))


@functools.lru_cache(maxsize=4)
def constant(value: float, hours: int) -> Series:
    """Shared between runs, and never written to."""
    return np.full(hours, value)


def industry_means(
    scenario: Scenario, industry: FlexibleIndustry[Series]
) -> FlexibleIndustry[float]:
    def mean(fuel: str, taken_gw: Series) -> float:
        return float(taken_gw.mean()) if scenario[f"industry_flexible_{fuel}_twh"] else 0.0

    return FlexibleIndustry(mean("methane", industry[0]), mean("hydrogen", industry[1]))
