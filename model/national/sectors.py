"""Energy by use and carrier, after the ZCB team's 2019 JavaScript tool."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

Detail = Mapping[str, Any]
Uses = dict[tuple[str, str], float]  # (use, the total that it adds to): amount

MODES = ("car", "air", "train", "bus", "motorbike", "ebike")
PROCESSES = ("high_heat", "low_heat", "drying", "other_heat", "other_work")
_KM_PER_MILE = 1.609344
_DRIVES = {
    "electric": "ev_twh",
    "hydrogen": "transport_hydrogen_twh",
    "liquid": "transport_liquid_twh",
}
_FUELS = (
    "electricity",
    "methane",
    "hydrogen",
    "liquid",
    "coal",
    "biomass",
    "flexible_methane",
    "flexible_hydrogen",
)
_ALL_ELECTRIC = ("motors", "compressed_air", "factory_lighting", "refrigeration", "refinery")
_BUILDINGS = {
    "appliances_twh": ("home_appliances_twh", "service_appliances_twh", "service_cooling_twh"),
    "cooking_twh": ("home_cooking_twh", "service_catering_twh"),
    "appliances_gas_twh": ("service_appliances_gas_twh", "service_cooling_gas_twh"),
    "cooking_gas_twh": ("home_cooking_gas_twh", "service_catering_gas_twh"),
    "space_heat_gw_per_k": ("home_heat_gw_per_k", "service_heat_gw_per_k", "factory_heat_gw_per_k"),
    "hot_water_twh": ("home_hot_water_twh", "service_hot_water_twh"),
}


def buildings(detail: Detail) -> Uses:
    """A use is named by one of its parameters."""
    return {(part, total): detail[part] for total, parts in _BUILDINGS.items() for part in parts}


def transport(detail: Detail) -> Uses:
    uses = {}
    for mode in MODES:
        seat_km = (
            detail[f"{mode}_miles"]
            * _KM_PER_MILE
            * detail["population"]
            * 100
            / detail[f"{mode}_load_factor_pct"]
        )
        work_twh = seat_km * detail[f"{mode}_kwh_per_km"] / 1e9
        for drive, total in _DRIVES.items():
            if f"{mode}_{drive}_pct" in detail:
                twh = (
                    work_twh
                    * detail[f"{mode}_{drive}_pct"]
                    / detail[f"{mode}_{drive}_efficiency_pct"]
                )
                uses[
                    f"{mode}_miles", "rail_twh" if (mode, drive) == ("train", "electric") else total
                ] = twh
    for drive, total in {"rail": "rail_twh", **_DRIVES}.items():
        uses[f"freight_{drive}_twh", total] = detail[f"freight_{drive}_twh"]
    return uses


def industry(detail: Detail) -> Uses:
    uses = {
        (f"{process}_twh", f"industry_{fuel}_twh"): detail[f"{process}_twh"]
        * detail[f"{process}_{fuel}_pct"]
        / 100
        for process in PROCESSES
        for fuel in _FUELS
    }
    return uses | {
        (f"{use}_twh", "industry_electricity_twh"): detail[f"{use}_twh"] for use in _ALL_ELECTRIC
    }


def totals(uses: Uses) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for (_, total), amount in uses.items():
        sums[total] += amount
    return sums


CALCULATORS = {"buildings": buildings, "transport": transport, "industry": industry}
