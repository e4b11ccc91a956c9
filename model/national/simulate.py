"""The order in which the parts of the energy system act."""

from dataclasses import replace

import numpy as np

from ..compiled import kernel
from ..datasets.dataset import Dataset
from ..scenario import Scenario
from ..units import Series
from ..work import spend
from .breakdowns import Outages
from .disk_workspace import DiskWorkspace
from .ledger.reading import firm_capacity_gw
from .recording import NO_LOG, Log, YearEnds, note_year_end, record
from .run import LOGS, Means, Run
from .shortage import negligible_gw
from .steps.backup import Backup, FirmSupply, backup_plant, run_backup, switch_heating_to_gas
from .steps.demand import (
    FlexibleIndustry,
    appliance_shape,
    constant,
    cool_buildings,
    industry_means,
    serve_fixed_demand,
    serve_flexible_industry,
)
from .steps.demand_response import respond_to_price
from .steps.electricity_store import run_electricity_store, run_long_store
from .steps.fuel_plant import Converters, Tanks, converters, fuel_demand, tanks
from .steps.fuels import (
    FuelUsers,
    direct_use,
    make_hydrogen,
    make_methane_and_liquid,
    opening_stock,
    spill_methane,
)
from .steps.generation import generate, kept_share
from .steps.grid import (
    Grid,
    GridFlows,
    give_up_to,
    grid_plant,
    run_capture_plant,
    take_up_to,
)
from .steps.heat import HeatMade, meet_heat, run_heat_store_last
from .steps.outcome import Extremes, FuelFlows, before_any_hour, close_hour, including
from .steps.vehicles import charge_vehicles
from .workspace import Workspace

_YEARS_IN_MEMORY = 20  # for an export; each year takes about 4 MB
_HANDED_ON = (HeatMade, FlexibleIndustry)


def _dispatch(
    scenario: Scenario, dataset: Dataset, space: Workspace, outages: Outages | None = None
) -> tuple[Means, HeatMade, FlexibleIndustry[Series]]:
    """Balance every hour, cheapest flexibility first. Each step updates `balance_gw` in place."""
    balance_gw, none_gw = space.scratch.balance_gw, constant(0.0, dataset.hours)
    firm = FirmSupply(firm_capacity_gw(scenario), none_gw)
    generate(scenario, dataset, balance_gw)
    if outages:
        balance_gw -= outages.nuclear * kept_share(scenario)
        firm = firm._replace(lost_gw=outages.biomass_plant + outages.gas_ccs + outages.backup)
    serve_fixed_demand(scenario, dataset, balance_gw)
    cool_buildings(scenario, dataset, balance_gw, space)
    heat = meet_heat(scenario, dataset, balance_gw, space)
    industry = serve_flexible_industry(scenario, balance_gw, space)
    unmet_driving_hours = charge_vehicles(scenario, balance_gw, space)
    run_electricity_store(scenario, firm, balance_gw, space)
    run_long_store(scenario, firm, balance_gw, space)
    run_heat_store_last(scenario, heat, balance_gw, space)
    waiting_end_gwh = respond_to_price(scenario, dataset, firm, balance_gw, space)
    grid, ends = grid_plant(scenario), _year_ends(dataset)
    extremes = _settle_with_fuels(
        converters(scenario),
        tanks(scenario),
        grid,
        backup_plant(scenario),
        outages or Outages(none_gw, none_gw, none_gw, none_gw),
        FuelUsers(fuel_demand(scenario), appliance_shape(scenario, dataset), heat, industry),
        negligible_gw(scenario),
        balance_gw,
        space.scratch.first,
        space.log("fuels"),
        space.log("grid") if grid.is_used else NO_LOG,
        ends,
    )
    means = Means(
        scenario=scenario,
        dataset=dataset,
        industry=industry_means(scenario, industry),
        extremes=extremes,
        unmet_driving_hours=unmet_driving_hours,
        waiting_end_gwh=waiting_end_gwh,
        year_ends=ends,
        **space.means(),
    )
    return means, heat, industry


@kernel
def _settle_with_fuels(
    plant: Converters,
    tanks: Tanks,
    grid: Grid,
    backup: Backup,
    lost: Outages,
    users: FuelUsers,
    negligible_gw: float,
    balance_gw: Series,
    backup_gw: Series,
    log: Log,
    grid_log: Log,
    ends: YearEnds,
) -> Extremes:
    """The last steps share the fuel stores, so they take each hour together."""
    stock, seen = opening_stock(tanks), before_any_hour(tanks)
    year, year_end = 0, ends.hours[0]
    for h in range(len(balance_gw)):
        balance, use = balance_gw[h], direct_use(users, h)
        balance, stock, hydrogen = make_hydrogen(plant, tanks, use, balance, stock)
        balance, stock, made = make_methane_and_liquid(plant, hydrogen, use, balance, stock)
        exports = by_biomass = imports = by_capture = capture_gas = 0.0
        if grid.is_used:
            balance, exports = take_up_to(grid.exports_gw, balance)
            balance, by_biomass = give_up_to(grid.biomass_plant_gw - lost.biomass_plant[h], balance)
            balance, imports = give_up_to(grid.imports_gw, balance)
            if not grid.captures_last:
                balance, stock, by_capture, capture_gas = run_capture_plant(
                    grid, lost.gas_ccs[h], balance, stock
                )
        balance, stock, burnt = run_backup(backup, lost.backup[h], balance, stock)
        if grid.is_used:
            if grid.captures_last:
                balance, stock, by_capture, capture_gas = run_capture_plant(
                    grid, lost.gas_ccs[h], balance, stock
                )
            record(grid_log, h, GridFlows(exports, by_biomass, imports, by_capture))
        balance, stock, switched = switch_heating_to_gas(backup, users.heat, h, balance, stock)
        stock, methane_lost = spill_methane(tanks, stock)
        # What is left over is curtailed, and what is still lacking is unmet.
        hour = close_hour(
            balance, stock, hydrogen, made, burnt, switched, capture_gas, methane_lost
        )
        record(log, h, hour)
        balance_gw[h], backup_gw[h] = balance, hour.backup_gw
        seen = including(seen, hour, negligible_gw)
        if h + 1 == year_end:
            note_year_end(ends, year, seen.unmet_hours, log, grid_log)
            year = min(year + 1, len(ends.hours) - 1)
            year_end = ends.hours[year]
    return seen


def _year_ends(dataset: Dataset) -> YearEnds:
    count = len(dataset.year_ends)
    tables = (np.zeros((count, len(flows._fields))) for flows in (FuelFlows, GridFlows))
    return YearEnds(dataset.year_ends, np.zeros(count), *tables)


def _workspace(dataset: Dataset, keeps_hours: bool) -> Workspace:
    spend(dataset.years)
    return Workspace(dataset.hours, keeps_hours, LOGS, _HANDED_ON)


def simulate(scenario: Scenario, dataset: Dataset) -> Run:
    """Every hourly series, and their means."""
    return _run(scenario, dataset, _workspace(dataset, keeps_hours=True))


def simulate_for_export(scenario: Scenario, dataset: Dataset) -> Run:
    """The same run. A long one lies in temporary files, to be read through `Run.parts`."""
    if dataset.years <= _YEARS_IN_MEMORY:
        return simulate(scenario, dataset)
    spend()
    space = DiskWorkspace(dataset.hours, True, LOGS, _HANDED_ON)
    run = _run(scenario, dataset, space)
    space.release()
    return replace(run, release=space.release)


def _run(scenario: Scenario, dataset: Dataset, space: Workspace) -> Run:
    means, heat, industry = _dispatch(scenario, dataset, space)
    return Run(
        scenario=scenario,
        dataset=dataset,
        industry=industry,
        electricity_per_heat=heat.electricity_per_heat,
        means=means,
        **space.hourly(),
    )


def simulate_means(scenario: Scenario, dataset: Dataset) -> Means:
    """The same run in a fraction of the memory, for when only its summary is wanted."""
    return _dispatch(scenario, dataset, _workspace(dataset, keeps_hours=False))[0]


def means_with_backup(
    scenario: Scenario, dataset: Dataset, outages: Outages | None = None
) -> tuple[Means, Series, Series]:
    """And what backup gave in each hour, and the electricity that the hour then lacked."""
    space = _workspace(dataset, keeps_hours=False)
    means = _dispatch(scenario, dataset, space, outages)[0]
    return means, space.scratch.first, -space.scratch.balance_gw


def unmet_with_gw(scenario: Scenario, dataset: Dataset, outages: Outages | None = None) -> Series:
    """The electricity that each hour lacks, with any plant that is down. Below 0, it has some to spare."""
    _, _, unmet_gw = means_with_backup(scenario, dataset, outages)
    return unmet_gw
