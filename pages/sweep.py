"""Sweep: how a result changes with one parameter, with two, or with each in turn."""

from typing import Any

from dash import html

from ..components.analysis import charts
from ..components.analysis.frame import analysis_page
from ..components.analysis.showing import Showing
from ..components.cards import card, verdict_box
from ..components.controls import describe
from ..components.shell import page_link
from ..components.widgets import Chart, Controls, JobPanel, Sharing, Tabs
from ..links.analysis.sweep import KINDS, SWEEP_PATH, range_ends, sweep_axes, sweep_format
from ..links.choosing import ONE_YEAR
from ..links.units import CURRENCY_SETTINGS
from ..model.analysis.aims import AIMS
from ..model.analysis.sweep import (
    NUDGE_PCT,
    Axis,
    Point,
    cheapest_that_works,
    cheapest_within_aim,
    sweep,
    tornado,
)
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.formatting import listed
from ..model.interface import Summary
from ..model.national.odds import STANDARD
from ..model.progress import Progress
from ..reports.changes import describe_value
from ..reports.national.cautions import left_out_twh
from ..reports.verdict import Verdict, accepted
from ..serving.exchange import Part, Visit
from ..serving.page import Job, Menu, Page
from ..serving.site import Site
from .parts.analysis import (
    SECTION,
    AnalysisLinks,
    analysis_tabs,
    showing_of,
    start_text,
    verdict_on,
)

_HELD_TO = AIMS | {"unmet_hours_per_year": STANDARD}


def _layout(site: Site, path: str) -> html.Div:
    settings = [
        html.P(id="start", className="hint"),
        Tabs(name="kind", label="Kind of sweep", options=list(KINDS.items()), look="chips"),
        Controls(id="settings", groups=[{"parameters": []}]),
    ]
    return analysis_page(
        analysis_tabs(site, path),
        "Which slider matters?",
        Sharing(),
        settings,
        [JobPanel(id="sweep-job", label="Run the sweep")],
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link = visit.link
    view, table, ends = link.format.view, link.scenario.preset.table, range_ends(link)
    controls = [describe(view["result"])]
    controls += [
        describe(table[n]) | {"when": ["result", key]} for key, n in _HELD_TO.items() if n in table
    ]
    for key, kinds in (("x", ["curves", "map"]), ("y", ["map"])):
        controls.append(describe(view[key]) | {"when": ["kind", *kinds]})
        for name in (f"{key}_from", f"{key}_to", f"{key}_count"):
            unit = {"unit": ends[name].unit} if name in ends else {}
            controls.append(describe(view[name]) | unit | {"when": [f"{key}_has_range", True]})
    return {
        "start.children": start_text(site, visit),
        "settings.groups": [{"parameters": controls}],
    }


def _work(site: Site, visit: Visit, progress: Progress) -> list[Any]:
    link, dataset = visit.link, visit.dataset
    showing, result = showing_of(site, link, dataset), str(link.view["result"])
    if link.view["kind"] == "tornado":
        return [_tornado(visit, result, showing, progress)]
    model, axes = showing.model, sweep_axes(link)
    points = sweep(model, link.scenario, axes, dataset, progress)
    _check_that_any_has(result, [point.summary for point in points], showing)
    how = "Each point is a run of the hourly model."
    if model.results[result].is_flattered and any(left_out_twh(p.summary) for p in points):
        how += " Where demand goes unmet, this result leaves that out, and so looks better."
    shown = dict.fromkeys((result, model.shortfall, model.cost))
    figure = (
        charts.heat_map(axes, points, result, showing)
        if len(axes) == 2
        else [charts.curve(axes[0], points, key, showing) for key in shown]
    )
    is_ranked = result in (*_HELD_TO, model.cost)
    best = _best_point(axes, points, result, showing, dataset) if is_ranked else None
    return [best, _chart_card(visit, result, showing, how, figure)]


def _check_that_any_has(result: str, summaries: list[Summary], showing: Showing) -> None:
    if not any(result in summary for summary in summaries):
        label, _, meaning, *_ = showing.model.results[result]
        raise InputError(f"this scenario has no “{label}”. {meaning}".rstrip(". "))


def _chart_card(visit: Visit, result: str, showing: Showing, how: str, figure: Any) -> html.Section:
    how = f"From {visit.link.scenario.title}. {how} Click to open a scenario."
    return card(showing.title(result), how, Chart(figure=figure, label=showing.label(result)))


def _tornado(visit: Visit, result: str, showing: Showing, progress: Progress) -> html.Section:
    scenario, dataset = visit.link.scenario, visit.dataset
    start = showing.model.summary_of(scenario, dataset)
    _check_that_any_has(result, [start], showing)
    now = showing.words(start, result)
    if not (swings := tornado(showing.model, scenario, result, dataset, progress)):
        why = (
            f"It is {now}, and stays so when any one parameter moves {NUDGE_PCT}% either way. "
            "Show another result, or vary one parameter further."
        )
        return card(f"No small change moves “{showing.label(result)}”", why)
    figure = charts.tornado_chart(swings[:15], showing.value(start, result) or 0, result, showing)
    how = f"It is now {now}. Each parameter is moved {NUDGE_PCT}% on its own; those at 0 are left out."
    return _chart_card(visit, result, showing, how, figure)


def _best_point(
    axes: list[Axis], points: list[Point], result: str, showing: Showing, dataset: Dataset
) -> html.Div:
    if result in _HELD_TO:
        goal = "the aim" if result in AIMS else "the standard"
        best, test = cheapest_within_aim(points, result, dataset), f"within {goal}"
        none = f"No point here meets {goal}"
    else:
        best, test = cheapest_that_works(showing.model, points), "that meets all demand"
        none = "No point here meets all demand"
    if not best:
        why = "Try a wider range, or another parameter."
        more = " A point must meet the standard with breakdowns." if result in _HELD_TO else ""
        return verdict_box(Verdict("short", none, why + more))
    scenario, summary = best
    table = scenario.preset.table
    where = listed([describe_value(table[a.name], scenario[a.name], showing.units) for a in axes])
    figures = f"It costs {showing.cost(summary)} a year."
    if result in AIMS:
        figures = f"{showing.label(result)}: {showing.words(summary, result)}. {figures}"
    verdict = verdict_on(scenario, dataset, showing).headed(
        f"Cheapest point {test}: {where}", figures
    )
    opens = page_link("Open this scenario", showing.address(scenario), "button")
    return html.Div([verdict_box(accepted(verdict)), html.P(opens, className="onward")])


PAGES = [
    Page(
        "sweep",
        SWEEP_PATH,
        Menu(SECTION, 31, "Sweep"),
        _layout,
        AnalysisLinks(sweep_format),
        Part(("start.children", "settings.groups"), _live),
        job=Job("sweep-job", _work),
        models=ONE_YEAR,
        units=CURRENCY_SETTINGS,
    )
]
