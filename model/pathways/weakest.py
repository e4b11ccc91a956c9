"""The weakest year once plant breaks down, and what brings every year to the standard."""

from collections.abc import Iterable
from typing import NamedTuple

from ..analysis.runs import in_parallel
from ..analysis.sizing import ample_gw, backup_for_standard_gw
from ..datasets.dataset import Dataset
from ..formatting import rounded_up
from ..national.odds import STANDARD, Odds, odds_of
from ..parameters import Value
from .baseline import firm_supply
from .pathway import Pathway
from .simulate import PathwayRun, simulate_pathway
from .tracks import dated, tidied

_MOST_ROUNDS = 4


class Weakest(NamedTuple):
    year: int
    odds: Odds
    meets_standard: bool  # and then so does every other year


class Cure(NamedTuple):
    capacity: str
    extra_gw: float
    years: range
    changes: dict[str, Value]
    run: PathwayRun


def weakest_with_breakdowns(run: PathwayRun) -> Weakest:
    """Breakdowns can put the years in another order, so none passes until all have been drawn."""
    pathway, year = run.scenario, run.weakest_year
    odds = odds_of(pathway.scenario_in(year), run.dataset)
    if not odds.meets(pathway.scenario_in(year)):
        return Weakest(year, odds, False)
    over = _over_standard_h(pathway, pathway.years, run.dataset)
    year = max(over, key=lambda one: (over[one], one == run.weakest_year))
    odds = odds_of(pathway.scenario_in(year), run.dataset)
    return Weakest(year, odds, odds.meets(pathway.scenario_in(year)))


def _over_standard_h(pathway: Pathway, years: Iterable[int], dataset: Dataset) -> dict[int, float]:
    def over_h(year: int) -> tuple[int, float]:
        scenario = pathway.scenario_in(year)
        return year, odds_of(scenario, dataset).short_hours_per_year - scenario[STANDARD] - 1e-9

    return dict(in_parallel(over_h, years))


def cure_all_years(run: PathwayRun) -> Cure | None:
    """The same extra firm supply through all the years that miss the standard, as it outlasts them.

    None where none misses it, or where more cannot help.
    """
    pathway, dataset, firm = run.scenario, run.dataset, firm_supply(run.scenario)
    over = _over_standard_h(pathway, pathway.years, dataset)
    if not (failing := [year for year in over if over[year] > 0]):
        return None
    years, cured, extra_gw = range(failing[0], failing[-1] + 1), pathway, 0.0
    for _ in range(_MOST_ROUNDS):
        worst = max(over, key=over.__getitem__)
        scenario = cured.scenario_in(worst)
        most_gw = ample_gw(scenario, run.years[worst].summary["demand_twh"], firm)
        if not (needed_gw := backup_for_standard_gw(scenario, dataset, most_gw, firm)):
            return None
        extra_gw = rounded_up(extra_gw + needed_gw - scenario[firm], 2)
        changes = _raised(pathway, firm, years, extra_gw)
        cured, faults = pathway.changed_where_valid(changes)
        if faults:
            return None
        over = _over_standard_h(cured, cured.years, dataset)
        if max(over.values()) <= 0:
            return Cure(firm, extra_gw, years, changes, simulate_pathway(cured, dataset))
    return None


def _raised(pathway: Pathway, name: str, years: range, extra_gw: float) -> dict[str, Value]:
    """The years on either side stay as they are."""
    turns = (year for year, _ in pathway.tracks.get(name, ()))
    ends = years[0] - 1, years[0], years[-1], years[-1] + 1
    changes: dict[str, Value] = {}
    for year in sorted({*ends, *(year for year in turns if year in years)} & set(pathway.years)):
        key = name if year == pathway.years[0] else dated(year, name)
        changes[key] = tidied(pathway.planned(year)[name] + extra_gw * (year in years))
    return changes
