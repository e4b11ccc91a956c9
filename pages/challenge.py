"""One challenge: the dashboard with most settings locked, and goals that tick off."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from dash import html

from ..components.cards import hint, verdict_slot, workbench
from ..components.controls import describe, edit_button
from ..components.national import dashboard
from ..components.pathways.charts import fleet_chart, outcome_charts
from ..components.pathways.results import pathway_tables
from ..components.shell import page_link
from ..components.teaching.lesson_frame import PlotFitter
from ..components.teaching.rooms import LazyResults
from ..components.widgets import Chart, Controls, Sharing
from ..links.dials import Dial
from ..links.link import Link, LinkFormat
from ..links.units import TABLE_UNITS
from ..model.datasets.dataset import Dataset
from ..model.formatting import with_unit
from ..model.national.presets import TABLE
from ..model.national.results.summary import summarise
from ..model.national.simulate import simulate
from ..model.pathways.model import PATHWAY_MODEL
from ..model.pathways.pathway import Pathway
from ..model.pathways.simulate import PathwayRun, simulate_pathway
from ..model.scenario import Preset
from ..reports.changes import describe_changes, shown_value
from ..reports.national.verdict import judge
from ..reports.pathways.verdict import judge_pathway
from ..reports.verdict import Verdict
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import CLASS, Menu, Page, Publishing
from ..serving.site import Site
from ..teaching.challenge import Challenge, Standing
from ..teaching.dials import challenge_dials
from .parts.national_results import summary_at_start

_IN_VIEW = ("verdict.children", "period.children", "years.figure", "chart.figure")
_BELOW = tuple(name for name in dashboard.LIVE_OUTPUTS if name not in _IN_VIEW)


def _challenge(site: Site, path: str) -> Challenge:
    return site.course.challenge(path.strip("/").rpartition("/")[2])


def _layout(site: Site, path: str) -> html.Div:
    challenge = _challenge(site, path)
    free = {
        n: p for n, p in challenge.controls.items() if not p.is_numeric or p.slider[0] < p.slider[1]
    }
    if challenge.model is PATHWAY_MODEL:
        below = [html.Section(Chart(id="outcomes"), className="card"), html.Div(id="details")]
        locked: Any = html.P("The table of key years, under the charts, has it all.")
    else:
        below, locked = dashboard.results_layout()[1:], _locked(challenge.preset, free)
    controls = Controls(groups=[{"parameters": [describe(one) for one in free.values()]}])
    rest = html.Details([html.Summary("Everything else is locked"), locked], className="aside")
    return _frame(challenge, site.url, controls, rest, html.Div(below, className="settled"))


def _frame(
    challenge: Challenge, url: Callable[[str], str], controls: Any, aside: Any, below: Any
) -> html.Div:
    heading = html.Div([page_link("Challenge", url("/lessons")), html.H1(challenge.preset.title)])
    dock = [
        controls,
        html.Div(edit_button("Start again", {"reset": None}), className="actions"),
        html.Details([html.Summary("Hint"), html.P(challenge.hint)], className="aside"),
        aside,
    ]
    fleet = html.Section(Chart(id="chart", label="The fleet"), className="card years-card")
    results = [
        html.Div([heading, Sharing(publishes=True)], className="lesson-bar"),
        html.P(challenge.preset.description, className="lesson-text"),
        verdict_slot(),
        html.Span(id="receipt", hidden=True),
        fleet if challenge.model is PATHWAY_MODEL else dashboard.results_layout()[0],
        below,
    ]
    return html.Div([workbench(dock, results), PlotFitter(), LazyResults()], className="challenge")


def _locked(preset: Preset, free: Collection[str]) -> html.Ul:
    usual = {**TABLE.defaults, **TABLE.chosen_defaults(TABLE.defaults, preset.values)}
    items = [
        html.Li(f"{p.label}: {shown_value(p, preset.values[name], TABLE_UNITS)} {p.unit}")
        for name, p in TABLE.items()
        if name not in free
        and (p.group in ("Generation", "Backup and stores") or preset.values[name] != usual[name])
    ]
    return html.Ul(items)


def _goals(challenge: Challenge, progress: Standing, verdict: Verdict) -> html.Div:
    met = sum(is_met for *_, is_met in progress.goals)
    score = f"{challenge.score.label} {challenge.spelled_score(progress.score)}"
    goals = [
        html.Li(goal.label, className="met")
        if is_met
        else html.Li(f"{goal.label}: now {with_unit(value, goal.unit)}", className="short")
        for goal, value, is_met in progress.goals
    ]
    headline = (
        f"Solved! Your score: {score}" if progress.is_solved else f"{met} of {len(goals)} goals met"
    )
    note = (
        f"Lower is better. Can you beat it? {verdict.detail if verdict.status == 'met' else verdict.text}"
        if progress.is_solved
        else f"Score, once solved: {score}"
    )
    return html.Div(
        [html.H2(headline), html.P(note), html.Ul(goals, className="carriers")],
        className=f"verdict {'met' if progress.is_solved else 'neutral'}",
    )


def _in_view(site: Site, visit: Visit, has_receipt: bool = True) -> dict[str, Any]:
    """Only what is in view beside the sliders, since a hall of phones may be moving them."""
    link, dataset = visit.link, visit.dataset
    challenge = _challenge(site, link.format.path)
    summary = challenge.model.summarise(run := challenge.model.simulate(link.scenario, dataset))
    standing = challenge.progress(run, summary)
    rooms = site.rooms if has_receipt else None
    receipt = rooms and rooms.scorer.receipt(challenge, run, standing, summary)
    if isinstance(run, PathwayRun):
        in_view = {"chart.figure": [fleet_chart(run, link.units, visit.is_compact)]}
        verdict = judge_pathway(run, summary, None, link.units)
    else:
        in_view, verdict = dashboard.time_results(link, run, visit.is_compact), judge(run, summary)
        del in_view["behind.figure"]
    return in_view | {
        "verdict.children": _goals(challenge, standing, verdict),
        "receipt.children": receipt,
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    link = visit.link
    if isinstance(link.scenario, Pathway):
        pathway = simulate_pathway(link.scenario, visit.dataset)
        return {
            "outcomes.figure": list(outcome_charts(pathway, [], link.units).values()),
            "details.children": html.Div(pathway_tables(pathway, link.units), className="findings"),
        }
    run = simulate(link.scenario, visit.dataset)
    at_start = summary_at_start(site, visit)
    results = dashboard.live_results(link, run, summarise(run), at_start, visit.is_compact)
    view = dashboard.open_view(link, run, visit.is_compact)
    return {name: results[name] for name in _BELOW} | {"details.children": view}


def _published_start(site: Site, visit: Visit, own: list[Dial]) -> tuple[Link, list[Dial]]:
    link = visit.link.format.read("")
    dials, fixed = (own, {}) if own else challenge_dials(_challenge(site, link.format.path))
    return replace(link, scenario=link.scenario.changed(fixed)), dials


def _published_layout(
    site: Site, visit: Visit, controls: Any, url: Callable[[str], str]
) -> html.Div:
    scenario = visit.link.scenario
    fixed = scenario.changes and describe_changes(scenario.start, scenario.changes, TABLE_UNITS)
    aside = hint(f"This copy has already moved the other sliders: {fixed}." if fixed else "")
    return _frame(_challenge(site, visit.link.format.path), url, controls, aside, None)


def _published(site: Site, visit: Visit) -> dict[str, Any]:
    return _in_view(site, visit, has_receipt=False)


def _is_pathway(visit: Visit) -> bool:
    return isinstance(visit.link.scenario, Pathway)


def _link_format(site: Site, path: str, dataset: Dataset) -> LinkFormat:
    return _challenge(site, path).link_format(dataset)


PAGES = [
    Page(
        "challenge",
        "/challenges/*",
        Menu(CLASS),
        _layout,
        ScenarioLinks(_link_format),
        Part((*_IN_VIEW, "receipt.children"), _in_view, is_many_runs=_is_pathway),
        Part(("details.children", "outcomes.figure", *_BELOW), _settled, is_many_runs=_is_pathway),
        publishing=Publishing(_published_layout, _published, _published_start),
    )
]
