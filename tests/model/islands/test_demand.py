"""Demand from its parts, against sums by hand."""

from dataclasses import replace

import numpy as np
import pytest

from hourly_energy.links.islands.zone_edits import with_detail_in_all
from hourly_energy.model.islands.levers import heat_loss_share, lever_costs_mgbp
from hourly_energy.model.islands.outlook import BuiltDemand
from hourly_energy.model.islands.presets import LEVER_PLANS, LEVERS, PRESETS, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.stock import all_scottish_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.weather import shared_weather
from hourly_energy.model.islands.windows import month_window
from hourly_energy.model.units import HOURS_PER_YEAR as YEAR_H
from hourly_energy.reports.islands.findings import demand_findings

from support.networks import islands

TODAY = {"retrofit_pct": 0, "heat_pump_pct": 0}
TOWN = {"homes": 1000, "workplace_m2": 5000, "cars": 500, "bus_km": 1e5, "industry_gwh": 2}


def scenario_of(stock, **levers):
    zone = {"name": "A", "line_mw": 99, "demand_gwh": 7, "demand_from_parts": True, **stock}
    return islands([zone], **(TODAY | levers))


@pytest.fixture
def built(stand_in):
    def build(stock, air_c=None, **levers):
        scenario, weather = scenario_of(stock, **levers), shared_weather(stand_in)
        if air_c is not None:
            weather = weather._replace(temperature_c=np.full(stand_in.hours, float(air_c)))
        return BuiltDemand(listed_zones(scenario)[0], scenario, weather, stand_in)

    return build


def test_each_part_comes_to_its_count_times_its_use(built):
    assert built(TOWN, air_c=5.5).outlook.parts_gwh == pytest.approx(
        {
            "homes": 3.5,
            "workplaces": 0.5,
            "industry": 2,
            "vehicles": 500 * 12_000 * 0.3e-6 + 0.12,
            "heating": 1050 * 0.25 * 10 * YEAR_H / 1e6 + 2,
        }
    )


def test_heating_follows_the_temperature(built):
    def heating_gwh(air_c, **levers):
        return built({"homes": 1000, "hot_water_kwh": 0}, air_c, **levers).outlook.parts_gwh[
            "heating"
        ]

    assert heating_gwh(15.5) == heating_gwh(30) == 0
    assert heating_gwh(-4.5) == pytest.approx(2 * heating_gwh(5.5))
    assert heating_gwh(0) / heating_gwh(0, heat_pump_pct=100) == pytest.approx(2.5)
    assert heating_gwh(10) / heating_gwh(10, heat_pump_pct=100) == pytest.approx(3.3)


def test_each_part_has_its_own_hours(built, stand_in):
    day_mw = built(TOWN).mean_day_mw(month_window("calm", stand_in))
    peak_h = {part: int(mw.argmax()) for part, mw in day_mw.items()}
    assert peak_h["heating"] < 7 < peak_h["workplaces"] < 17 <= peak_h["homes"]
    assert 17 <= peak_h["vehicles"] <= 19


def test_workplaces_rest_at_the_weekend_whenever_the_data_starts(stand_in):
    scenario = scenario_of({"workplace_m2": 1e4, "heat_loss_w_per_k": 0})
    for date in (1, 4):
        data = replace(stand_in, start=stand_in.start.replace(day=date))
        demand = BuiltDemand(listed_zones(scenario)[0], scenario, shared_weather(data), data)
        quietest = demand.total_mw[: 7 * 24].reshape(7, 24).sum(axis=1).argsort()[:2]
        assert {data.time_at(24 * day).weekday() for day in quietest} == {5, 6}


@pytest.mark.parametrize(
    ("lever", "part", "cost"),
    [
        ({"appliance_rating": "b"}, "homes", "appliances"),
        ({"appliance_rating": "c"}, "workplaces", "appliances"),
        ({"standby_w": 3.5}, "homes", "appliances"),
        ({"retrofit_pct": 50}, "heating", "retrofit"),
        ({"heat_pump_pct": 50}, "heating", "heat_pumps"),
        ({"car_kwh_per_km": 0.2}, "vehicles", "vehicles"),
        ({"industry_saving_pct": 10}, "industry", "industry"),
    ],
)
def test_no_lever_saves_for_free(built, lever, part, cost):
    before, after = built(TOWN).outlook, built(TOWN, **lever).outlook
    assert after.parts_gwh[part] < before.parts_gwh[part]
    assert before.cost_mgbp == 0
    assert after.cost_mgbp == after.levers_mgbp[cost] > 0


def test_retrofit_and_appliances_carry_the_thesis_figures():
    levers = {"retrofit_pct": 100, "retrofit_rating": "b", "appliance_rating": "a"}
    scenario = scenario_of({"homes": 1000}, interest_pct=0, **levers)
    costs_mgbp = lever_costs_mgbp(listed_zones(scenario)[0], scenario)
    assert heat_loss_share(scenario) == pytest.approx(1 - 0.34)
    assert costs_mgbp["retrofit"] == pytest.approx(20 / 15)
    assert costs_mgbp["appliances"] == pytest.approx((2.699 - 1.587) / 8)


def test_the_dispatch_gets_the_built_hours_and_the_yearly_cost_gets_the_levers(built, stand_in):
    window, demand = month_window("2003-01", stand_in), built(TOWN, heat_pump_pct=80)
    run = simulate_islands(scenario_of(TOWN, heat_pump_pct=80, demand_pct=50), stand_in, window)
    summary = summarise_islands(run)
    assert run.hours["A"].demand_mw == pytest.approx(demand.total_mw[window.hours] / 2)
    assert run.zones[0].demand_gwh == pytest.approx(demand.outlook.demand_gwh / 2)
    whole = summarise_islands(
        simulate_islands(scenario_of(TOWN, heat_pump_pct=80), stand_in, window)
    )
    beyond_usual_mgbp = (
        demand.outlook.cost_mgbp
        - built(TOWN, **{n: PRESETS["islands_bau"].values[n] for n in LEVERS}).outlook.cost_mgbp
    )
    assert (
        summary["levers_cost_mgbp"] > whole["levers_cost_mgbp"] == pytest.approx(beyond_usual_mgbp)
    )
    parts_mgbp = [cost for key, cost in summary.items() if key.endswith("_cost_mgbp")]
    assert sum(parts_mgbp) == pytest.approx(2 * summary["yearly_cost_mgbp"])


def test_a_plans_levers_are_counted_once_whether_its_demand_is_typed_or_built(stand_in):
    window, typed = month_window("calm", stand_in), PRESETS["islands_independence"].scenario()
    built = typed.changed({"zones": with_detail_in_all(listed_zones(typed), "demand_from_parts")})
    before, after = (
        summarise_islands(simulate_islands(s, stand_in, window)) for s in (typed, built)
    )
    assert after["levers_cost_mgbp"] == pytest.approx(before["levers_cost_mgbp"], rel=0.01)
    assert after["levers_cost_mgbp"] > 0


def test_the_scottish_islands_lie_within_the_thesis_seasonal_means(real):
    """Section 4.7.1's, which its table 4-6 does not."""
    stock, weather = all_scottish_islands(), shared_weather(real)
    high, middle, low = (
        BuiltDemand(stock, PRESETS[key].scenario(), weather, real).total_mw.mean()
        for key in LEVER_PLANS
    )
    assert 56 < low < 76 < middle < high and 97 < high < 138
    assert demand_findings(real)[0][1:3] == ("832.6 / 526.7 / 241.0", "1,130 / 870 / 601")
