"""Whatever rows the ledger has, they balance and reach every result."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

from hourly_energy.model.national.accounts import costs
from hourly_energy.model.national.ledger import reading
from hourly_energy.model.national.ledger.reading import balance_of, flows_of, yearly_twh
from hourly_energy.model.national.ledger.rows import Direction, Kind, Node, checked
from hourly_energy.model.national.ledger.table import FLOWS, NODES, STORES
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.hourly import hourly_frame
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.units import twh_per_year

from support.balances import assert_balanced
from support.strategies import scenarios

CARRIERS = [name for name, node in NODES.items() if node.kind is Kind.CARRIER]


@settings(max_examples=60)
@given(scenarios(DEFAULT_PRESET))
def test_every_carrier_balances_in_every_hour(stand_in, scenario):
    run = simulate(scenario, stand_in)
    for carrier in CARRIERS:
        entering, leaving = ([f.power_gw(run) for f in side] for side in balance_of(carrier))
        stores = [store for store in STORES.values() if store.carrier == carrier]
        level_gwh = sum(store.level_gwh(run) for store in stores) if stores else None
        assert_balanced(entering, leaving, level_gwh, sum(s.start_gwh(scenario) for s in stores))


@settings(max_examples=40)
@given(scenarios(DEFAULT_PRESET))
def test_means_give_what_the_hours_add_up_to(stand_in, scenario):
    run = simulate(scenario, stand_in)
    from_means = yearly_twh(run.means)
    from_hours = {name: twh_per_year(FLOWS[name].power_gw(run)) for name in from_means}
    if run.response:  # only their sum is exact
        for twh in (from_means, from_hours):
            twh["industry"] += twh.pop("appliances")
    assert from_means == pytest.approx(from_hours, rel=1e-9, abs=1e-6)


def test_every_flow_of_electricity_and_every_store_is_exported(run_with):
    flows = {f"{flow.name}_gw" for flow in flows_of("electricity", *Direction)}
    assert flows | {f"{name}_gwh" for name in STORES} <= set(hourly_frame(run_with()).columns)


def test_a_flow_that_the_ledger_lacks_stops_the_summary(run_with, monkeypatch):
    entering, leaving = balance_of("electricity")
    without_backup = [flow for flow in entering if flow.name != "backup"]
    monkeypatch.setattr(reading, "balance_of", lambda _: (without_backup, leaving))
    with pytest.raises(RuntimeError, match="the ledger lacks a flow"):
        summarise(run_with())


def test_rows_that_repeat_or_lead_nowhere_are_refused():
    nodes, backup = list(NODES.values()), FLOWS["backup"]
    with pytest.raises(LookupError, match=r"two rows for.*backup"):
        checked(nodes, [backup, backup], [])
    with pytest.raises(LookupError, match=r"no node for.*fusion"):
        checked(nodes, [backup._replace(partner="fusion")], [])
    with pytest.raises(LookupError, match=r"no node for.*fusion"):
        checked([Node("a", "A", "#000000", "fusion")], [], [])


def test_an_unknown_fuel_is_not_priced_as_another(run_with, monkeypatch):
    run = run_with(hydrogen_import_twh=5)
    summary, priced = (
        summarise(run),
        replace(run.scenario, values={**run.scenario.values, "peat_price": 9}),
    )
    monkeypatch.setattr(costs, "FUELS", ("peat",))
    with pytest.raises(KeyError, match="peat_twh"):
        costs.costs_bn_gbp(priced.values, summary)
