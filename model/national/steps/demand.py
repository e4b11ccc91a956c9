"""Electricity demand that cannot move, and industry that takes it only when it is spare."""

from typing import NamedTuple

import numpy as np

from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series, mean_gw
from ..profiles import daily_gw
from ..workspace import Workspace


class FlexibleIndustry(NamedTuple):
    """Electricity taken in place of each fuel."""

    for_methane_gw: Series
    for_hydrogen_gw: Series


def appliance_shape(scenario: Scenario, dataset: Dataset) -> Series:
    return np.ones(dataset.hours) if scenario["profiles"] == "flat" else dataset.demand_shape


def serve_fixed_demand(
    scenario: Scenario, dataset: Dataset, balance_gw: Series, space: Workspace
) -> None:
    appliances_gw = mean_gw(scenario["appliances_twh"])
    balance_gw -= np.multiply(appliance_shape(scenario, dataset), appliances_gw, out=space.scratch)
    by_day_gw = balance_gw.reshape(-1, 24)
    by_day_gw -= (
        daily_gw(scenario, "cooking_twh", "cooking")
        + daily_gw(scenario, "rail_twh", "rail")
        + mean_gw(scenario["industry_electricity_twh"])
    )


def serve_flexible_industry(
    scenario: Scenario, balance_gw: Series, space: Workspace
) -> FlexibleIndustry:
    taken = space.flows(FlexibleIndustry)
    for fuel, taken_gw in zip(("methane", "hydrogen"), taken, strict=True):
        wanted_gw = mean_gw(scenario[f"industry_flexible_{fuel}_twh"])
        balance_gw -= np.clip(balance_gw, 0, wanted_gw, out=taken_gw)
    return taken
