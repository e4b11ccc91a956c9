"""One hour of cables abroad, and of the cleaner plant that runs before backup."""

from typing import Generic, NamedTuple

from ...compiled import clip, inlined
from ...scenario import Scenario
from ..recording import T
from .backup import Burner, burn
from .fuels import Stock
from .generation import kept_share


class Grid(NamedTuple):
    """The most that each can take or deliver."""

    is_used: bool
    exports_gw: float
    biomass_plant_gw: float
    imports_gw: float
    gas_ccs_gw: float
    gas_ccs: Burner
    fossil_fallback: bool
    captures_last: bool


class GridFlows(NamedTuple, Generic[T]):
    exports_gw: T
    biomass_plant_gw: T
    imports_gw: T
    gas_ccs_gw: T


def grid_plant(scenario: Scenario) -> Grid:
    cables_gw, capture_gw = scenario["interconnector_gw"], scenario["gas_ccs_gw"]
    biomass_gw = scenario["biomass_plant_gw"] * scenario["biomass_plant_availability_pct"] / 100
    return Grid(
        bool(cables_gw or biomass_gw or capture_gw),
        cables_gw * scenario["export_availability_pct"] / 100,
        biomass_gw,
        cables_gw * scenario["import_availability_pct"] / 100,
        capture_gw,
        Burner(1.0, 100 / scenario["gas_ccs_efficiency_pct"] / kept_share(scenario)),
        scenario["fossil_fallback"],
        scenario["gas_ccs_last"],
    )


@inlined
def take_up_to(most_gw: float, balance: float) -> tuple[float, float]:
    """The balance left, and what is taken from a surplus."""
    taken = clip(balance, 0.0, most_gw)
    return balance - taken, taken


@inlined
def give_up_to(most_gw: float, balance: float) -> tuple[float, float]:
    """The balance left, and what is given to a shortfall."""
    given = clip(-balance, 0.0, most_gw)
    return balance + given, given


@inlined
def run_capture_plant(
    grid: Grid, lost_gw: float, balance: float, stock: Stock
) -> tuple[float, Stock, float, float]:
    """Besides the balance and the stock: what it delivers, and the fossil gas that it buys."""
    if balance >= 0:
        return balance, stock, 0.0, 0.0
    asked = min(-balance, grid.gas_ccs_gw - lost_gw)
    given, methane, fossil_gas = burn(grid.gas_ccs, asked, stock.methane_gwh, grid.fossil_fallback)
    return balance + given, Stock(stock.hydrogen_gwh, methane, stock.liquid_gwh), given, fossil_gas
