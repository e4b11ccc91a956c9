"""How each hour ends: what was made and burnt, and what is left to curtail or goes unmet."""

from typing import Generic, NamedTuple

from ...compiled import inlined
from ..recording import T
from .backup import Burnt, Switched
from .fuel_plant import Tanks
from .fuels import CarbonFuels, Hydrogen, Stock


class FuelFlows(NamedTuple, Generic[T]):
    electrolysis_gw: T
    power_to_x_gw: T
    synthesis_hydrogen_gw: T
    sabatier_hydrogen_gw: T
    hydrogen_short_gw: T
    methane_short_gw: T  # unmet, or met by fossil gas
    liquid_short_gw: T  # unmet, or met by fossil oil
    hydrogen_lost_gw: T
    methane_lost_gw: T
    hydrogen_level_gwh: T
    methane_level_gwh: T
    liquid_level_gwh: T
    # Electricity, as delivered:
    backup_asked_gw: T
    backup_methane_gw: T
    backup_hydrogen_gw: T
    backup_liquid_gw: T
    backup_gw: T
    hybrid_moved_gw: T
    # What is left:
    curtailed_gw: T
    unmet_gw: T


class Extremes(NamedTuple):
    """What a summary needs besides totals."""

    unmet_hours: int
    hydrogen_short_hours: int
    methane_short_hours: int
    liquid_short_hours: int
    unmet_peak_gw: float
    backup_peak_gw: float
    hydrogen_min_gwh: float
    methane_min_gwh: float
    hydrogen_end_gwh: float
    methane_end_gwh: float
    liquid_end_gwh: float


@inlined
def close_hour(
    balance: float,
    stock: Stock,
    hydrogen: Hydrogen,
    made: CarbonFuels,
    burnt: Burnt,
    switched: Switched,
    capture_fossil_gas: float,
    methane_lost: float,
) -> FuelFlows[float]:
    return FuelFlows(
        electrolysis_gw=hydrogen.electrolysis_gw,
        power_to_x_gw=made.power_to_x_gw,
        synthesis_hydrogen_gw=hydrogen.synthesis_gw,
        sabatier_hydrogen_gw=hydrogen.sabatier_gw,
        hydrogen_short_gw=hydrogen.short_gw,
        methane_short_gw=made.methane_short_gw
        + capture_fossil_gas
        + burnt.fossil_gas_gw
        + switched.fossil_gas_gw,
        liquid_short_gw=made.liquid_short_gw + burnt.fossil_oil_gw,
        hydrogen_lost_gw=hydrogen.lost_gw,
        methane_lost_gw=methane_lost,
        hydrogen_level_gwh=stock.hydrogen_gwh,
        methane_level_gwh=stock.methane_gwh,
        liquid_level_gwh=stock.liquid_gwh,
        backup_asked_gw=burnt.asked_gw,
        backup_methane_gw=burnt.by_methane_gw,
        backup_hydrogen_gw=burnt.by_hydrogen_gw,
        backup_liquid_gw=burnt.by_liquid_gw,
        backup_gw=burnt.delivered_gw,
        hybrid_moved_gw=switched.electricity_gw,
        curtailed_gw=max(balance, 0.0),
        unmet_gw=max(-balance, 0.0),
    )


@inlined
def before_any_hour(tanks: Tanks) -> Extremes:
    lowest = tanks.hydrogen_store_gwh, tanks.methane_store_gwh
    return Extremes(0, 0, 0, 0, 0.0, 0.0, lowest[0], lowest[1], 0.0, 0.0, 0.0)


@inlined
def including(seen: Extremes, hour: FuelFlows[float], negligible_gw: float) -> Extremes:
    return Extremes(
        seen.unmet_hours + (hour.unmet_gw > negligible_gw),
        seen.hydrogen_short_hours + (hour.hydrogen_short_gw > negligible_gw),
        seen.methane_short_hours + (hour.methane_short_gw > negligible_gw),
        seen.liquid_short_hours + (hour.liquid_short_gw > negligible_gw),
        max(seen.unmet_peak_gw, hour.unmet_gw),
        max(seen.backup_peak_gw, hour.backup_gw),
        min(seen.hydrogen_min_gwh, hour.hydrogen_level_gwh),
        min(seen.methane_min_gwh, hour.methane_level_gwh),
        hour.hydrogen_level_gwh,
        hour.methane_level_gwh,
        hour.liquid_level_gwh,
    )
