"""One hour of making fuel: surplus becomes hydrogen, and then methane and liquid fuel."""

from typing import NamedTuple

from ...compiled import clip, hour_of_day, inlined
from ...units import Series
from .demand import FlexibleIndustry
from .fuel_plant import Converters, FuelDemand, Tanks
from .heat import HeatMade


class Stock(NamedTuple):
    hydrogen_gwh: float
    methane_gwh: float
    liquid_gwh: float


class FuelUsers(NamedTuple):
    demand: FuelDemand
    appliance_shape: Series
    heat: HeatMade
    industry: FlexibleIndustry[Series]


class FuelUse(NamedTuple):
    hydrogen_gw: float
    methane_gw: float
    liquid_gw: float


class Hydrogen(NamedTuple):
    electrolysis_gw: float
    synthesis_gw: float
    sabatier_gw: float
    short_gw: float
    lost_gw: float


class CarbonFuels(NamedTuple):
    power_to_x_gw: float
    methane_short_gw: float
    liquid_short_gw: float


@inlined
def opening_stock(tanks: Tanks) -> Stock:
    return Stock(tanks.hydrogen_start_gwh, tanks.methane_start_gwh, tanks.liquid_store_start_gwh)


@inlined
def direct_use(users: FuelUsers, h: int) -> FuelUse:
    demand, heat = users.demand, users.heat.made_gw[h]
    return FuelUse(
        demand.hydrogen_gw + demand.hydrogen_per_heat * heat - users.industry.for_hydrogen_gw[h],
        demand.methane_gw[hour_of_day(h)]
        + demand.appliances_methane_gw * users.appliance_shape[h]
        + demand.methane_per_heat * heat
        - users.industry.for_methane_gw[h],
        demand.liquid_gw + demand.liquid_per_heat * heat,
    )


@inlined
def settle(level_gwh: float) -> tuple[float, float]:
    """A store cannot go below empty: its level, and the shortfall."""
    return max(level_gwh, 0.0), max(-level_gwh, 0.0)


@inlined
def _spill(level_gwh: float, size_gwh: float) -> tuple[float, float]:
    """Nor above full: its level, and what is lost."""
    return min(level_gwh, size_gwh), max(level_gwh - size_gwh, 0.0)


@inlined
def _share_hydrogen_gw(
    plant: Converters, level_gwh: float, net_gw: float, liquid_gwh: float
) -> tuple[float, float]:
    """Liquid synthesis is served first, then Sabatier."""
    available = max(level_gwh - plant.hydrogen_reserve_gwh, 0.0)
    limit = plant.liquid_synthesis_gw if liquid_gwh <= plant.liquid_enough_gwh else 0.0
    synthesis = min(
        clip(net_gw, 0.0, limit) if plant.liquid_from_surplus_only else limit, available
    )
    return synthesis, min(plant.sabatier_gw, available - synthesis)


@inlined
def make_hydrogen(
    plant: Converters, tanks: Tanks, use: FuelUse, balance: float, stock: Stock
) -> tuple[float, Stock, Hydrogen]:
    room = (tanks.hydrogen_store_gwh - stock.hydrogen_gwh) * (1 / plant.electrolysis_efficiency)
    electrolysis = min(clip(balance, 0.0, plant.electrolysis_gw), room)
    net = electrolysis * plant.electrolysis_efficiency + (
        plant.hydrogen_import_gw - use.hydrogen_gw
    )
    level, short = settle(stock.hydrogen_gwh + net)
    synthesis, sabatier = _share_hydrogen_gw(plant, level, net, stock.liquid_gwh)
    level, lost = _spill(level - synthesis - sabatier, tanks.hydrogen_store_gwh)
    return (
        balance - electrolysis,
        Stock(level, stock.methane_gwh, stock.liquid_gwh),
        Hydrogen(electrolysis, synthesis, sabatier, short, lost),
    )


@inlined
def make_methane_and_liquid(
    plant: Converters, hydrogen: Hydrogen, use: FuelUse, balance: float, stock: Stock
) -> tuple[float, Stock, CarbonFuels]:
    power_to_x = clip(balance, 0.0, plant.power_to_x_gw)
    made, gas_share = power_to_x * plant.power_to_x_efficiency, plant.power_to_x_methane
    gas = plant.biogas_gw + hydrogen.sabatier_gw * plant.sabatier_efficiency + made * gas_share
    oil = hydrogen.synthesis_gw * (1 / plant.liquid_hydrogen_ratio) + made * (1 - gas_share)
    methane, methane_short = settle(stock.methane_gwh + (gas - use.methane_gw))
    liquid, liquid_short = settle(stock.liquid_gwh + (oil - use.liquid_gw))
    return (
        balance - power_to_x,
        Stock(stock.hydrogen_gwh, methane, liquid),
        CarbonFuels(power_to_x, methane_short, liquid_short),
    )


@inlined
def spill_methane(tanks: Tanks, stock: Stock) -> tuple[Stock, float]:
    """Only once all have drawn on it, so that a small store still passes on the hour's gas."""
    methane, lost = _spill(stock.methane_gwh, tanks.methane_store_gwh)
    return Stock(stock.hydrogen_gwh, methane, stock.liquid_gwh), lost
