"""The order in which the parts of the energy system act."""

from dataclasses import dataclass

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from ..units import Series
from .steps.demand import FlexibleIndustry, serve_fixed_demand, serve_flexible_industry
from .steps.electricity_store import StoreFlows, run_store
from .steps.fuels import FuelFlows, make_and_burn_fuels
from .steps.generation import generate
from .steps.heat import HeatFlows, meet_heat
from .steps.vehicles import VehicleFlows, charge_vehicles
from .workspace import Workspace

UNMET_THRESHOLD_GW = 1e-6


@dataclass(frozen=True, eq=False)
class Run:
    scenario: Scenario
    dataset: Dataset
    heat: HeatFlows
    industry: FlexibleIndustry
    vehicles: VehicleFlows
    store: StoreFlows
    fuels: FuelFlows
    balance_gw: Series  # what is left: curtailed if positive, unmet if negative


def simulate(scenario: Scenario, dataset: Dataset) -> Run:
    """Balance every hour, cheapest flexibility first. Each step updates `balance_gw` in place."""
    space = Workspace(dataset.hours)
    balance_gw = generate(scenario, dataset, space)
    serve_fixed_demand(scenario, dataset, balance_gw, space)
    heat = meet_heat(scenario, dataset, balance_gw, space)
    industry = serve_flexible_industry(scenario, balance_gw, space)
    vehicles = charge_vehicles(scenario, balance_gw, space)
    store = run_store(scenario, balance_gw, space)
    fuels = make_and_burn_fuels(scenario, dataset, heat, industry, balance_gw, space)
    return Run(scenario, dataset, heat, industry, vehicles, store, fuels, balance_gw)
