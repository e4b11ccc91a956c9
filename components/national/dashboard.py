"""The results of a national run, as every page that has one shows them."""

from typing import Any

from dash import html

from hourly_energy.components.cards import aria, verdict_box
from hourly_energy.components.exchange import Part, Visit
from hourly_energy.components.national import (
    costs,
    failures,
    figures,
    matching,
    response,
    sankey,
    years,
)
from hourly_energy.components.national.main_chart import main_chart
from hourly_energy.components.time_chart import bins_for, describe_zoom, timeline_card
from hourly_energy.components.widgets import Tabs
from hourly_energy.model.national.accounts.cautions import cautions
from hourly_energy.model.national.link_format import VIEWS
from hourly_energy.model.national.results.summary import Summary, summary_of
from hourly_energy.model.national.results.timeline import timeline
from hourly_energy.model.national.results.verdict import judge
from hourly_energy.model.national.scale import Scale, community_share
from hourly_energy.model.national.simulate import Run, simulate
from hourly_energy.serving.site import Site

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


def summary_at_start(site: Site, visit: Visit) -> Summary:
    preset, dataset = visit.link.scenario.preset, visit.dataset
    key = ("summary", visit.link.format.path, preset.key, dataset.key)
    return site.answers.remember(key, lambda: summary_of(preset.scenario(), dataset))


def live_results(site: Site, visit: Visit, run: Run, summary: Summary) -> dict[str, Any]:
    link, dataset, scenario = visit.link, visit.dataset, visit.link.scenario
    verdict, bins, scale = (
        judge(run, summary),
        bins_for(link.period, dataset),
        Scale.of(scenario, link.view),
    )
    return {
        "verdict.children": verdict_box(verdict.status, verdict.headline, verdict.detail),
        "figures.children": figures.key_figures(summary, summary_at_start(site, visit), scale),
        "carriers.children": figures.carriers(summary, scale),
        "share.children": community_share(scenario, link.view),
        "remarks.children": figures.remarks(
            verdict.remarks + cautions(scenario, summary), scenario.preset.free
        ),
        "period.children": describe_zoom(link.period, dataset, bins),
        "chart.figure": main_chart(timeline(run, bins), dataset, visit.is_compact, scale),
    }


def _open_view(site: Site, visit: Visit) -> dict[str, Any]:
    scale = Scale.of(visit.link.scenario, visit.link.view)
    view = _VIEWS[str(visit.link.view["view"])]
    return {
        "details.children": view(
            simulate(visit.link.scenario, visit.dataset), visit.is_compact, scale
        )
    }


OPEN_VIEW = Part(("details.children",), _open_view)
