"""Cables, the long store, carbon capture and planned stores."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.optimize import linprog

import hourly_energy
from hourly_energy.model.national.accounts.costs import costs_bn_gbp
from hourly_energy.model.national.ledger.reading import firm_capacity_gw
from hourly_energy.model.national.presets import DEFAULT_PRESET, PRESETS
from hourly_energy.model.national.results.patterns import yearly_totals
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.run import LOGS
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.national.steps.backup import FirmSupply
from hourly_energy.model.national.steps.electricity_store import (
    run_electricity_store,
    run_long_store,
)
from hourly_energy.model.national.workspace import Workspace
from hourly_energy.reports.national.published import compare_with_grids

from support.linear_program import first_year
from support.material import case_names, material, read_json

REFERENCE = "reference/grid.json"


@pytest.mark.parametrize("name", case_names(REFERENCE, "cases"))
def test_matches_the_independent_implementation(name, real, run_with):
    case = read_json(REFERENCE)["cases"][name]
    run = run_with(real, **case["changes"])
    summary = summarise(run)
    assert {key: summary[key] for key in case["expected"]} == pytest.approx(
        case["expected"], abs=0.001
    )
    if name in PRESETS:
        assert PRESETS[name].values == run.scenario.values


def test_the_defaults_are_the_references():
    assert DEFAULT_PRESET.values.items() >= read_json(REFERENCE)["defaults"].items()


def least_unmet_gwh(spare_gw, size_gwh, power_gw, one_way):
    """Variables: charge, discharge, level and unmet, each for every hour."""
    hours = len(spare_gw)
    one, none = sparse.eye(hours), sparse.csr_matrix((hours, hours))
    levels = sparse.hstack([-one_way * one, one / one_way, one - sparse.eye(hours, k=-1), none])
    bounds = np.repeat([[0, power_gw], [0, power_gw], [0, size_gwh], [0, np.inf]], hours, axis=0)
    start_gwh = np.append(size_gwh / 2, np.zeros(hours - 1))
    supply = sparse.hstack([one, -one, none, -one])
    return linprog(np.repeat([0, 0, 0, 1], hours), supply, spare_gw, levels, start_gwh, bounds).fun


@settings(max_examples=40)
@given(
    st.sampled_from(["electricity_store", "long_store"]),
    st.lists(st.integers(-60, 40), min_size=2, max_size=80),
    st.integers(1, 300),
    st.integers(0, 50),
    st.integers(20, 100),
    st.integers(0, 30),
)
def test_a_planned_store_leaves_no_more_unmet_than_a_linear_program(
    store, balances_gw, size_gwh, power_gw, efficiency_pct, backup_gw
):
    sizes = {"gwh": size_gwh, "gw": power_gw, "efficiency_pct": efficiency_pct, "rule": "planned"}
    plant = {
        "backup_gw": backup_gw,
        "gas_ccs_gw": 2,
        "interconnector_gw": 10,
        "import_availability_pct": 30,
    }
    scenario = DEFAULT_PRESET.scenario().changed(
        plant | {f"{store}_{k}": v for k, v in sizes.items()}
    )
    balance_gw, firm_gw = np.array(balances_gw, float), backup_gw + 5
    least_gwh = least_unmet_gwh(
        balance_gw + firm_gw, size_gwh, power_gw, (efficiency_pct / 100) ** 0.5
    )
    run_store = run_long_store if store == "long_store" else run_electricity_store
    firm = FirmSupply(firm_capacity_gw(scenario), np.zeros(len(balance_gw)))
    run_store(scenario, firm, balance_gw, Workspace(len(balance_gw), True, LOGS))
    assert np.maximum(-balance_gw - firm_gw, 0).sum() == pytest.approx(least_gwh, abs=1e-6)


def test_a_shortfall_is_met_in_order_and_demand_response_counts_all_firm_plant(run_with):
    plant = {"biomass_plant_gw": 10, "interconnector_gw": 10, "gas_ccs_gw": 5, "backup_gw": 20}
    run = run_with(fossil_fallback=True, **plant)
    order = [
        run.grid.biomass_plant_gw,
        run.grid.imports_gw,
        run.grid.gas_ccs_gw,
        run.fuels.backup_gw,
    ]
    for earlier_gw, most_gw, later_gw in zip(order, (7, 4.5, 5), order[1:], strict=False):
        assert later_gw.any() and earlier_gw[later_gw > 0] == pytest.approx(most_gw)
    mixed, plain = (
        run_with(demand_elasticity=-0.3, **firm).response.reduced_gw
        for firm in (plant, {"backup_gw": 36.5})
    )
    assert mixed == pytest.approx(plain)


def test_levelling_gives_each_year_from_april_one_mean(stand_in):
    rising = stand_in.weather._replace(demand_gw=np.linspace(1, 2, stand_in.hours))
    dataset = replace(stand_in, weather=rising)
    shape, aprils = (
        dataset.levelled_demand_shape,
        [dataset.hour_at(datetime(y, 4, 1)) for y in range(2002, 2012)],
    )
    assert np.ptp([year.mean() for year in np.split(shape, aprils)[1:-1]]) < 1e-12
    assert shape.mean() == pytest.approx(1)
    for edge in (aprils[0], aprils[-1]):  # a part-year runs on from the whole one beside it
        assert shape[edge] == pytest.approx(shape[edge - 1], rel=1e-4)
    assert first_year(dataset).levelled_demand_shape == pytest.approx(
        first_year(dataset).demand_shape
    )


def test_cables_capture_and_carbon_are_priced(run_with):
    run = run_with(
        interconnector_gw=10, gas_ccs_gw=5, other_gas_twh=100, carbon_price=50, interest_rate_pct=0
    )
    s = summarise(run)
    costs = costs_bn_gbp(run.scenario.values, s)
    assert costs["interconnector_gw"] == pytest.approx(10 * (1104 / 40 + 22.1) / 1000)
    assert (costs["import"], costs["export"]) == pytest.approx(
        (s["imports_twh"] * 0.07, s["exports_twh"] * -0.02)
    )
    assert s["captured_mt"] == pytest.approx(s["gas_ccs_twh"] / 0.47 * 0.1839 * 0.9)
    assert costs["carbon"] == pytest.approx((18.39 - s["captured_mt"]) * 0.05)
    assert sum(costs.values()) == pytest.approx(s["cost_bn_gbp"])


def test_each_year_has_its_own_gas_share_and_they_bracket_the_whole(stand_in):
    run = simulate(PRESETS["clean_power_2030"].scenario(), stand_in)
    years, summary = yearly_totals(run), summarise(run)
    home_twh = (
        years.generation_twh
        - years.curtailed_twh
        + years.biomass_plant_twh
        + years.gas_ccs_twh
        + years.backup_twh
    )
    assert years.unabated_fossil_pct.tolist() == pytest.approx(
        (100 * years.backup_twh / home_twh).tolist()
    )
    for key in ("unabated_fossil_pct", "grid_intensity_g_per_kwh"):
        assert np.average(years[key], weights=home_twh) == pytest.approx(summary[key])


def test_the_presets_stand_beside_the_published_figures_as_documented(real):
    ours = [[round(f.ours, 1) for f in figures] for figures in compare_with_grids(real).values()]
    assert ours[:2] == [[69.7, 34.0, 23.2, 7.9, 6.4, 34.4], [6.7]]
    assert ours[2] == [pytest.approx(107, abs=0.5)]


def test_the_fleet_of_2024_burns_gas_when_britain_did(real_data, tmp_path):
    measured = pd.read_csv(
        material("reference/gb-measured-2016-2025.csv.zip"), index_col="time_utc"
    )
    measured = measured[measured.index.str.startswith("2024")]
    measured.to_csv(path := tmp_path / "2024.csv")

    def output(role, source):
        return hourly_energy.series(
            role, path, column=f"{source}_gw", capacity_column=f"{source}_capacity_gw"
        )

    dataset = hourly_energy.build_dataset(
        hourly_energy.series("demand", path, column="demand_gw", gaps="nearby"),
        output("onshore_wind", "wind"),
        output("solar_pv", "solar"),
    )
    # The record holds all wind as one series, as it was delivered, so availability must not cut it.
    wind = {"offshore_wind_gw": 0, "onshore_wind_gw": 15.3 + 15.8}
    ours_gw = hourly_energy.run("gb2024", dataset=dataset, **wind).hourly.backup_gw.to_numpy()
    burnt_gw = (measured.gas_gw + measured.coal_gw).to_numpy()
    known = ~np.isnan(burnt_gw)
    ours_gw, burnt_gw = ours_gw[known], burnt_gw[known]
    assert (ours_gw.mean(), burnt_gw.mean()) == pytest.approx((7.8, 8.5), abs=0.05)
    assert np.corrcoef(ours_gw, burnt_gw)[0, 1] == pytest.approx(0.91, abs=0.005)
