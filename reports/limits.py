"""The optimiser's limits in words."""

from ..links.units import Units
from ..model.analysis.home_problem import HomeProblem
from ..model.analysis.national_problem import NationalProblem
from ..model.analysis.problem import Problem
from ..model.formatting import amount, counted, listed
from ..model.national.odds import STANDARD


def describe_limits(problem: Problem, units: Units) -> str:
    if not isinstance(problem, NationalProblem):
        meaning = problem.model.results[problem.model.cost].help
        match_pct = isinstance(problem, HomeProblem) and problem.min_hourly_match_pct
        match = (
            f" At least {amount(match_pct)}% of use must be matched hour by hour."
            if match_pct
            else ""
        )
        return f"It seeks the least cost: {meaning[0].lower()}{meaning[1:]}{match}"
    limits = problem.limits
    most = [
        f"{amount(problem.start[STANDARD])} short hours a year with breakdowns"
        if limits.meet_standard
        else f"{counted(limits.max_unmet_hours, 'short hour')} in all from weather alone",
        f"{units.words(limits.max_biomass_twh, 'TWh')} of biomass a year",
        f"{units.words(limits.max_fossil_twh, 'TWh')} of fossil fuel a year",
    ]
    if limits.max_unabated_fossil_pct is not None:
        most.append(f"{amount(limits.max_unabated_fossil_pct)}% unabated fossil")
    if limits.max_grid_intensity_g_per_kwh is not None:
        most.append(f"{amount(limits.max_grid_intensity_g_per_kwh)} g/kWh made here")
    if limits.max_consumed_intensity_g_per_kwh is not None:
        most.append(f"{amount(limits.max_consumed_intensity_g_per_kwh)} g/kWh")
    return (
        "Every carrier must be met, and no fuel store may end emptier than it began. "
        f"The mix is held to at most {listed(most)}."
    )
