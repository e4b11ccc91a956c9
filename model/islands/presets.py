"""The island model's parameters and starting points."""

import math

from ..folders import DATA
from ..parameters import ParameterTable, read_parameters
from ..scenario import Scenario, read_presets
from .mainland import MAINLAND_SCENARIO
from .zone_text import ZonesParameter, zones_from_text
from .zones import Zones

SETTINGS = read_parameters(DATA / "parameters" / "islands.csv")
TABLE = ParameterTable(
    [
        *SETTINGS,
        MAINLAND_SCENARIO,
        ZonesParameter(
            "zones", "", "choice", "Zones", group="Network", help="The zones and their lines."
        ),
    ]
)
PRESETS = read_presets(DATA / "presets" / "islands", TABLE)

LEVERS = tuple(p.name for p in SETTINGS if p.group == "Levers")
LEVER_PLANS = ("islands_bau", "islands_middle", "islands_independence")  # Export's are the first's


def listed_zones(scenario: Scenario) -> Zones:
    """As the table of zones has them."""
    return zones_from_text(scenario["zones"])


def built_zones(scenario: Scenario) -> Zones:
    """With the sliders applied."""
    zones = listed_zones(scenario)
    cable, demand, plant = (scenario[f"{n}_pct"] / 100 for n in ("cable", "demand", "generation"))
    weights = [zone.generating_mw for zone in zones]
    weights = (
        weights
        if any(weights)
        else [zone.demand_gwh or float(zone.detail["demand_from_parts"]) for zone in zones]
    )
    shares = [weight and weight / math.fsum(weights) for weight in weights]
    return tuple(
        zone._replace(
            line_mw=zone.line_mw * cable,
            wind_mw=zone.wind_mw * plant,
            tidal_mw=zone.tidal_mw * plant,
            solar_mw=zone.solar_mw * plant,
            demand_gwh=zone.demand_gwh * demand,
            hydrogen_gwh=zone.hydrogen_gwh * demand,
            heat_gwh=zone.heat_gwh * demand,
            battery_mwh=zone.battery_mwh + share * scenario["extra_battery_mwh"],
            electrolyser_mw=zone.electrolyser_mw + share * scenario["extra_electrolyser_mw"],
        )
        for zone, share in zip(zones, shares, strict=True)
    )


def with_levers_of(preset: str, scenario: Scenario) -> Scenario:
    return scenario.changed({name: PRESETS[preset].values[name] for name in LEVERS})
