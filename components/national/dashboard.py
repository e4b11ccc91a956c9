"""The results of a national run, as every page that has one shows them."""

from typing import Any

from dash import html

from ...model.national.dispatch import Run
from ...model.national.results.summary import Summary
from ...model.national.results.timeline import timeline
from ...sharing.links import Link
from ...sharing.national.cautions import cautions
from ...sharing.national.link_formats import VIEWS
from ...sharing.national.scale import Scale, community_share
from ...sharing.national.verdict import judge
from ..cards import aria, verdict_box
from ..time_chart import bins_for, describe_zoom, timeline_card
from ..widgets import Tabs
from . import costs, failures, key_figures, matching, response, sankey, years
from .main_chart import main_chart

_TEXTS = ("verdict", "figures", "carriers", "share", "remarks", "period")
LIVE_OUTPUTS = (*(f"{name}.children" for name in _TEXTS), "chart.figure")

_VIEWS = {
    "failures": failures.failures,
    "years": years.years,
    "flows": sankey.flows,
    "costs": costs.costs,
    "matching": matching.matching,
    "response": response.response,
}
_HOW_TO_READ = (
    "Where the coloured supply stands above the black line, there is more than enough. Drag across "
    "a chart to zoom in; double-click to see all. Fuel stores show their lowest level, and liquid "
    "fuel, whose store has no limit, is shown against a year's use. The ZCB wave record appears to "
    "be one year repeated."
)


def results_layout() -> list[Any]:
    """All that stands under the verdict."""
    return [
        html.Section(
            [
                html.Div(id="figures", className="tiles"),
                html.Ul(id="carriers", className="carriers"),
                html.P(id="share", className="hint"),
            ],
            className="card figures",
            **aria(label="Key figures"),
        ),
        timeline_card("Supply, demand and stores over time", _HOW_TO_READ),
        html.Div(id="remarks"),
        Tabs(name="view", label="More results", options=list(VIEWS.items())),
        html.Div(id="details", className="settled"),
    ]


def live_results(
    link: Link, run: Run, summary: Summary, at_start: Summary, is_compact: bool
) -> dict[str, Any]:
    dataset, scenario = run.dataset, run.scenario
    verdict, bins, scale = (
        judge(run, summary),
        bins_for(link.period, dataset),
        Scale.of(scenario, link.view),
    )
    return {
        "verdict.children": verdict_box(verdict),
        "figures.children": key_figures.key_figures(summary, at_start, scale),
        "carriers.children": key_figures.carriers(summary, scale),
        "share.children": community_share(scenario, link.view),
        "remarks.children": key_figures.remarks(
            verdict.remarks + cautions(scenario, summary), scenario.preset.free
        ),
        "period.children": describe_zoom(link.period, dataset, bins),
        "chart.figure": main_chart(timeline(run, bins), dataset, is_compact, scale),
    }


def open_view(link: Link, run: Run, is_compact: bool) -> list[html.Section]:
    return _VIEWS[str(link.view["view"])](run, is_compact, Scale.of(link.scenario, link.view))
