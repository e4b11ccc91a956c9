"""Which prices a cost is at, how far it may be out, and what it leaves out."""

from ...links.units import Units
from ...model.formatting import amount
from ...model.interface import Summary
from ...model.national.prices import COST_SET, CURRENT, PRICES, ZCB
from ...model.scenario import Scenario

_NAMES = {CURRENT: "2024 prices", ZCB: "Zero Carbon Britain's older prices"}
PRICE_SOURCES = {
    CURRENT: "Power stations are priced as in the UK government's Electricity Generation Costs 2025 "
    "(DESNZ), in pounds of 2024, which we have from the public projects grid-sim and "
    "uk-energy-system-2050. Stores and cables are from PyPSA technology-data for 2030.",
    ZCB: "The prices are those of the Zero Carbon Britain hourly model and PyPSA technology-data, "
    "which are not in one year's money. They are far below the government's estimates of 2025.",
}
_LEFT_OUT = (
    "All plant is priced as if it were new, so this is no forecast of bills. Networks, buildings, "
    "vehicles, heating appliances, solar and geothermal heat, and making fuel from biomass (beyond "
    "the biomass itself) are left out."
)


def prices_name(scenario: Scenario) -> str:
    is_own = any(name in scenario.changes for name in PRICES if name != COST_SET)
    return _NAMES[scenario[COST_SET]] + " and your own" * is_own


def cost_basis(scenario: Scenario) -> str:
    return f"{PRICE_SOURCES[scenario[COST_SET]]} {_LEFT_OUT}"


def cost_range(summary: Summary, units: Units) -> str:
    """Without its unit. Empty where the prices have no range."""
    if "cost_low_bn_gbp" not in summary:
        return ""
    factor = units.total("£bn/y").factor
    return " to ".join(amount(summary[f"cost_{end}_bn_gbp"] * factor) for end in ("low", "high"))


def cost_in_words(scenario: Scenario, summary: Summary, units: Units) -> str:
    spread = cost_range(summary, units)
    within = f", within {spread} {units.total('£bn/y').name}" if spread else ""
    return f"It costs {units.cost(summary['cost_bn_gbp'], '£bn/y')} a year at {prices_name(scenario)}{within}."
