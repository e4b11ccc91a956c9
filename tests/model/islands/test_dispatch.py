"""Cases small enough to solve by hand."""

import numpy as np
import pytest

from hourly_energy.model.islands.dispatch import Needs, dispatch
from hourly_energy.model.islands.fuels import fuel_balance
from hourly_energy.model.islands.mainland import Market
from hourly_energy.model.islands.zones import Zone
from hourly_energy.model.units import HOURS_PER_YEAR

ONE_MW = HOURS_PER_YEAR / 1000  # in GWh a year


def solve(zones, needs, price=40, sells=True):
    needs = {name: Needs(*np.array(pair, float)) for name, pair in needs.items()}
    hours = len(next(iter(needs.values())).demand_mw)
    prices = np.broadcast_to(np.array(price, float), hours)
    return dispatch(zones, needs, Market(prices, np.broadcast_to(sells, hours), prices == 0), 20)


def alone(available, demand, price=40, sells=True, **sizes):
    return solve((Zone("A", **sizes),), {"A": (available, demand)}, price, sells)["A"]


def near(*values):
    return pytest.approx(list(values), abs=1e-6)


def test_a_cable_limits_both_exports_and_imports():
    zone = alone([100, 0], [10, 50], line_mw=30)
    assert zone.line_mw == near(30, -30)
    assert zone.curtailed_mw == near(60, 0)
    assert zone.unserved_mw == near(0, 20)


def test_worthless_power_is_exported_before_it_is_curtailed_and_local_power_comes_first():
    zone = alone([50, 10], [10, 10], price=0, line_mw=30)
    assert zone.line_mw == near(30, 0)
    assert zone.curtailed_mw == near(10, 0)


def test_a_mainland_that_is_short_buys_but_does_not_sell():
    zone = alone([0, 20], [10, 10], price=150, sells=False, line_mw=30)
    assert zone.line_mw == near(0, 10)
    assert zone.unserved_mw == near(10, 0)


def test_electrolysers_take_only_what_would_be_curtailed_here_or_on_the_mainland():
    zone = alone([20, 45, 0], [0, 0, 0], price=[40, 40, 0], line_mw=30, electrolyser_mw=25)
    assert zone.electrolysis_mw == near(0, 15, 25)
    assert zone.line_mw == near(20, 30, -25)


def test_a_battery_keeps_85_percent_and_ends_as_it_began():
    zone = alone([0, 10], [10, 0], battery_mwh=40)  # so the last hour can charge for the first
    assert zone.charge_mw == near(0, 10)
    assert zone.discharge_mw == near(8.5, 0)
    assert zone.unserved_mw == near(1.5, 0)


def test_a_battery_is_limited_by_its_power():
    assert alone([99, 99, 99, 0], [0, 0, 0, 50], battery_mwh=40).unserved_mw == near(0, 0, 0, 40)


@pytest.mark.parametrize("line_mw", [0, 5])
def test_a_battery_does_not_cycle_just_to_lose_power(line_mw):
    zone = alone([50, 20, 50], [10, 10, 10], price=0, line_mw=line_mw, battery_mwh=40)
    assert zone.charge_mw == near(0, 0, 0)


@pytest.mark.parametrize(("wait_h", "unserved_mwh"), [(1, 7), (4, 7), (5, 10)])
def test_the_flexible_share_waits_up_to_four_hours(wait_h, unserved_mwh):
    available, demand = np.zeros(8), np.zeros(8)
    demand[1], available[1 + wait_h] = 10, 100
    zone = alone(available, demand, flexible_pct=30)
    assert zone.unserved_mw.sum() == pytest.approx(unserved_mwh)


def test_demand_is_never_served_early_nor_left_waiting_at_the_end():
    assert alone([100, 0], [0, 10], flexible_pct=100).unserved_mw == near(0, 10)


def test_power_passes_through_a_parent_and_shares_its_cable():
    zones = (Zone("A", line_mw=25), Zone("B", "A", line_mw=40))
    hours = solve(zones, {"A": ([0], [10]), "B": ([100], [5])})
    assert hours["B"].line_mw == near(35)
    assert hours["A"].line_mw == near(25)
    assert hours["B"].curtailed_mw == near(60)


def test_exports_from_the_end_of_the_longest_chain_still_come_before_curtailing():
    zones = tuple(Zone(f"{n}", f"{n - 1}" if n else "mainland", line_mw=10) for n in range(50))
    hours = solve(zones, {z.name: ([10 * (z.name == "49")], [0]) for z in zones}, price=0)
    assert hours["0"].line_mw == near(10)


def test_heat_takes_biogas_first_and_the_store_covers_the_largest_swing():
    # Boilers burn 10 MW, 4 of it biogas. With 2 MW of other demand, hydrogen must give 8.
    zone = Zone("A", heat_gwh=8.5 * ONE_MW, biogas_gwh=4 * ONE_MW, hydrogen_gwh=2 * ONE_MW)
    fuels = fuel_balance(zone, np.array([0, 20, 20, 0, 0, 0]) / 0.82)
    in_mwh = {name: 1000 * gwh for name, gwh in fuels._asdict().items()}
    assert in_mwh["biogas_gwh"] == pytest.approx(24)
    assert in_mwh["hydrogen_made_gwh"] == pytest.approx(40)
    assert in_mwh["hydrogen_imported_gwh"] == pytest.approx(8)
    assert in_mwh["hydrogen_exported_gwh"] == 0
    assert in_mwh["hydrogen_store_gwh"] == pytest.approx(24)  # from −8 up to 16
    assert fuels.water_low_m3 == pytest.approx(40 / 0.82 * 0.33)


def test_the_hydrogen_store_does_not_grow_with_the_window():
    zone = Zone("A", hydrogen_gwh=ONE_MW)
    month, year = (fuel_balance(zone, np.zeros(hours)) for hours in (744, 8760))
    assert year.hydrogen_store_gwh == pytest.approx(month.hydrogen_store_gwh)
    assert year.hydrogen_imported_gwh == pytest.approx(8.76)
