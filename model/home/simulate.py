"""One site through all the hours: its own sources, then the car, the heat store and the battery."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..compiled import kernel
from ..datasets.dataset import Dataset
from ..household.simulate import TECHNOLOGIES
from ..scenario import Scenario
from ..units import Series
from ..work import spend
from . import demand
from .meter import wall_clock
from .stores import Moves, Site, Store, export_room_kw, follow_prices
from .table import NO_LIMIT_KW
from .tariff import Tariff, tariff

_WORK_A_YEAR = 0.3  # of the meter or of one store, against the national model
_CAR_RESERVE = 0.2


class Metered(NamedTuple):
    import_kw: Series
    export_kw: Series
    curtailed_kw: Series
    unmet_kw: Series
    direct_kw: Series  # of its own supply, used at once
    own_stored_kw: Series  # of its own supply, used by way of the battery


@dataclass(frozen=True, eq=False)
class SiteRun:
    scenario: Scenario
    dataset: Dataset
    per_gbp: float  # for a price file in another currency
    prices: Tariff
    supply_kw: Series
    demand_kw: Series
    heat_kw: Series
    heat_pump_kw: Series
    car_kw: Series
    meter: Metered
    stores: dict[str, Moves]  # those that it has, by the parameter of their size


def output_kw(scenario: Scenario, source: str) -> float:
    """At most. Times the dataset's series, it gives each hour."""
    yield_pct = scenario["roof_yield_pct"] if source == "solar_pv" else 100
    return scenario[f"{source}_kw"] * yield_pct / 100


def has_heat_pump(scenario: Scenario) -> bool:
    return bool(scenario["boiler_fuel_kwh"] or scenario["heat_loss_w_per_k"])


def simulate_site(scenario: Scenario, dataset: Dataset, per_gbp: float = 1) -> SiteRun:
    spend(dataset.years * _WORK_A_YEAR)
    prices, use = tariff(scenario, dataset, per_gbp), demand.appliances(scenario, dataset)
    supply_kw, bursts_kw = use.existing_kw, use.burst_share * scenario["burst_kw"]
    for source in TECHNOLOGIES:
        if most_kw := output_kw(scenario, source):
            supply_kw += most_kw * getattr(dataset.weather, source)
    heat_kw = heat_pump_kw = car_kw = none = np.zeros(dataset.hours)
    limits_kw, stores = (scenario["import_limit_kw"], scenario["export_limit_kw"]), {}

    def steadily(name: str, store: Store) -> Series:
        """A car or a tank draws on through the bursts, when what was spare must be bought."""
        spend(dataset.years * _WORK_A_YEAR)
        spare_kw = supply_kw - use.steady_kw - heat_pump_kw - car_kw
        sell_p = np.maximum(prices.sell_p, 0)
        sell_p += use.burst_share * (prices.buy_p - sell_p)
        room_kw = max(limits_kw[0] - scenario["burst_kw"], 0.0), limits_kw[1]
        stores[name] = follow_prices(
            store, Site(spare_kw, none, 0.0, *room_kw, prices.buy_p, sell_p)
        )
        return stores[name].taken_kw

    if has_heat_pump(scenario):
        heat_kw, cop = demand.heat_kw(scenario, dataset), demand.cop(scenario, dataset)
        heat_pump_kw = heat_kw / cop
    if scenario["miles_per_day"] and scenario["ev_charging"] == "smart":
        car_kw = steadily("ev_battery_kwh", _car(scenario, dataset, none))
    elif scenario["miles_per_day"]:
        car_kw = demand.timed_charging_kw(scenario, dataset)
    if has_heat_pump(scenario) and (size_kwh := scenario["heat_store_kwh"]):
        spare_pump_kw = (heat_kw.max() - heat_kw) / cop  # the pump is sized for the coldest hour
        tank = Store(size_kwh, size_kwh, spare_pump_kw, heat_pump_kw, cop, cop, none, True)
        heat_pump_kw = np.maximum(heat_pump_kw + steadily("heat_store_kwh", tank), 0)

    steady_kw = use.steady_kw + heat_pump_kw + car_kw
    site = Site(supply_kw - steady_kw, use.burst_share, scenario["burst_kw"], *limits_kw, *prices)
    if scenario["battery_kwh"]:
        spend(dataset.years * _WORK_A_YEAR)
        stores["battery_kwh"] = follow_prices(_battery(scenario, prices, none), site)
    meter = Metered(*np.empty((len(Metered._fields), dataset.hours)))
    battery = stores.get("battery_kwh", Moves(*[none] * len(Moves._fields)))
    _read_meter(site, supply_kw, battery, _one_way(scenario), meter)
    flows_kw = supply_kw, steady_kw + bursts_kw, heat_kw, heat_pump_kw, car_kw
    return SiteRun(scenario, dataset, per_gbp, prices, *flows_kw, meter, stores)


def full_pct(run: SiteRun, store: str, level_kwh: Series) -> Series:
    """A car's level leaves out its reserve."""
    if store == "ev_battery_kwh":
        return 100 * (_CAR_RESERVE + (1 - _CAR_RESERVE) * level_kwh / _car_size_kwh(run.scenario))
    return 100 * level_kwh / run.scenario[store]


def _car_size_kwh(scenario: Scenario) -> float:
    """What smart charging may use: at least a day's driving."""
    return max(scenario["ev_battery_kwh"] * (1 - _CAR_RESERVE), demand.driving_kwh(scenario))


def _car(scenario: Scenario, dataset: Dataset, none: Series) -> Store:
    is_away, hour = demand.car_is_away(scenario), wall_clock(dataset).hour
    daily_kwh, size_kwh, whole = demand.driving_kwh(scenario), _car_size_kwh(scenario), none + 1
    charger_kw = max(scenario["charger_kw"], daily_kwh / np.count_nonzero(~is_away))
    take_kw, drain_kw = charger_kw * ~is_away, daily_kwh * is_away / is_away.sum()
    return Store(size_kwh, size_kwh, take_kw[hour], none, whole, whole, drain_kw[hour], True)


def _one_way(scenario: Scenario) -> float:
    return math.sqrt(scenario["battery_efficiency_pct"] / 100)


def _battery(scenario: Scenario, prices: Tariff, none: Series) -> Store:
    size_kwh, kept = scenario["battery_kwh"], _one_way(scenario)
    power_kw = none + min(scenario["battery_kw"], size_kwh / scenario["battery_hours"])
    is_unlimited = scenario["import_limit_kw"] == scenario["export_limit_kw"] == NO_LIMIT_KW
    needs_no_plan = (
        is_unlimited and prices.is_flat and 0 <= prices.sell_p[0] <= prices.buy_p[0] * kept**2
    )
    most_bought_kwh = size_kwh * scenario["night_charge_pct"] / 100
    return Store(
        size_kwh,
        most_bought_kwh,
        power_kw,
        power_kw,
        none + kept,
        none + 1 / kept,
        none,
        not needs_no_plan,
    )


@kernel
def _read_meter(site: Site, supply_kw: Series, battery: Moves, kept: float, out: Metered) -> None:
    """What the battery gives is the site's own in the proportion of what it then holds."""
    held = own = 0.0
    for h in range(len(supply_kw)):
        on, calm, most_out = site.burst_share[h], site.spare_kw[h], export_room_kw(site, h)
        off, busy, most_in = 1 - on, calm - site.burst_kw, site.import_limit_kw
        surplus = off * max(calm, 0.0) + on * max(busy, 0.0)
        lack = off * max(-calm, 0.0) + on * max(-busy, 0.0)
        spilt = off * max(calm - most_out, 0.0) + on * max(busy - most_out, 0.0)
        past = off * max(-calm - most_in, 0.0) + on * max(-busy - most_in, 0.0)
        from_own, from_grid, to_use = (
            battery.from_own_kw[h],
            battery.from_grid_kw[h],
            battery.to_use_kw[h],
        )
        out.curtailed_kw[h] = curtailed = max(spilt - from_own, 0.0)
        out.unmet_kw[h] = unmet = max(past - to_use, 0.0)
        out.import_kw[h] = max(lack - to_use - unmet, 0.0) + from_grid
        out.export_kw[h] = max(surplus - from_own - curtailed, 0.0) + battery.to_grid_kw[h]
        out.direct_kw[h] = max(supply_kw[h] - surplus, 0.0)
        share = (own + from_own * kept) / max(held + (from_own + from_grid) * kept, 1e-12)
        out.own_stored_kw[h], held = to_use * share, battery.level_kwh[h]
        own = held * share
