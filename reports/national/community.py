"""A community's plant, counted in things that its people know."""

from ...model.formatting import amount, listed
from ...model.scenario import Scenario

# Capacity, what it is counted in, and how many kW or kWh one of those has.
_THINGS = (
    ("offshore_wind_gw", "offshore turbines of 10 MW", 10_000),
    ("onshore_wind_gw", "onshore turbines of 3 MW", 3_000),
    ("solar_pv_gw", "solar panels of 400 W", 0.4),
    ("electricity_store_gwh", "home batteries of 10 kWh", 10),
)


def in_known_things(scenario: Scenario) -> list[str]:
    if not scenario.is_community:
        return []
    things = [
        f"{amount(scenario[name] * 1e6 / each)} {what}"
        for name, what, each in _THINGS
        if scenario[name]
    ]
    notes = [f"This is as much as {listed(things)}."] if things else []
    if scenario["interconnector_gw"]:
        notes.append("Cables abroad stand for the link to the grid.")
    return notes
