"""One lesson. Most are on the household model; `parts/scenario_lesson.py` draws the others."""

from collections.abc import Callable
from typing import Any

from dash import html

from ..components.cards import hint, verdict_box, verdict_slot
from ..components.charts.theme import LOOKS
from ..components.charts.time_chart import bins_for, describe_zoom, timeline_card
from ..components.controls import describe, edit_button
from ..components.household.charts import home_chart
from ..components.household.comparison import curve_card, side_by_side
from ..components.teaching import lesson_frame
from ..components.widgets import Controls, Tabs
from ..links.dials import Dial
from ..links.link import Link, LinkFormat
from ..model.datasets.dataset import Dataset
from ..model.household.results import outcome
from ..model.household.simulate import TABLE, TECHNOLOGIES, simulate_home
from ..model.household.sizing import alone
from ..model.household.timeline import home_timeline
from ..reports.data_notes import demand_step_note
from ..reports.household.verdict import judge_home
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import CLASS, Menu, Page, Publishing
from ..serving.site import Site
from ..teaching.dials import STEP_DIAL, SUPPLIES_PCT, lesson_dials
from ..teaching.lesson import Lesson
from ..teaching.lesson_links import charted, lesson_controls, lesson_format
from ..teaching.lesson_text import LessonText
from .parts import scenario_lesson

_BUTTONS: dict[str, tuple[str, dict[str, Any]]] = {
    "match": ("Size it to match demand", {"match": 100}),
    "oversupply": ("Make a fifth more than demand", {"match": 120}),
    "store": ("How big a store would meet everything?", {"size_store": None}),
}
_HOW_TO_READ = "Height is power, so each shaded area is energy. The headline counts all the years."


def _lesson(site: Site, path: str) -> Lesson:
    return site.course.lesson(path.strip("/").rpartition("/")[2])


def _layout(site: Site, path: str) -> html.Div:
    lesson = _lesson(site, path)
    if lesson.model != "household":
        return scenario_lesson.layout(site, lesson)
    controls: list[Any] = []
    sliders = [describe(parameter) for parameter in lesson_controls(lesson, site.dataset)]
    if lesson.technology:
        options = [(name, LOOKS[name].label) for name in TECHNOLOGIES]
        controls.append(Tabs(name="technology", label="Technology", options=options, look="chips"))
        sliders[:0] = [
            describe(TABLE[f"{n}_kw"]) | {"when": ["technology", n]} for n in TECHNOLOGIES
        ]
    controls.append(Controls(groups=[{"parameters": sliders}]))
    controls.append(
        html.Div([edit_button(*_BUTTONS[name]) for name in lesson.buttons], className="actions")
    )
    results = [
        verdict_slot("on-try"),
        timeline_card("Supply and demand over time", _HOW_TO_READ, "on-try"),
        html.Div(id="details", className="settled on-try"),
    ]
    return lesson_frame.lesson_frame(site.url, site.course, lesson, controls, results)


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset = visit.link, visit.dataset
    lesson = _lesson(site, link.format.path)
    text = LessonText(lesson, link, dataset)
    content = lesson_frame.frame_content(lesson, link, text)
    step, technology = link.view["step"], str(link.view.get("technology", "mix"))
    if lesson.model != "household":
        return content | (scenario_lesson.try_it(lesson, visit, text) if step == "try" else {})
    if step == "predict":
        return content
    run, bins = simulate_home(charted(link), dataset), bins_for(link.period, dataset)
    verdict = judge_home(run, TECHNOLOGIES.get(technology, "your mix"))
    if step == "explain":  # its text quotes the learner's result, so any doubt goes with it
        doubt = verdict_box(verdict) if verdict.status == "doubtful" else None
        return content | {"outcome.children": [content["outcome.children"], doubt]}
    return content | {
        "verdict.children": verdict_box(text.worded(verdict)),
        "period.children": describe_zoom(link.period, dataset, bins),
        "chart.figure": home_chart(home_timeline(run, bins), technology, dataset, visit.is_compact),
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset = visit.link, visit.dataset
    lesson = _lesson(site, link.format.path)
    if link.view["step"] != "try" or lesson.model != "household":
        return {}
    cards, homes = [], {"mix": link.scenario}
    if lesson.technology:
        homes = {name: alone(link.scenario, name) for name in TECHNOLOGIES}
        cards.append(side_by_side({name: outcome(home, dataset) for name, home in homes.items()}))
    mine = str(link.view.get("technology", "mix"))
    cards += [curve_card(kind, lesson.store, homes, mine, dataset) for kind in lesson.curves]
    step_note = demand_step_note(dataset) if link.scenario["demand_shape"] == "grid" else ""
    return {"details.children": [*cards, hint(step_note)]}


def _link_format(site: Site, path: str, dataset: Dataset) -> LinkFormat:
    return lesson_format(_lesson(site, path), dataset)


def _published_start(site: Site, visit: Visit, own: list[Dial]) -> tuple[Link, list[Dial]]:
    """From its own start, whatever the author has tried."""
    link = visit.link.format.read("")
    dials = own or lesson_dials(_lesson(site, link.format.path), link, visit.dataset)
    return link, [*dials, STEP_DIAL]


def _published_layout(
    site: Site, visit: Visit, controls: Any, url: Callable[[str], str]
) -> html.Div:
    lesson = _lesson(site, visit.link.format.path)
    knobs = {knob["name"]: knob["stops"] for knob in controls.groups[0]["parameters"]}
    buttons = [
        edit_button(text, {"set": {"wave_kw": knobs["wave_kw"][SUPPLIES_PCT.index(edit["match"])]}})
        for text, edit in map(_BUTTONS.__getitem__, lesson.buttons)
        if "match" in edit and knobs.keys() >= {"technology", "wave_kw"}
    ]
    lacks = lesson.curves or not knobs.keys() >= {*lesson.controls}
    note = hint("The full tool has more sliders and charts for this lesson." if lacks else "")
    how = _HOW_TO_READ if lesson.model == "household" else ""
    results = [verdict_slot("on-try"), timeline_card("Supply and demand over time", how, "on-try")]
    dock = [controls, html.Div(buttons, className="actions"), note]
    return lesson_frame.lesson_frame(url, site.course, lesson, dock, results)


_OUTPUTS = (*lesson_frame.OUTPUTS, "verdict.children", "period.children", "chart.figure")
PAGES = [
    Page(
        "household",
        "/lessons/*",
        Menu(CLASS),
        _layout,
        ScenarioLinks(_link_format),
        Part(_OUTPUTS, _live),
        Part(("details.children",), _settled),
        publishing=Publishing(_published_layout, _live, _published_start),
    )
]
