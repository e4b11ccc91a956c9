"""Search for the least-cost mix with CMA-ES, on the real hourly model."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..formatting import rounded_up
from ..national.accounts.costs import unit_cost_gbp
from ..national.results.summary import Summary, summarise, summary_of
from ..national.simulate import simulate
from ..progress import OutOfTime, Progress, silently
from ..scenario import Scenario
from .limits import Breach, Problem
from .runs import all_unmet_hours, in_parallel

RUNS = 3200
_FRONT_HOURS = (0, 10, 100, 1000)
_FRONT_RUNS = 900
_INFEASIBLE = 1e8  # above any cost, so that a mix within the limits always ranks first
_DIGITS = 4


class Trial(NamedTuple):
    rank: float
    scenario: Scenario
    breaches: list[Breach]


@dataclass(frozen=True)
class Found:
    scenario: Scenario
    summary: Summary
    notes: tuple[str, ...]
    is_cut_short: bool = False


def optimise(
    problem: Problem,
    dataset: Dataset,
    seed: int = 1,
    progress: Progress = silently,
    runs: int = RUNS,
) -> Found:
    """The best found, which is not proven optimal."""
    trials: list[Trial] = []
    stop: OutOfTime | None = None
    try:
        trials.extend(_search(problem, dataset, seed, progress, runs))
    except OutOfTime as error:
        stop = error
    trials.sort(key=lambda trial: trial.rank)
    # Backup was sized after each trial's run, so the answer is run once more exactly as reported.
    for trial in trials[:200]:
        summary = summary_of(trial.scenario, dataset)
        if not problem.limits.breaches(trial.scenario, summary):
            notes = (*problem.notes, *_bounds_touched(problem, trial.scenario))
            return Found(trial.scenario, summary, notes, is_cut_short=stop is not None)
    if stop:
        raise stop
    nearest = trials[0].scenario
    breaches = sorted(problem.limits.breaches(nearest, summary_of(nearest, dataset)), reverse=True)
    raise InputError(
        "no mix within the bounds was found that meets every limit. The nearest fails on "
        + "; and on ".join(breach.text for breach in breaches)
    )


def _search(
    problem: Problem, dataset: Dataset, seed: int, progress: Progress, runs: int
) -> Iterator[Trial]:
    from cmaes import CMA  # slow to import

    # Backup need not be searched for: one run shows how much of it a mix needs.
    sizes_backup = "backup_gw" in problem.bounds and not _hinges_on_backup(problem.start)
    names = [name for name in problem.bounds if name != "backup_gw" or not sizes_backup]
    low, high = np.array([problem.bounds[name] for name in names]).reshape(-1, 2).T

    def try_point(point: np.ndarray) -> Trial:
        # Rounded before the run, since the best mix lies on a limit that rounding could cross.
        values = [
            float(f"{value:.{_DIGITS}g}") for value in low + point[: len(names)] * (high - low)
        ]
        mix = problem.start.changed(dict(zip(names, np.clip(values, low, high), strict=True)))
        return _trial(problem, mix, dataset, sizes_backup)

    first = np.clip(
        ([problem.start[name] for name in names] - low) / np.maximum(high - low, 1e-12), 0, 1
    )
    yield (best := try_point(first))
    size = max(len(names), 2)  # CMA-ES needs two dimensions; a spare one does no harm
    is_warm = runs < RUNS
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
                (p, t.rank + s * (1 + abs(t.rank) % _INFEASIBLE) / 10)
                for p, t, s in zip(points, trials, strays, strict=True)
            ]
        )
        best = min(best, *trials, key=lambda trial: trial.rank)
        so_far = (
            "no mix meets the limits yet" if best.breaches else f"best so far £{best.rank:.2f} bn"
        )
        progress(done + len(points), runs, f"{done + len(points):,} runs; {so_far}")
        if search.should_stop():
            break


def _hinges_on_backup(scenario: Scenario) -> bool:
    """Hybrid boilers and planned stores cover what backup cannot, so ample backup would idle them."""
    rules = [
        scenario["electricity_store_rule"],
        scenario["long_store_gwh"] and scenario["long_store_rule"],
    ]
    return scenario["hybrid_boilers"] or "planned" in rules


def _trial(problem: Problem, mix: Scenario, dataset: Dataset, sizes_backup: bool) -> Trial:
    if sizes_backup:
        least_gw, most_gw = problem.bounds["backup_gw"]
        summary, needed_gw = _backup_needed(
            mix.changed({"backup_gw": most_gw}), dataset, problem.limits.max_unmet_hours
        )
        mix = mix.changed(
            {"backup_gw": min(max(rounded_up(needed_gw, _DIGITS), least_gw), most_gw)}
        )
        saved_bn_gbp = (most_gw - mix["backup_gw"]) * unit_cost_gbp(mix, "backup_gw") / 1000
    else:
        summary, saved_bn_gbp = summary_of(mix, dataset), 0.0
    breaches = problem.limits.breaches(mix, summary)
    if breaches:
        return Trial(_INFEASIBLE + sum(breach.excess for breach in breaches), mix, breaches)
    return Trial(summary["cost_bn_gbp"] - saved_bn_gbp, mix, [])


def _backup_needed(mix: Scenario, dataset: Dataset, short_hours: int) -> tuple[Summary, float]:
    """The run with ample backup, and the capacity that leaves no more than these hours short."""
    if not short_hours:
        summary = summary_of(mix, dataset)
        return summary, summary["backup_peak_gw"]
    run = simulate(mix, dataset)
    asked_gw = np.where(run.fuels.unmet_gw > 1e-6, np.inf, run.fuels.backup_gw)
    rank = dataset.hours - 1 - short_hours
    needed_gw = float(np.partition(asked_gw, rank)[rank]) if rank >= 0 else 0.0
    return summarise(run), min(needed_gw, mix["backup_gw"])


def _bounds_touched(problem: Problem, mix: Scenario) -> Iterator[str]:
    for name, (low, high) in problem.bounds.items():
        parameter, near = mix.preset.table[name], (high - low) / 200
        for side, bound in (("upper", high), ("lower", low)):
            if abs(mix[name] - bound) <= near:
                yield f"{parameter.label} is at its {side} bound of {bound:,g} {parameter.unit}."
                break


def reliability_front(
    problem: Problem, found: Found, dataset: Dataset, seed: int = 1, progress: Progress = silently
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

        relaxed = replace(
            problem, start=start, limits=replace(problem.limits, max_unmet_hours=hours)
        )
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
