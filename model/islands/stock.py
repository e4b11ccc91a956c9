"""Homes, vehicles and wastes to start from: the Scottish islands', or in proportion to theirs.

Their totals of people, buses and wastes are the thesis's (tables B-6 and B-10). The split by zone
and the figures for each person are our assumptions.
"""

import csv
import functools

from ..folders import DATA
from .zones import Zone

DEMAND_STOCK = ("homes", "workplace_m2", "industry_gwh", "cars", "bus_km")
WASTE_STOCK = (
    *("people", "whisky_litres", "dead_fish_t", "cattle", "sheep"),
    *("seafood_t", "meat_t", "milk_t", "beer_litres"),
)
_EACH = {"homes": 0.47, "workplace_m2": 15, "cars": 0.55, "industry_gwh": 500e-6}
_WHISKY_GWH_PER_LITRE, _WHISKY_ELECTRIC_SHARE = 8e-6, 0.16  # the share is from section 4.3.3
_KWH_EACH = 11_000  # about what the parts come to, with the first plan's levers


@functools.cache
def scottish_stock() -> dict[str, dict[str, float]]:
    """By zone."""
    with (DATA / "island_stock.csv").open(encoding="utf-8", newline="") as file:
        rows = {row.pop("zone"): row for row in csv.DictReader(file)}
    return {zone: _filled({k: float(v) for k, v in row.items()}) for zone, row in rows.items()}


def as_zone(name: str, stock: dict[str, float]) -> Zone:
    return Zone(name, given=tuple(stock.items()))


def all_scottish_islands() -> Zone:
    stocks = scottish_stock().values()
    totals = {name: sum(s[name] for s in stocks) for name in (*DEMAND_STOCK, *WASTE_STOCK)}
    return as_zone("The Scottish islands", totals)


def likely_stock(zone: Zone) -> dict[str, float]:
    """Of any other zone, only its people can be guessed: from its homes, or else its demand."""
    if known := scottish_stock().get(zone.name):
        return known
    d = zone.detail
    people = d["people"] or d["homes"] / _EACH["homes"] or zone.demand_gwh * 1e6 / _KWH_EACH
    return {name: float(f"{n:.2g}") for name, n in _filled({"people": min(people, 1e7)}).items()}


def distilling_heat_gwh(zone: Zone) -> float:
    return zone.detail["whisky_litres"] * _WHISKY_GWH_PER_LITRE * (1 - _WHISKY_ELECTRIC_SHARE)


def _filled(known: dict[str, float]) -> dict[str, float]:
    stock = {name: each * known["people"] for name, each in _EACH.items()}
    whisky_gwh = known.get("whisky_litres", 0) * _WHISKY_GWH_PER_LITRE
    stock["industry_gwh"] += whisky_gwh * _WHISKY_ELECTRIC_SHARE
    return known | {name: float(f"{n:.3g}") for name, n in stock.items()}
