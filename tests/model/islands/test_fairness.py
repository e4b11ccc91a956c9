"""Nothing that is only a label, or a trick, changes what the islands cost."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.model.islands import program
from hourly_energy.model.islands.plans import rivals
from hourly_energy.model.islands.presets import PRESETS, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import Window, month_window
from hourly_energy.model.national.accounts.costs import unit_cost_gbp
from hourly_energy.model.national.presets import DEFAULT_PRESET

from support.networks import islands, networks

DAYS = Window("days", "four days", 400, 496)
THRIFTY = PRESETS["islands_independence"].scenario()


def summary(scenario, dataset, window=DAYS):
    return summarise_islands(simulate_islands(scenario, dataset, window))


def records(scenario):
    return [zone.record() for zone in listed_zones(scenario)]


def renamed(zones):
    names = {zone["name"]: f"Isle {99 - n}" for n, zone in enumerate(zones)} | {
        "mainland": "mainland"
    }
    return [zone | {"name": names[zone["name"]], "parent": names[zone["parent"]]} for zone in zones]


@settings(max_examples=30)
@given(zones=networks(most=5), data=st.data())
def test_names_order_and_empty_zones_change_no_result(stand_in, zones, data):
    parents = data.draw(
        st.lists(st.sampled_from(["mainland", *(z["name"] for z in zones)]), max_size=3)
    )
    empty = [{"name": f"empty {n}", "parent": parent} for n, parent in enumerate(parents)]
    other = data.draw(st.permutations(renamed([*zones, *empty])))
    terms = {"mainland": "?backup_gw=10", "demand_pct": 80, "extra_battery_mwh": 50}
    before, after = (summary(islands(one, **terms), stand_in) for one in (zones, other))
    assert after == pytest.approx(before, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("flexible_pct", [0, 20])
def test_either_solver_counts_the_same_short_hours(stand_in, monkeypatch, flexible_pct):
    plant = {"wind_mw": 9, "demand_gwh": 30, "battery_mwh": 40, "flexible_pct": flexible_pct}
    scenario = islands(
        [
            {"name": "A", "line_mw": 1, **plant},
            {"name": "B", "parent": "A", "line_mw": 2, **plant, "wind_mw": 4},
        ]
    )
    window, found = month_window("calm", stand_in), []
    for most in (0, 99):
        monkeypatch.setattr(program, "_MOST_FOR_SIMPLEX", most)
        found.append(summary(scenario, stand_in, window)["unserved_hours"])
    assert found[0] == found[1] > 100


def test_needing_less_costs_the_same_under_any_name_and_follows_the_demand_saved(stand_in):
    def cost(scenario):
        return summary(scenario, stand_in)["levers_cost_mgbp"]

    zones, plan_mgbp = records(THRIFTY), cost(THRIFTY)
    assert plan_mgbp == pytest.approx(218 - 48, abs=1)  # its levers, beyond business as usual's
    assert cost(THRIFTY.changed({"zones": renamed(zones)})) == plan_mgbp
    zones[0]["demand_gwh"] = 55
    assert cost(THRIFTY.changed({"zones": zones})) == pytest.approx(plan_mgbp, rel=0.001)
    usual = PRESETS["islands_bau"].scenario()
    costs = [cost(usual.changed({"demand_pct": pct})) for pct in (120, 100, 80, 43, 10, 0)]
    assert costs[0] == 0 and all(a < b for a, b in itertools.pairwise(costs[1:]))
    assert costs[3] == pytest.approx(plan_mgbp, rel=0.001)


@pytest.mark.parametrize("battery_mwh", [0, 4000])
def test_the_mainlands_power_earns_nothing_as_hydrogen(stand_in, battery_mwh):
    trick = {
        "generation_pct": 0,
        "extra_electrolyser_mw": 1000,
        "electrolysis_bid_gbp_per_mwh": 160,
    }
    found = summary(
        PRESETS["islands_export"].scenario().changed(trick | {"extra_battery_mwh": battery_mwh}),
        stand_in,
    )
    assert found["hydrogen_unpaid_gwh"] == pytest.approx(found["hydrogen_exported_gwh"])
    assert found["hydrogen_exported_gwh"] > 0 and found["yearly_cost_mgbp"] > 0


def test_a_neighbours_wind_is_the_islands_own(stand_in):
    zones = [
        {"name": "A", "wind_mw": 50},
        {"name": "B", "parent": "A", "line_mw": 50, "electrolyser_mw": 20},
    ]
    found = summary(islands(zones), stand_in)
    assert (
        found["hydrogen_exported_gwh"] > 0 == pytest.approx(found["hydrogen_unpaid_gwh"], abs=1e-9)
    )


def test_the_four_plans_are_applied_to_a_users_own_zones(stand_in):
    own = islands("Eigg_mainland_4_12_0_0_9_3")
    plans = {title: listed_zones(plan)[0] for title, plan in rivals(own).items()}
    assert plans["Business as usual"] == plans["Yours"]
    assert plans["Independence"].demand_gwh == pytest.approx(9 * 241 / 832.6, rel=0.001)
    assert plans["Export"].electrolyser_mw == pytest.approx(0.298 * 12, rel=0.01)
    assert all(
        abs(summary(plan, stand_in)["yearly_cost_mgbp"]) < 10 for plan in rivals(own).values()
    )
    scottish = THRIFTY.changed({"zones": [*renamed(records(THRIFTY))[::-1], {"name": "Empty"}]})
    assert rivals(scottish)["Export"] == rivals(THRIFTY)["Export"]


def test_the_dashboards_prices_can_be_chosen(stand_in):
    found = summary(islands("A_mainland_0_1000", plant_prices="dashboard"), stand_in)
    there_gbp = unit_cost_gbp(DEFAULT_PRESET.values, "onshore_wind_gw")
    assert found["generation_cost_mgbp"] == pytest.approx(there_gbp)
