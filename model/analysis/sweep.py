"""A scenario run over a grid of values, or with each parameter nudged in turn."""

import itertools
import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError, quoted
from ..interface import Model, Summary
from ..national.odds import STANDARD, odds_of
from ..national.results.summary import all_unmet_hours
from ..parameters import Parameter, Value, read_number
from ..progress import Progress, silently
from ..scenario import HOMES, Scenario
from .aims import AIMS, meets_aim
from .runs import in_parallel

MAX_RUNS = 10_000
NUDGE_PCT = 20
_CHECKED_IN_TURN = 60


class Axis(NamedTuple):
    name: str
    values: list[Value]


class Point(NamedTuple):
    scenario: Scenario
    summary: Summary


class Swing(NamedTuple):
    name: str
    low: Point
    high: Point


def axis(scenario: Scenario, name: str, first: object, last: object, count: object) -> Axis:
    parameter = scenario.preset.table.find(name)
    if not parameter.is_numeric:
        raise InputError(
            f"{name} is not a number, so list its values: {parameter.describe_range()}"
        )
    steps = read_number(f"the count for {name}", count)
    if steps % 1 or not 1 <= steps <= MAX_RUNS:
        raise InputError(
            f"the count for {name} must be a whole number from 1 to {MAX_RUNS:,}, not {steps:g}"
        )
    values = np.linspace(float(parameter.read(first)), float(parameter.read(last)), int(steps))
    return Axis(name, list(dict.fromkeys(_nearest_valid(parameter, value) for value in values)))


def listed_axis(scenario: Scenario, name: str, values: Iterable[object]) -> Axis:
    """Numbers, choices or booleans, in the order given."""
    parameter = scenario.preset.table.find(name)
    given = list(itertools.islice(values, MAX_RUNS + 1))
    if not 1 <= len(given) <= MAX_RUNS:
        raise InputError(f"{name} needs 1 to {MAX_RUNS:,} values")
    return Axis(name, list(dict.fromkeys(map(parameter.read, given))))


def usual_axes(model: Model, scenario: Scenario, count: int) -> list[Axis]:
    """Over all that the optimiser would vary."""
    variables = model.variables(scenario).items()
    return [axis(scenario, name, v.low, v.high, count) for name, v in variables if v.is_free]


def read_axis(scenario: Scenario, text: str) -> Axis:
    name, equals, grid = text.partition("=")
    if not equals or grid.count(":") not in (0, 2):
        raise InputError(f"--vary needs NAME=FROM:TO:COUNT or NAME=A,B,C, not {quoted(text)}")
    if ":" in grid:
        return axis(scenario, name.strip(), *grid.split(":"))
    if re.search(r"\d,0\d\d(?!\d)", grid):
        raise InputError(f"commas part the values of {quoted(text)}: write 1000, not 1,000")
    return listed_axis(scenario, name.strip(), grid.split(","))


def _nearest_valid(parameter: Parameter, value: float) -> float:
    value = min(max(value, parameter.valid[0]), parameter.valid[1])
    if parameter.kind == "odd":
        return float(2 * round((value - 1) / 2) + 1)
    return float(round(value)) if parameter.kind == "whole" else float(f"{value:.8g}")


def _moved(scenario: Scenario, name: str, value: float) -> Scenario:
    return scenario.changed(scenario.preset.table.rebalanced(scenario.values, name, value))


def sweep(
    model: Model,
    scenario: Scenario,
    axes: Sequence[Axis],
    dataset: Dataset,
    progress: Progress = silently,
) -> list[Point]:
    """Every combination; the last axis changes fastest."""
    table = scenario.preset.table
    sets = [table[a.name].shares or a.name for a in axes]
    if repeated := [name for name in sets if sets.count(name) > 1]:
        raise InputError(f"{repeated[0]} is varied twice; shares of one set count as one parameter")
    if (count := math.prod(len(a.values) for a in axes)) > MAX_RUNS:
        raise InputError(f"this sweep has {count:,} runs; the limit is {MAX_RUNS:,}")

    def at(values: tuple[Value, ...]) -> Scenario:
        changes: dict[str, object] = {}
        for a, value in zip(axes, values, strict=True):
            changes |= table.rebalanced(scenario.values, a.name, value)
        return scenario.changed(changes)

    return _run_all(
        model, [at(v) for v in itertools.product(*(a.values for a in axes))], dataset, progress
    )


def tornado(
    model: Model, scenario: Scenario, result: str, dataset: Dataset, progress: Progress = silently
) -> list[Swing]:
    """Each parameter a fifth lower and higher, the largest effect first. One at 0 has no fifth."""
    pairs = {}
    idle = {HOMES} | {
        name
        for c in scenario.preset.table.calculators
        if not scenario[c.switch]
        for name in c.inputs
    }
    for name, parameter in scenario.preset.table.items():
        if parameter.is_numeric and scenario[name] and name not in idle:
            values = (scenario[name] * (1 + sign * NUDGE_PCT / 100) for sign in (-1, 1))
            try:
                pairs[name] = [_moved(scenario, name, _nearest_valid(parameter, v)) for v in values]
            except InputError:  # the nudge breaks a rule that ties it to other parameters
                continue
    points = _run_all(
        model, [moved for pair in pairs.values() for moved in pair], dataset, progress
    )
    start = model.summary_of(scenario, dataset)[result]

    def reach(swing: Swing) -> float:
        values = (start, *(p.summary.get(result, start) for p in (swing.low, swing.high)))
        return max(values) - min(values)

    swings = (Swing(*row) for row in zip(pairs, points[::2], points[1::2], strict=True))
    return sorted(
        (swing for swing in swings if reach(swing) > 1e-9 * abs(start)), key=reach, reverse=True
    )


def _run_all(
    model: Model, scenarios: list[Scenario], dataset: Dataset, progress: Progress
) -> list[Point]:
    points = []
    for point in in_parallel(lambda s: Point(s, model.summary_of(s, dataset)), scenarios):
        points.append(point)
        progress(len(points), len(scenarios), f"{len(points):,} of {len(scenarios):,} runs")
    return points


def cheapest_that_works(model: Model, points: Sequence[Point]) -> Point | None:
    working = (point for point in points if not model.short_hours(point.summary))
    return min(working, key=lambda point: point.summary[model.cost], default=None)


def cheapest_within_aim(points: Sequence[Point], result: str, dataset: Dataset) -> Point | None:
    """Leaving demand unmet is no way to meet an aim, so it must meet the standard too.

    That is checked with breakdowns, from the cheapest up, which takes some dozens of runs each.
    """

    def may_qualify(point: Point) -> bool:
        scenario, summary = point
        return (
            (result not in AIMS or meets_aim(scenario, result, summary[result]))
            and summary["unmet_hours_per_year"] <= scenario[STANDARD]
            and all_unmet_hours(summary) == summary["unmet_hours"]
        )

    hopeful = sorted(filter(may_qualify, points), key=lambda point: point.summary["cost_bn_gbp"])
    # Past the first few, at ever wider steps, so that the dearest is among them.
    ranks = sorted({*range(min(len(hopeful), _CHECKED_IN_TURN)), *_spread(len(hopeful))})
    checked = (hopeful[rank] for rank in ranks)
    return next((p for p in checked if odds_of(p.scenario, dataset).meets(p.scenario)), None)


def _spread(count: int) -> list[int]:
    return (np.geomspace(1, count, 40).round().astype(int) - 1).tolist() if count else []
