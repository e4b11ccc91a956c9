"""The yearly cost of the supply side: plant, stores and fuel."""

from collections.abc import Mapping
from typing import Any

from ...finance import annuity, debt
from ...scenario import Scenario
from ..presets import TABLE
from ..prices import COST_SET, CURRENT, RANGES


def _priced_capacities() -> dict[str, str]:
    """Each capacity that has a cost, and the name that its assumptions start with. Stores last."""
    stems = {}
    for name in sorted(TABLE, key=lambda name: "_store_" in name):
        stem, _, unit = name.rpartition("_")
        if unit == "gw" and f"{stem}_gwh" in TABLE:
            stem += "_power"
        if unit in ("gw", "gwh") and f"{stem}_capex" in TABLE:
            stems[name] = stem
    if unused := {n.removesuffix("_capex") for n in TABLE if n.endswith("_capex")} - {
        *stems.values()
    }:
        raise LookupError(f"no capacity goes with the costs of {unused}")
    return stems


PLANT = _priced_capacities()
FUELS = tuple(name.removesuffix("_price") for name in TABLE if name.endswith("_price"))
# What a price is paid on, where that is not the fuel's own `…_twh`; and whether it is paid or earned.
_PAID_ON = {
    "import": ("imports_twh", 1),
    "export": ("exports_twh", -1),
    "carbon": ("fossil_emissions_mt", 1),
}


def repayment_gbp(values: Mapping[str, Any], capacity: str) -> float:
    """Per kW or kWh and year: a loan repaid monthly, with interest during building."""
    stem = PLANT[capacity]
    rate = (values["interest_rate_pct"] + values.get(f"{stem}_premium_pct", 0)) / 100
    debt_gbp = debt(values[f"{stem}_capex"], rate, values[f"{stem}_build_months"])
    return debt_gbp * annuity(rate, values[f"{stem}_lifetime_years"], payments_a_year=12)


def unit_cost_gbp(values: Mapping[str, Any], capacity: str) -> float:
    """The same, plus upkeep."""
    return repayment_gbp(values, capacity) + values[f"{PLANT[capacity]}_opex"]


def fuel_costs_bn_gbp(values: Mapping[str, Any], summary: Mapping[str, float]) -> dict[str, float]:
    """Earnings are negative."""
    costs = {}
    for fuel in FUELS:
        key, sign = _PAID_ON.get(fuel) or (f"{fuel}_twh", 1)
        used = summary[key] if key in summary else values[key]
        costs[fuel] = sign * used * values[f"{fuel}_price"] / 1000
    return costs


def costs_bn_gbp(values: Mapping[str, Any], summary: Mapping[str, float]) -> dict[str, float]:
    """By capacity and by fuel. Plant is paid for as installed, whether used or not."""
    costs = {
        name: values[name] * unit_cost_gbp(values, name) / 1000 if values[name] else 0.0
        for name in PLANT
    }
    return costs | fuel_costs_bn_gbp(values, summary)


def open_ranges(scenario: Scenario) -> dict[str, tuple[float, float]]:
    """The low and high figure of each assumption that the user has not settled."""
    if scenario[COST_SET] != CURRENT:
        return {}
    return {name: ends for name, ends in RANGES.items() if scenario[name] == TABLE[name].default}


def cost_range_bn_gbp(
    scenario: Scenario, summary: Mapping[str, float], ranges: Mapping[str, tuple[float, float]]
) -> list[float]:
    """With all of these assumptions low, and with all high."""
    ends = ({name: both[end] for name, both in ranges.items()} for end in (0, 1))
    return [sum(costs_bn_gbp({**scenario.values, **end}, summary).values()) for end in ends]


def has_free_imports(scenario: Scenario) -> bool:
    return scenario["hydrogen_import_twh"] > 0 and scenario["hydrogen_import_price"] == 0
