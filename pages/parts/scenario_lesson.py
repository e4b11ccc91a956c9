"""One lesson on the national model, or on a home behind its meter."""

from typing import Any

from dash import html

from ...components.cards import verdict_box, verdict_slot
from ...components.charts.time_chart import bins_for, describe_zoom, timeline_card
from ...components.controls import describe
from ...components.home.charts import hours_chart
from ...components.national.response import elasticity_choices
from ...components.teaching import lesson_frame
from ...components.teaching.lesson_chart import lesson_chart
from ...components.widgets import Controls
from ...model.national.results.timeline import timeline
from ...serving.exchange import Visit
from ...serving.site import Site
from ...teaching.home_facts import judge_own_use
from ...teaching.lesson import Lesson
from ...teaching.lesson_text import LessonText
from ...teaching.national_facts import judge_period, lesson_period

_HOW_TO_READ = {
    "national": "Red is demand that nothing met. Drag across a chart to zoom in.",
    "home": "The black line is the home's use. Drag across a chart to zoom in.",
}


def _is_about_price(lesson: Lesson) -> bool:
    return "demand_elasticity" in lesson.controls


def layout(site: Site, lesson: Lesson) -> html.Div:
    sliders = [describe(lesson.preset.table[name]) for name in lesson.controls]
    controls: list[Any] = [Controls(groups=[{"parameters": sliders}])]
    if _is_about_price(lesson):
        controls += [html.H2("Measured elasticities", className="aside"), elasticity_choices()]
    results = [
        verdict_slot("on-try"),
        timeline_card("Supply and demand over time", _HOW_TO_READ[lesson.model], "on-try"),
        html.Div(id="details"),
    ]
    return lesson_frame.lesson_frame(site.url, site.course, lesson, controls, results)


def try_it(lesson: Lesson, visit: Visit, text: LessonText) -> dict[str, Any]:
    link, dataset = visit.link.pinned(visit.dataset), visit.dataset
    bins = bins_for(link.period, dataset)
    if lesson.model == "home":
        verdict = judge_own_use(text.home_run)
        figures = hours_chart(text.home_run, bins, visit.is_compact, link.units)
    else:
        verdict = judge_period(text.national_run, lesson_period(lesson, dataset))
        shown = timeline(text.national_run, bins)
        figures = lesson_chart(shown, dataset, visit.is_compact, _is_about_price(lesson))
    return {
        "verdict.children": verdict_box(text.worded(verdict)),
        "period.children": describe_zoom(link.period, dataset, bins),
        "chart.figure": figures,
    }
