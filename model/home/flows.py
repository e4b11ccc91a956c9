"""Where a site's electricity comes from and goes to."""

import numpy as np

from ..periods import Period
from ..units import Series
from .simulate import SiteRun
from .stores import Moves

_WEEK_DAYS = 7


def home_flows_kw(run: SiteRun, hours: slice = slice(None)) -> dict[str, Series]:
    """The first four make up demand, and the rest are on top of it."""
    meter, battery = run.meter, run.stores.get("battery_kwh")
    none = np.zeros(len(run.demand_kw[hours]))
    from_own_kw, from_grid_kw, to_use_kw = (
        (kw[hours] for kw in battery[:3]) if battery else [none] * 3
    )
    return {
        "own_supply": meter.direct_kw[hours],
        "from_battery": to_use_kw,
        "bought": meter.import_kw[hours] - from_grid_kw,
        "unmet": meter.unmet_kw[hours],
        "to_battery": from_own_kw + from_grid_kw,
        "sold": meter.export_kw[hours],
        "curtailed": meter.curtailed_kw[hours],
    }


def store_flows_kw(run: SiteRun, hours: slice = slice(None)) -> dict[str, Series]:
    """The electricity that each store takes; negative while it gives, or spares the heat pump."""
    flows_kw = {
        name: Moves(*(one[hours] for one in moves)).taken_kw for name, moves in run.stores.items()
    }
    return flows_kw | (
        {"ev_battery_kwh": run.car_kw[hours]} if run.scenario["miles_per_day"] else {}
    )


def busiest_day(run: SiteRun, period: Period) -> slice:
    """The hours of the period's day on which the stores do most."""
    hours = period.hours(run.dataset)
    first, stop = hours.start // 24 * 24, -(-hours.stop // 24) * 24
    moved_kw = sum(
        map(np.abs, store_flows_kw(run, slice(first, stop)).values()), np.zeros(stop - first)
    )
    first += 24 * int(moved_kw.reshape(-1, 24).sum(axis=1).argmax())
    return slice(first, first + 24)


def mean_day_by_month_kwh(run: SiteRun) -> dict[str, Series]:
    days = np.datetime64(run.dataset.start, "D") + np.arange(run.dataset.hours // 24)
    months = days.astype("datetime64[M]").astype(int) % 12
    return {
        name: np.bincount(months, kw.reshape(-1, 24).sum(axis=1)) / np.bincount(months)
        for name, kw in home_flows_kw(run).items()
    }


def hardest_week(run: SiteRun) -> Period:
    """The one in which the site buys most."""
    return _week_with_most(run, run.meter.import_kw)


def best_week(run: SiteRun) -> Period:
    return _week_with_most(run, run.supply_kw - run.demand_kw)


def _week_with_most(run: SiteRun, power_kw: Series) -> Period:
    weekly_kwh = np.convolve(power_kw.reshape(-1, 24).sum(axis=1), np.ones(_WEEK_DAYS), "valid")
    return Period.of_hours(run.dataset, int(weekly_kwh.argmax()) * 24, _WEEK_DAYS * 24)
