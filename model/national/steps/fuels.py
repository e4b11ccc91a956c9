"""Surplus becomes hydrogen, methane and liquid fuel; backup burns them in a shortfall."""

from typing import Generic, NamedTuple

from ...compiled import clip, hour_of_day, inlined, kernel
from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series
from ..recording import Log, record
from ..workspace import UNMET_THRESHOLD_GW, T, Workspace
from . import fuel_plant
from .demand import FlexibleIndustry, appliance_shape
from .fuel_plant import HYBRID_BOILER_EFFICIENCY, Backup, Burner, Converters, FuelDemand, Tanks
from .heat import NEGLIGIBLE, HeatMade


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


class _Users(NamedTuple):
    demand: FuelDemand
    appliance_shape: Series
    heat: HeatMade
    industry: FlexibleIndustry


def make_and_burn_fuels(
    scenario: Scenario,
    dataset: Dataset,
    heat: HeatMade,
    industry: FlexibleIndustry,
    balance_gw: Series,
    space: Workspace,
) -> Extremes:
    return _run_fuels(
        fuel_plant.converters(scenario),
        fuel_plant.tanks(scenario),
        fuel_plant.backup(scenario),
        _Users(
            fuel_plant.fuel_demand(scenario), appliance_shape(scenario, dataset), heat, industry
        ),
        balance_gw,
        space.log(FuelFlows),
    )


@inlined
def _direct_demand_gw(users: _Users, h: int) -> tuple[float, float, float]:
    """Hydrogen, methane and liquid."""
    demand, heat = users.demand, users.heat.made_gw[h]
    return (
        demand.hydrogen_gw + demand.hydrogen_per_heat * heat - users.industry.for_hydrogen_gw[h],
        demand.methane_gw[hour_of_day(h)]
        + demand.appliances_methane_gw * users.appliance_shape[h]
        + demand.methane_per_heat * heat
        - users.industry.for_methane_gw[h],
        demand.liquid_gw + demand.liquid_per_heat * heat,
    )


@inlined
def _settle(level_gwh: float) -> tuple[float, float]:
    """A store cannot go below empty: its level, and the shortfall."""
    return max(level_gwh, 0.0), max(-level_gwh, 0.0)


@inlined
def _spill(level_gwh: float, size_gwh: float) -> tuple[float, float]:
    """Nor above full: its level, and what is lost."""
    return min(level_gwh, size_gwh), max(level_gwh - size_gwh, 0.0)


@inlined
def _share_hydrogen_gw(plant: Converters, level_gwh: float, net_gw: float) -> tuple[float, float]:
    """Liquid synthesis is served first, then Sabatier."""
    available = max(level_gwh - plant.hydrogen_reserve_gwh, 0.0)
    limit = plant.liquid_synthesis_gw
    synthesis = min(
        clip(net_gw, 0.0, limit) if plant.liquid_from_surplus_only else limit, available
    )
    return synthesis, min(plant.sabatier_gw, available - synthesis)


@inlined
def _burn(
    burner: Burner, asked_gw: float, stock_gwh: float, fossil: bool
) -> tuple[float, float, float]:
    """Electricity delivered, the stock left, and the fossil fuel bought."""
    wanted = asked_gw * burner.share
    left, lacking = _settle(stock_gwh - wanted * burner.fuel_per_electricity)
    if fossil or lacking == 0:
        return wanted, left, lacking
    return stock_gwh / burner.fuel_per_electricity, 0.0, 0.0


@inlined
def _switch_to_gas(
    backup: Backup, short_gw: float, heat_gw: float, per_heat: float, methane_gwh: float
) -> tuple[float, float, float]:
    """Hybrid boilers free heating electricity just as a power station would supply it."""
    boiler = Burner(1.0, backup.electric_heat_share / per_heat / HYBRID_BOILER_EFFICIENCY)
    return _burn(boiler, min(short_gw, heat_gw * per_heat), methane_gwh, backup.fossil_fallback)


@inlined
def _including(seen: Extremes, hour: FuelFlows[float]) -> Extremes:
    return Extremes(
        seen.unmet_hours + (hour.unmet_gw > UNMET_THRESHOLD_GW),
        seen.hydrogen_short_hours + (hour.hydrogen_short_gw > UNMET_THRESHOLD_GW),
        seen.methane_short_hours + (hour.methane_short_gw > UNMET_THRESHOLD_GW),
        seen.liquid_short_hours + (hour.liquid_short_gw > UNMET_THRESHOLD_GW),
        max(seen.unmet_peak_gw, hour.unmet_gw),
        max(seen.backup_peak_gw, hour.backup_gw),
        min(seen.hydrogen_min_gwh, hour.hydrogen_level_gwh),
        min(seen.methane_min_gwh, hour.methane_level_gwh),
        hour.hydrogen_level_gwh,
        hour.methane_level_gwh,
        hour.liquid_level_gwh,
    )


@kernel
def _run_fuels(
    plant: Converters,
    tanks: Tanks,
    backup: Backup,
    users: _Users,
    balance_gw: Series,
    log: Log,
) -> Extremes:
    hydrogen, methane = tanks.hydrogen_start_gwh, tanks.methane_start_gwh
    liquid, fossil = tanks.liquid_store_start_gwh, backup.fossil_fallback
    electricity_per_hydrogen = 1 / plant.electrolysis_efficiency
    liquid_per_hydrogen = 1 / plant.liquid_hydrogen_ratio
    seen = Extremes(
        0, 0, 0, 0, 0.0, 0.0, tanks.hydrogen_store_gwh, tanks.methane_store_gwh, 0.0, 0.0, 0.0
    )
    for h in range(len(balance_gw)):
        balance = balance_gw[h]
        hydrogen_use, methane_use, liquid_use = _direct_demand_gw(users, h)

        # Hydrogen
        room = (tanks.hydrogen_store_gwh - hydrogen) * electricity_per_hydrogen
        electrolysis = min(clip(balance, 0.0, plant.electrolysis_gw), room)
        net = electrolysis * plant.electrolysis_efficiency + (
            plant.hydrogen_import_gw - hydrogen_use
        )
        hydrogen, hydrogen_short = _settle(hydrogen + net)
        synthesis, sabatier = _share_hydrogen_gw(plant, hydrogen, net)
        hydrogen, hydrogen_lost = _spill(hydrogen - synthesis - sabatier, tanks.hydrogen_store_gwh)

        # Methane and liquid
        power_to_x = clip(balance - electrolysis, 0.0, plant.power_to_x_gw)
        balance -= electrolysis + power_to_x
        made = power_to_x * plant.power_to_x_efficiency
        gas = (
            plant.biogas_gw + sabatier * plant.sabatier_efficiency + made * plant.power_to_x_methane
        )
        oil = synthesis * liquid_per_hydrogen + made * (1 - plant.power_to_x_methane)
        methane, methane_short = _settle(methane + (gas - methane_use))
        liquid, liquid_short = _settle(liquid + (oil - liquid_use))

        # Backup
        asked = by_methane = by_hydrogen = by_liquid = delivered = moved = 0.0
        if balance < 0:
            asked = min(-balance, backup.backup_gw)
            by_methane, methane, fossil_gas = _burn(backup.methane, asked, methane, fossil)
            by_hydrogen, hydrogen, _ = _burn(backup.hydrogen, asked, hydrogen, False)
            by_liquid, liquid, fossil_oil = _burn(backup.liquid, asked, liquid, fossil)
            by_solids = asked * (backup.biomass.share + backup.coal.share)
            delivered = by_methane + by_hydrogen + by_liquid + by_solids
            balance += delivered
            methane_short += fossil_gas
            liquid_short += fossil_oil
            heat, per_heat = users.heat.made_gw[h], users.heat.electricity_per_heat[h]
            if backup.hybrid_boilers and balance < 0 and per_heat > NEGLIGIBLE:
                moved, methane, fossil_gas = _switch_to_gas(
                    backup, -balance, heat, per_heat, methane
                )
                balance += moved
                methane_short += fossil_gas
        methane, methane_lost = _spill(methane, tanks.methane_store_gwh)

        # fmt: off
        hour = FuelFlows(
            electrolysis, power_to_x, synthesis, sabatier,
            hydrogen_short, methane_short, liquid_short, hydrogen_lost, methane_lost,
            hydrogen, methane, liquid,
            asked, by_methane, by_hydrogen, by_liquid, delivered, moved,
            max(balance, 0.0), max(-balance, 0.0),
        )
        # fmt: on
        record(log, h, hour)
        seen = _including(seen, hour)
    return seen
