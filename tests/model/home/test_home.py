"""A real home: its battery, its bill, and its own demand."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hourly_energy
from hourly_energy.model.analysis.sweep import sweep, usual_axes
from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import save_dataset, series
from hourly_energy.model.household.bill import summarise_own_home
from hourly_energy.model.household.flows import hardest_week, home_flows_kw
from hourly_energy.model.household.model import home_model
from hourly_energy.model.household.own_home import home_preset
from hourly_energy.model.household.results import outcome
from hourly_energy.model.household.simulate import TABLE, night_hours, simulate_home
from hourly_energy.model.scenario import Preset

from support.own_data import hours

DAYS = 8764.8 / 24
EQUIPPED = {"solar_pv_kw": 4, "battery_kwh": 6}


@pytest.fixture(scope="module")
def metered(stand_in):
    """Half a kW in every hour, and full sun from 10:00 to 14:00."""
    sun = np.tile([0] * 10 + [1.0] * 4 + [0] * 10, 365)
    parts = [
        series("demand", hours(values=0.5, name="use"), unit="kW"),
        series("solar_pv", hours(values=sun, name="output"), unit="fraction"),
    ]
    return build(parts, stand_in, "Our house")


def run(dataset, **changes):
    return simulate_home(home_preset(dataset).scenario().changed(changes), dataset)


def test_it_starts_with_nothing_installed_and_the_meters_own_size(metered, stand_in):
    summary = summarise_own_home(run(metered))
    assert summary["demand_kwh"] == summary["import_kwh"] == pytest.approx(12 * DAYS, abs=0.5)
    assert summary["supply_kwh"] == summary["export_kwh"] == summary["demand_met_pct"] == 0
    assert summary["bill_gbp"] == pytest.approx((12 * 0.25 + 0.55) * DAYS, abs=0.2)
    assert summarise_own_home(run(stand_in))["demand_kwh"] == pytest.approx(3300)


@pytest.mark.parametrize(
    ("battery", "taken_kwh"),
    [({"battery_kwh": 4.5}, 5), ({"battery_kwh": 9, "battery_kw": 0.75}, 3), ({}, 0)],
)
def test_a_day_worked_by_hand(metered, battery, taken_kwh):
    """The panels make 16 kWh, of which 2 are used at once. The battery keeps 0.9 each way."""
    summary = summarise_own_home(run(metered, solar_pv_kw=4, battery_efficiency_pct=81, **battery))
    bought_kwh, sold_kwh = 10 - 0.81 * taken_kwh, 14 - taken_kwh
    assert summary["import_kwh"] == pytest.approx(bought_kwh * DAYS, abs=5)
    assert summary["export_kwh"] == pytest.approx(sold_kwh * DAYS, abs=5)
    saving_gbp = ((12 - bought_kwh) * 0.25 + sold_kwh * 0.12) * DAYS
    price_gbp = 6000 + 500 * battery.get("battery_kwh", 0)
    assert summary["payback_years"] == pytest.approx(price_gbp / saving_gbp, rel=0.003)


def test_a_battery_filled_at_night_moves_purchases_to_the_night_rate(metered):
    night = {"night_rate": True, "night_from_h": 23, "night_to_h": 5, "night_p_per_kwh": 10}
    plain = run(metered, **night)
    assert np.flatnonzero(night_hours(plain.scenario)).tolist() == [0, 1, 2, 3, 4, 23]
    assert summarise_own_home(plain)["bill_gbp"] == pytest.approx(
        (0.3 + 2.25 + 0.55) * DAYS, abs=0.2
    )
    filled = run(metered, **night, battery_kwh=5, battery_efficiency_pct=64, night_charge_pct=100)
    saving_gbp = (5 * 0.8 * 0.25 - 5 / 0.8 * 0.10) * DAYS
    assert summarise_own_home(filled)["saving_gbp"] == pytest.approx(saving_gbp, rel=0.01)


@settings(max_examples=25)
@given(
    st.fixed_dictionaries(
        {
            "solar_pv_kw": st.floats(0, 20),
            "battery_kwh": st.floats(0, 50),
            "battery_kw": st.floats(0, 10),
            "battery_efficiency_pct": st.floats(1, 100),
            "night_rate": st.booleans(),
            "night_charge_pct": st.floats(0, 100),
            "heat_loss_w_per_k": st.sampled_from([0, 200]),
            "miles_per_day": st.sampled_from([0, 30]),
            "ev_charging": st.sampled_from(["night", "smart"]),
        }
    )
)
def test_energy_is_conserved_in_every_hour(stand_in, values):
    home = run(stand_in, **values)
    hours_, flows = home.hours, home_flows_kw(home)
    keep = math.sqrt(values["battery_efficiency_pct"] / 100)
    gain_kwh = np.diff(hours_.battery_kwh, prepend=values["battery_kwh"] / 2)
    taken_kw = np.maximum(gain_kwh * keep, gain_kwh / keep)
    np.testing.assert_allclose(
        hours_.supply_kw + hours_.unmet_kw,
        hours_.demand_kw + hours_.excess_kw + taken_kw,
        atol=1e-9,
    )
    np.testing.assert_allclose(flows["to_battery"] - flows["from_battery"], taken_kw, atol=1e-9)
    assert np.abs(taken_kw).max() <= values["battery_kw"] + 1e-9
    assert min(kw.min() for kw in flows.values()) >= -1e-9


def test_a_perfect_battery_gives_what_a_lesson_does(stand_in):
    values = EQUIPPED | {"appliances_kwh": 3300, "demand_shape": "grid"}
    lesson = outcome(Preset.of(TABLE, "", "", "", values).scenario(), stand_in)
    home = summarise_own_home(run(stand_in, **values, battery_efficiency_pct=100, battery_kw=1000))
    assert (home["import_kwh"], home["export_kwh"]) == (lesson["unmet_kwh"], lesson["excess_kwh"])


def test_each_size_in_the_table_gains_what_its_own_run_does(stand_in):
    model, scenario = home_model(stand_in), run(stand_in, **EQUIPPED).scenario
    points = sweep(model, scenario, usual_axes(model, scenario, 5), stand_in)
    bare_gbp = points[0].summary["bill_gbp"]
    for one, summary in points[::6]:
        price_gbp = one["solar_pv_kw"] * 1500 / 25 + one["battery_kwh"] * 500 / 15
        bill_gbp = summarise_own_home(simulate_home(one, stand_in))["bill_gbp"]
        assert summary["gain_gbp"] == pytest.approx(bare_gbp - bill_gbp - price_gbp)


def test_the_hardest_week_is_in_winter(stand_in):
    assert hardest_week(run(stand_in, heat_loss_w_per_k=200, **EQUIPPED)).start.month in (12, 1, 2)


def test_the_command_the_library_and_a_link_agree(command, metered, tmp_path):
    save_dataset(metered, tmp_path / "home.zip")
    asked = ("home", "--dataset", tmp_path / "home.zip")
    report = command.json(*asked, "--set", "solar_pv_kw=4", "--set", "battery_kwh=6")
    assert report["summary"] == hourly_energy.home(dataset=metered, **EQUIPPED).to_dict()
    assert command.json(*asked, "--link", report["link"])["summary"] == report["summary"]
    assert "paid back in" in report["verdict"]
    assert "battery_efficiency_pct" in command.refusal("home", "--set", "battery_efficiency_pct=0")


def test_a_vast_battery_is_not_taken_for_supply(command):
    verdict = command.json("home", "--set", "battery_kwh=1e6")["verdict"]
    assert "by running down the battery" in verdict and "too slowly" in verdict
