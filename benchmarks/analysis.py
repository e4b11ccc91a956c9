"""Sweeps and the optimiser."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from hourly_energy.model.analysis.optimise import optimise
from hourly_energy.model.analysis.posing import pose
from hourly_energy.model.analysis.sweep import read_axis, sweep
from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET
from tests.support.linear_program import exact_cost_bn_gbp, first_year, small_problem

from .figures import Figure, median_s

T = TypeVar("T")


def _timed(work: Callable[[], T]) -> tuple[T, float]:
    began_s = time.perf_counter()
    return work(), time.perf_counter() - began_s


def measure() -> Iterator[Figure]:
    dataset, start = load_default(), DEFAULT_PRESET.scenario().changed({"cost_set": "zcb"})
    axes = [read_axis(start, text) for text in ("offshore_wind_gw=100:200:20", "backup_gw=0:95:20")]
    yield Figure(
        "20 × 20 sweep", median_s(lambda: sweep(NATIONAL_MODEL, start, axes, dataset), 3), "s", 2
    )

    runs = [
        _timed(partial(optimise, pose(NATIONAL_MODEL, start, dataset), dataset, seed))
        for seed in (1, 2, 3)
    ]
    costs = [found.summary["cost_bn_gbp"] for found, _ in runs]
    yield Figure(
        "optimising eight capacities, slowest of three seeds", max(s for _, s in runs), "s", 20
    )
    yield Figure("… dearest of their answers", max(costs), "£bn", 53.6)
    yield Figure("… dearest above cheapest", 100 * (max(costs) / min(costs) - 1), "%", 1)

    year = first_year(dataset)
    problem = small_problem(year)
    exact, exact_s = _timed(lambda: exact_cost_bn_gbp(problem, year))
    found, found_s = _timed(lambda: optimise(problem, year))
    yield Figure(
        "small problem: above the exact optimum",
        100 * (found.summary["cost_bn_gbp"] / exact - 1),
        "%",
        1,
    )
    yield Figure("… time of the search", found_s, "s")
    yield Figure("… time of the linear program (HiGHS)", exact_s, "s")
