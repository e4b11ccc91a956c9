"""How much the years of weather differ, from a run that kept no hours."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...units import twh_per_year
from ..accounts.clean_power import POWER_FLOWS, clean_power
from ..ledger.table import FLOWS
from ..run import Means
from ..steps.grid import GridFlows
from ..steps.outcome import FuelFlows

Spread = dict[str, tuple[float, float]]  # by a summary's key: the lowest year, and the highest

_KEYS = ("unmet_hours_per_year", "unabated_fossil_pct", "consumed_intensity_g_per_kwh")


@dataclass(frozen=True, eq=False, kw_only=True)
class _YearlyMeans(Means):
    """The weather and the last step have a mean for each year, which is all that power's carbon needs."""

    def weather(self, name: str) -> Any:
        return self.dataset.yearly_means[name]


def weather_spread(means: Means, fossil_shares: dict[str, float]) -> Spread:
    ends = means.year_ends
    hours, unmet_hours, fuels, grid = map(_in_each_year, ends)
    fields: dict[str, Any] = {name: getattr(means, name) for name in Means.__dataclass_fields__}
    fields |= {"fuels": FuelFlows(*fuels.T / hours), "grid": GridFlows(*grid.T / hours)}
    yearly = _YearlyMeans(**fields)
    per_gw = twh_per_year(1.0)
    twh = {name: FLOWS[name].power_gw(yearly) * per_gw for name in POWER_FLOWS}
    each = clean_power(means, fossil_shares, twh) | {"unmet_hours_per_year": unmet_hours}
    return {key: (min(values), max(values)) for key in _KEYS for values in [each[key].tolist()]}


def _in_each_year(running_totals: np.ndarray) -> np.ndarray:
    totals = running_totals.copy()
    totals[1:] -= running_totals[:-1]
    return totals
