import pytest

from hourly_energy.model.national.accounts.costs import PLANT, costs_bn_gbp, unit_cost_gbp
from hourly_energy.model.national.presets import DEFAULT_PRESET, TABLE
from hourly_energy.model.national.results.cost_report import cost_report
from hourly_energy.model.national.results.summary import summarise

START = DEFAULT_PRESET.scenario()
FROM_ZCB = [name for name, stem in PLANT.items() if "ZCB" in TABLE[f"{stem}_capex"].help]


def test_offshore_wind_per_kw_and_year():
    assert unit_cost_gbp(START, "offshore_wind_gw") == pytest.approx(227.99, abs=0.005)


@pytest.mark.parametrize("rate_pct", [0, 1e-300, 1e-7])
def test_without_interest_the_cost_is_spread_evenly(rate_pct):
    cost = unit_cost_gbp(START.changed({"interest_rate_pct": rate_pct}), "offshore_wind_gw")
    assert cost == pytest.approx(1905.76 / 25 + 55.04)


def test_zcb_2013(real, run_with):
    run = run_with(real)
    summary = summarise(run)
    costs = costs_bn_gbp(START, summary)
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
