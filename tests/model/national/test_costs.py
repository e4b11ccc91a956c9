import pandas as pd
import pytest

from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.model.national.accounts.costs import PLANT, costs_bn_gbp, unit_cost_gbp
from hourly_energy.model.national.presets import DEFAULT_PRESET, PRESETS
from hourly_energy.model.national.prices import RANGES
from hourly_energy.model.national.results.cost_report import cost_report
from hourly_energy.model.national.results.summary import summarise, summary_of

from support.material import material

CURRENT = DEFAULT_PRESET.scenario()
START = CURRENT.changed({"cost_set": "zcb"})
FROM_PYPSA = (
    "electricity_store_gw",
    "hydro_gw",
    "hydrogen_store_gwh",
    "methane_store_gwh",
    "heat_store_gwh",
)
FROM_ZCB = [name for name in PLANT if name not in FROM_PYPSA]


def test_offshore_wind_per_kw_and_year():
    assert unit_cost_gbp(START.values, "offshore_wind_gw") == pytest.approx(227.99, abs=0.005)


@pytest.mark.parametrize("rate_pct", [0, 1e-300, 1e-7])
def test_without_interest_the_cost_is_spread_evenly(rate_pct):
    cost = unit_cost_gbp(START.changed({"interest_rate_pct": rate_pct}).values, "offshore_wind_gw")
    assert cost == pytest.approx(1905.76 / 25 + 55.04)


def test_zcb_2013(real, run_with):
    run = run_with(real, cost_set="zcb")
    summary = summarise(run)
    costs = costs_bn_gbp(START.values, summary)
    assert sum(costs[n] for n in FROM_ZCB) == pytest.approx(46.931, abs=0.001)
    assert sum(costs[n] for n in PLANT if n not in FROM_ZCB) == pytest.approx(5.678, abs=0.001)
    assert (costs["biomass"], summary["cost_bn_gbp"]) == pytest.approx((3.698, 56.307), abs=0.001)
    report = cost_report(run, summary)
    assert report.per_household_gbp == pytest.approx(56.307e9 / 26e6, rel=1e-4)
    # Appliances and heat 341, industry 244 and transport 154 TWh a year.
    assert report.per_mwh_gbp == pytest.approx(56_307 / 739, rel=0.002)


def test_imports_cost_what_the_user_says(run_with):
    free, paid = (
        summarise(run_with(hydrogen_import_twh=10, hydrogen_import_price=p)) for p in (0, 100)
    )
    assert paid["cost_bn_gbp"] - free["cost_bn_gbp"] == pytest.approx(1)
    assert summarise(run_with(hydrogen_import_twh=10)) == paid


def test_the_current_prices_are_the_published_ones_and_give_their_cost_per_mwh():
    for part, row in pd.read_csv(material("reference/costs-uk2025.csv"), index_col=0).iterrows():
        for key in ("capex", "opex", "build_months", "lifetime_years", "premium_pct"):
            assert CURRENT[f"{part}_{key}"] == row[key]
        assert RANGES[f"{part}_capex"] == (row.capex_low, row.capex_high)
        if row.published_gbp_per_mwh > 0:
            per_mwh = unit_cost_gbp(CURRENT.values, f"{part}_gw") / (
                0.0876 * row.at_load_factor_pct
            )
            assert per_mwh == pytest.approx(row.published_gbp_per_mwh, rel=0.05), part


@pytest.mark.parametrize(
    ("preset", "costs"),
    [
        ("zcb2013", (105.56, 56.31)),
        ("gb2024", (33.77, 23.41)),
        ("clean_power_2030", (46.72, 27.92)),
    ],
)
def test_a_preset_costs_what_was_worked_out_and_version_1_what_it_did(real, preset, costs):
    scenarios = (NATIONAL.read(f"?v={v}&preset={preset}").scenario for v in (2, 1))
    assert [summary_of(s, real)["cost_bn_gbp"] for s in scenarios] == pytest.approx(
        costs, abs=0.005
    )


def test_a_price_of_ones_own_wins_over_either_set_in_any_order(stand_in):
    own, old = {"offshore_wind_capex": 1000.0}, {"cost_set": "zcb"}
    mine = CURRENT.changed(own | old)
    assert mine == CURRENT.changed(own).changed(old) == START.changed(own)
    assert mine.changes == own | old and mine["solar_pv_capex"] == 337.98
    assert mine.changed({"cost_set": "uk2025"}).changes == own
    assert mine.changed({"homes": 500}).changes == own | old
    link = NATIONAL.read("?v=1&offshore_wind_capex=2670")
    assert NATIONAL.read(link.query(stand_in)).scenario["offshore_wind_capex"] == 2670


def test_the_range_is_that_of_runs_at_the_ends_and_leaves_out_what_the_user_has_set(
    stand_in, run_with
):
    plan = PRESETS["clean_power_2030"].scenario()
    summary = summary_of(plan, stand_in)
    for end, key in enumerate(("cost_low_bn_gbp", "cost_high_bn_gbp")):
        at_end = plan.changed({name: both[end] for name, both in RANGES.items()})
        assert summary[key] == pytest.approx(summary_of(at_end, stand_in)["cost_bn_gbp"])

    def swings(**changes):
        run = run_with(**changes)
        return list(cost_report(run, summarise(run)).swings_bn_gbp)

    assert swings()[:2] == ["interest_rate_pct", "offshore_wind_capex"]
    assert swings(interest_rate_pct=5)[0] == "offshore_wind_capex"
    assert swings(cost_set="zcb") == []
