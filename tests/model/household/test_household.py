import math

import numpy as np
import pytest
from hypothesis import given, settings

from hourly_energy.model.errors import InputError
from hourly_energy.model.household.curves import best_solar_pct
from hourly_energy.model.household.results import heat_balance, outcome, summarise_home
from hourly_energy.model.household.simulate import TECHNOLOGIES, simulate_home
from hourly_energy.model.household.sizing import matched_alone, store_needed_kwh, wind_and_sun
from hourly_energy.model.units import HOURS_PER_YEAR
from hourly_energy.teaching.course import load_course

from support.material import case_names, read_json
from support.strategies import scenarios

REFERENCE = "reference/lessons.json"
COURSE = load_course()


def home(number, **changes):
    return COURSE.lesson(str(number)).preset.scenario().changed(changes)


@pytest.mark.parametrize("name", case_names(REFERENCE))
def test_matches_the_independent_implementation(name, command, real_data):
    case = read_json(REFERENCE)[name]
    changes = [f"--set={key}={value}" for key, value in case["set"].items()]
    summary = command.json("lesson", case["lesson"], *changes)["summary"]
    for key, expected in case["expected"].items():
        assert summary[key] == pytest.approx(
            expected, abs=0.006 if key.endswith("pct") else 0.06
        ), key


@pytest.mark.parametrize(
    ("lesson", "changes", "key", "published", "within"),
    [
        (1, [], "supply_kwh", [2834, 4204, 2482, 2092, 826], 2),
        (2, [], "capacity_kw", [1.17, 0.79, 1.33, 1.58, 3.98], 0.02),
        (2, [], "demand_met_pct", [65.9, 76.4, 73.9, 57.7, 40.6], 0.15),
        (2, [], "time_met_pct", [40.1, 46.2, 45.3, 38.6, 32.1], 0.15),
        (3, [], "demand_met_pct", [66.5, 76.7, 75.2, 57.0, 42.1], 0.15),
        (3, [], "time_met_pct", [40.7, 46.5, 44.7, 38.7, 31.1], 0.15),
        (5, [], "demand_met_pct", [51, 57, 61, 43, 10], 1),
        (5, ["--set=heat_store_kwh=100"], "demand_met_pct", [71, 72, 77, 64, 39], 1),
    ],
)
def test_five_technologies_as_published(
    command, real_data, lesson, changes, key, published, within
):
    technologies = command.json("lesson", lesson, *changes)["technologies"]
    assert list(technologies) == list(TECHNOLOGIES)
    assert [t[key] for t in technologies.values()] == pytest.approx(published, abs=within)


def test_oversupply_as_published(real):
    met = [
        outcome(matched_alone(home(3), real, t, 120), real)["demand_met_pct"] for t in TECHNOLOGIES
    ]
    assert met == pytest.approx([71.1, 81.9, 80.3, 60.4, 43.8], abs=0.15)


def test_the_best_mix_as_published(real):
    wind = outcome(wind_and_sun(home(4), real, 0), real)
    assert wind["wind_and_solar_cost_gbp"] == pytest.approx(272, abs=0.5)
    best = wind_and_sun(home(4), real, best_solar_pct(home(4), real))
    assert (best["onshore_wind_kw"], best["solar_pv_kw"]) == pytest.approx((0.90, 0.92), abs=0.02)
    assert outcome(best, real)["demand_met_pct"] == pytest.approx(71.1, abs=0.15)


def test_heat_and_its_stores_as_published(real):
    assert heat_balance(home(5), real) == pytest.approx((8445, 2044, 1566, 4835, 1611), abs=2)
    sizes = [
        store_needed_kwh(matched_alone(home(5), real, t, 120), real, "heat_store_kwh")
        for t in TECHNOLOGIES
    ]
    assert sizes == pytest.approx([3500, 2800, 1500, 2200, 3700], rel=0.03)


def test_car_charging_as_published(real):
    homes = [
        matched_alone(home(6, ev_charging=r), real, "offshore_wind")
        for r in ("night", "flat", "smart")
    ]
    assert [outcome(h, real)["demand_met_pct"] for h in homes] == pytest.approx(
        [28.9, 76.4, 85.3], abs=0.15
    )


def test_the_store_found_is_just_enough(stand_in):
    sized = matched_alone(home(3), stand_in, "wave", 150)
    size_kwh = store_needed_kwh(sized, stand_in, "battery_kwh")
    assert outcome(sized.changed({"battery_kwh": size_kwh}), stand_in)["time_met_pct"] == 100
    assert outcome(sized.changed({"battery_kwh": 0.98 * size_kwh}), stand_in)["time_met_pct"] < 100


def test_no_store_makes_up_for_too_little_supply_or_the_wrong_kind(stand_in):
    with pytest.raises(InputError, match=r"only 80\.0% of the energy"):
        store_needed_kwh(matched_alone(home(3), stand_in, "wave", 80), stand_in, "battery_kwh")
    with pytest.raises(InputError, match="no heat store can"):
        store_needed_kwh(matched_alone(home(3), stand_in, "wave", 200), stand_in, "heat_store_kwh")


@settings(max_examples=150)
@given(scenarios(COURSE.lesson("7").preset))
def test_any_home_conserves_energy(stand_in, scenario):
    run = simulate_home(scenario, stand_in)
    h = run.hours
    rounding = 1e-9 * (1 + max(series.max() for series in h))
    stored = np.diff(h.battery_kwh, prepend=scenario["battery_kwh"] / 2)
    assert np.abs(h.supply_kw + h.unmet_kw - h.demand_kw - h.excess_kw - stored).max() <= rounding
    stores = ("heat_store_kwh", "battery_kwh", "ev_battery_kwh")
    gain = {name: getattr(h, name)[-1] - scenario[name] / 2 for name in stores}
    used_kwh = (
        scenario["appliances_kwh"] * stand_in.hours / HOURS_PER_YEAR
        + (h.heat_kw.sum() + gain["heat_store_kwh"]) / scenario["cop"]
        + scenario["miles_per_day"] / scenario["miles_per_kwh"] * stand_in.hours / 24
        + gain["ev_battery_kwh"]
    )
    assert h.demand_kw.sum() == pytest.approx(used_kwh, rel=1e-8, abs=100 * rounding)
    for name in stores:
        assert (
            -rounding
            <= getattr(h, name).min()
            <= getattr(h, name).max()
            <= scenario[name] + rounding
        )
    assert all(math.isfinite(value) and value >= 0 for value in summarise_home(run).values())
