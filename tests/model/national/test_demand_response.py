from collections import deque

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.model.national.presets import DEFAULT_PRESET, TABLE
from hourly_energy.model.national.results.response_worth import battery_needed_gwh, response_worth
from hourly_energy.model.national.results.summary import summarise, summary_of
from hourly_energy.model.national.run import LOGS
from hourly_energy.model.national.steps.backup import FirmSupply
from hourly_energy.model.national.steps.demand_response import respond_to_price
from hourly_energy.model.national.workspace import Workspace
from hourly_energy.model.units import HOURS_PER_YEAR
from hourly_energy.reports.national.verdict import judge

from support.strategies import values

TEN_GW = {  # all of it responsive
    "appliances_twh": 0,
    "industry_electricity_twh": HOURS_PER_YEAR / 100,
    "responsive_demand_pct": 100,
    "demand_elasticity": -0.5,
    "backup_gw": 20,
}


@pytest.fixture(scope="module")
def respond(stand_in):
    def respond(balance_gw, **changes):
        balance_gw, space = np.array(balance_gw, float), Workspace(len(balance_gw), True, LOGS)
        scenario = DEFAULT_PRESET.scenario().changed(TEN_GW | changes)
        firm = FirmSupply(scenario["backup_gw"], np.zeros(len(balance_gw)))
        respond_to_price(scenario, stand_in, firm, balance_gw, space)
        return balance_gw, space.hourly().get("response")

    return respond


@pytest.mark.parametrize(
    ("balance_gw", "backup_gw", "reduced_gw"),
    [
        (-30, 20, 4),  # a price of 3 leaves 0.6
        (-10, 20, 10 * 2 / 7),  # a price of 2 leaves 5/7
        (-5, 0, 4),  # without backup, the full price
        (-1, 0, 1),  # never more than the shortfall
        (5, 20, 0),
    ],
)
def test_the_arc_elasticity_by_hand(respond, balance_gw, backup_gw, reduced_gw):
    balance, flows = respond([balance_gw], backup_gw=backup_gw)
    assert flows.reduced_gw == pytest.approx([reduced_gw])
    assert balance == pytest.approx([balance_gw + reduced_gw])


def test_what_waits_takes_the_next_surplus_or_falls_due(respond):
    balance, flows = respond([-30, -30, 1, -30, 9], shifted_demand_pct=50, shift_hours=3)
    assert flows.caught_up_gw == pytest.approx([0, 0, 1, 0, 2])
    assert flows.overdue_gw == pytest.approx([0, 0, 0, 1, 2])
    assert flows.waiting_gwh == pytest.approx([2, 4, 3, 4, 0])
    assert balance == pytest.approx([-26, -26, 0, -27, 5])


def in_plain_python(balances_gw, s):
    queue = deque()
    for h, b in enumerate(balances_gw):
        if queue and h - queue[0][0] >= s["shift_hours"]:
            b -= queue.popleft()[1]
        if b < 0:
            price = 1 + (s["scarcity_price_ratio"] - 1) * min(-b / 20, 1)
            a = s["demand_elasticity"] * (price - 1) / (price + 1)
            cut = min(10 - 10 * (1 + a) / (1 - a), -b)
            queue.append((h, cut * s["shifted_demand_pct"] / 100))
            b += cut
        while b > 0 and queue:
            since, amount = queue.popleft()
            if amount > b:
                queue.appendleft((since, amount - b))
            b = max(b - amount, 0)
        yield b


@settings(max_examples=150)
@given(
    st.lists(st.floats(-40, 10), min_size=1, max_size=60),
    st.fixed_dictionaries(
        {
            n: values(TABLE[n])
            for n in ("demand_elasticity", "scarcity_price_ratio", "shifted_demand_pct")
        }
        | {"shift_hours": st.integers(1, 12)}
    ),
)
def test_the_kernel_matches_a_plain_queue(respond, balances_gw, changes):
    expected = list(in_plain_python(balances_gw, changes))
    assert respond(balances_gw, **changes)[0] == pytest.approx(expected, abs=1e-9)


def test_with_elasticity_0_the_other_settings_change_nothing(run_with):
    others = {"responsive_demand_pct": 100, "scarcity_price_ratio": 50, "shift_hours": 1}
    assert summarise(run_with(**others)) == summarise(run_with())


def test_nothing_put_off_is_lost_and_what_is_forgone_is_told(run_with, stand_in):
    run = run_with(demand_elasticity=-0.47, offshore_wind_gw=20, shift_hours=744)
    s = summarise(run)
    assert s == summary_of(run.scenario, stand_in)
    assert s["demand_waiting_end_twh"] > 0
    later_twh = s["demand_caught_up_twh"] + s["demand_overdue_twh"]
    assert s["demand_put_off_twh"] == pytest.approx(later_twh + s["demand_waiting_end_twh"] / 10)
    assert s["demand_forgone_twh"] == pytest.approx(s["demand_put_off_twh"] * 30 / 70)
    assert "go without" in judge(run, s).detail


def test_the_backup_that_it_is_worth_does_the_same_and_less_does_not(run_with):
    run = run_with(demand_elasticity=-0.28)
    extra_gw = response_worth(run).backup_gw
    enough, less = (
        run_with(backup_gw=45 + gw).fuels.unmet_gw.sum() for gw in (extra_gw, extra_gw - 0.1)
    )
    assert enough <= run.fuels.unmet_gw.sum() < less


def test_it_has_a_worth_when_nothing_is_short_and_none_in_backup_without_fuel(run_with):
    assert min(response_worth(run_with(demand_elasticity=-0.28, backup_gw=150))) > 0
    dry = run_with(demand_elasticity=-0.28, sabatier_gw=0, biogas_feedstock_twh=0)
    assert response_worth(dry).backup_gw is None


@pytest.mark.parametrize(("allowed_gwh", "size_gwh"), [(0, 9), (2, 7), (12, 0)])
def test_the_battery_that_it_is_worth_by_hand(allowed_gwh, size_gwh):
    unmet, spare = np.array([[4.0, 2, 0, 6], [0, 0, 3, 0]])
    assert battery_needed_gwh(DEFAULT_PRESET.scenario(), unmet, spare, allowed_gwh) == size_gwh
