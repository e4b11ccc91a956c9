"""The results of a national run, as every page that has one shows them."""

from typing import Any

from dash import html

from ...links.link import Link
from ...links.national.link_formats import VIEWS
from ...links.units import Units
from ...model.datasets.dataset import RECENT_KEY, Dataset
from ...model.datasets.recent import NOTABLE
from ...model.interface import Summary
from ...model.national.odds import Odds, odds_of
from ...model.national.results.all_years import hardest_fortnight
from ...model.national.results.summary import summarise
from ...model.national.results.timeline import timeline
from ...model.national.run import Run
from ...model.scenario import Scenario
from ...reports.national.cautions import cautions, notes_on_sources
from ...reports.national.community import in_known_things
from ...reports.national.verdict import judge
from ..cards import aria, hint, verdict_box
from ..charts.time_chart import bins_for, describe_zoom, period_heading, timeline_card
from ..controls import edit_button
from ..widgets import Chart, Tabs
from . import advice, costs, failures, key_figures, matching, response, sankey, years
from .main_chart import main_chart
from .odds import odds_card, odds_tile
from .strip import years_strip

_JUDGED = ("verdict", "figures", "all-figures", "offers", "remarks")
LIVE_OUTPUTS = (
    *(f"{name}.children" for name in (*_JUDGED, "carriers", "share", "period", "sources")),
    *(f"{name}.figure" for name in ("years", "chart", "behind")),
)
CHECKED_OUTPUTS = tuple(f"{name}.children" for name in ("odds", *_JUDGED))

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
        html.Section(id="odds", className="card odds", **aria(label="The odds with breakdowns")),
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
    scenario, units = run.scenario, link.units
    return {
        "carriers.children": key_figures.carriers(run, summary, units),
        "sources.children": _sources(scenario, run.dataset),
        "share.children": " ".join([*units.money.remarks, *in_known_things(scenario)]),
        **_judged(run, summary, at_start, units, None),
        **time_results(link, run, is_compact),
    }


def checked_results(run: Run, summary: Summary, at_start: Summary, units: Units) -> dict[str, Any]:
    """What takes more runs than a moving slider can wait for."""
    odds = odds_of(run.scenario, run.dataset)
    content = _judged(run, summary, at_start, units, odds)
    content["remarks.children"] += key_figures.rule_offers(run, summary, units)
    return content | {"odds.children": odds_card(run.scenario, odds, units)}


def published_results(link: Link, run: Run) -> dict[str, Any]:
    """What a page in one file holds for each position."""
    scenario, summary, units = run.scenario, summarise(run), link.units
    verdict, charts = judge(run, summary, units), time_results(link, run, False)
    del charts["behind.figure"]
    return charts | {
        "verdict.children": verdict_box(verdict),
        "figures.children": key_figures.key_figures(scenario, summary, summary, units)[0],
        "remarks.children": key_figures.remarks(
            verdict.remarks + cautions(scenario, summary, units)
        ),
    }


def _judged(
    run: Run, summary: Summary, at_start: Summary, units: Units, odds: Odds | None
) -> dict[str, Any]:
    scenario, verdict = run.scenario, judge(run, summary, units, odds)
    leading, others = key_figures.key_figures(scenario, summary, at_start, units)
    if not scenario.preset.free:  # a challenge has its own goals
        leading.insert(1, odds_tile(scenario, odds))
    return {
        "verdict.children": verdict_box(verdict),
        "figures.children": leading,
        "all-figures.children": others,
        "offers.children": advice.offers(scenario, summary, odds) + _notable_periods(run.dataset),
        "remarks.children": key_figures.remarks(
            verdict.remarks + cautions(scenario, summary, units)
        ),
    }


def _notable_periods(dataset: Dataset) -> list[html.Button]:
    return [
        edit_button(text, {"set": {"from": first, "to": last}}, reveal="timeline")
        for text, (first, last) in (NOTABLE if dataset.key == RECENT_KEY else {}).items()
    ]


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
