"""What the grid charges a site, in a mean year and in each whole year of the data."""

from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..units import HOURS_PER_YEAR, Series
from .meter import once_for_each_dataset
from .simulate import SiteRun, simulate_site
from .table import TABLE

DAYS_A_YEAR = HOURS_PER_YEAR / 24

_MOST_KEPT = 100
_OF_PURCHASES = ("gbp", "lifetime", "contract", "discount", "petrol", "gas_", "oil_", "grid_g")
_OF_THE_BILL = [name for name in TABLE if not any(word in name for word in _OF_PURCHASES)]


class Bill(NamedTuple):
    gbp: float
    by_year_gbp: Series
    import_kwh: float


def by_year(hourly: Series, dataset: Dataset) -> Series:
    """Its sum in each whole calendar year, at the length of a mean one."""
    years = (h for h in dataset.calendar_years.values() if h.stop - h.start >= 365 * 24)
    return np.array([hourly[hours].mean() for hours in years]) * HOURS_PER_YEAR


def bill_of(run: SiteRun) -> Bill:
    dataset, meter, standing_p = (
        run.dataset,
        run.meter,
        run.scenario["standing_p_per_day"] * DAYS_A_YEAR,
    )
    paid_p = meter.import_kw * run.prices.buy_p - meter.export_kw * run.prices.sell_p
    totals_p = dataset.yearly(paid_p), by_year(paid_p, dataset)
    return Bill(
        round((totals_p[0] + standing_p) / 100, 8),  # so that an idle purchase saves exactly 0
        (totals_p[1] + standing_p) / 100,
        dataset.yearly(meter.import_kw),
    )


@once_for_each_dataset
def _known_bills(_: Dataset) -> dict[tuple[object, ...], Bill]:
    return {}


def bill_without(run: SiteRun, sizes: tuple[str, ...]) -> Bill:
    """These are kept, since the slider of a purchase never changes the bill without it."""
    scenario, known = run.scenario.changed(dict.fromkeys(sizes, 0)), _known_bills(run.dataset)
    key = (run.per_gbp, *(scenario[name] for name in _OF_THE_BILL))
    if not (bill := known.get(key)):
        if len(known) >= _MOST_KEPT:
            known.clear()
        bill = known[key] = bill_of(simulate_site(scenario, run.dataset, run.per_gbp))
    return bill
