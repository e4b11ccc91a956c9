"""A run in a few dozen numbers. Energies are TWh per year; store levels are TWh."""

import numpy as np

from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series, twh_per_year
from ..accounts.totals import account_totals
from ..simulate import Run, Totals, simulate_totals
from ..steps import fuel_plant
from ..steps.generation import mean_output_gw
from ..steps.heat import boiler_fuel_per_heat
from ..workspace import UNMET_THRESHOLD_GW

Summary = dict[str, float]

# What can be unmet, and its name for readers. Heat is short only when one of these is.
CARRIERS = {
    "electricity": "electricity",
    "driving": "vehicle charging",
    "hydrogen": "hydrogen",
    "methane": "methane",
    "liquid": "liquid fuel",
}


def unmet_hours(summary: Summary, carrier: str) -> int:
    return int(summary["unmet_hours" if carrier == "electricity" else f"unmet_{carrier}_hours"])


def is_short(unmet_gw: Series) -> np.ndarray:
    """Written so that a NaN could never count as a met hour."""
    return ~(unmet_gw <= UNMET_THRESHOLD_GW)


def summarise(run: Run) -> Summary:
    return _summary(run.totals)


def summary_of(scenario: Scenario, dataset: Dataset) -> Summary:
    """The quickest way to a summary."""
    return _summary(simulate_totals(scenario, dataset))


def _summary(run: Totals) -> Summary:
    heat_twh = run.heat.made_gw
    electricity = _electricity(run, heat_twh) | _response(run)
    energy = electricity | _fuels(run, heat_twh, electricity["power_to_x_twh"])
    return energy | account_totals(run.scenario, energy)


def _electricity(run: Totals, heat_twh: float) -> Summary:
    scenario, fuels = run.scenario, run.fuels
    generation_twh = twh_per_year(sum(mean_output_gw(scenario, run.dataset).values()))
    heating_twh = run.heat.electricity_gw
    resistance_twh = heat_twh * scenario.shares("heating")["resistance_share"]
    industry_twh = scenario["industry_electricity_twh"] + run.flexible_industry_twh
    charging_twh = run.vehicles.charging_gw
    to_grid_twh = run.vehicles.to_grid_gw
    fixed_twh = scenario["appliances_twh"] + scenario["cooking_twh"] + scenario["rail_twh"]
    demand_twh = fixed_twh + industry_twh + heating_twh + charging_twh - to_grid_twh
    indirect_twh = run.store.beyond_renewables_gw
    return {
        "generation_twh": generation_twh,
        "demand_twh": demand_twh,
        "direct_renewables_pct": (
            max(100 * (1 - indirect_twh / demand_twh), 0) if demand_twh > 1e-9 else 100.0
        ),
        "heating_electricity_twh": max(heating_twh - fuels.hybrid_moved_gw, 0),
        "heat_pump_electricity_twh": max(heating_twh - resistance_twh, 0),
        "resistance_electricity_twh": resistance_twh,
        "industry_electricity_twh": industry_twh,
        "ev_charging_twh": charging_twh,
        "vehicle_to_grid_twh": to_grid_twh,
        "store_discharge_twh": run.store.given_gw,
        "electrolysis_twh": fuels.electrolysis_gw,
        "power_to_x_twh": fuels.power_to_x_gw,
        "backup_twh": fuels.backup_gw,
        "backup_peak_gw": run.extremes.backup_peak_gw,
        "curtailed_twh": fuels.curtailed_gw,
        "unmet_hours": run.extremes.unmet_hours,
        "unmet_electricity_twh": fuels.unmet_gw,
        "unmet_peak_gw": run.extremes.unmet_peak_gw,
        **_unmet("driving", run.vehicles.unmet_gw, run.unmet_driving_hours),
    }


def _response(run: Totals) -> Summary:
    put_off_twh = run.response.reduced_gw * run.scenario["shifted_demand_pct"] / 100
    return {
        "demand_put_off_twh": put_off_twh,
        "demand_caught_up_twh": run.response.caught_up_gw,
        "demand_overdue_twh": run.response.overdue_gw,
        "demand_forgone_twh": max(run.response.reduced_gw - put_off_twh, 0.0),
        "demand_waiting_end_twh": run.waiting_end_gwh / 1000,
    }


def _unmet(carrier: str, energy_twh: float, hours: int, is_covered: bool = False) -> Summary:
    return {
        f"unmet_{carrier}_twh": 0.0 if is_covered else energy_twh,
        f"unmet_{carrier}_hours": 0 if is_covered else hours,
    }


def _fuels(run: Totals, heat_twh: float, power_to_x_twh: float) -> Summary:
    scenario, fuels = run.scenario, run.fuels
    plant, backup = fuel_plant.converters(scenario), fuel_plant.backup(scenario)
    boilers, fossil = boiler_fuel_per_heat(scenario), scenario["fossil_fallback"]
    asked_twh = fuels.backup_asked_gw
    made_twh = power_to_x_twh * plant.power_to_x_efficiency
    synthesised_twh = fuels.synthesis_hydrogen_gw / plant.liquid_hydrogen_ratio
    gas_twh = fuels.methane_short_gw if fossil else 0.0
    oil_twh = fuels.liquid_short_gw if fossil else 0.0

    def burnt_twh(fuel: str) -> float:
        burner = getattr(backup, fuel)
        in_backup_twh = asked_twh * burner.share * burner.fuel_per_electricity
        return scenario[f"industry_{fuel}_twh"] + heat_twh * boilers[fuel] + in_backup_twh

    synthesis_biomass_twh = synthesised_twh * scenario["liquid_biomass_ratio"]
    return {
        **_unmet("hydrogen", fuels.hydrogen_short_gw, run.extremes.hydrogen_short_hours),
        **_unmet("methane", fuels.methane_short_gw, run.extremes.methane_short_hours, fossil),
        **_unmet("liquid", fuels.liquid_short_gw, run.extremes.liquid_short_hours, fossil),
        "hydrogen_min_twh": run.extremes.hydrogen_min_gwh / 1000,
        "hydrogen_end_twh": run.extremes.hydrogen_end_gwh / 1000,
        "hydrogen_lost_twh": fuels.hydrogen_lost_gw,
        "methane_made_twh": twh_per_year(plant.biogas_gw)
        + fuels.sabatier_hydrogen_gw * plant.sabatier_efficiency
        + made_twh * plant.power_to_x_methane,
        "methane_min_twh": run.extremes.methane_min_gwh / 1000,
        "methane_end_twh": run.extremes.methane_end_gwh / 1000,
        "methane_lost_twh": fuels.methane_lost_gw,
        "liquid_made_twh": synthesised_twh + made_twh * (1 - plant.power_to_x_methane),
        "liquid_end_twh": run.extremes.liquid_end_gwh / 1000,
        "synthesis_biomass_twh": synthesis_biomass_twh,
        "biomass_twh": scenario["biogas_feedstock_twh"]
        + synthesis_biomass_twh
        + burnt_twh("biomass"),
        # The factors add what the fuel industry itself burns.
        "fossil_gas_twh": 1.0403 * gas_twh + 0.03633 * oil_twh + scenario["other_gas_twh"],
        "fossil_oil_twh": 1.06246 * oil_twh + 0.00486 * gas_twh + scenario["other_oil_twh"],
        "coal_twh": burnt_twh("coal") + scenario["other_coal_twh"],
    }
