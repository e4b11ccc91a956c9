"""The cheapest sizes behind a meter, and what each degree of hourly matching costs."""

import contextlib
from dataclasses import dataclass, replace
from typing import ClassVar

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..formatting import amount, percent
from ..home.case import Case
from ..interface import Summary
from ..parameters import Parameter
from ..progress import OutOfTime, Progress, silently
from ..scenario import Scenario
from .optimise import Found, optimise
from .problem import Breach, Problem, Trial

MIN_MATCH = Parameter(
    "min_hourly_match_pct",
    0.0,
    label="Hourly match of at least",
    unit="%",
    help="The share of use that its own sources must meet hour by hour, with the battery. 0 seeks only the least cost.",
    valid=(0, 100),
    slider=(0, 100),
)
_FRONT_PCT = (0, 50, 70, 80, 90, 95, 98)


@dataclass(frozen=True)
class HomeProblem(Problem):
    min_hourly_match_pct: float = 0

    runs: ClassVar[int] = 800

    def breaches(self, scenario: Scenario, summary: Summary) -> list[Breach]:
        found, met_pct, unmet_kwh = [], summary["demand_met_pct"], summary["unmet_kwh"]
        if (lacking_pct := self.min_hourly_match_pct - met_pct) > 1e-9:
            found.append(Breach(lacking_pct, f"the hourly match, which is {percent(met_pct)}"))
        if summary["unmet_hours"]:
            text = f"the import limit, which leaves {amount(unmet_kwh)} kWh a year unmet"
            found.append(Breach(100 * unmet_kwh / summary["demand_kwh"], text))
        return found

    def tried(self, mix: Scenario, dataset: Dataset) -> Trial:
        summary = Case(self.model.simulate(mix, dataset)).cost_and_match()
        return Trial(mix, summary["cost_gbp"], self.breaches(mix, summary))


def matching_front(
    problem: HomeProblem, found: Found, dataset: Dataset, seed: int, progress: Progress = silently
) -> list[Found]:
    """The best found for each match that the bounds allow, as far as time does, the least first."""
    front = [found]
    with contextlib.suppress(InputError, OutOfTime):
        reached_pct = -1.0
        for count, match_pct in enumerate(_FRONT_PCT):
            if match_pct > reached_pct and match_pct != problem.min_hourly_match_pct:

                def report(done: float, total: float, _: str, count: int = count) -> None:
                    progress(count + done / total, len(_FRONT_PCT), "Finding what each match costs")

                front.append(
                    optimise(
                        replace(problem, min_hourly_match_pct=match_pct), dataset, seed, report
                    )
                )
                reached_pct = front[-1].summary["demand_met_pct"]
    # Searches differ a little, so one may be beaten on both counts.
    front.sort(key=lambda one: (-one.summary["demand_met_pct"], one.summary["cost_gbp"]))
    costs = [one.summary["cost_gbp"] for one in front]
    return [one for n, one in enumerate(front) if all(costs[n] < cost for cost in costs[:n])][::-1]
