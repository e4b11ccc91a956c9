"""The order in which the parts of the energy system act."""

import math
from dataclasses import dataclass

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..scenario import Scenario
from ..units import Series, twh_per_year
from .steps.demand import FlexibleIndustry, serve_fixed_demand, serve_flexible_industry
from .steps.demand_response import ResponseFlows, respond_to_price, responds
from .steps.electricity_store import StoreFlows, run_store
from .steps.fuels import Extremes, FuelFlows, make_and_burn_fuels
from .steps.generation import generate
from .steps.heat import HeatFlows, HeatMade, meet_heat
from .steps.vehicles import VehicleFlows, charge_vehicles
from .workspace import Workspace


@dataclass(frozen=True, eq=False)
class Totals:
    """Each flow here is in TWh per year."""

    scenario: Scenario
    dataset: Dataset
    heat: HeatFlows[float]
    flexible_industry_twh: float
    vehicles: VehicleFlows[float]
    store: StoreFlows[float]
    fuels: FuelFlows[float]
    unmet_driving_hours: int
    extremes: Extremes
    response: ResponseFlows[float]
    waiting_end_gwh: float


@dataclass(frozen=True, eq=False)
class Run:
    scenario: Scenario
    dataset: Dataset
    heat: HeatFlows[Series]
    electricity_per_heat: Series
    industry: FlexibleIndustry
    vehicles: VehicleFlows[Series]
    store: StoreFlows[Series]
    fuels: FuelFlows[Series]
    totals: Totals
    response: ResponseFlows[Series] | None  # None if demand is fixed


def _balance(
    scenario: Scenario, dataset: Dataset, space: Workspace
) -> tuple[Totals, HeatMade, FlexibleIndustry]:
    """Balance every hour, cheapest flexibility first. Each step updates `balance_gw` in place."""
    balance_gw = generate(scenario, dataset, space)
    serve_fixed_demand(scenario, dataset, balance_gw)
    heat = meet_heat(scenario, dataset, balance_gw, space)
    industry = serve_flexible_industry(scenario, balance_gw, space)
    unmet_driving_hours = charge_vehicles(scenario, balance_gw, space)
    run_store(scenario, balance_gw, space)
    is_elastic = responds(scenario)
    waiting_gwh = respond_to_price(scenario, dataset, balance_gw, space) if is_elastic else 0.0
    extremes = make_and_burn_fuels(scenario, dataset, heat, industry, balance_gw, space)

    totals = Totals(
        scenario,
        dataset,
        space.yearly_twh(HeatFlows),
        sum(map(twh_per_year, industry)),
        space.yearly_twh(VehicleFlows),
        space.yearly_twh(StoreFlows),
        space.yearly_twh(FuelFlows),
        unmet_driving_hours,
        extremes,
        space.yearly_twh(ResponseFlows) if is_elastic else ResponseFlows(0.0, 0.0, 0.0, 0.0),
        waiting_gwh,
    )
    # The kernels take finite numbers for granted, and would count a NaN as a met hour.
    if not math.isfinite(sum(totals.fuels) + sum(totals.vehicles) + sum(totals.store)):
        raise InputError("this scenario's numbers are too extreme to compute")
    return totals, heat, industry


def simulate(scenario: Scenario, dataset: Dataset) -> Run:
    """Every hourly series, and their totals."""
    is_elastic = responds(scenario)
    more = is_elastic * len(ResponseFlows._fields)
    space = Workspace(dataset.hours, keeps_hours=True, more_recorded=more)
    totals, heat, industry = _balance(scenario, dataset, space)
    return Run(
        scenario,
        dataset,
        space.hours(HeatFlows),
        heat.electricity_per_heat,
        industry,
        space.hours(VehicleFlows),
        space.hours(StoreFlows),
        space.hours(FuelFlows),
        totals,
        space.hours(ResponseFlows) if is_elastic else None,
    )


def simulate_totals(scenario: Scenario, dataset: Dataset) -> Totals:
    """The same run in a sixth of the memory, for when only its summary is wanted."""
    return _balance(scenario, dataset, Workspace(dataset.hours, keeps_hours=False))[0]
