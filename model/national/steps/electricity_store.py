"""The two electricity stores. The long one acts on the balance that the first leaves."""

import math
from typing import Generic, NamedTuple

import numpy as np

from ...compiled import clip, inlined, kernel
from ...scenario import Scenario
from ...units import Series
from ..recording import Log, T, record
from ..workspace import Workspace
from .backup import FirmSupply
from .generation import kept_share
from .smoothing import deviate, wish_gw


class StorePlant(NamedTuple):
    size_gwh: float
    power_gw: float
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


def one_way_efficiency(scenario: Scenario, store: str) -> float:
    return math.sqrt(scenario[f"{store}_efficiency_pct"] / 100)


def run_electricity_store(
    scenario: Scenario, firm: FirmSupply, balance_gw: Series, space: Workspace
) -> None:
    _run("electricity_store", scenario, firm, balance_gw, space.scratch.first, space.log("store"))


def run_long_store(
    scenario: Scenario, firm: FirmSupply, balance_gw: Series, space: Workspace
) -> None:
    if scenario["long_store_gwh"]:
        _run(
            "long_store",
            scenario,
            firm,
            balance_gw,
            space.scratch.first,
            space.log("long_store"),
        )


def _run(
    name: str, scenario: Scenario, firm: FirmSupply, balance_gw: Series, scratch: Series, log: Log
) -> None:
    rule = scenario[f"{name}_rule"]
    store = StorePlant(
        scenario[f"{name}_gwh"],
        scenario[f"{name}_gw"],
        one_way_efficiency(scenario, name),
        is_greedy=rule == "greedy",
        is_guarded=rule == "guarded",
        nuclear_gw=scenario["nuclear_gw"]
        * scenario["nuclear_load_factor_pct"]
        / 100
        * kept_share(scenario),
    )
    if rule == "planned":
        _plan_and_run(store, firm, scratch, balance_gw, log)
        return
    if not store.is_greedy:
        deviate(balance_gw, int(scenario["store_window_h"]), scratch)
    _run_by_rule(store, scratch, balance_gw, log)


@inlined
def _gain_gwh(store: StorePlant, flow_gw: float) -> float:
    """What a flow from the grid does to the level: it gains less, and loses more."""
    return min(flow_gw * store.one_way_efficiency, flow_gw * (1 / store.one_way_efficiency))


@inlined
def _possible_gw(store: StorePlant, level: float, wanted_gw: float) -> float:
    room_gw = (store.size_gwh - level) * (1 / store.one_way_efficiency)
    return clip(wanted_gw, -level * store.one_way_efficiency, room_gw)


@inlined
def _flows(store: StorePlant, balance: float, flow: float, level: float) -> StoreFlows[float]:
    return StoreFlows(balance, max(store.nuclear_gw - balance, 0.0), flow, max(-flow, 0.0), level)


@inlined
def _wanted_gw(store: StorePlant, level: float, balance: float, deviation: float) -> float:
    if store.is_greedy:
        return balance
    wish = wish_gw(deviation, level, store.size_gwh)
    return clip(wish, min(balance, 0.0), max(balance, 0.0)) if store.is_guarded else wish


@kernel
def _run_by_rule(store: StorePlant, deviation_gw: Series, balance_gw: Series, log: Log) -> None:
    level, power, efficiency = store.size_gwh / 2, store.power_gw, store.one_way_efficiency
    for h in range(len(balance_gw)):
        balance = balance_gw[h]
        wanted = _wanted_gw(store, level, balance, deviation_gw[h])
        flow = _possible_gw(store, level, clip(wanted, -power, power))
        # The level that this flow gives. The next hour waits for it, and this way is shorter.
        level = clip(
            min(level + wanted * efficiency, level + wanted * (1 / efficiency)),
            max(level + _gain_gwh(store, -power), 0.0),
            min(level + _gain_gwh(store, power), store.size_gwh),
        )
        record(log, h, _flows(store, balance, flow, level))
        balance_gw[h] = balance - flow


@kernel
def _plan_and_run(
    store: StorePlant, firm: FirmSupply, reserve_gwh: Series, balance_gw: Series, log: Log
) -> None:
    """Keep what the peaks ahead will need beyond the firm plant, and save fuel with the rest."""
    size, power, efficiency = store.size_gwh, store.power_gw, store.one_way_efficiency
    reserve = 0.0
    for h in range(len(balance_gw) - 1, -1, -1):
        reserve_gwh[np.uint64(h)] = reserve
        firm_gw = firm.capacity_gw - firm.lost_gw[np.uint64(h)]
        most = clip(balance_gw[np.uint64(h)] + firm_gw, -power, power)
        reserve = clip(reserve - _gain_gwh(store, most), 0.0, size)

    level = size / 2
    for h in range(len(balance_gw)):
        balance, reserve = balance_gw[h], reserve_gwh[h]
        firm_gw = firm.capacity_gw - firm.lost_gw[h]
        least, most = clip(balance, -power, power), clip(balance + firm_gw, -power, power)
        lack = reserve - level
        wanted = clip(max(lack * efficiency, lack * (1 / efficiency)), least, most)
        flow = _possible_gw(store, level, wanted)
        reached = clip(reserve, level + _gain_gwh(store, least), level + _gain_gwh(store, most))
        level = clip(reached, 0.0, size)
        record(log, h, _flows(store, balance, flow, level))
        balance_gw[h] = balance - flow
