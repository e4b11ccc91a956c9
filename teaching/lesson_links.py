"""A lesson's link: where its sliders start on this dataset, and what its buttons do."""

import functools
from collections.abc import Mapping
from dataclasses import replace

from ..links.edits import reset, set_keys
from ..links.link import PRESENTING, Action, Link, LinkFormat
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.formatting import rounded_up
from ..model.household.results import yearly_need_kwh
from ..model.household.simulate import TABLE, TECHNOLOGIES
from ..model.household.sizing import alone, matched, matched_alone, store_needed_kwh, supply_pct
from ..model.parameters import Parameter, ParameterTable
from ..model.periods import Period
from ..model.scenario import Preset, Scenario
from .lesson import STEPS, Lesson
from .national_facts import lesson_opening

_TARGET = Parameter("match", 100.0, unit="%", valid=(1, 1000))


def lesson_format(lesson: Lesson, dataset: Dataset) -> LinkFormat:
    view = [
        Parameter("step", "predict", "choice", choices=STEPS),
        lesson.guess,
        Parameter("guessed", False, "boolean"),
        PRESENTING,
    ]
    presets, first = (
        {lesson.preset.key: lesson.preset},
        Period.of_season(dataset, lesson.first_day, lesson.days),
    )
    if lesson.model == "home":
        return LinkFormat(lesson.path, presets, ParameterTable(view), first)
    if lesson.model == "national":
        opening = functools.partial(lesson_opening, lesson)
        return LinkFormat(lesson.path, presets, ParameterTable(view), opening=opening)
    if lesson.technology:
        view.append(Parameter("technology", lesson.technology, "choice", choices=TECHNOLOGIES))
    actions: dict[str, Action] = {
        "match": _match,
        "size_store": functools.partial(_size_store, lesson.store),
    }
    if lesson.keep_matched:
        actions |= {"set": _set_keeping_matched, "reset": _reset_keeping_matched}
    start = _starting_preset(lesson, dataset)
    presets, table = {start.key: start}, ParameterTable(view)
    return LinkFormat(lesson.path, presets, table, first, actions)


def charted(link: Link) -> Scenario:
    """Side by side, each technology supplies a home of its own, and one of them is charted."""
    technology = link.view.get("technology")
    return alone(link.scenario, str(technology)) if technology else link.scenario


def lesson_controls(lesson: Lesson, dataset: Dataset) -> list[Parameter]:
    """Where the year's energy stays the same, a slider ends when its source makes all of it."""
    home, controls = lesson.preset.scenario(), {n: lesson.preset.table[n] for n in lesson.controls}
    for name in ("solar_pv", "onshore_wind") if lesson.keep_matched else ():
        key = f"{name}_kw"
        if key in controls and (most_kw := matched_alone(home, dataset, name)[key]):
            controls[key] = replace(controls[key], slider=(0, rounded_up(most_kw)))
    return list(controls.values())


def _starting_preset(lesson: Lesson, dataset: Dataset) -> Preset:
    home, capacities = lesson.preset.scenario(), {}
    for name in TECHNOLOGIES:
        start = lesson.capacity.get(name, lesson.capacity.get("all", 0))
        key = f"{name}_kw"
        capacities[key] = (
            tidy(matched_alone(home, dataset, name)[key]) if start == "matched" else start
        )
    return Preset(
        home.preset.key, lesson.title, lesson.summary, TABLE, home.changed(capacities).values
    )


def tidy(capacity_kw: float) -> float:
    return float(f"{capacity_kw:.4g}")


def _match(link: Link, target: object, dataset: Dataset) -> Link:
    home, target_pct = link.scenario, float(_TARGET.read(target))
    if yearly_need_kwh(home, dataset) <= 1e-9:
        raise InputError("there is no demand to match")
    if "technology" in link.view:
        sized = {n: matched_alone(home, dataset, n, target_pct) for n in TECHNOLOGIES}
    elif supply_pct(home, dataset) > 0:
        sized = dict.fromkeys(TECHNOLOGIES, matched(home, dataset, target_pct))
    else:
        raise InputError("there is no supply to size: give one technology some capacity first")
    return set_keys(link, {f"{n}_kw": tidy(s[f"{n}_kw"]) for n, s in sized.items()}, dataset)


def _size_store(store: str, link: Link, _: object, dataset: Dataset) -> Link:
    return set_keys(link, {store: store_needed_kwh(charted(link), dataset, store)}, dataset)


def _set_keeping_matched(link: Link, keys: object, dataset: Dataset) -> Link:
    """More sun means less wind, and the other way round, so the year's energy stays the same."""
    link = set_keys(link, keys, dataset)
    for moved, other in (("solar_pv", "onshore_wind"), ("onshore_wind", "solar_pv")):
        if isinstance(keys, Mapping) and f"{moved}_kw" in keys:
            home = link.scenario
            rest_pct = 100 - supply_pct(alone(home, moved), dataset)
            shares_pct = {other: rest_pct} if rest_pct >= 0 else {other: 0, moved: 100}
            sizes_kw = {
                f"{name}_kw": tidy(matched_alone(home, dataset, name, pct)[f"{name}_kw"])
                for name, pct in shares_pct.items()
            }
            return set_keys(link, sizes_kw, dataset)
    return link


def _reset_keeping_matched(link: Link, name: object, dataset: Dataset) -> Link:
    link = reset(link, name, dataset)
    if name in ("solar_pv_kw", "onshore_wind_kw"):
        return reset(reset(link, "solar_pv_kw", dataset), "onshore_wind_kw", dataset)
    return link
