"""The yearly cost of the supply side: plant, stores and fuel."""

import math
from collections.abc import Mapping

from ...scenario import Scenario

_STEMS = {"electricity_store_gw": "electricity_store_power"}
# Each capacity that has a cost, and the name that its assumptions start with.
PLANT = {
    name: _STEMS.get(name, name.rpartition("_")[0])
    for name in (
        *("offshore_wind_gw", "onshore_wind_gw", "solar_pv_gw", "wave_gw", "tidal_gw", "hydro_gw"),
        *(
            "geothermal_gw",
            "nuclear_gw",
            "backup_gw",
            "electrolysis_gw",
            "sabatier_gw",
            "power_to_x_gw",
        ),
        *(
            "electricity_store_gwh",
            "electricity_store_gw",
            "hydrogen_store_gwh",
            "methane_store_gwh",
        ),
        "heat_store_gwh",
    )
}
FUELS = ("biomass", "fossil_gas", "fossil_oil", "coal", "hydrogen_import")


def unit_cost_gbp(scenario: Scenario, capacity: str) -> float:
    """Per kW or kWh and year: a loan repaid monthly, with interest during building, plus upkeep."""
    stem, rate = PLANT[capacity], scenario["interest_rate_pct"] / 100
    years = scenario[f"{stem}_lifetime_years"]
    repayment = (
        1 / years if rate < 1e-12 else rate / -math.expm1(-12 * years * math.log1p(rate / 12))
    )
    debt_gbp = scenario[f"{stem}_capex"] * (1 + rate) ** (scenario[f"{stem}_build_months"] / 12)
    return debt_gbp * repayment + scenario[f"{stem}_opex"]


def costs_bn_gbp(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    """By capacity and by fuel. Plant is paid for as installed, whether used or not."""
    costs = {name: scenario[name] * unit_cost_gbp(scenario, name) / 1000 for name in PLANT}
    for fuel in FUELS:
        used_twh = summary.get(f"{fuel}_twh", scenario["hydrogen_import_twh"])
        costs[fuel] = used_twh * scenario[f"{fuel}_price"] / 1000
    return costs


def has_free_imports(scenario: Scenario) -> bool:
    return scenario["hydrogen_import_twh"] > 0 and scenario["hydrogen_import_price"] == 0
