"""Questions that the ledger answers."""

import functools
import math
from collections.abc import Iterable

import numpy as np

from ...scenario import Scenario
from ...units import Series, twh_per_year
from ..run import Means, Run
from .rows import Direction, Flow
from .table import FLOWS, NODES, STORES

# What can be unmet, and its name for readers. Heat is short only when one of these is.
CARRIERS = {
    f.carrier: NODES[f.carrier].label.lower() for f in FLOWS.values() if f.partner == "unmet"
}
FUEL_STORES = {name: store for name, store in STORES.items() if store.holds_fuel}
FIRM = {name: flow.firm for name, flow in FLOWS.items() if flow.firm}
STATION_FUELS = tuple(flow for flow in FLOWS.values() if flow.efficiency)
END_USES = [n for n, f in FLOWS.items() if f.ends[1] in ("buildings", "industry", "transport")]
# By carrier: the fossil fuel that it is, or that makes up what it lacks.
FOSSILS = {
    flow.carrier: NODES[end]
    for flow in FLOWS.values()
    for end in flow.ends
    if NODES[end].co2_mt_per_twh
}


@functools.cache
def flows_of(carrier: str, *directions: Direction) -> tuple[Flow, ...]:
    """A carrier's own rows that go in these directions, in the ledger's order."""
    return tuple(f for f in FLOWS.values() if f.carrier == carrier and f.direction in directions)


@functools.cache
def balance_of(carrier: str) -> tuple[tuple[Flow, ...], tuple[Flow, ...]]:
    """All that enters a node, and all that leaves it, whichever carrier lists the row."""
    return (
        tuple(flow for flow in FLOWS.values() if flow.ends[1] == carrier),
        tuple(flow for flow in FLOWS.values() if flow.ends[0] == carrier),
    )


def firm_capacity_gw(scenario: Scenario) -> float:
    """All that can be called on in a shortfall, while fuel lasts."""
    return sum(firm.power_gw(scenario) for firm in FIRM.values())


def hourly_gw(run: Run, flow: Flow) -> Series | float:
    """As charts and exports show it. A float is the same in every hour."""
    if flow.net_of:
        return np.maximum(flow.power_gw(run) - FLOWS[flow.net_of].power_gw(run), 0)
    return flow.power_gw(run)


def yearly_twh(means: Means) -> dict[str, float]:
    """Every flow that means can give. One that is only a rounding error is 0."""
    per_gw, least_twh = twh_per_year(1.0), means.negligible_twh
    twh = {
        name: float(f.power_gw(means)) * per_gw for name, f in FLOWS.items() if not f.needs_hours
    }
    entering, leaving = (sum(twh[f.name] for f in side) for side in balance_of("electricity"))
    if not math.isclose(entering, leaving, rel_tol=1e-6, abs_tol=1e4 * least_twh):
        raise RuntimeError(
            f"{entering} TWh of electricity comes in and {leaving} goes out: the ledger lacks a flow"
        )
    return {name: value if abs(value) > least_twh else 0.0 for name, value in twh.items()}


def all_yearly_twh(run: Run) -> dict[str, float]:
    rest = {name: twh_per_year(f.power_gw(run)) for name, f in FLOWS.items() if f.needs_hours}
    return yearly_twh(run.means) | rest


def stacked(names: Iterable[str]) -> list[str]:
    """Flows in the order of a chart's stack, from the bottom up."""
    return sorted(names, key=lambda name: FLOWS[name].layer)
