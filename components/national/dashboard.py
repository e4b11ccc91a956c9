"""The results of a national run, as every page that has one shows them."""

from typing import Any

from dash import html

from ...links.link import Link
from ...links.national.link_formats import VIEWS
from ...model.datasets.dataset import Dataset
from ...model.interface import Summary
from ...model.national.results.all_years import hardest_fortnight
from ...model.national.results.timeline import timeline
from ...model.national.run import Run
from ...model.scenario import Scenario
from ...reports.national.cautions import cautions, notes_on_sources
from ...reports.national.community import in_known_things
from ...reports.national.verdict import judge
from ..cards import aria, hint, verdict_box
from ..charts.time_chart import bins_for, describe_zoom, period_heading, timeline_card
from ..widgets import Chart, Tabs
from . import advice, costs, failures, key_figures, matching, response, sankey, years
from .main_chart import main_chart
from .strip import years_strip

_TEXTS = ("verdict", "figures", "all-figures", "carriers", "offers", "share", "remarks", "period")
LIVE_OUTPUTS = (
    *(f"{name}.children" for name in (*_TEXTS, "sources")),
    *(f"{name}.figure" for name in ("years", "chart", "behind")),
)

_VIEWS = {
    "failures": failures.failures,
    "help": advice.advice,
    "years": years.years,
    "flows": sankey.flows,
    "costs": costs.costs,
    "matching": matching.matching,
    "response": response.response,
}
_HOW_TO_READ = (
    "The colours are supply and the black line is demand. Red is what nothing met. Move the window "
    "on the strip to see other days."
)


def results_layout() -> list[Any]:
    """All that stands under the verdict."""
    more = [
        html.Summary("All figures"),
        html.Div(id="all-figures", className="tiles"),
        html.Ul(id="carriers", className="carriers"),
    ]
    return [
        timeline_card("Supply and demand over time", _HOW_TO_READ, has_strip=True),
        html.Section(
            [
                html.Div(
                    [html.Div(id="figures", className="tiles"), html.Div(id="offers")],
                    className="lead-figures",
                ),
                html.Div(id="alone"),
                html.Details(more, className="more-figures"),
                html.P(id="share", className="hint"),
            ],
            className="card figures",
            **aria(label="Key figures"),
        ),
        html.Div(id="remarks"),
        html.Section(
            [html.H2("Behind those hours"), Chart(id="behind", label="Use and stores over time")],
            className="card",
        ),
        html.Div(Tabs(name="view", label="More results", options=list(VIEWS.items())), id="views"),
        html.Div(id="details", className="settled"),
        html.Div(id="sources", className="sources"),
    ]


def live_results(
    link: Link, run: Run, summary: Summary, at_start: Summary, is_compact: bool
) -> dict[str, Any]:
    dataset, scenario = run.dataset, run.scenario
    units = link.units
    verdict = judge(run, summary, units)
    leading, others = key_figures.key_figures(scenario, summary, at_start, units)
    return {
        "verdict.children": verdict_box(verdict),
        "figures.children": leading,
        "all-figures.children": others,
        "carriers.children": key_figures.carriers(run, summary, units),
        "offers.children": advice.offers(scenario, summary),
        "sources.children": _sources(scenario, dataset),
        "share.children": " ".join([*units.money.remarks, *in_known_things(scenario)]),
        "remarks.children": key_figures.remarks(
            verdict.remarks + cautions(scenario, summary, units)
        ),
        **time_results(link, run, is_compact),
    }


def time_results(link: Link, run: Run, is_compact: bool) -> dict[str, Any]:
    dataset, units = run.dataset, link.units
    period = hardest_fortnight(run) if link.follows_opening else link.period
    bins = bins_for(period, dataset)
    supply, *behind = main_chart(timeline(run, bins), dataset, is_compact, units)
    title = "Hardest fortnight" if link.follows_opening else ""
    return {
        "period.children": period_heading(title, describe_zoom(period, dataset, bins), is_compact),
        "years.figure": [years_strip(run, bins.hours, units)],
        "chart.figure": [supply],
        "behind.figure": behind,
    }


def open_view(link: Link, run: Run, is_compact: bool) -> list[html.Section]:
    return _VIEWS[str(link.view["view"])](run, is_compact, link.units)


def _sources(scenario: Scenario, dataset: Dataset) -> list[html.P | None]:
    basis = [
        html.P([html.Strong(f"{kind}. "), text], className="hint")
        for kind, text in scenario.preset.basis.items()
    ]
    heading = [html.P(html.Strong(f"About {scenario.preset.title}"))] if basis else []
    return [*heading, *basis, hint(" ".join(notes_on_sources(scenario, dataset)))]
