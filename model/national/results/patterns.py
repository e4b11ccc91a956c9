"""A run seen by year, by day, and with its hours sorted."""

import numpy as np
import pandas as pd

from ...units import Series
from ..accounts.clean_power import POWER_FLOWS, clean_power, fossil_shares
from ..ledger.reading import yearly_twh
from ..ledger.table import FLOWS
from ..run import Run
from . import hourly


def yearly_totals(run: Run) -> pd.DataFrame:
    """Electricity in each calendar year."""
    return pd.concat(map(_yearly_totals, run.parts(years=10)))


def _yearly_totals(run: Run) -> pd.DataFrame:
    every = {y: hours.start - run.first_hour for y, hours in run.dataset.calendar_years.items()}
    years = {year: start for year, start in every.items() if 0 <= start < run.hours}
    starts = list(years.values())

    def total_twh(power_gw: Series | float) -> Series:
        return np.add.reduceat(np.broadcast_to(power_gw, run.hours), starts) / 1000

    unmet_gw = hourly.unmet_gw(run)["electricity"]
    flows = {
        **hourly.supply_gw(run),
        "generation": sum(hourly.generation_gw(run).values()),
        "demand": sum(hourly.demand_gw(run).values()),
        **hourly.surplus_use_gw(run),
        "unmet_electricity": unmet_gw,
    }
    totals = {f"{name}_twh": total_twh(gw) for name, gw in flows.items()}
    totals["unmet_hours"] = np.add.reduceat(run.is_short(unmet_gw), starts, dtype=int)
    index = pd.Index(list(years), name="year")
    power_twh = {name: total_twh(FLOWS[name].power_gw(run)) for name in POWER_FLOWS}
    shares = fossil_shares(run.means, yearly_twh(run.means))
    return pd.DataFrame(totals | clean_power(run.means, shares, power_twh), index=index)


def by_day_and_year(run: Run) -> tuple[Series, Series]:
    """Mean surplus in GW and unmet hours, as years × 366 days. NaN marks a missing day."""
    dataset = run.dataset
    days = pd.date_range(dataset.start, periods=dataset.hours // 24)
    after_missing_day = ~days.is_leap_year & (days.month > 2)
    cell = (days.year - days.year[0], days.day_of_year - 1 + after_missing_day)
    surplus_gw, short_hours = np.full((2, len(dataset.calendar_years), 366), np.nan)
    surplus_gw[cell] = run.store.before_gw.reshape(-1, 24).mean(axis=1)
    short_hours[cell] = run.is_short(run.fuels.unmet_gw).reshape(-1, 24).sum(axis=1)
    return surplus_gw, short_hours


def duration_curves(run: Run) -> tuple[Series, dict[str, Series]]:
    """Percent of hours, and the residual load exceeded in them. The steep ends get more points."""
    hours = run.dataset.hours
    ranks = np.unique(
        ((1 - np.cos(np.linspace(0, np.pi, 240))) / 2 * (hours - 1)).round().astype(int)
    )
    residuals = {
        "before_store": -run.store.before_gw,
        "after_store": -hourly.after_stores_gw(run),
    }
    curves = {name: np.sort(gw)[::-1][ranks] for name, gw in residuals.items()}
    return 100 * ranks / (hours - 1), curves
