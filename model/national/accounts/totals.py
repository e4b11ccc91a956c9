"""The summary's keys that come from accounts, and not from the hourly balance."""

from collections.abc import Mapping

from ...scenario import Scenario
from ..ledger.reading import CARRIERS, FOSSILS
from . import emissions, land
from .costs import cost_range_bn_gbp, costs_bn_gbp, open_ranges


def account_totals(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    crops_kha = sum(land.energy_crops_kha(scenario, summary).values())
    emitted = {"fossil_emissions_mt": sum(emissions.fossil_mt(summary).values())}
    paid_on = {**summary, **emitted}
    totals = {
        "unmet_twh": sum(summary[f"unmet_{carrier}_twh"] for carrier in CARRIERS),
        "fossil_twh": sum(summary[f"{fuel.name}_twh"] for fuel in FOSSILS.values()),
        "cost_bn_gbp": sum(costs_bn_gbp(scenario.values, paid_on).values()),
        "energy_crops_kha": crops_kha,
        **emitted,
        "embodied_twh": sum(emissions.embodied_twh(scenario).values()),
    }
    if ranges := open_ranges(scenario):
        low, high = cost_range_bn_gbp(scenario, paid_on, ranges)
        totals |= {"cost_low_bn_gbp": low, "cost_high_bn_gbp": high}
    # Without the detail these would be invented, so they are left out.
    if scenario["land_detail"]:
        totals["land_total_kha"] = crops_kha + sum(scenario[name] for name in land.AREAS)
    if emissions.has_whole_balance(scenario):
        totals["net_emissions_mt"] = sum(emissions.balance_mt(scenario, summary).values())
    return totals
