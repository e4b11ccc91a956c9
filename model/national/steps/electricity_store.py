"""Batteries and pumped hydro, as one store."""

import math
from typing import NamedTuple

from ...compiled import clip, inlined, kernel
from ...scenario import Scenario
from ...units import Series
from ..workspace import Workspace
from .smoothing import deviate, wish_gw


class Store(NamedTuple):
    electricity_store_gwh: float
    electricity_store_gw: float
    one_way_efficiency: float
    is_greedy: bool
    is_guarded: bool


class StoreFlows(NamedTuple):
    before_gw: Series  # the balance that the store found: generation less demand
    flow_gw: Series  # taken from the grid; negative when given
    level_gwh: Series


def run_store(scenario: Scenario, balance_gw: Series, space: Workspace) -> StoreFlows:
    store = scenario.settings(
        Store,
        one_way_efficiency=math.sqrt(scenario["electricity_store_efficiency_pct"] / 100),
        is_greedy=scenario["electricity_store_rule"] == "greedy",
        is_guarded=scenario["electricity_store_rule"] == "guarded",
    )
    flows = space.flows(StoreFlows)
    deviate(balance_gw, int(scenario["store_window_h"]), space.scratch)
    _run_electricity_store(store, space.scratch, flows, balance_gw)
    return flows


@inlined
def _wanted_gw(store: Store, level: float, balance: float, deviation: float) -> float:
    if store.is_greedy:
        return balance
    wish = wish_gw(deviation, level, store.electricity_store_gwh)
    return clip(wish, min(balance, 0.0), max(balance, 0.0)) if store.is_guarded else wish


@kernel
def _run_electricity_store(
    store: Store, deviation_gw: Series, flows: StoreFlows, balance_gw: Series
) -> None:
    size, power = store.electricity_store_gwh, store.electricity_store_gw
    kept, needed = store.one_way_efficiency, 1 / store.one_way_efficiency
    level = size / 2
    for h in range(len(balance_gw)):
        balance = balance_gw[h]
        wanted = clip(_wanted_gw(store, level, balance, deviation_gw[h]), -power, power)
        flow = clip(wanted, -level * kept, (size - level) * needed)
        level = clip(level + wanted * (kept if wanted > 0 else needed), 0.0, size)
        flows.before_gw[h], flows.flow_gw[h], flows.level_gwh[h] = balance, flow, level
        balance_gw[h] = balance - flow
