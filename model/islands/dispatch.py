"""Least-cost dispatch of one branch: a zone on the mainland, and all that are behind it."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..units import Series
from .mainland import Market
from .program import HourlyProgram, Term
from .zones import MAINLAND, Zone, Zones

UNSERVED_GBP_PER_MWH = 6000.0
BATTERY_ROUND_TRIP = 0.85
LONGEST_WAIT_H = 4

# Tiny costs in £/MWh, that only choose between answers which are otherwise equal.
_CARRYING = 2e-5  # local power first; fifty lines in a row still cost less than curtailing
# For each hour: a store is used as soon as it is needed. No whole number of hours equals a line.
_UNSERVED_LATER = 1e-5 * math.sqrt(2)
_WAITING = 1e-4  # for each hour
_CURTAILING = 2e-3
_CHARGING = 3e-3  # above curtailing, so that no battery cycles just to lose power
_IMPORTING = 5e-3  # above charging, so that stored power comes before the mainland's


class Needs(NamedTuple):
    """What the weather and the people give a zone to balance."""

    available_mw: Series
    demand_mw: Series


class ZoneHours(NamedTuple):
    available_mw: Series
    demand_mw: Series  # as wanted
    timed_demand_mw: Series  # after some has waited
    curtailed_mw: Series
    unserved_mw: Series
    electrolysis_mw: Series
    charge_mw: Series
    discharge_mw: Series
    battery_mwh: Series  # at the end of the hour
    waiting_mwh: Series
    line_mw: Series  # towards the mainland; negative when drawing from it


Variables = dict[str, int]


def dispatch(
    branch: Zones,
    needs: Mapping[str, Needs],
    market: Market,
    bid_gbp_per_mwh: float,
    still_solving: Callable[[], None] = lambda: None,
) -> dict[str, ZoneHours]:
    hours = len(market.price_gbp_per_mwh)
    idle = {
        zone.name: ZoneHours._make(np.zeros((len(ZoneHours._fields), hours))) for zone in branch
    }
    if not (branch := _in_standard_order(branch, needs, MAINLAND)):
        return idle
    program = HourlyProgram(hours)
    variables = {
        zone.name: _plant(program, zone, needs[zone.name], bid_gbp_per_mwh)
        | _line(program, zone, market)
        | _battery(program, zone)
        | _flexible_demand(program, zone, needs[zone.name].demand_mw)
        for zone in branch
    }
    for zone in branch:
        children = [variables[other.name] for other in branch if other.parent == zone.name]
        own, need = variables[zone.name], needs[zone.name]
        balancer = _likely_balancer(zone, need, own, market.price_gbp_per_mwh < bid_gbp_per_mwh)
        program.require(_flows(own, children), need.available_mw - _firm_mw(zone, need), balancer)
    solution = program.solve(still_solving)
    return idle | {z.name: _hours(z, needs[z.name], variables[z.name], solution) for z in branch}


def _in_standard_order(zones: Zones, needs: Mapping[str, Needs], parent: str) -> Zones:
    """By their figures, and without those that are empty: the same network is then the same program."""

    def figures(zone: Zone) -> tuple[float, ...]:
        needs_mwh = (float(f"{mw.sum():.12g}") for mw in needs[zone.name])
        plant = zone.electrolyser_mw, zone.battery_mwh
        return *needs_mwh, *plant, zone.line_mw, zone.battery_hours, zone.flexible_pct

    trees = [(z, *_in_standard_order(zones, needs, z.name)) for z in zones if z.parent == parent]
    used = (tree for tree in trees if len(tree) > 1 or any(figures(tree[0])[:4]))
    return tuple(
        zone for tree in sorted(used, key=lambda t: list(map(figures, t))) for zone in tree
    )


def _plant(program: HourlyProgram, zone: Zone, needs: Needs, bid_gbp_per_mwh: float) -> Variables:
    unserved_gbp = UNSERVED_GBP_PER_MWH - _UNSERVED_LATER * np.arange(len(needs.demand_mw))
    return {
        "curtailed": program.variable(needs.available_mw, _CURTAILING),
        "unserved": program.variable(needs.demand_mw, unserved_gbp),
        "electrolysis": program.variable(zone.electrolyser_mw, -bid_gbp_per_mwh),
    }


def _line(program: HourlyProgram, zone: Zone, market: Market) -> Variables:
    if zone.parent != MAINLAND:
        return {way: program.variable(zone.line_mw, _CARRYING) for way in ("sent", "drawn")}
    price = market.price_gbp_per_mwh
    return {
        "sent": program.variable(zone.line_mw, _CARRYING - price),
        "drawn": program.variable(zone.line_mw * market.sells, _IMPORTING + price),
    }


def _battery(program: HourlyProgram, zone: Zone) -> Variables:
    if not zone.battery_mwh:
        return {}
    one_way = math.sqrt(BATTERY_ROUND_TRIP)
    charge = program.variable(zone.battery_mw, _CHARGING)
    discharge, level = program.variable(zone.battery_mw), program.variable(zone.battery_mwh)
    # The hour before the first is the last, so the window ends as it began.
    change = [Term(level, 1), Term(level, -1, lag_h=1)]
    program.require([*change, Term(charge, -one_way), Term(discharge, 1 / one_way)], 0, charge)
    return {"charge": charge, "discharge": discharge, "level": level}


def _flexible_demand(program: HourlyProgram, zone: Zone, demand_mw: Series) -> Variables:
    """A queue, served oldest first: it may hold no more than joined it in the last four hours."""
    if not zone.flexible_pct:
        return {}
    flexible_mw = demand_mw * zone.flexible_pct / 100
    most_mwh = np.convolve(flexible_mw, np.ones(LONGEST_WAIT_H))[: len(flexible_mw)]
    served = program.variable(flexible_mw + np.roll(most_mwh, 1))
    most_mwh[-1] = 0  # nothing waits past the end, nor comes from before the start
    waiting = program.variable(most_mwh, _WAITING)
    change = [Term(waiting, 1), Term(waiting, -1, lag_h=1)]
    program.require([*change, Term(served, 1)], flexible_mw, served)
    return {"waiting": waiting, "served": served}


def _flows(own: Variables, children: list[Variables]) -> list[Term]:
    """All that leaves a zone, less all that enters it."""
    uses = ("curtailed", "electrolysis", "sent", "charge", "served")
    terms = [Term(own[name], 1) for name in uses if name in own]
    terms += [Term(own[name], -1) for name in ("unserved", "drawn", "discharge") if name in own]
    for child in children:
        terms += [Term(child["sent"], -1), Term(child["drawn"], 1)]
    return terms


def _likely_balancer(zone: Zone, needs: Needs, own: Variables, is_cheap: np.ndarray) -> np.ndarray:
    """What would take up the slack in each hour, if the zone had no store and none behind it."""
    spare_mw = needs.available_mw - needs.demand_mw
    sent_mw = spare_mw - zone.electrolyser_mw * is_cheap
    cases = {
        "curtailed": spare_mw > zone.line_mw + zone.electrolyser_mw,
        "unserved": spare_mw < -zone.line_mw,
        "electrolysis": np.abs(sent_mw) > zone.line_mw,
        "sent": sent_mw > 0,
    }
    return np.select(list(cases.values()), [own[name] for name in cases], own["drawn"])


def _firm_mw(zone: Zone, needs: Needs) -> Series:
    return needs.demand_mw * (1 - zone.flexible_pct / 100)


def _hours(zone: Zone, needs: Needs, own: Variables, solution: Series) -> ZoneHours:
    def solved(name: str) -> Series:
        return solution[own[name]] if name in own else np.zeros(len(needs.demand_mw))

    names = ("curtailed", "unserved", "electrolysis", "charge", "discharge", "level", "waiting")
    return ZoneHours._make(
        [
            *needs,
            _firm_mw(zone, needs) + solved("served"),
            *map(solved, names),
            solved("sent") - solved("drawn"),
        ]
    )
