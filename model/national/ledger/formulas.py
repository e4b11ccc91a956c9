"""The ledger's longer formulas. Each takes a run or its means, unless it asks for a `Run`."""

from typing import Any

import numpy as np

from ...datasets.dataset import Weather
from ...units import Series
from ..run import Record, Run
from ..steps.backup import HYBRID_BOILER_EFFICIENCY
from ..steps.electricity_store import one_way_efficiency
from ..steps.fuel_plant import yearly_liquid_gwh
from ..steps.grid import grid_plant
from ..steps.heat import NEGLIGIBLE, geothermal_heat_gw


def output_gw(run: Record[Any], source: str) -> Any:
    """After grid losses."""
    peak_gw = getattr(run.fleet, source)
    return peak_gw * run.weather(source) if source in Weather._fields else peak_gw


def responsive_uses_gw(run: Record[Any]) -> tuple[Any, Any]:
    """Industry and appliances, each turned down by the same share.

    Means give their sum exactly, but share it out as if every hour were turned down alike.
    """
    industry_gw = run.steady_gw("industry_electricity_twh")
    appliances_gw = run.like_appliances_gw("appliances_twh")
    if not run.response:
        return industry_gw, appliances_gw
    kept = 1 - run.response.reduced_gw / np.maximum(industry_gw + appliances_gw, 1e-300)
    return industry_gw * kept, appliances_gw * kept


def turned_down_gw(run: Record[Any]) -> Any:
    return run.response.reduced_gw if run.response else 0.0


def catching_up_gw(run: Record[Any]) -> Any:
    return run.response.caught_up_gw + run.response.overdue_gw if run.response else 0.0


def caught_up_by_gw(run: Record[Any], parameter: str) -> Any:
    """What was put off is shared as the two responsive uses are."""
    both_twh = run.scenario["appliances_twh"] + run.scenario["industry_electricity_twh"]
    return catching_up_gw(run) * (run.scenario[parameter] / both_twh) if both_twh else 0.0


def stored_gw(run: Record[Any], log: str) -> Any:
    return run.logged(log, "flow_gw") + run.logged(log, "given_gw")


def store_loss_gw(run: Record[Any], log: str, store: str) -> Any:
    one_way = one_way_efficiency(run.scenario, store)
    return stored_gw(run, log) * (1 - one_way) + run.logged(log, "given_gw") * (1 / one_way - 1)


def biomass_plant_fuel_gw(run: Record[Any]) -> Any:
    return run.logged("grid", "biomass_plant_gw") * run.backup.biomass.fuel_per_electricity


def capture_fuel_gw(run: Record[Any]) -> Any:
    return (
        run.grid.gas_ccs_gw * grid_plant(run.scenario).gas_ccs.fuel_per_electricity
        if run.grid
        else 0.0
    )


def heating_gw(run: Record[Any]) -> Any:
    """Electricity, after any switch to gas."""
    return abs(run.heat.electricity_gw - run.fuels.hybrid_moved_gw)  # rounding may leave it below 0


def free_heat_gw(run: Record[Any]) -> Any:
    return run.scenario["solar_thermal_gw"] * run.weather("solar_pv") + geothermal_heat_gw(
        run.scenario
    )


def spilt_heat_gw(run: Run) -> Series:
    return np.maximum(-run.heat.gap_gw, 0) - run.heat.spare_stored_gw


def _hybrid_heat_gw(run: Run) -> Series:
    moved_gw = run.fuels.hybrid_moved_gw / np.maximum(run.electricity_per_heat, NEGLIGIBLE)
    return moved_gw * run.backup.electric_heat_share


def hybrid_gas_gw(run: Run) -> Series:
    return _hybrid_heat_gw(run) / HYBRID_BOILER_EFFICIENCY


def ambient_heat_gw(run: Run) -> Series:
    electric_gw = run.heat.made_gw * run.backup.electric_heat_share - _hybrid_heat_gw(run)
    return electric_gw - heating_gw(run)


def boiler_fuel_gw(run: Record[Any], fuel: str) -> Any:
    return run.heat.made_gw * run.boiler_fuel_per_heat[fuel]


def boiler_loss_gw(run: Run) -> Series:
    lost = sum(run.boiler_fuel_per_heat.values()) - (1 - run.backup.electric_heat_share)
    return run.heat.made_gw * lost + _hybrid_heat_gw(run) * (1 / HYBRID_BOILER_EFFICIENCY - 1)


def power_to_x_gw(run: Record[Any], share: float) -> Any:
    return run.fuels.power_to_x_gw * (run.converters.power_to_x_efficiency * share)


def synthesised_gw(run: Record[Any]) -> Any:
    return run.fuels.synthesis_hydrogen_gw / run.converters.liquid_hydrogen_ratio


def backup_fuel_gw(run: Record[Any], fuel: str) -> Any:
    """Biomass and coal never run out, so they deliver their whole share."""
    burner = getattr(run.backup, fuel)
    if fuel in ("biomass", "coal"):
        return run.fuels.backup_asked_gw * (burner.share * burner.fuel_per_electricity)
    return getattr(run.fuels, f"backup_{fuel}_gw") * burner.fuel_per_electricity


def industry_fuel_gw(run: Record[Any], fuel: str) -> Any:
    """With what the flexible processes did not get as electricity."""
    wanted_gw = run.steady_gw(f"industry_{fuel}_twh") + run.steady_gw(
        f"industry_flexible_{fuel}_twh"
    )
    return wanted_gw - getattr(run.industry, f"for_{fuel}_gw")


def shortfall_gw(run: Record[Any], fuel: str, is_fossil: bool) -> Any:
    """What a store lacked is either all unmet, or all bought as fossil fuel."""
    return (
        getattr(run.fuels, f"{fuel}_short_gw")
        if run.scenario["fossil_fallback"] == is_fossil
        else 0.0
    )


def liquid_store_size_gwh(run: Run) -> float:
    """It has no limit, so a year's use stands in, or its highest level if more."""
    return max(yearly_liquid_gwh(run.scenario), float(run.fuels.liquid_level_gwh.max()))
