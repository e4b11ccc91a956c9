"""A puzzle on the national model, or on a pathway: locked parameters, goals and a score."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ..links.link import LinkFormat
from ..links.national.link_formats import VIEW_TABLE, hardest_period
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.formatting import rounded_up
from ..model.interface import Model, Summary
from ..model.national.ledger.reading import CARRIERS
from ..model.national.model import NATIONAL_MODEL
from ..model.national.results import hourly
from ..model.national.results.reliance import reliance
from ..model.national.results.summary import unmet_hours
from ..model.national.run import Run
from ..model.parameters import Parameter
from ..model.pathways.model import PATHWAY_MODEL
from ..model.pathways.pathway import Pathway, PathwayPreset
from ..model.pathways.simulate import PathwayRun
from ..model.pathways.tracks import undated, with_dates
from ..model.periods import Period
from ..model.scenario import Preset, Scenario
from . import schema
from .places import Place
from .schema import ANY_TABLE, TEXT, list_of, number, one_of, plain, table_of

_MEASURE = {"label": plain, "result": TEXT, "unit": plain}
_GOALS = list_of(table_of(_MEASURE, {"at_least": number, "at_most": number}))
_SCHEMA = table_of(
    {
        **dict.fromkeys(("title", "task", "hint"), plain),
        "free": list_of(TEXT),
        "goals": _GOALS,
        "score": table_of(_MEASURE),
        "solution": ANY_TABLE,
    },
    {
        **schema.COMMON,
        **schema.NATIONAL_START,
        "preset": one_of("preset", schema.STARTS),
        "rules": _GOALS,
        "sliders": ANY_TABLE,
    },
)


def shown_score(score: float) -> float:
    """With a digit more than other figures, as close scores must be told apart."""
    return float(f"{score:.4g}")


class Goal(NamedTuple):
    label: str
    result: str
    unit: str
    at_least: float
    at_most: float
    place: Place

    def is_met_by(self, value: float) -> bool:
        return self.at_least - 1e-9 <= value <= self.at_most + 1e-9


class Standing(NamedTuple):
    # Each with its present value, and whether it is met. Broken rules come last.
    goals: list[tuple[Goal, float, bool]]
    score: float

    @property
    def is_solved(self) -> bool:
        return all(is_met for *_, is_met in self.goals)


@dataclass(frozen=True, eq=False)
class Challenge:
    key: str
    hint: str
    preset: Preset  # holds the title, the task and what is free
    period: Period
    goals: list[Goal]
    rules: list[Goal]  # goals that are shown only while they are broken
    score: Goal  # the lower the better
    solution: Scenario
    controls: dict[str, Parameter]  # what is free, with this challenge's sliders
    place: Place  # of its settings

    @property
    def path(self) -> str:
        return f"/challenges/{self.key}"

    @property
    def model(self) -> Model[Any]:
        return PATHWAY_MODEL if isinstance(self.preset, PathwayPreset) else NATIONAL_MODEL

    def spelled_score(self, score: float) -> str:
        digits = f"{shown_score(score):,f}".rstrip("0").rstrip(".").replace("-", "−")
        return f"{digits} {self.score.unit}".strip()

    def link_format(self, dataset: Dataset) -> LinkFormat:
        try:
            self.period.hours(dataset)
        except InputError:
            raise InputError(
                "this challenge is set in a period that the data does not cover"
            ) from None
        opening = hardest_period if self.model is NATIONAL_MODEL else None
        return LinkFormat(
            self.path, {self.key: self.preset}, VIEW_TABLE, self.period, opening=opening
        )

    def tried(self, scenario: Scenario, dataset: Dataset) -> tuple[Standing, Summary]:
        summary = self.model.summarise(run := self.model.simulate(scenario, dataset))
        return self.progress(run, summary), summary

    def progress(self, run: Run | PathwayRun, summary: Summary) -> Standing:
        results = {**run.scenario.values, **summary, **self._own_results(run, summary)}

        def value(goal: Goal) -> float:
            if goal.result not in results:
                raise goal.place.at("result").fault(unknown("result", goal.result, results))
            if isinstance(results[goal.result], str):
                raise goal.place.at("result").fault(
                    f"the result {quoted(goal.result)} is a choice, and not a number"
                )
            return float(results[goal.result])

        goals = [(goal, value(goal), goal.is_met_by(value(goal))) for goal in self.goals]
        broken = [(r, value(r), False) for r in self.rules if not r.is_met_by(value(r))]
        return Standing(goals + broken, value(self.score))

    def _own_results(self, run: Run | PathwayRun, summary: Summary) -> Summary:
        beyond = sum(
            not p.slider[0] <= run.scenario[name] <= p.slider[1]
            for name, p in self.controls.items()
            if p.is_numeric
        )
        if isinstance(run, PathwayRun):
            return {
                "beyond_sliders": beyond,
                "clean_year": run.clean_year or run.scenario.years[-1] + 1,
            }
        in_period_gw = run.fuels.unmet_gw[self.period.hours(run.dataset)]
        return {
            "period_unmet_hours": int(np.count_nonzero(run.is_short(in_period_gw))),
            "other_unmet_hours": _other_unmet_hours(run, summary),
            "stock_used_twh": sum(hourly.fuel_stock_used_gwh(run).values()) / 1000,
            "stores_run_down": len(reliance(run, summary).drained_gwh),
            "beyond_sliders": beyond,
        }


def _other_unmet_hours(run: Run, summary: Summary) -> int:
    """An hour counts once, however many carriers are short in it."""
    short = [c for c in CARRIERS if c != "electricity" and unmet_hours(summary, c)]
    unmet_gw = hourly.unmet_gw(run) if short else {}
    return int(np.count_nonzero(sum(run.is_short(unmet_gw[carrier]) for carrier in short)))


def read_challenge(key: str, text: str) -> Challenge:
    place = Place(text)
    settings = place.read()
    _SCHEMA(settings, place)
    start, free = schema.national_start(settings, place), settings["free"]
    table = start.preset.table
    for index, name in enumerate(free):
        with place.at("free", index).blamed():
            table.find(name)
            start = _with_value_for(start, name)
    for needed in ("free", "goals"):
        if not settings[needed]:
            raise place.at(needed).fault(
                "a challenge needs at least one free parameter and one goal"
            )
    # One share cannot move without the others.
    shares = (n for name in free for n in table.share_sets.get(table[name].shares, ()))
    preset = replace(
        start.preset,
        key=key,
        title=settings["title"],
        description=settings["task"],
        values=start.values,
        basis={},
        free=tuple(dict.fromkeys([*free, *shares])),
    )
    with place.at("solution").blamed(*settings["solution"]):
        solution = preset.scenario().changed(settings["solution"])
    sliders, controls = with_dates(settings.get("sliders", {})), {}
    for name in dict.fromkeys([*(preset.free or ()), *sliders]):
        one_of("free parameter", preset.free or ())(name, place.at("sliders", name))
        with place.at("sliders", name).blamed():
            controls[name] = _control(table[name], sliders.get(name), solution)
    goals, rules = (
        [_goal(one, place.at(kind, n)) for n, one in enumerate(settings.get(kind, []))]
        for kind in ("goals", "rules")
    )
    _doubt_contradictions(goals + rules)
    score, period = _goal(settings["score"], place.at("score")), schema.read_period(settings, place)
    return Challenge(
        key, settings["hint"], preset, period, goals, rules, score, solution, controls, place
    )


def _with_value_for(start: Scenario, name: str) -> Scenario:
    """A slider in a key year starts from what the pathway has then."""
    if name in start.values or not isinstance(start, Pathway):
        return start
    year, own = undated(name) or (0, "")
    if not own:
        raise InputError(f"{name} needs a parameter too, such as {name}.nuclear_gw")
    return start.changed({name: start.planned(year)[own]})


def _control(parameter: Parameter, ends: object, solution: Scenario) -> Parameter:
    """A slider always reaches the start and the solution."""
    name = parameter.name
    if ends is not None and not (
        parameter.is_numeric and isinstance(ends, list) and len(ends) == 2
    ):
        raise InputError(
            f"{name} needs the two ends of a slider, such as [0, 100], not {quoted(ends)}"
        )
    if not parameter.is_numeric:
        return parameter
    given = (
        [parameter.read(end) for end in ends] if isinstance(ends, list) else solution.everyday(name)
    )
    reach = [float(value) for value in (*given, solution.preset.values[name], solution[name])]
    scaled_step = (
        rounded_up(parameter.step * solution.size, 1) if parameter.scales else parameter.step
    )
    return replace(parameter, slider=(min(reach), max(reach)), step=scaled_step, scales=False)


def _goal(goal: dict[str, Any], place: Place) -> Goal:
    if place.path != ("score",) and not goal.keys() - _MEASURE:
        raise place.fault(f"the goal {quoted(goal['label'])} needs at_most or at_least")
    bounds = goal.get("at_least", -math.inf), goal.get("at_most", math.inf)
    return Goal(goal["label"], goal["result"], goal["unit"], *bounds, place)


def _doubt_contradictions(goals: list[Goal]) -> None:
    limits: dict[str, tuple[float, float]] = {}
    for goal in goals:
        low, high = limits.get(goal.result, (-math.inf, math.inf))
        low, high = limits[goal.result] = max(low, goal.at_least), min(high, goal.at_most)
        if low > high:
            goal.place.doubt(f"{goal.result} cannot be both at least {low:g} and at most {high:g}")
            return
