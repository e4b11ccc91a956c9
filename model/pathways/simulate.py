"""Run every year of a pathway on all the weather, and pay for it."""

import operator
from collections.abc import MutableMapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..analysis.aims import missed_aims
from ..analysis.runs import in_parallel
from ..datasets.dataset import Dataset
from ..interface import Summary
from ..national.accounts.costs import fuel_costs_bn_gbp
from ..national.ledger.reading import firm_capacity_gw
from ..national.odds import STANDARD
from ..national.presets import TABLE as NATIONAL
from ..national.results.hourly import demand_gw
from ..national.results.spread import Spread
from ..national.results.summary import all_unmet_hours, summary_with_spread
from ..national.simulate import simulate
from ..scenario import Scenario
from ..units import Series
from .building import Building, build, price_cases
from .pathway import Pathway

_MOST_KEPT = 500  # years, of about 12 kB each
_values_of = operator.itemgetter(*NATIONAL)


class YearRun(NamedTuple):
    summary: Summary
    spread: Spread
    wanted_twh: float  # all the energy that users are after


_KNOWN: MutableMapping[Dataset, dict[object, YearRun]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class PathwayRun:
    scenario: Pathway
    dataset: Dataset
    years: dict[int, YearRun]
    building: Building
    costs_bn_gbp: Series  # a row each for the central, the low and the high prices

    def series(self, key: str) -> Series:
        """One result of the national model, in each year."""
        return np.array([year.summary[key] for year in self.years.values()])

    def band(self, key: str) -> tuple[Series, Series]:
        """The lowest and the highest year of weather. A part of a year counts only in the mean."""
        lowest, highest = np.transpose([year.spread[key] for year in self.years.values()])
        return np.minimum(lowest, self.series(key)), np.maximum(highest, self.series(key))

    @property
    def emissions_mt(self) -> Series:
        """From fossil fuel, here and for imports."""
        return self.series("fossil_emissions_mt") + self.series("import_emissions_mt")

    @property
    def discounts(self) -> Series:
        """What each year counts for, against the first."""
        rate = self.scenario["discount_rate_pct"] / 100
        return (1 + rate) ** -np.arange(len(self.years), dtype=float)

    @cached_property
    def clean_year(self) -> int | None:
        """From which on both aims for carbon are met."""
        since = None
        for year in reversed(self.years):
            if missed_aims(self.scenario.scenario_in(year), self.years[year].summary):
                break
            since = year
        return since

    @cached_property
    def weakest_year(self) -> int:
        """That with most short hours. Where none has any, that which comes nearest to having one."""

        def weakness(year: int) -> tuple[float, ...]:
            scenario, summary = self.scenario.scenario_in(year), self.years[year].summary
            spare_gw = scenario["backup_gw"] - summary["backup_peak_gw"]
            per_twh = 1 / (summary["demand_twh"] or 1)
            margins = (round(gw * per_twh, 9) for gw in (spare_gw, firm_capacity_gw(scenario)))
            return summary["unmet_hours"], all_unmet_hours(summary), *(-one for one in margins)

        return max(self.years, key=weakness)

    @cached_property
    def short_years(self) -> list[int]:
        """Over the standard from weather alone, so that breakdowns could only add to it."""
        return [
            year
            for year, run in self.years.items()
            if run.summary["unmet_hours_per_year"] > self.scenario.scenario_in(year)[STANDARD]
        ]

    @cached_property
    def peak_demand_gw(self) -> Series:
        """The highest hour in all the weather. This needs every year's hours, and so new runs."""

        def peak_gw(scenario: Scenario) -> float:
            return float(np.max(sum(demand_gw(simulate(scenario, self.dataset)).values())))

        return np.array(list(in_parallel(peak_gw, self.scenario.scenarios)))


def simulate_pathway(pathway: Scenario, dataset: Dataset) -> PathwayRun:
    assert isinstance(pathway, Pathway)
    years, building = _run_years(pathway.scenarios, dataset), build(pathway)
    sets, in_year = price_cases(pathway)
    fuels_bn_gbp = [
        [sum(fuel_costs_bn_gbp(prices, used).values()) for prices in sets[place]]
        for place, scenario, year in zip(in_year, pathway.scenarios, years, strict=True)
        for used in [year.summary | {"hydrogen_import_twh": scenario["hydrogen_import_twh"]}]
    ]
    costs_bn_gbp = building.plant_bn_gbp + np.transpose(fuels_bn_gbp)
    by_year = dict(zip(pathway.years, years, strict=True))
    return PathwayRun(pathway, dataset, by_year, building, costs_bn_gbp)


def _run_year(dataset: Dataset, scenario: Scenario) -> YearRun:
    return YearRun(*summary_with_spread(scenario, dataset))


def _run_years(scenarios: list[Scenario], dataset: Dataset) -> list[YearRun]:
    """Recent years are kept, so that an edit costs only the years that it touches."""
    known = _KNOWN.setdefault(dataset, {})
    keys = [_values_of(scenario.values) for scenario in scenarios]
    found = {key: known.get(key) for key in keys}
    if new := {key: one for key, one in zip(keys, scenarios, strict=True) if not found[key]}:
        runs = in_parallel(partial(_run_year, dataset), new.values(), len(new) * dataset.years)
        found |= zip(new, list(runs), strict=True)
    years = {key: year for key, year in found.items() if year}
    for key, year in years.items():  # the newest go last
        known.pop(key, None)
        known[key] = year
    for key in list(known)[:-_MOST_KEPT]:
        known.pop(key, None)
    return [years[key] for key in keys]
