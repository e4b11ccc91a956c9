"""A problem small enough to solve exactly, to check the optimiser against.

One year of steady demand; wind, solar and a lossless greedy battery that starts half full; and
backup that costs only its fuel and may meet 5% of demand.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from hourly_energy.model.analysis.national_problem import NationalProblem
from hourly_energy.model.analysis.posing import pose
from hourly_energy.model.datasets.dataset import Dataset, Weather
from hourly_energy.model.national.accounts.costs import unit_cost_gbp
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET, TABLE
from hourly_energy.model.units import mean_gw

DEMAND_TWH, BACKUP_SHARE = 300, 0.05
BOUNDS = {"offshore_wind_gw": (0, 300), "solar_pv_gw": (0, 300), "electricity_store_gwh": (0, 1000)}


def first_year(dataset: Dataset) -> Dataset:
    return replace(dataset, weather=Weather._make(series[:8760] for series in dataset.weather))


def small_problem(year: Dataset) -> NationalProblem:
    nothing = {n: 0 for n in TABLE if n.endswith(("_gw", "_gwh", "_twh", "_gw_per_k"))}
    del nothing["unit_gw"]
    free_plant = {
        f"{stem}_{part}": 0
        for stem in ("backup", "electricity_store_power")
        for part in ("capex", "opex")
    }
    scenario = DEFAULT_PRESET.scenario().changed(
        nothing
        | free_plant
        | {"industry_electricity_twh": DEMAND_TWH, "backup_gw": 1000, "electricity_store_gw": 1000}
        | {
            "backup_methane_share_pct": 0,
            "backup_biomass_share_pct": 100,
            "backup_biomass_efficiency_pct": 100,
        }
        | {"electricity_store_rule": "greedy", "biomass_price": 100}
    )
    return pose(NATIONAL_MODEL, scenario, year, BOUNDS, max_biomass_twh=BACKUP_SHARE * DEMAND_TWH)


def exact_cost_bn_gbp(problem: NationalProblem, year: Dataset) -> float:
    """Columns: wind, solar, store size, then each hour's store level and backup."""
    scenario, n, demand_gw = problem.start, year.hours, mean_gw(DEMAND_TWH)
    wind = year.weather.offshore_wind * scenario["offshore_wind_availability_pct"] / 100
    one, start = sparse.eye(n), np.eye(n, 1).ravel() / 2
    supply = sparse.csr_array(-np.column_stack([wind, year.weather.solar_pv, start]))
    size = sparse.csr_array(np.tile([0.0, 0, -1], (n, 1)))
    rows = sparse.block_array(
        [
            [
                supply,
                one - sparse.eye(n, k=-1),
                -one,
            ],  # the level rises by no more than the surplus
            [size, one, None],
            [None, None, sparse.csr_array(np.ones((1, n)))],
        ]
    )
    limits = np.concatenate([np.full(n, -demand_gw), np.zeros(n), [BACKUP_SHARE * demand_gw * n]])
    fuel = np.full(
        n, scenario["biomass_price"] / 1000 / year.years
    )  # £ million a year, for each GWh
    costs = np.concatenate(
        [[unit_cost_gbp(scenario.values, name) for name in BOUNDS], np.zeros(n), fuel]
    )
    solved = linprog(
        costs, rows, limits, bounds=[*BOUNDS.values(), *[(0, None)] * (2 * n)], method="highs"
    )
    if not solved.success:
        raise RuntimeError(solved.message)
    return solved.fun / 1000
