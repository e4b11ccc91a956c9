"""A zone's built demand in a few figures, under its own levers or those of a plan."""

from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from .demand import demand_parts_mw
from .levers import lever_costs_mgbp
from .presets import LEVER_PLANS, PRESETS, with_levers_of
from .weather import ZoneWeather
from .windows import Window, months, years
from .zones import Zone


class Outlook(NamedTuple):
    parts_gwh: dict[str, float]  # in a year
    peak_mw: float  # the median of the years' peaks
    levers_mgbp: dict[str, float]  # in a year

    @property
    def demand_gwh(self) -> float:
        return sum(self.parts_gwh.values())

    @property
    def cost_mgbp(self) -> float:
        return sum(self.levers_mgbp.values())


class BuiltDemand:
    def __init__(self, zone: Zone, scenario: Scenario, weather: ZoneWeather, data: Dataset) -> None:
        self._dataset = data
        self._parts_mw = demand_parts_mw(zone, scenario, weather, data.start)
        self.total_mw: Series = np.sum(list(self._parts_mw.values()), axis=0)
        self.outlook = Outlook(
            {part: mw.mean().item() * HOURS_PER_YEAR / 1000 for part, mw in self._parts_mw.items()},
            float(np.median([self.total_mw[year.hours].max() for year in years(data)])),
            lever_costs_mgbp(zone, scenario),
        )

    def mean_day_mw(self, window: Window) -> dict[str, Series]:
        return {p: mw[window.hours].reshape(-1, 24).mean(0) for p, mw in self._parts_mw.items()}

    def mean_mw_in(self, month: int) -> float:
        """Over that month of every year."""
        dataset = self._dataset
        same = [w for w in months(dataset).values() if dataset.time_at(w.first_h).month == month]
        return float(np.mean([self.total_mw[w.hours].mean() for w in same] or self.total_mw))


def plan_outlooks(
    zone: Zone, scenario: Scenario, weather: ZoneWeather, data: Dataset
) -> dict[str, Outlook]:
    """Under each plan's levers, by its title."""
    plans = {PRESETS[key].title: with_levers_of(key, scenario) for key in LEVER_PLANS}
    return {title: BuiltDemand(zone, plan, weather, data).outlook for title, plan in plans.items()}
