"""A puzzle on the national model: locked parameters, goals and a score."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.national.dispatch import Run
from ..model.national.ledger.reading import CARRIERS
from ..model.national.presets import TABLE
from ..model.national.results import hourly
from ..model.national.results.summary import Summary, unmet_hours
from ..model.national.shortage import is_short
from ..model.parameters import read_number
from ..model.periods import Period
from ..model.scenario import Preset, Scenario
from ..sharing.links import LinkFormat
from ..sharing.national.link_formats import NATIONAL, VIEW_TABLE
from .files import NUMBER, checked, chosen_from, read_toml

_REQUIRED = {
    "title": str,
    "task": str,
    "hint": str,
    "free": list,
    "goals": list,
    "score": dict,
    "solution": dict,
}
_OPTIONAL = {"preset": str, "parameters": dict, "from": str, "to": str}


class Goal(NamedTuple):
    label: str
    result: str
    unit: str
    at_least: float
    at_most: float

    def is_met_by(self, value: float) -> bool:
        return self.at_least - 1e-9 <= value <= self.at_most + 1e-9


class Standing(NamedTuple):
    goals: list[tuple[Goal, float, bool]]  # with its present value, and whether it is met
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
    score: Goal  # the lower the better
    solution: Scenario

    @property
    def path(self) -> str:
        return f"/challenges/{self.key}"

    def link_format(self, dataset: Dataset) -> LinkFormat:
        try:
            self.period.hours(dataset)
        except InputError:
            raise InputError(
                "this challenge is set in a period that the data does not cover"
            ) from None
        return LinkFormat(self.path, {self.key: self.preset}, VIEW_TABLE, self.period)

    def progress(self, run: Run, summary: Summary) -> Standing:
        results = {**run.scenario.values, **summary, **self._own_results(run, summary)}

        def value(goal: Goal) -> float:
            if isinstance(results.get(goal.result, ""), str):
                raise unknown("result", goal.result, results)
            return float(results[goal.result])

        goals = [(goal, value(goal), goal.is_met_by(value(goal))) for goal in self.goals]
        return Standing(goals, value(self.score))

    def _own_results(self, run: Run, summary: Summary) -> Summary:
        in_period_gw = run.fuels.unmet_gw[self.period.hours(run.dataset)]
        return {
            "period_unmet_hours": int(np.count_nonzero(is_short(in_period_gw))),
            "other_unmet_hours": sum(
                unmet_hours(summary, c) for c in CARRIERS if c != "electricity"
            ),
            "stock_used_twh": sum(hourly.fuel_stock_used_gwh(run).values()) / 1000,
        }


def read_challenge(key: str, text: str) -> Challenge:
    settings = checked(read_toml(text), _REQUIRED, _OPTIONAL)
    start = NATIONAL.start(settings.get("preset")).scenario.changed(settings.get("parameters", {}))
    free = chosen_from("parameter", settings["free"], TABLE)
    if not free or not settings["goals"]:
        raise InputError("a challenge needs at least one free parameter and one goal")
    # One share cannot move without the others.
    shares = (n for name in free for n in TABLE.share_sets.get(TABLE[name].shares, ()))
    preset = replace(
        start.preset,
        key=key,
        title=settings["title"],
        description=settings["task"],
        values=start.values,
        basis={},
        free=tuple(dict.fromkeys([*free, *shares])),
    )
    return Challenge(
        key,
        settings["hint"],
        preset,
        Period.read(settings.get("from"), settings.get("to")),
        [_goal(goal, ("at_least", "at_most")) for goal in settings["goals"]],
        _goal(settings["score"], ()),
        preset.scenario().changed(settings["solution"]),
    )


def _goal(settings: object, limits: tuple[str, ...]) -> Goal:
    goal = checked(
        settings, {"label": str, "result": str, "unit": str}, dict.fromkeys(limits, NUMBER)
    )
    given = {key: read_number(key, goal[key]) for key in limits if key in goal}
    if limits and not given:
        raise InputError(f"the goal {quoted(goal['label'])} needs at_most or at_least")
    bounds = given.get("at_least", -math.inf), given.get("at_most", math.inf)
    return Goal(goal["label"], goal["result"], goal["unit"], *bounds)
