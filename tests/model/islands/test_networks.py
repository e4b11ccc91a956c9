"""Whole networks: they balance, agree with PyPSA, and carry the thesis's figures."""

import math
from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given, settings

from hourly_energy.model.datasets.dataset import Weather
from hourly_energy.model.islands import simplex
from hourly_energy.model.islands.mainland import mainland_market
from hourly_energy.model.islands.plans import rivals
from hourly_energy.model.islands.presets import PRESETS, built_zones, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands, summarise_zones
from hourly_energy.model.islands.timeline import zone_timeline
from hourly_energy.model.islands.weather import on_this_machine
from hourly_energy.model.islands.windows import Window, month_window, year_window, years
from hourly_energy.model.islands.year import every_year
from hourly_energy.model.progress import OutOfTime

from support.material import absent
from support.networks import islands, networks

SHORT_MAINLAND = "?backup_gw=10"


@pytest.fixture(scope="module")
def days(stand_in):
    """Four days in which the mainland is short, runs backup, and curtails."""
    market = mainland_market(islands("A", mainland=SHORT_MAINLAND), stand_in, slice(None))
    return next(
        Window("days", "four days", h, h + 96)
        for h in range(0, stand_in.hours, 96)
        if len(set(market.price_gbp_per_mwh[h : h + 96])) == 3
        and not market.sells[h : h + 96].all()
    )


def assert_totals_balance(s):
    given_gwh = s["generation_gwh"] + s["imports_gwh"] + s["unserved_gwh"]
    uses = ("curtailed", "demand", "electrolysis", "battery_loss", "exports")
    assert given_gwh == pytest.approx(sum(s[f"{use}_gwh"] for use in uses), abs=1e-6)
    made_gwh = s["hydrogen_made_gwh"] + s["hydrogen_imported_gwh"]
    assert made_gwh == pytest.approx(
        s["hydrogen_demand_gwh"] + s["hydrogen_exported_gwh"], abs=1e-6
    )
    assert all(map(math.isfinite, s.values()))


@settings(max_examples=100)
@given(networks() | networks(extreme=True) | networks(most=3, detailed=True))
def test_every_zone_balances_in_every_hour_within_its_limits(stand_in, days, zones):
    run = simulate_islands(islands(zones, mainland=SHORT_MAINLAND), stand_in, days)
    for zone in run.zones:
        h = run.hours[zone.name]
        inward = sum(run.hours[z.name].line_mw for z in run.zones if z.parent == zone.name)
        supply = h.available_mw - h.curtailed_mw + h.discharge_mw + h.unserved_mw + inward
        use = h.timed_demand_mw + h.charge_mw + h.electrolysis_mw + h.line_mw
        assert supply == pytest.approx(use, abs=1e-5)
        stored = h.charge_mw * 0.85**0.5 - h.discharge_mw / 0.85**0.5
        assert h.battery_mwh - np.roll(h.battery_mwh, 1) == pytest.approx(stored, abs=1e-5)
        assert np.cumsum(h.demand_mw - h.timed_demand_mw) == pytest.approx(h.waiting_mwh, abs=1e-4)
        assert h.waiting_mwh[-1] == 0
        assert np.abs(h.line_mw).max() <= zone.line_mw
        assert np.all(h.unserved_mw <= h.timed_demand_mw + 1e-5)
        assert np.minimum(h.charge_mw, h.discharge_mw).max() < 1e-5
        if zone.parent == "mainland":
            assert h.line_mw[~run.market.sells].min() >= 0
    for summary in (summarise_islands(run), *summarise_zones(run).values()):
        assert_totals_balance(summary)
    for name in (None, run.zones[0].name):
        shown = zone_timeline(run, name, days.hours)
        assert sum(shown.supply_mw.values()) == pytest.approx(sum(shown.use_mw.values()), abs=1e-3)


@pytest.fixture(scope="module")
def assert_as_in_pypsa():
    try:
        from support.in_pypsa import least_cost_gbp
    except ImportError:
        absent("PyPSA is not installed")

    def check(scenario, dataset, window):
        run = simulate_islands(scenario, dataset, window)
        needs = {name: given.needs for name, given in run.given.items()}
        theirs = least_cost_gbp(run.zones, needs, run.market, 20)
        assert summarise_islands(run)["dispatch_cost_gbp"] == pytest.approx(theirs, rel=1e-5, abs=1)

    return check


@pytest.mark.parametrize("preset", PRESETS)
def test_pypsa_finds_the_same_cost_for_each_preset(assert_as_in_pypsa, served, preset):
    assert_as_in_pypsa(PRESETS[preset].scenario(), served, month_window("calm", served))


@settings(max_examples=6)
@given(networks())
def test_pypsa_finds_the_same_cost_for_random_networks(assert_as_in_pypsa, stand_in, days, zones):
    assert_as_in_pypsa(islands(zones, mainland=SHORT_MAINLAND), stand_in, days)


def test_the_mainlands_price_follows_its_run(run_with, stand_in):
    fuels = run_with(backup_gw=10).fuels
    scenario = islands("A", mainland=SHORT_MAINLAND, normal_price_gbp_per_mwh=55)
    price, sells, _ = mainland_market(scenario, stand_in, slice(None))
    assert set(price[fuels.curtailed_gw > 0.001]) == {0}
    assert set(price[fuels.backup_gw > 0.001]) == {150}
    assert set(price[fuels.backup_gw + fuels.curtailed_gw == 0]) == {55}
    assert np.array_equal(~sells, fuels.unmet_gw > 1e-6)


@pytest.mark.parametrize(
    ("zone", "whole", "of"),
    [
        ({"wind_mw": 10}, "curtailed_gwh", "generation_gwh"),
        ({"demand_gwh": 10, "battery_mwh": 9}, "unserved_gwh", "demand_gwh"),
        ({"wind_mw": 10, "line_mw": 10}, "exports_gwh", "generation_gwh"),
        ({"demand_gwh": 10, "line_mw": 10}, "imports_gwh", "demand_gwh"),
    ],
)
def test_a_zone_without_line_generation_or_demand(stand_in, days, zone, whole, of):
    scenario = islands([{"name": "A", **zone}], mainland="?backup_gw=200&fossil_fallback=true")
    summary = summarise_islands(simulate_islands(scenario, stand_in, days))
    assert summary[whole] == pytest.approx(summary[of])
    assert summary[of] > 0


def test_a_yearly_cost_by_hand(stand_in, days):
    zone = {"name": "A", "line_mw": 100, "hydrogen_gwh": 10}
    scenario = islands([zone], interest_pct=10, lifetime_years=2, hydrogen_store_gbp_per_kwh=0)
    summary = summarise_islands(simulate_islands(scenario, stand_in, days))
    assert summary["cables_cost_mgbp"] == pytest.approx(110 * 0.121 / 0.21)
    assert summary["fuel_cost_mgbp"] == pytest.approx(2.35)
    assert summary["yearly_cost_mgbp"] == pytest.approx(110 * 0.121 / 0.21 + 2.35)


@pytest.mark.parametrize(
    ("preset", "demand", "wind", "tidal", "solar", "electrolysis_pct", "participation", "biogas"),
    [
        ("bau", 832.6, 2152 + 39.2, 308, 4, 0, 0, 0),
        ("export", 832.6, 2152 + 39.2, 308, 4, 29.8, 0, 0),
        ("middle", 526.7, 1689 + 66.6, 208, 10, 24.7, 25, 60.35),
        ("independence", 241, 1225 + 93, 108, 16, 14.9, 50, 120.7),
    ],
)
def test_the_presets_sum_to_the_thesis(
    preset, demand, wind, tidal, solar, electrolysis_pct, participation, biogas
):
    zones = listed_zones(PRESETS[f"islands_{preset}"].scenario())
    fields = ("demand_gwh", "wind_mw", "tidal_mw", "solar_mw", "biogas_gwh", "electrolyser_mw")
    electrolysers = electrolysis_pct / 100 * (wind + tidal + solar)
    assert [sum(getattr(z, f) for z in zones) for f in fields] == pytest.approx(
        [demand, wind, tidal, solar, biogas, electrolysers], abs=0.06
    )
    assert [z.flexible_pct for z in zones] == pytest.approx([0.46 * participation] * 9)


def test_sliders_scale_and_share_out():
    zones = [
        {"name": "A", "wind_mw": 30, "line_mw": 8},
        {"name": "B", "solar_mw": 10, "heat_gwh": 4},
    ]
    changes = {
        "cable_pct": 150,
        "demand_pct": 50,
        "extra_electrolyser_mw": 8,
        "extra_battery_mwh": 4,
    }
    a, b = built_zones(islands(zones, **changes))
    assert (a.line_mw, a.electrolyser_mw, a.battery_mwh) == (12, 6, 3)
    assert (b.heat_gwh, b.electrolyser_mw, b.battery_mwh) == (2, 2, 1)


def test_plans_are_compared_on_the_same_terms():
    plans = rivals(islands("A", wind_gbp_per_kw=1, cable_pct=50))
    assert [p["wind_gbp_per_kw"] for p in plans.values()] == [1] * 5
    assert [p["cable_pct"] for p in plans.values()] == [100] * 4 + [50]
    assert [p["heat_pump_pct"] for p in plans.values()] == [58, 58, 79, 100, 58]


def test_every_year_is_that_year_alone_and_those_done_outlast_a_time_limit(stand_in):
    scenario, steps = islands("A_mainland_2_9_0_0_9~B_mainland_1"), []

    def progress(done, total, text):
        steps.append((done, total, text))
        if done >= 3:
            raise OutOfTime

    done = every_year(scenario, stand_in, progress, on_this_machine)
    assert [year.window.key for year in done] == ["2002", "2003", "2004"]
    assert steps[:3] == [(0, 10, "2002: A"), (0.5, 10, "2002: B"), (1, 10, "2003: A")]
    alone = simulate_islands(scenario, stand_in, year_window(2004, stand_in))
    assert done[-1].whole == summarise_islands(alone)
    with pytest.raises(OutOfTime):
        every_year(scenario, stand_in, lambda _, *rest: progress(3, *rest), on_this_machine)


def test_a_solve_that_pauses_to_report_ends_at_the_same_cost(stand_in, monkeypatch):
    scenario, month = PRESETS["islands_middle"].scenario(), month_window("calm", stand_in)
    at_once = summarise_islands(simulate_islands(scenario, stand_in, month))
    pauses = []

    def report(*step):
        pauses.append(step)
        monkeypatch.setattr(simplex, "PAUSE_EVERY_S", 0.0 if len(pauses) < 3 else 60.0)

    paused = summarise_islands(simulate_islands(scenario, stand_in, month, report))
    assert pauses[:3] == [(0, 9, "Shetland")] * 3
    assert paused["dispatch_cost_gbp"] == pytest.approx(at_once["dispatch_cost_gbp"])


def test_the_named_months_of_the_real_decade(real):
    assert [month_window(name, real).key for name in ("calm", "windy")] == ["2010-12", "2005-04"]
    assert year_window(2008, real).length_h == 8784


def test_data_of_other_years_that_starts_in_mid_december(stand_in):
    weather = Weather._make(series[:8760] for series in stand_in.weather)
    other = replace(stand_in, start=datetime(2021, 12, 15), weather=weather)
    assert month_window("windy", other).key == "2022-04"
    assert month_window("calm", other).key.startswith("2022")  # no December is whole
    assert year_window(2022, other).hours == slice(0, 8760)
    assert [year.hours for year in years(other)] == [month_window("2022", other).hours]
