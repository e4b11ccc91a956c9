"""Batteries and pumped hydro, as one store."""

import math
from typing import Generic, NamedTuple

from ...compiled import clip, inlined, kernel
from ...scenario import Scenario
from ...units import Series
from ..recording import Log, T, record
from ..workspace import Workspace
from .generation import fleet, kept_share
from .smoothing import deviate, wish_gw


class Store(NamedTuple):
    electricity_store_gwh: float
    electricity_store_gw: float
    one_way_efficiency: float
    is_greedy: bool
    is_guarded: bool
    nuclear_gw: float


class StoreFlows(NamedTuple, Generic[T]):
    before_gw: T  # the balance that the store found: generation less demand
    beyond_renewables_gw: T  # demand that renewables did not meet in its hour
    flow_gw: T  # taken from the grid; negative when given
    given_gw: T
    level_gwh: T


def one_way_efficiency(scenario: Scenario) -> float:
    return math.sqrt(scenario["electricity_store_efficiency_pct"] / 100)


def run_store(scenario: Scenario, balance_gw: Series, space: Workspace) -> None:
    store = scenario.settings(
        Store,
        one_way_efficiency=one_way_efficiency(scenario),
        is_greedy=scenario["electricity_store_rule"] == "greedy",
        is_guarded=scenario["electricity_store_rule"] == "guarded",
        nuclear_gw=fleet(scenario, kept_share(scenario)).nuclear,
    )
    deviate(balance_gw, int(scenario["store_window_h"]), space.scratch.first)
    _run_electricity_store(store, space.scratch.first, balance_gw, space.log("store"))


@inlined
def _wanted_gw(store: Store, level: float, balance: float, deviation: float) -> float:
    if store.is_greedy:
        return balance
    wish = wish_gw(deviation, level, store.electricity_store_gwh)
    return clip(wish, min(balance, 0.0), max(balance, 0.0)) if store.is_guarded else wish


@kernel
def _run_electricity_store(
    store: Store, deviation_gw: Series, balance_gw: Series, log: Log
) -> None:
    size, power = store.electricity_store_gwh, store.electricity_store_gw
    kept, needed = store.one_way_efficiency, 1 / store.one_way_efficiency
    level = size / 2
    for h in range(len(balance_gw)):
        balance = balance_gw[h]
        wanted = clip(_wanted_gw(store, level, balance, deviation_gw[h]), -power, power)
        flow = clip(wanted, -level * kept, (size - level) * needed)
        level = clip(level + min(wanted * kept, wanted * needed), 0.0, size)
        beyond_renewables = max(store.nuclear_gw - balance, 0.0)
        record(log, h, StoreFlows(balance, beyond_renewables, flow, max(-flow, 0.0), level))
        balance_gw[h] = balance - flow
