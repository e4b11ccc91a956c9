"""The optimiser's problem for any model, with the limits that this model takes."""

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..interface import Model
from ..national.model import NATIONAL_MODEL
from ..scenario import Scenario
from .home_problem import MIN_MATCH, HomeProblem
from .national_problem import national_problem
from .problem import Free, Problem, read_bounds


def pose(
    model: Model, scenario: Scenario, dataset: Dataset, free: Free | None = None, **limits: object
) -> Problem:
    bounds, match_pct = read_bounds(model, scenario, free), limits.pop(MIN_MATCH.name, None)
    if model is NATIONAL_MODEL:
        if match_pct is not None:
            raise InputError(f"{MIN_MATCH.name} is a limit of a home, a village or a company alone")
        return national_problem(model, scenario, dataset, bounds, **limits)
    if given := [
        name for name, value in limits.items() if value is not None and value is not False
    ]:
        raise InputError(f"{given[0]} is a limit of the national model alone")
    return HomeProblem(
        model, scenario, bounds, min_hourly_match_pct=float(MIN_MATCH.read(match_pct or 0))
    )
