"""Waste, its cost, and what its gas does in the dispatch."""

import numpy as np
import pytest

from hourly_energy.model.islands.biogas import appraise, biogas_supply, harvests
from hourly_energy.model.islands.presets import listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.stock import all_scottish_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import Window, month_window
from hourly_energy.model.units import HOURS_PER_YEAR as YEAR_H
from hourly_energy.reports.islands.remarks import remarks

from support.networks import islands

TABLE_B10 = {
    "people": 100_000,
    "cattle": 75_800 / 0.55,
    "sheep": 45_200 / 0.054,
    "dead_fish_t": 17_100,
    "whisky_litres": 37.2e6,
    "beer_litres": 0.4e6,
    "seafood_t": 39_400 + 6400 + 600,
    "meat_t": 13_200,
    "milk_t": 44_300,
}
FISH = {"dead_fish_t": 1000, "fish_trip_km": 0}  # 1.5 GWh, at the plant


def case(detail, **terms):
    scenario = islands([{"name": "A", "biogas_from_waste": True, **detail}], **terms)
    return listed_zones(scenario)[0], scenario


def test_table_b10s_inputs_give_its_gas():
    zone, scenario = case(TABLE_B10)
    found = harvests(zone, scenario)
    assert found["all"].potential_gwh == pytest.approx(192.9, rel=0.005)
    assert {source: h.potential_gwh for source, h in found.items() if source != "all"} == (
        pytest.approx(
            {"food": 18.6, "livestock": 5.4, "fish": 25.7, "distillery": 131.9, "processing": 11.4},
            abs=0.15,
        )
    )
    assert found["distillery"].tonnes == pytest.approx(439_000, rel=1e-3)
    ours = harvests(all_scottish_islands(), scenario)["all"]
    assert ours.potential_gwh == pytest.approx(192.9, rel=0.005)


def equation_5_4(capital, running, energy):
    discounts = [1.075**-year for year in range(1, 21)]
    return (capital * discounts[0] + running * sum(discounts)) / (energy * sum(discounts))


def test_a_boiler_with_a_heat_network_by_hand():
    heat_mwh, store_gbp = 1500 * 0.8 * 0.8, 3000 * 1200 * 0.5 * 168 / YEAR_H / 13.9
    boiler_gbp = 57_484 + 13.97 * heat_mwh * 1000 / (YEAR_H * 0.5) + store_gbp
    capital = boiler_gbp + 300 * 1500 + 923 * heat_mwh
    running = 0.05 * boiler_gbp + 25 * 1500 + 26 * heat_mwh - 36.5 * 1000
    plant = appraise(*case(FISH | {"heat_network": True}), "boiler").whole
    assert plant.gbp_per_mwh == pytest.approx(equation_5_4(capital / 2, running, heat_mwh))


@pytest.mark.parametrize(
    ("kind", "gas_mwh", "running_share", "useful", "fixed_gbp", "gbp_per_kw", "connection_gbp"),
    [
        ("chp", 1425, 0.9, 0.8, 54_968, 475.62, 938),
        ("engine", 1350, 0.06, 0.39, 44_908, 372.43, 2556),
    ],
)
def test_generators_by_hand_without_grant_or_fees(
    kind, gas_mwh, running_share, useful, fixed_gbp, gbp_per_kw, connection_gbp
):
    power_mwh, store_t = gas_mwh * 0.39, gas_mwh * (1 - running_share) * 168 / YEAR_H / 13.9
    machines_gbp = (
        fixed_gbp + gbp_per_kw * power_mwh * 1000 / (YEAR_H * running_share) + 3000 * store_t
    )
    capital = machines_gbp + 300 * 1500 + connection_gbp
    running = 0.05 * machines_gbp + 25 * 1500 + 6.43 * 365 - 0.75 * power_mwh
    plant = appraise(*case(FISH, biogas_grant_pct=0, avoided_fees_pct=0), kind).whole
    assert plant.gbp_per_mwh == pytest.approx(equation_5_4(capital, running, gas_mwh * useful))


def test_collection_by_hand():
    trips = {"fish_trip_km": 80, "fish_ferry_pct": 50, "ferry_hours": 3, "ferry_gbp": 200}
    fish = harvests(*case(FISH | trips | {"solid_load_t": 2}, biogas_grant_pct=100))["fish"]
    lorries = 500 * (0.5 + 2 + 1.5) / 2000
    assert fish.loads == 500
    assert fish.collection_gbp_per_tonne == pytest.approx(
        (lorries * (6250 + 28_000) + 500 * (80 * 0.96 + 100)) / 1000
    )


def test_only_the_viable_part_becomes_the_zones_biogas():
    far = {"whisky_litres": 1e6, "distillery_trip_km": 900, "biogas_gwh": 77}
    zone, scenario = case(FISH | far)
    benchmark, whole, viable = appraise(zone, scenario, "boiler")
    assert viable.gbp_per_mwh <= benchmark < whole.gbp_per_mwh
    assert biogas_supply(zone, scenario).gas_gwh == pytest.approx(1.5 * 0.8)
    assert harvests(zone, scenario)["distillery"].taken_gwh == 0
    assert biogas_supply(*case(FISH | far, boiler_benchmark_gbp_per_mwh=5)).gas_gwh == 0
    assert biogas_supply(*case(FISH | far | {"biogas_from_waste": False})).gas_gwh == 77


@pytest.mark.parametrize(
    ("kind", "gas_gwh", "power_share", "heat_share"),
    [("boiler", 1.2, 0, 0.85), ("chp", 1.425, 0.39, 0.41), ("engine", 1.35, 0.39, 0)],
)
def test_the_gas_becomes_heat_or_electricity_once(stand_in, kind, gas_gwh, power_share, heat_share):
    zone, scenario = case(FISH | {"biogas_plant": kind, "heat_gwh": 10, "demand_gwh": 50})
    run = simulate_islands(scenario, stand_in, Window("all", "all", 0, stand_in.hours))
    year = {key: total / stand_in.years for key, total in summarise_islands(run).items()}
    assert year["biogas_gwh"] == pytest.approx(gas_gwh)
    assert year["generation_gwh"] == pytest.approx(gas_gwh * power_share)
    assert year["hydrogen_demand_gwh"] == pytest.approx((10 - gas_gwh * heat_share) / 0.85)
    assert year["biogas_cost_gbp"] == pytest.approx(appraise(zone, scenario, kind).viable.cost_gbp)
    if kind == "engine":
        power_mw, demand_mw = (mw[: 500 * 168].reshape(-1, 168) for mw in run.hours["A"][:2])
        assert np.mean(power_mw > 0) == pytest.approx(0.06, abs=1e-3)
        assert power_mw.mean(axis=1) == pytest.approx(1350 * 0.39 / YEAR_H)  # no gas is borrowed
        assert power_mw[range(500), demand_mw.argmax(axis=1)].all()


@pytest.mark.parametrize(
    ("detail", "terms", "remark"),
    [
        (FISH, {}, "A: there is too little industrial heat"),
        ({"people": 3}, {}, "A: no biogas plant is viable"),
        (FISH | {"biogas_from_waste": False}, {}, "A: there is no biogas, since"),
        (FISH | {"heat_gwh": 9, "homes": 5}, {}, "A: there is no demand, since"),
        (FISH | {"heat_gwh": 9}, {"retrofit_pct": 1}, "The levers do nothing"),
    ],
)
def test_detail_that_does_nothing_is_pointed_out(stand_in, detail, terms, remark):
    run = simulate_islands(case(detail, **terms)[1], stand_in, month_window("calm", stand_in))
    assert [text[: len(remark)] for text in remarks(run)] == [remark]
