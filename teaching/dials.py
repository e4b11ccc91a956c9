"""Which sliders a lesson or a challenge keeps when it is published, and where they stop."""

from ..links.dials import MAX_SLIDERS, Dial, Knob, nearest, stops_around
from ..links.edits import apply_edit
from ..links.link import Link
from ..model.datasets.dataset import Dataset
from ..model.household.results import yearly_need_kwh
from ..model.household.simulate import TABLE, TECHNOLOGIES
from ..model.household.sizing import matched_alone
from ..model.parameters import Parameter, Value
from .challenge import Challenge
from .lesson import STEPS, Lesson
from .lesson_links import lesson_controls, tidy

STEP_DIAL = Dial([], [{"step": step} for step in STEPS])
SUPPLIES_PCT = (20, 40, 60, 80, 100, 120, 150, 200, 300)  # of a home's demand
_COUNTS = (12, 5, 4)  # of the first slider's stops, and of the others'


def lesson_dials(lesson: Lesson, link: Link, dataset: Dataset) -> list[Dial]:
    controls, dials = lesson_controls(lesson, dataset), []
    if lesson.technology:
        dials.append(_technology(link))
    if lesson.names_zoom:
        dials.append(_zoom(link, dataset))
    if lesson.technology and yearly_need_kwh(link.scenario, dataset) > 1e-9:
        dials.append(_sizes(link, dataset))
    if lesson.keep_matched:
        paired = [p for p in controls if p.name in ("solar_pv_kw", "onshore_wind_kw")]
        dials += [_mix(paired, link, dataset)] if paired else []
        controls = [p for p in controls if p not in paired]
    for p in sorted(controls, key=lambda p: p.name != lesson.lead)[: MAX_SLIDERS - len(dials)]:
        now, count = link.scenario[p.name], _COUNTS[len(dials) - bool(lesson.technology)]
        dials.append(Dial.of(p, stops_around(p, count, now), now))
    return dials


def _technology(link: Link) -> Dial:
    choices = {name: TABLE[f"{name}_kw"].label for name in TECHNOLOGIES}
    about = "Each supplies a home of its own."
    which = Parameter("technology", "", "choice", "Technology", help=about, choices=choices)
    return Dial.of(which, list(choices), link.view["technology"])


def _sizes(link: Link, dataset: Dataset) -> Dial:
    """Each technology has a slider of its own, and all stop at the same shares of demand."""
    home, keys = link.scenario, {name: f"{name}_kw" for name in TECHNOLOGIES}
    turns = [
        {key: tidy(matched_alone(home, dataset, name, pct)[key]) for name, key in keys.items()}
        for pct in SUPPLIES_PCT
    ]
    if (start := {key: home[key] for key in keys.values()}) not in turns:
        turns.append(start)
    knobs = [
        Knob(TABLE[key], [turn[key] for turn in turns], ["technology", name])
        for name, key in keys.items()
    ]
    return Dial(knobs, turns, turns.index(start))


def _zoom(link: Link, dataset: Dataset) -> Dial:
    periods = link.period, link.period.zoomed(dataset, "year")
    about, choices = "How much of the time the chart shows.", {"days": "Days", "year": "Year"}
    parameter = Parameter("zoom", "days", "choice", "Show", help=about, choices=choices)
    turns = [{"from": "", "to": ""} | period.as_link() for period in periods]
    return Dial([Knob(parameter, ["days", "year"])], turns)


def _mix(paired: list[Parameter], link: Link, dataset: Dataset) -> Dial:
    """As one source grows, the other shrinks."""
    first, count = paired[0], _COUNTS[0]
    sizes = sorted({tidy(first.slider[1] * n / count) for n in range(count + 1)})
    homes = [apply_edit(link, {"set": {first.name: size}}, dataset).scenario for size in sizes]
    turns = [{name: home[name] for name in ("solar_pv_kw", "onshore_wind_kw")} for home in homes]
    knobs = [Knob(p, [turn[p.name] for turn in turns]) for p in paired]
    return Dial(knobs, turns, nearest(knobs[0].stops, link.scenario[first.name]))


def challenge_dials(challenge: Challenge) -> tuple[list[Dial], dict[str, Value]]:
    """Those that its solution moves come first. Any more of those are set, so that it can be solved."""
    start, solution = challenge.preset.values, challenge.solution.changes
    table = challenge.preset.table
    controls = [p for p in challenge.controls.values() if not table[p.name].shares]
    controls = [p for p in controls if not p.is_numeric or p.slider[0] < p.slider[1]]
    controls.sort(key=lambda p: p.name not in solution)
    dials = [
        Dial.of(p, stops_around(p, count, start[p.name], challenge.solution[p.name]), start[p.name])
        for p, count in zip(controls, _COUNTS, strict=False)
    ]
    sliding = {dial.knobs[0].parameter.name for dial in dials}
    return dials, {name: value for name, value in solution.items() if name not in sliding}
