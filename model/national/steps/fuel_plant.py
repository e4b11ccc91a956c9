"""The plant that makes and stores fuels, and the fuel that users ask for directly."""

from typing import NamedTuple

from ...scenario import Scenario
from ...units import Series, mean_gw
from ..profiles import daily_gw
from .heat import boiler_fuel_per_heat

_HYDROGEN_PER_BIOGAS = 0.857  # what the CO₂ in biogas can react with


class Converters(NamedTuple):
    electrolysis_gw: float
    electrolysis_efficiency: float
    hydrogen_import_gw: float
    hydrogen_reserve_gwh: float
    liquid_synthesis_gw: float
    liquid_from_surplus_only: bool
    liquid_enough_gwh: float  # with more in store, synthesis rests
    liquid_hydrogen_ratio: float
    biogas_gw: float
    sabatier_gw: float
    sabatier_efficiency: float
    power_to_x_gw: float
    power_to_x_efficiency: float
    power_to_x_methane: float


class Tanks(NamedTuple):
    hydrogen_store_gwh: float
    methane_store_gwh: float
    hydrogen_start_gwh: float
    methane_start_gwh: float
    liquid_store_start_gwh: float


class FuelDemand(NamedTuple):
    """Before flexible industry has had its electricity."""

    hydrogen_gw: float
    liquid_gw: float
    methane_gw: Series  # by hour of day
    appliances_methane_gw: float
    hydrogen_per_heat: float
    liquid_per_heat: float
    methane_per_heat: float


def yearly_liquid_gwh(scenario: Scenario) -> float:
    """What transport and industry use."""
    return 1000 * (scenario["transport_liquid_twh"] + scenario["industry_liquid_twh"])


def converters(scenario: Scenario) -> Converters:
    biogas_twh = scenario["biogas_feedstock_twh"] * scenario["digestion_efficiency_pct"] / 100
    return scenario.settings(
        Converters,
        hydrogen_import_gw=mean_gw(scenario["hydrogen_import_twh"]),
        hydrogen_reserve_gwh=scenario["hydrogen_store_gwh"]
        * scenario["hydrogen_reserve_pct"]
        / 100,
        liquid_from_surplus_only=scenario["liquid_synthesis_mode"] == "surplus",
        liquid_enough_gwh=yearly_liquid_gwh(scenario) / 3
        if scenario["liquid_as_needed"]
        else 1e300,
        biogas_gw=mean_gw(biogas_twh),
        sabatier_gw=min(scenario["sabatier_gw"], _HYDROGEN_PER_BIOGAS * mean_gw(biogas_twh)),
    )


def tanks(scenario: Scenario) -> Tanks:
    return scenario.settings(
        Tanks,
        hydrogen_start_gwh=scenario["hydrogen_store_gwh"]
        * (scenario["hydrogen_store_start_pct"] / 100),
        methane_start_gwh=min(scenario["methane_store_start_gwh"], scenario["methane_store_gwh"]),
    )


def fuel_demand(scenario: Scenario) -> FuelDemand:
    def total_gw(*uses: str) -> float:
        return mean_gw(sum(scenario[f"{use}_twh"] for use in uses))

    boilers = boiler_fuel_per_heat(scenario)
    return FuelDemand(
        total_gw("transport_hydrogen", "industry_hydrogen", "industry_flexible_hydrogen"),
        total_gw("transport_liquid", "industry_liquid"),
        total_gw("industry_methane", "industry_flexible_methane")
        + daily_gw(scenario, "cooking_gas_twh", "cooking"),
        total_gw("appliances_gas"),
        boilers["hydrogen"],
        boilers["oil"],
        boilers["gas"],
    )
