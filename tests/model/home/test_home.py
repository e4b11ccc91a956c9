"""A home's own demand and tariff, and the ways to ask about it."""

import re

import numpy as np
import pandas as pd
import pytest

import hourly_energy
from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import save_dataset, series
from hourly_energy.model.home.flows import hardest_week
from hourly_energy.model.household.results import outcome
from hourly_energy.model.household.simulate import TABLE
from hourly_energy.model.scenario import Preset

from support.material import material, read_json
from support.sites import DAYS, figures, run

EQUIPPED = {"solar_pv_kw": 4, "battery_kwh": 6}


def test_it_starts_with_nothing_installed_and_the_meters_own_size(metered, stand_in):
    summary = figures(metered)
    assert summary["demand_kwh"] == pytest.approx(summary["import_kwh"])
    assert summary["demand_kwh"] == pytest.approx(12 * DAYS, abs=0.5)
    assert summary["supply_kwh"] == summary["export_kwh"] == summary["demand_met_pct"] == 0
    assert summary["bill_gbp"] == pytest.approx((12 * 0.25 + 0.55) * DAYS, abs=0.2)
    assert figures(stand_in)["demand_kwh"] == pytest.approx(3300)


def test_the_sun_used_at_home_follows_the_standard_tables(real):
    cells = pd.read_csv(material("reference/mcs-self-consumption.csv"))

    def used_pct(cell):
        sizes = {
            "appliances_kwh": cell.use_kwh,
            "solar_pv_kw": cell.solar_kwh / real.yearly(real.weather.solar_pv),
            "battery_kwh": cell.usable_battery_kwh,
        }
        bought_kwh = real.yearly(run(real, occupancy=cell.occupancy, **sizes).meter.import_kw)
        return 100 * (cell.use_kwh - bought_kwh) / cell.solar_kwh

    errors = [*map(used_pct, cells.itertuples())] - cells.solar_used_at_home_pct
    for _, kind in errors.groupby(cells.usable_battery_kwh > 0):
        assert kind.abs().mean() <= 5 and abs(kind.mean()) <= 3


def test_a_perfect_battery_gives_what_a_lesson_does_but_for_its_starting_charge(stand_in):
    values = EQUIPPED | {"appliances_kwh": 3300, "demand_shape": "grid"}
    lesson = outcome(Preset.of(TABLE, "", "", "", values).scenario(), stand_in)
    perfect = {"battery_efficiency_pct": 100, "battery_kw": 1000, "battery_hours": 0.01}
    home = figures(stand_in, **values, **perfect, burst_kw=0)
    assert home["import_kwh"] == pytest.approx(lesson["unmet_kwh"], abs=3)
    assert home["export_kwh"] == pytest.approx(lesson["excess_kwh"], abs=3)


def test_bands_follow_the_wall_clock_and_may_start_on_the_half_hour(stand_in):
    night = {"night_rate": True, "night_from_h": 0.5, "night_to_h": 4, "night_p_per_kwh": 5}
    winter, summer = slice(24, 29), slice(24 * 180 - 1, 24 * 180 + 4)
    on_the_wall = run(stand_in, **night).prices.buy_p
    assert on_the_wall[winter].tolist() == on_the_wall[summer].tolist() == [15, 5, 5, 5, 25]
    standard = run(stand_in, **night, standard_time=True).prices.buy_p
    assert standard[summer].tolist() == [25, 15, 5, 5, 5]


def meter_case(name):
    cases = read_json("user-files/meters/cases.json")
    case = next(case for case in cases if case["file"].startswith(name))
    return case, material(f"user-files/meters/{case['file']}")


@pytest.fixture
def home_of(command, real, real_data, tmp_path):
    def report(name):
        case, path = meter_case(name)
        role, *options = case["build"]["series"]
        part = series(role, path, **dict(word.split("=") for word in options))
        save_dataset(build([part], real, name), tmp_path / "home.zip")
        sets = (f"--set={key}={value}" for key, value in case["home"]["set"].items())
        return case["home"], command.json("home", "--dataset", tmp_path / "home.zip", *sets)

    return report


@pytest.mark.parametrize("name", ["extra-season", "night-clock"])
def test_a_meter_gives_its_true_year(home_of, name):
    case, report = home_of(name)
    found = {key: report["summary"][key] for key in case["expected"]}
    assert found == pytest.approx(case["expected"], rel=case["tolerance_pct"] / 100)


def test_a_meter_that_exports_has_panels_already_and_only_the_battery_is_judged(home_of):
    _, report = home_of("already-solar")
    assert "panels already" in " ".join(report["remarks"])
    assert report["summary"]["price_gbp"] == 2500
    assert 70 < report["summary"]["saving_gbp"] < 140  # its fortnight in May saves £144 a year


def test_four_winter_weeks_are_filled_by_season_and_say_so(home_of):
    case, report = home_of("mostly-filled")
    assert "92% of the meter's hours were not measured" in " ".join(report["remarks"])
    assert "partly estimated" in report["verdict"]
    assert report["summary"]["demand_kwh"] == pytest.approx(case["true_demand_kwh"], rel=0.2)


def test_stored_homes_give_what_they_should(command):
    car, battery, both = (
        command.json("home", "--file", meter_case(name)[1])
        for name in ("car-night", "free-charge", "outlived-payback")
    )
    assert car["summary"]["bill_gbp"] == pytest.approx(191.73, abs=0.01)
    assert battery["summary"]["saving_gbp"] == 0 and "payback_years" not in battery["summary"]
    assert re.search(
        r"battery does not pay back before it wears out: £[\d,]+ worse", both["verdict"]
    )
    assert "payback_years" not in both["summary"]


def test_the_hardest_week_is_in_winter(stand_in):
    assert hardest_week(run(stand_in, boiler_fuel_kwh=12_000, **EQUIPPED)).start.month in (12, 1, 2)


def test_the_command_the_library_and_a_link_agree(command, metered, tmp_path):
    save_dataset(metered, tmp_path / "home.zip")
    asked = ("home", "--dataset", tmp_path / "home.zip")
    report = command.json(*asked, "--set", "solar_pv_kw=4", "--set", "battery_kwh=6")
    assert report["summary"] == hourly_energy.home(dataset=metered, **EQUIPPED).to_dict()
    assert command.json(*asked, "--link", report["link"])["summary"] == report["summary"]
    assert "paid back in" in report["verdict"]
    village = command.json("home", "--preset", "community", "--report", tmp_path / "case.html")
    assert village["summary"] == hourly_energy.home("community").to_dict()
    assert "The wind turbine is paid back in" in (tmp_path / "case.html").read_text()


@pytest.mark.parametrize(
    ("sets", "named"),
    [
        (["import_p_per_kwh=dear"], "import_p_per_kwh"),
        (["export_limit_kw=-1"], "export_limit_kw"),
        (["night_from_h=0.25"], "night_from_h"),
        (["night_rate=true", "night_to_h=1"], "must differ"),
        (["night_rate=true", "peak_rate=true", "peak_from_h=7"], "must not overlap"),
        (["battery_efficiency_pct=0"], "battery_efficiency_pct"),
    ],
)
def test_bad_prices_limits_and_bands_are_refused_by_name(command, sets, named):
    assert named in command.refusal("home", *(f"--set={one}" for one in sets))


def test_the_cheapest_way_to_an_hourly_match_reaches_it_and_costs_more_the_higher_it_is(command):
    asked = ("optimise", "--link", "http://localhost/home?v=2&preset=company")
    low, high = (command.json(*asked, "--min-hourly-match-pct", pct)["summary"] for pct in (85, 95))
    assert 85 <= low["demand_met_pct"] < 86 and 95 <= high["demand_met_pct"] < 95.5
    assert low["cost_gbp"] < high["cost_gbp"] and np.isfinite(high["cost_gbp"])
