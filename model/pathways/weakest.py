"""The weakest year once plant breaks down, and what brings every year to the standard."""

import math
from typing import NamedTuple

from ..analysis.runs import in_parallel
from ..analysis.sizing import ample_gw
from ..datasets.dataset import Dataset
from ..formatting import rounded_up
from ..national.odds import STANDARD, Odds, odds_of
from ..parameters import Value
from ..scenario import Scenario
from .baseline import firm_supply
from .pathway import Pathway
from .simulate import PathwayRun, simulate_pathway
from .tracks import dated, tidied

_MOST_ROUNDS, _SLACK = 4, 0.1


class Weakest(NamedTuple):
    year: int
    odds: Odds
    over: list[int]  # the years that are known to miss the standard

    @property
    def meets_standard(self) -> bool:
        return not self.over


class Cure(NamedTuple):
    capacity: str
    extra_gw: float
    years: range
    changes: dict[str, Value]
    run: PathwayRun


def weakest_with_breakdowns(run: PathwayRun) -> Weakest:
    """Breakdowns can put the years in another order, so none passes until all have been drawn."""
    pathway, year, over = run.scenario, run.weakest_year, run.short_years
    if not over:
        over_h = _over_standard_h(pathway, run.dataset)
        year = max(over_h, key=lambda one: (over_h[one], one == run.weakest_year))
        over = [one for one in over_h if over_h[one] > 0]
    return Weakest(year, odds_of(pathway.scenario_in(year), run.dataset), over)


def _over_h(scenario: Scenario, dataset: Dataset) -> float:
    return (
        odds_of(scenario, dataset, is_rough=True).short_hours_per_year - scenario[STANDARD] - 1e-9
    )


def _over_standard_h(pathway: Pathway, dataset: Dataset) -> dict[int, float]:
    over_h = in_parallel(lambda scenario: _over_h(scenario, dataset), pathway.scenarios)
    return dict(zip(pathway.years, list(over_h), strict=True))


def cure_all_years(run: PathwayRun) -> Cure | None:
    """The same extra firm supply through all the years that miss the standard, as it outlasts them.

    None where none misses it, or where more cannot help.
    """
    pathway, dataset, firm = run.scenario, run.dataset, firm_supply(run.scenario)
    over = _over_standard_h(pathway, dataset)
    if not (failing := [year for year in over if over[year] > 0]):
        return None
    years, extra_gw = range(failing[0], failing[-1] + 1), 0.0
    for _ in range(_MOST_ROUNDS):
        if not (needed_gw := _needed_gw(run, max(over, key=over.__getitem__), firm)):
            return None
        extra_gw = max(needed_gw, rounded_up(extra_gw * (1 + _SLACK), 2))
        changes = _raised(pathway, firm, years, extra_gw)
        cured, faults = pathway.changed_where_valid(changes)
        if faults:
            return None
        if max((over := _over_standard_h(cured, dataset)).values()) <= 0:
            return Cure(firm, extra_gw, years, changes, simulate_pathway(cured, dataset))
    return None


def _needed_gw(run: PathwayRun, year: int, firm: str) -> float | None:
    """A little more than the least, since odds that lie close to the standard take many draws."""
    scenario = run.scenario.scenario_in(year)

    def meets(extra_gw: float) -> bool:
        return _over_h(scenario.changed({firm: scenario[firm] + extra_gw}), run.dataset) <= 0

    high = ample_gw(scenario, run.years[year].summary["demand_twh"], firm) - scenario[firm]
    if not meets(high):
        return None
    low = high / 500
    while high > low * (1 + 2 * _SLACK):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if meets(middle) else (middle, high)
    return rounded_up(high * (1 + _SLACK), 2)


def _raised(pathway: Pathway, name: str, years: range, extra_gw: float) -> dict[str, Value]:
    """The years on either side stay as they are."""
    turns = (year for year, _ in pathway.tracks.get(name, ()))
    ends = years[0] - 1, years[0], years[-1], years[-1] + 1
    changes: dict[str, Value] = {}
    for year in sorted({*ends, *(year for year in turns if year in years)} & set(pathway.years)):
        key = name if year == pathway.years[0] else dated(year, name)
        changes[key] = tidied(pathway.planned(year)[name] + extra_gw * (year in years))
    return changes
