"""The yearly cost of the supply side: plant, stores and fuel."""

from collections.abc import Mapping

from ...finance import annuity, debt
from ...scenario import Scenario
from ..presets import TABLE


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


def unit_cost_gbp(scenario: Scenario, capacity: str) -> float:
    """Per kW or kWh and year: a loan repaid monthly, with interest during building, plus upkeep."""
    stem, rate = PLANT[capacity], scenario["interest_rate_pct"] / 100
    debt_gbp = debt(scenario[f"{stem}_capex"], rate, scenario[f"{stem}_build_months"])
    repayment = annuity(rate, scenario[f"{stem}_lifetime_years"], payments_a_year=12)
    return debt_gbp * repayment + scenario[f"{stem}_opex"]


def costs_bn_gbp(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    """By capacity and by fuel; earnings are negative. Plant is paid for as installed, whether used or not."""
    costs = {
        name: scenario[name] * unit_cost_gbp(scenario, name) / 1000 if scenario[name] else 0.0
        for name in PLANT
    }
    for fuel in FUELS:
        key, sign = _PAID_ON.get(fuel) or (f"{fuel}_twh", 1)
        used = summary[key] if key in summary else scenario[key]
        costs[fuel] = sign * used * scenario[f"{fuel}_price"] / 1000
    return costs


def has_free_imports(scenario: Scenario) -> bool:
    return scenario["hydrogen_import_twh"] > 0 and scenario["hydrogen_import_price"] == 0
