"""The dashboard: one scenario of the national model."""

from typing import Any

from dash import Dash, html

from hourly_energy.components.cards import aria, verdict_box
from hourly_energy.components.controls import grouped_controls, preset_picker, zoom_buttons
from hourly_energy.components.exchange import Part, Visit, connect
from hourly_energy.components.national import failures, figures, matching, sankey, years
from hourly_energy.components.national.main_chart import main_chart
from hourly_energy.components.time_chart import bins_for, describe_zoom
from hourly_energy.components.widgets import Chart, Dock, Session, Sharing, Tabs
from hourly_energy.model.national.link_format import NATIONAL, VIEWS
from hourly_energy.model.national.presets import TABLE
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.results.timeline import timeline
from hourly_energy.model.national.results.verdict import judge
from hourly_energy.model.national.simulate import simulate
from hourly_energy.serving.site import Site

_VIEWS = {
    "failures": failures.failures,
    "years": years.years,
    "flows": sankey.flows,
    "matching": matching.matching,
}
_HOW_TO_READ = (
    "Where the coloured supply stands above the black line, there is more than enough. Drag across "
    "a chart to zoom in; double-click to see all. Fuel stores show their lowest level, and liquid "
    "fuel, whose store has no limit, is shown against a year's use. The wave record appears to "
    "be one year repeated."
)


def layout(site: Site, path: str) -> html.Div:
    downloads = [
        ("Save scenario file", site.url("/download/scenario.json")),
        ("Download every hour (CSV)", site.url("/download/hourly.csv")),
    ]
    results = [
        html.Div([preset_picker(NATIONAL), Sharing(downloads=downloads)], className="scenario-bar"),
        html.Div(id="verdict", className="verdict-slot", **aria(live="polite")),
        html.Section(
            [
                html.Div(id="figures", className="tiles"),
                html.Ul(id="carriers", className="carriers"),
            ],
            className="card figures",
            **aria(label="Key figures"),
        ),
        html.Section(
            [
                html.Div([html.H2(id="period"), zoom_buttons()], className="toolbar"),
                Chart(id="chart", label="Supply, demand and stores over time"),
                html.P(_HOW_TO_READ, className="hint"),
            ],
            id="timeline",
            className="card",
        ),
        html.Div(id="remarks"),
        Tabs(name="view", label="More results", options=list(VIEWS.items())),
        html.Div(id="details", className="settled"),
    ]
    controls = grouped_controls(TABLE.values(), ("Generation", "Backup and stores"))
    return html.Div(
        [
            Session(id="national", settles=True),
            Dock(children=controls),
            html.Div(results, className="results"),
        ],
        className="workbench",
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    scenario, period, dataset = visit.link.scenario, visit.link.period, visit.dataset
    preset = site.answers.remember(
        ("summary", scenario.preset.key, dataset.key),
        lambda: summarise(simulate(scenario.preset.scenario(), dataset)),
    )
    run = simulate(scenario, dataset)
    summary, bins = summarise(run), bins_for(period, dataset)
    verdict = judge(run, summary)
    return {
        "verdict.children": verdict_box(verdict.status, verdict.headline, verdict.detail),
        "figures.children": figures.key_figures(summary, preset),
        "carriers.children": figures.carriers(summary),
        "remarks.children": figures.remarks(verdict.remarks),
        "period.children": describe_zoom(period, dataset, bins),
        "chart.figure": main_chart(timeline(run, bins), dataset, visit.is_compact),
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    view = _VIEWS[str(visit.link.view["view"])]
    return {
        "details.children": view(simulate(visit.link.scenario, visit.dataset), visit.is_compact)
    }


def register(app: Dash, site: Site) -> None:
    texts = ("verdict", "figures", "carriers", "remarks", "period")
    live = Part((*(f"{name}.children" for name in texts), "chart.figure"), _live)
    connect(app, site, "national", lambda _: NATIONAL, live, Part(("details.children",), _settled))
