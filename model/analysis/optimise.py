"""Search for the least-cost mix with CMA-ES, on the real hourly model."""

import bisect
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..interface import Summary
from ..prefixes import quantity
from ..progress import OutOfTime, Progress, silently
from ..scenario import Scenario
from .problem import DIGITS, Problem, Trial
from .runs import in_parallel

_INFEASIBLE = 1e8  # above any cost, so that a mix within the limits always ranks first
_MOST_KEPT = 200  # of the best trials, each of about 15 kB


@dataclass(frozen=True)
class Found:
    scenario: Scenario
    summary: Summary
    notes: tuple[str, ...] = ()
    is_cut_short: bool = False


def optimise(
    problem: Problem,
    dataset: Dataset,
    seed: int = 1,
    progress: Progress = silently,
    runs: int | None = None,
) -> Found:
    """The best found, which is not proven optimal."""
    found, posed = _best(problem, dataset, seed, progress, runs), problem
    while mended := problem.mended(found.scenario, dataset):
        problem, summary = mended, mended.model.summary_of(mended.start, dataset)
        if not problem.breaches(problem.start, summary):
            found = replace(found, scenario=problem.start, summary=summary)
            break
        found = _best(problem, dataset, seed, progress, problem.runs // 8)
    return replace(found, notes=(*posed.notes, *_bounds_touched(posed, found.scenario)))


def _best(
    problem: Problem, dataset: Dataset, seed: int, progress: Progress, runs: int | None
) -> Found:
    trials: list[Trial] = []
    stop: OutOfTime | None = None
    try:
        for trial in _search(problem, dataset, seed, progress, runs or problem.runs):
            bisect.insort(trials, trial, key=_rank)
            del trials[_MOST_KEPT:]
    except OutOfTime as error:
        stop = error
    # A trial may have been sized after its run, so the answer is run once more exactly as reported.
    for trial in trials:
        summary = problem.model.summary_of(trial.scenario, dataset)
        if not problem.breaches(trial.scenario, summary):
            return Found(trial.scenario, summary, is_cut_short=stop is not None)
    if stop:
        raise stop
    nearest = trials[0].scenario
    breaches = sorted(
        problem.breaches(nearest, problem.model.summary_of(nearest, dataset)), reverse=True
    )
    raise InputError(
        "no mix within the bounds was found that meets every limit. The nearest fails on "
        + "; and on ".join(breach.text for breach in breaches)
    )


def _rank(trial: Trial) -> float:
    if trial.breaches:
        return _INFEASIBLE + sum(breach.excess for breach in trial.breaches)
    return trial.cost / trial.scenario.size


def _so_far(best: Trial, start_cost: float) -> str:
    if best.breaches:
        return "no mix meets the limits yet"
    return (
        f"best so far {best.cost / start_cost:.1%} of the start's cost"
        if start_cost > 0
        else "searching"
    )


def _search(
    problem: Problem, dataset: Dataset, seed: int, progress: Progress, runs: int
) -> Iterator[Trial]:
    from cmaes import CMA  # slow to import

    names = problem.searched
    low, high = np.array([problem.bounds[name] for name in names]).reshape(-1, 2).T

    def try_point(point: np.ndarray) -> Trial:
        # Rounded before the run, since the best mix lies on a limit that rounding could cross.
        values = [
            float(f"{value:.{DIGITS}g}") for value in low + point[: len(names)] * (high - low)
        ]
        mix = problem.start.changed(dict(zip(names, np.clip(values, low, high), strict=True)))
        return problem.tried(mix, dataset)

    first = np.clip(
        ([problem.start[name] for name in names] - low) / np.maximum(high - low, 1e-12), 0, 1
    )
    yield (best := try_point(first))
    start_cost = problem.model.summary_of(problem.start, dataset)[problem.model.cost]
    size = max(len(names), 2)  # CMA-ES needs two dimensions; a spare one does no harm
    is_warm = runs < problem.runs
    search = CMA(
        np.append(first, [0.5] * (size - len(names))),
        0.04 if is_warm else 0.2,
        seed=seed,
        population_size=16,
    )
    for done in range(0, runs if names else 0, search.population_size):
        points = [search.ask() for _ in range(search.population_size)]
        inside = np.clip(points, 0, 1)
        trials = list(in_parallel(try_point, inside))
        yield from trials
        # A point outside the bounds is judged on them, so a bound can be reached exactly; a small
        # charge keeps the search from drifting far out.
        strays = ((points - inside) ** 2).sum(axis=1)
        search.tell(
            [
                (p, rank + s * (1 + abs(rank) % _INFEASIBLE) / 10)
                for p, rank, s in zip(points, map(_rank, trials), strays, strict=True)
            ]
        )
        best = min(best, *trials, key=_rank)
        progress(
            done + len(points), runs, f"{done + len(points):,} runs; {_so_far(best, start_cost)}"
        )
        if search.should_stop():
            break


def _bounds_touched(problem: Problem, mix: Scenario) -> Iterator[str]:
    for name, (low, high) in problem.bounds.items():
        parameter, near = mix.preset.table[name], (high - low) / 200
        for side, bound in (("upper", high), ("lower", low)):
            if abs(mix[name] - bound) <= near:
                yield f"{parameter.label} is at its {side} bound of {quantity(bound, parameter.unit, mix.size)}."
                break
