"""A home's run over one period, reduced to what a time chart draws."""

from dataclasses import dataclass

import numpy as np

from ..bins import Bins
from ..units import Series
from .results import UNMET_THRESHOLD_KW
from .simulate import HomeRun


@dataclass(frozen=True)
class HomeTimeline:
    bins: Bins
    supply_kw: Series
    demand_kw: Series
    matched_kw: Series
    unmet_kw: Series
    stored_kw: Series
    excess_kw: Series
    peak_supply_kw: Series
    peak_demand_kw: Series
    unmet_hours: Series
    store_pct: dict[str, Series]


def home_timeline(run: HomeRun, bins: Bins) -> HomeTimeline:
    scenario, hours = run.scenario, run.hours
    stores = ["battery_kwh", "heat_store_kwh"]
    if scenario["ev_charging"] == "smart" and scenario["miles_per_day"]:
        stores.append("ev_battery_kwh")
    demand_kw, unmet_kw = bins.mean(hours.demand_kw), bins.mean(hours.unmet_kw)
    return HomeTimeline(
        bins,
        bins.mean(hours.supply_kw),
        demand_kw,
        demand_kw - unmet_kw,
        unmet_kw,
        bins.mean(np.maximum(hours.supply_kw - hours.demand_kw, 0) - hours.excess_kw),
        bins.mean(hours.excess_kw),
        bins.highest(hours.supply_kw),
        bins.highest(hours.demand_kw),
        bins.total(hours.unmet_kw > UNMET_THRESHOLD_KW),
        {s: 100 * bins.mean(getattr(hours, s)) / scenario[s] for s in stores if scenario[s] > 1e-9},
    )
