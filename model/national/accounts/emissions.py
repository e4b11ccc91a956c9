"""Greenhouse gases in MtCO₂e per year, and the energy that went into making the plant."""

from collections.abc import Mapping

from ...scenario import Scenario
from ..ledger.reading import FOSSILS
from ..presets import DETAIL, TABLE
from ..sectors import transport
from .land import CO2_PER_WOOD, wood_mt

_ENTRIES = tuple(name for name in DETAIL["land"] if name.endswith("_mt"))
_NEW_FOREST_T_PER_HA = {
    "new_natural_broadleaf_woodland_kha": 8.80,
    "new_natural_coniferous_woodland_kha": 9.11,
    "new_productive_broadleaf_woodland_kha": 2.49,
    "new_productive_coniferous_woodland_kha": 4.25,
    "short_rotation_forestry_kha": 3.26,
}
_AT_ALTITUDE_MT_PER_TWH = 0.30704 * 0.6
_HEMP_T_PER_HA = 9.5
_LANDFILL_BIOCHAR_MT = 1.47 * 0.88


def fossil_mt(summary: Mapping[str, float]) -> dict[str, float]:
    """Less what is captured, which can be more if the methane came from plants."""
    burnt = {
        fuel.label: summary[f"{fuel.name}_twh"] * fuel.co2_mt_per_twh for fuel in FOSSILS.values()
    }
    return burnt | {"Captured at power stations": -summary["captured_mt"]}


def has_whole_balance(scenario: Scenario) -> bool:
    """Flying's effect at altitude needs the transport detail too."""
    return scenario["land_detail"] and scenario["transport_detail"]


def balance_mt(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    """Every source, and below zero every sink."""
    wood, hemp_mt = wood_mt(scenario), scenario["annual_grass_hemp_kha"] * _HEMP_T_PER_HA / 1000
    kept_mt = 0.95 * (wood["productive"] + hemp_mt) + 0.3 * wood["short_rotation"]
    flying_twh = transport(scenario.values)["air_miles", "transport_liquid_twh"]
    return {
        **fossil_mt(summary),
        "Flying, at altitude": flying_twh * _AT_ALTITUDE_MT_PER_TWH,
        **{TABLE[name].label: scenario[name] for name in _ENTRIES},
        "New forests": -sum(scenario[name] * t / 1000 for name, t in _NEW_FOREST_T_PER_HA.items()),
        "Carbon kept in products": -kept_mt * CO2_PER_WOOD,
        "Biochar": -(0.05 * sum(wood.values()) * 0.7 + _LANDFILL_BIOCHAR_MT * scenario.size),
    }


def embodied_twh(scenario: Scenario) -> dict[str, float]:
    return {
        name: scenario[f"{name}_gw"]
        * scenario[f"{name}_embodied_gwh_per_gw"]
        / scenario[f"{name}_embodied_years"]
        / 1000
        for name in ("offshore_wind", "onshore_wind", "solar_pv")
    }
