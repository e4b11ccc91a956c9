"""One hour of burning fuel in a shortfall: backup power stations, and hybrid boilers."""

from typing import NamedTuple

from ...compiled import inlined
from ...scenario import Scenario
from ...units import Series
from .fuels import Stock, settle
from .generation import kept_share
from .heat import NEGLIGIBLE, HeatMade

BACKUP_FUELS = ("methane", "hydrogen", "liquid", "biomass", "coal")
HYBRID_BOILER_EFFICIENCY = 0.85


class FirmSupply(NamedTuple):
    """All that can be called on in a shortfall, and how much of that is broken down in each hour."""

    capacity_gw: float
    lost_gw: Series


class Burner(NamedTuple):
    """The power stations that burn one fuel."""

    share: float
    fuel_per_electricity: float  # per unit delivered, so after grid losses


class Backup(NamedTuple):
    backup_gw: float
    methane: Burner
    hydrogen: Burner
    liquid: Burner
    biomass: Burner
    coal: Burner
    fossil_fallback: bool
    hybrid_boilers: bool
    electric_heat_share: float


def backup_plant(scenario: Scenario) -> Backup:
    shares, heating = scenario.shares("backup"), scenario.shares("heating")
    burners = {
        fuel: Burner(
            shares[f"backup_{fuel}_share"],
            100 / scenario[f"backup_{fuel}_efficiency_pct"] / kept_share(scenario),
        )
        for fuel in BACKUP_FUELS
    }
    electric_share = heating["heat_pump_share"] + heating["resistance_share"]
    return scenario.settings(Backup, electric_heat_share=electric_share, **burners)


class Burnt(NamedTuple):
    # Electricity, as delivered:
    asked_gw: float
    by_methane_gw: float
    by_hydrogen_gw: float
    by_liquid_gw: float
    delivered_gw: float
    # Fuel that the stores lacked:
    fossil_gas_gw: float
    fossil_oil_gw: float


class Switched(NamedTuple):
    electricity_gw: float
    fossil_gas_gw: float


@inlined
def burn(
    burner: Burner, asked_gw: float, stock_gwh: float, fossil: bool
) -> tuple[float, float, float]:
    """Electricity delivered, the stock left, and the fossil fuel bought."""
    wanted = asked_gw * burner.share
    left, lacking = settle(stock_gwh - wanted * burner.fuel_per_electricity)
    if fossil or lacking == 0:
        return wanted, left, lacking
    return stock_gwh / burner.fuel_per_electricity, 0.0, 0.0


@inlined
def run_backup(
    backup: Backup, lost_gw: float, balance: float, stock: Stock
) -> tuple[float, Stock, Burnt]:
    if balance >= 0:
        return balance, stock, Burnt(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    asked, fossil = min(-balance, backup.backup_gw - lost_gw), backup.fossil_fallback
    by_methane, methane, fossil_gas = burn(backup.methane, asked, stock.methane_gwh, fossil)
    by_hydrogen, hydrogen, _ = burn(backup.hydrogen, asked, stock.hydrogen_gwh, False)
    by_liquid, liquid, fossil_oil = burn(backup.liquid, asked, stock.liquid_gwh, fossil)
    by_solids = asked * (backup.biomass.share + backup.coal.share)
    delivered = by_methane + by_hydrogen + by_liquid + by_solids
    return (
        balance + delivered,
        Stock(hydrogen, methane, liquid),
        Burnt(asked, by_methane, by_hydrogen, by_liquid, delivered, fossil_gas, fossil_oil),
    )


@inlined
def switch_heating_to_gas(
    backup: Backup, heat: HeatMade, h: int, balance: float, stock: Stock
) -> tuple[float, Stock, Switched]:
    """Hybrid boilers free heating electricity just as a power station would supply it."""
    per_heat = heat.electricity_per_heat[h]
    if not backup.hybrid_boilers or balance >= 0 or per_heat <= NEGLIGIBLE:
        return balance, stock, Switched(0.0, 0.0)
    boiler = Burner(1.0, backup.electric_heat_share / per_heat / HYBRID_BOILER_EFFICIENCY)
    asked = min(-balance, heat.made_gw[h] * per_heat)
    moved, methane, fossil_gas = burn(boiler, asked, stock.methane_gwh, backup.fossil_fallback)
    return (
        balance + moved,
        Stock(stock.hydrogen_gwh, methane, stock.liquid_gwh),
        Switched(moved, fossil_gas),
    )
