"""The summary's keys that come from accounts, and not from the hourly balance."""

from collections.abc import Mapping

from ...scenario import Scenario
from .costs import costs_bn_gbp


def account_totals(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    unmet = ("electricity", "driving", "hydrogen", "methane", "liquid")
    return {
        "unmet_twh": sum(summary[f"unmet_{carrier}_twh"] for carrier in unmet),
        "fossil_twh": summary["fossil_gas_twh"] + summary["fossil_oil_twh"] + summary["coal_twh"],
        "cost_bn_gbp": sum(costs_bn_gbp(scenario, summary).values()),
    }
