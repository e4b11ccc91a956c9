"""A home's run in numbers. Energies are kWh per year."""

from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..interface import Summary
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from .simulate import TECHNOLOGIES, HomeRun, home_settings, simulate_home

UNMET_THRESHOLD_KW = 1e-9


class HeatBalance(NamedTuple):
    loss_kwh: float
    internal_gains_kwh: float  # as far as they were useful
    solar_gains_kwh: float
    heat_kwh: float
    electricity_kwh: float


def kwh_per_year(power_kw: Series) -> float:
    return float(power_kw.sum()) / len(power_kw) * HOURS_PER_YEAR


def matching(demand_kw: Series, unmet_kw: Series) -> Summary:
    """With no demand at all, everything is met."""
    demand_kwh = float(demand_kw.sum())
    unmet_share = float(unmet_kw.sum()) / demand_kwh if demand_kwh > 0 else 0
    met_hours = int(np.count_nonzero(unmet_kw <= UNMET_THRESHOLD_KW))
    return {
        "demand_met_pct": max(100 * (1 - unmet_share), 0.0),
        "time_met_pct": 100 * met_hours / len(unmet_kw),
    }


def summarise_home(run: HomeRun) -> Summary:
    scenario, hours = run.scenario, run.hours
    energies = ("supply", "demand", "unmet", "excess", "heat")
    made_kwh = yearly_supply_kwh(scenario, run.dataset)
    return {
        "capacity_kw": sum(scenario[f"{name}_kw"] for name in TECHNOLOGIES),
        **{f"{name}_kwh": kwh_per_year(getattr(hours, f"{name}_kw")) for name in energies},
        **matching(hours.demand_kw, hours.unmet_kw),
        "stock_used_kwh": sum(drawn_from_stores_kwh(run).values()) / run.dataset.years,
        "wind_and_solar_cost_gbp": sum(
            made_kwh[name] / 1000 * scenario[f"{name}_gbp_per_mwh"]
            for name in ("onshore_wind", "solar_pv")
        ),
    }


def drawn_from_stores_kwh(run: HomeRun) -> dict[str, float]:
    """How much emptier each ends than it began, as the electricity that would refill it."""
    scenario = run.scenario
    per_kwh = {"battery_kwh": 1, "heat_store_kwh": 1 / scenario["cop"], "ev_battery_kwh": 1}
    return {
        store: max(scenario[store] / 2 - float(getattr(run.hours, store)[-1]), 0.0) * factor
        for store, factor in per_kwh.items()
    }


def stores_run_down(run: HomeRun, summary: Summary) -> list[str]:
    """Those that stand in for supply that is lacking, or that gave over 1% of all demand."""
    used_kwh = summary["demand_kwh"] + summary["stock_used_kwh"]
    is_lacking = summary["supply_kwh"] < 0.999 * yearly_need_kwh(run.scenario, run.dataset)
    least_kwh = max(used_kwh * (7 / 365 if is_lacking else run.dataset.years / 100), 1e-6)
    return [store for store, kwh in drawn_from_stores_kwh(run).items() if kwh > least_kwh]


def outcome(scenario: Scenario, dataset: Dataset) -> Summary:
    return summarise_home(simulate_home(scenario, dataset))


def yearly_supply_kwh(scenario: Scenario, dataset: Dataset) -> dict[str, float]:
    return {n: scenario[f"{n}_kw"] * dataset.means[n] * HOURS_PER_YEAR for n in TECHNOLOGIES}


def yearly_need_kwh(scenario: Scenario, dataset: Dataset) -> float:
    """Demand without the small effect of stores that end fuller or emptier than they began."""
    car_kwh = scenario["miles_per_day"] / scenario["miles_per_kwh"] * HOURS_PER_YEAR / 24
    heat_kwh = (
        heat_balance(scenario, dataset).electricity_kwh if scenario["heat_loss_w_per_k"] else 0
    )
    return scenario["appliances_kwh"] + car_kwh + heat_kwh


def heat_balance(scenario: Scenario, dataset: Dataset) -> HeatBalance:
    home, weather = home_settings(scenario), dataset.weather
    loss_kw = np.maximum(home.heat_loss_kw_per_k * (home.indoor_c - weather.temperature_c), 0)
    internal_kw = np.minimum(loss_kw, home.internal_gains_kw)
    solar_kw = np.minimum(loss_kw - internal_kw, home.solar_gains_kw * weather.solar_pv)
    heat_kwh = kwh_per_year(loss_kw - internal_kw - solar_kw)
    gains_kwh = kwh_per_year(internal_kw), kwh_per_year(solar_kw)
    return HeatBalance(kwh_per_year(loss_kw), *gains_kwh, heat_kwh, heat_kwh / home.cop)
