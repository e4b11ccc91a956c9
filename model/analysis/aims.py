"""The results that a scenario sets an aim for, and the parameter that holds each aim."""

from ..scenario import Scenario

AIMS = {
    "unmet_hours_per_year": "reliability_standard_h",
    "unabated_fossil_pct": "unabated_fossil_aim_pct",
    "grid_intensity_g_per_kwh": "grid_intensity_aim_g_per_kwh",
}


def meets_aim(scenario: Scenario, result: str, value: float) -> bool:
    return value <= scenario[AIMS[result]] + 1e-9
