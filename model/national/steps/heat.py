"""Heat for rooms and hot water, and the store that shifts it within the day."""

from typing import Generic, NamedTuple

import numpy as np

from ...compiled import clip, inlined, kernel
from ...datasets.dataset import Dataset, Weather
from ...scenario import Scenario
from ...units import Series
from ..profiles import daily_gw, shape
from ..recording import Log, T, record
from ..workspace import Workspace
from .smoothing import deviate, wish_gw

BOILER_FUELS = ("biomass", "gas", "hydrogen", "oil", "coal")
NEGLIGIBLE = 1e-20  # a smaller divisor counts as zero


class Heating(NamedTuple):
    base_temperature_c: float
    space_heat_gw_per_k: Series  # by hour of day
    hot_water_gw: Series  # by hour of day
    solar_thermal_gw: float
    geothermal_gw: float
    heat_pump_cop_0c: float
    heat_pump_cop_10c: float
    heat_pump_cop_water: float
    heat_pump_share: float
    resistance_share: float


class HeatStore(NamedTuple):
    heat_store_gwh: float
    heat_store_gw: float
    is_last: bool


class HeatMade(NamedTuple):
    """What later steps need to know of every hour."""

    made_gw: Series  # by heat pumps, heaters and boilers
    electricity_per_heat: Series


class HeatFlows(NamedTuple, Generic[T]):
    gap_gw: T  # demand less solar and geothermal heat; negative when some is spare
    made_gw: T
    electricity_gw: T
    spare_stored_gw: T
    level_gwh: T


def geothermal_heat_gw(scenario: Scenario) -> float:
    return scenario["geothermal_heat_gw"] * scenario["geothermal_heat_load_factor_pct"] / 100


def heating(scenario: Scenario) -> Heating:
    shares = scenario.shares("heating")
    return scenario.settings(
        Heating,
        space_heat_gw_per_k=scenario["space_heat_gw_per_k"] * shape(scenario, "space_heat"),
        hot_water_gw=daily_gw(scenario, "hot_water_twh", "hot_water"),
        geothermal_gw=geothermal_heat_gw(scenario),
        heat_pump_share=shares["heat_pump_share"],
        resistance_share=shares["resistance_share"],
    )


def boiler_fuel_per_heat(scenario: Scenario) -> dict[str, float]:
    """The fuel that each kind of boiler burns for one unit of all heat made."""
    shares = scenario.shares("heating")
    return {
        fuel: shares[f"{fuel}_boiler_share"] / (scenario[f"{fuel}_boiler_efficiency_pct"] / 100)
        for fuel in BOILER_FUELS
    }


def meet_heat(
    scenario: Scenario, dataset: Dataset, balance_gw: Series, space: Workspace
) -> HeatMade:
    """A store that is last in line has yet to run, with `run_heat_store_last`."""
    heat = space.series(HeatMade)
    unshifted_gw, deviation_gw = space.scratch.first, space.scratch.second
    _find_need(heating(scenario), dataset.weather, balance_gw, heat, unshifted_gw)
    if scenario["heat_store_rule"] == "last":
        balance_gw[:] = unshifted_gw
    else:
        deviate(unshifted_gw, int(scenario["store_window_h"]), deviation_gw)
        _run_heat_store(_store(scenario), deviation_gw, heat, balance_gw, space.log("heat"))
    return heat


def run_heat_store_last(
    scenario: Scenario, heat: HeatMade, balance_gw: Series, space: Workspace
) -> None:
    if scenario["heat_store_rule"] == "last":
        left_gw = space.scratch.first
        left_gw[:] = balance_gw
        balance_gw += np.maximum(heat.made_gw, 0) * heat.electricity_per_heat
        _run_heat_store(_store(scenario), left_gw, heat, balance_gw, space.log("heat"))


def _store(scenario: Scenario) -> HeatStore:
    return scenario.settings(HeatStore, is_last=scenario["heat_store_rule"] == "last")


@inlined
def _electricity_per_heat(plant: Heating, space_share: float, outdoor_c: float) -> float:
    cop_per_k = (plant.heat_pump_cop_10c - plant.heat_pump_cop_0c) / 10
    cop = max(1.0, plant.heat_pump_cop_0c + cop_per_k * outdoor_c)
    by_pump = space_share / cop + (1 - space_share) * (1 / plant.heat_pump_cop_water)
    return plant.heat_pump_share * by_pump + plant.resistance_share


@kernel
def _find_need(
    plant: Heating, weather: Weather, balance_gw: Series, heat: HeatMade, unshifted_gw: Series
) -> None:
    """The heat to make, and the balance that would be left, if there were no store."""
    for day in range(len(balance_gw) // 24):
        for hour in range(24):
            h = np.uint64(24 * day + hour)
            outdoor_c = weather.temperature_c[h]
            space_gw = (
                max(plant.base_temperature_c - outdoor_c, 0.0) * plant.space_heat_gw_per_k[hour]
            )
            demand_gw = space_gw + plant.hot_water_gw[hour]
            gap_gw = demand_gw - plant.solar_thermal_gw * weather.solar_pv[h] - plant.geothermal_gw
            per_heat = _electricity_per_heat(
                plant, space_gw / max(demand_gw, NEGLIGIBLE), outdoor_c
            )
            heat.made_gw[h], heat.electricity_per_heat[h] = gap_gw, per_heat
            unshifted_gw[h] = balance_gw[h] - max(gap_gw, 0.0) * per_heat


@kernel
def _run_heat_store(
    store: HeatStore, spare_gw: Series, heat: HeatMade, balance_gw: Series, log: Log
) -> None:
    """`spare_gw` is the balance that is left or, for smoothing, its deviation from the mean."""
    size_gwh, power_gw = store.heat_store_gwh, store.heat_store_gw
    level = size_gwh / 2
    for h in range(len(balance_gw)):
        gap, per_heat = heat.made_gw[h], heat.electricity_per_heat[h]
        need, taken = max(gap, 0.0), 0.0
        if gap < 0:
            taken = min(-gap, power_gw, size_gwh - level)
            level += taken
        spare = spare_gw[h] / per_heat if per_heat > NEGLIGIBLE else 0.0
        wish = spare if store.is_last else wish_gw(spare, level, size_gwh)
        new_level = clip(
            level + wish,
            max(level - min(power_gw, need), 0.0),
            min(level + (power_gw - taken), size_gwh),
        )
        made = max(need + (new_level - level), 0.0)
        level, heat.made_gw[h] = new_level, made
        balance_gw[h] -= made * per_heat
        record(log, h, HeatFlows(gap, made, made * per_heat, taken, level))
