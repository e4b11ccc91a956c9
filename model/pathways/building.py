"""What has to be built each year, and what each year pays for all that was built before."""

import math
import operator
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..national.accounts.costs import PLANT, open_ranges, repayment_gbp
from ..national.prices import COST_SET, CURRENT, PRICES
from ..units import Series
from .pathway import Pathway

_PRICED_FOR = {"tidal": 2035, "wave": 2035}  # the year until which their prices hold; else 2030
_prices_of = operator.itemgetter(*PRICES)


class Vintages(NamedTuple):
    """The tables have a row for each year, and a column for the plant that each year built.

    The first column is all the plant that the first year has.
    """

    built: Series
    standing: Series
    in_debt: Series  # standing, or closed before its loan was paid


class Building(NamedTuple):
    built: dict[str, Series]  # by capacity, in its own unit
    investment_bn_gbp: Series
    plant_bn_gbp: Series  # a row each for the central, the low and the high prices


def vintages(wanted: Sequence[float], lifetimes_years: Sequence[float]) -> Vintages:
    """The first year's plant is of all ages. What is no longer wanted closes, the oldest first."""
    count, old_years = len(wanted), lifetimes_years[0]
    age = np.arange(count)[:, None] - np.arange(count)
    is_in_life = (age >= 0) & (age < lifetimes_years)
    old_share = np.maximum(1 - np.arange(count) / old_years, 0)
    built, now = [0.0] * count, [wanted[0]] + [0.0] * (count - 1)
    rows = [now.copy()]
    retiring: dict[int, list[int]] = {}
    for year in range(1, count):
        now[0] = min(now[0], wanted[0] * old_share[year])
        for vintage in retiring.get(year, ()):
            now[vintage] = 0.0
        lacking = wanted[year] - math.fsum(now)
        if lacking > 1e-12 * wanted[year]:
            built[year] = now[year] = lacking
            retiring.setdefault(year + math.ceil(lifetimes_years[year]), []).append(year)
        for vintage in range(year):
            if lacking >= 0:
                break
            closed = min(now[vintage], -lacking)
            now[vintage], lacking = now[vintage] - closed, lacking + closed
        rows.append(now.copy())
    in_debt = np.where(is_in_life, built, 0.0)
    in_debt[:, 0] = wanted[0] * old_share
    return Vintages(np.array(built), np.array(rows), in_debt)


def cost_multiples(pathway: Pathway, stem: str) -> Series:
    """Of plant built in each year, against the prices that its scenario states."""
    if not pathway["costs_fall"] or f"{stem}_cost_in_2040" not in pathway.values:
        return np.ones(len(pathway.years))
    points = (1, pathway[f"{stem}_cost_in_2040"], pathway[f"{stem}_cost_in_2050"])
    multiples = np.interp(pathway.years, (_PRICED_FOR.get(stem, 2030), 2040, 2050), points)
    return np.where([one[COST_SET] == CURRENT for one in pathway.scenarios], multiples, 1)


def price_cases(pathway: Pathway) -> tuple[list[list[Mapping[str, Any]]], list[int]]:
    """Each different set of prices, as central, low and high; and which of them each year has."""
    places: dict[object, int] = {}
    sets: list[list[Mapping[str, Any]]] = []
    in_year = []
    for scenario in pathway.scenarios:
        in_year.append(places.setdefault(_prices_of(scenario.values), len(places)))
        if len(places) > len(sets):
            ranges = open_ranges(scenario)
            ends = ({name: both[end] for name, both in ranges.items()} for end in (0, 1))
            prices = {name: scenario[name] for name in PRICES}
            sets.append([prices, *(prices | end for end in ends)])
    return sets, in_year


def build(pathway: Pathway) -> Building:
    """Plant keeps the yearly cost of the year that built it. Closed plant needs no upkeep."""
    (sets, in_year), count = price_cases(pathway), len(pathway.years)
    built = {name: np.zeros(count) for name in PLANT}
    investment, plant = np.zeros(count), np.zeros((3, count))
    for name, stem in PLANT.items():
        if not any(wanted := [scenario[name] for scenario in pathway.scenarios]):
            continue
        keys = f"{stem}_capex", f"{stem}_opex"
        by_set = [[(p[keys[0]], p[keys[1]], repayment_gbp(p, name)) for p in one] for one in sets]
        capex, upkeep, loan = np.array(by_set)[in_year].T * cost_multiples(pathway, stem) / 1000
        made = vintages(wanted, [sets[place][0][f"{stem}_lifetime_years"] for place in in_year])
        built[name] = made.built
        investment += capex[0] * made.built
        plant += loan @ made.in_debt.T + upkeep @ made.standing.T
    return Building(built, investment, plant)
