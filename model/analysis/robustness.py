"""What a national answer costs at other reliabilities, and how it fares in other orders of years."""

from dataclasses import replace

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..national.results.summary import all_unmet_hours, summary_of
from ..progress import OutOfTime, Progress, silently
from ..scenario import Scenario
from .national_problem import NationalProblem
from .optimise import Found, optimise

_FRONT_HOURS = (0, 10, 100, 1000)
_FRONT_RUNS = 900


def reliability_front(
    problem: NationalProblem,
    found: Found,
    dataset: Dataset,
    seed: int = 1,
    progress: Progress = silently,
) -> list[Found]:
    """Shorter searches from the answer, each allowing another number of short hours.

    If time runs out, it holds those that were found by then.
    """
    front, start = [found], found.scenario
    others = [hours for hours in _FRONT_HOURS if hours != problem.limits.max_unmet_hours]
    for index, hours in enumerate(others):

        def report(
            done: float, total: float, text: str, index: int = index, hours: int = hours
        ) -> None:
            progress(index + done / total, len(others), f"allowing {hours:,} short hours: {text}")

        limits = replace(problem.limits, max_unmet_hours=hours, meet_standard=False)
        relaxed = replace(problem, start=start, limits=limits)
        try:
            front.append(optimise(relaxed, dataset, seed, report, _FRONT_RUNS))
            start = front[-1].scenario
        except InputError:  # no mix is that reliable
            continue
        except OutOfTime:
            break
        if front[-1].is_cut_short:
            break
    front.sort(key=lambda f: (f.summary["unmet_hours"], f.summary["cost_bn_gbp"]))
    costs = [f.summary["cost_bn_gbp"] for f in front]
    return [f for i, f in enumerate(front) if not i or costs[i] < min(costs[:i])]


def in_other_orders(scenario: Scenario, dataset: Dataset) -> dict[int, int]:
    """Short hours of all carriers, with the same years begun in each year in turn."""

    def short_hours(year: slice) -> int:
        rotated = dataset.rearranged(lambda series: np.roll(series, -year.start))
        return all_unmet_hours(summary_of(scenario, rotated))

    return {year: short_hours(hours) for year, hours in dataset.calendar_years.items()}
