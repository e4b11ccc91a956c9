"""The results that a scenario sets an aim for, and the parameter that holds each aim."""

from ..interface import Summary
from ..scenario import Scenario

AIMS = {
    "unabated_fossil_pct": "unabated_fossil_aim_pct",
    "consumed_intensity_g_per_kwh": "grid_intensity_aim_g_per_kwh",
}


def meets_aim(scenario: Scenario, result: str, value: float) -> bool:
    return value <= scenario[AIMS[result]] + 1e-9


def missed_aims(scenario: Scenario, summary: Summary) -> list[str]:
    return [result for result in AIMS if not meets_aim(scenario, result, summary[result])]
