"""Payback: what a home, a village or a company should buy behind its meter."""

from dataclasses import replace
from typing import Any

from dash import html

from ..components.cards import (
    figures_card,
    findings_card,
    hint,
    verdict_box,
    verdict_slot,
    workbench,
)
from ..components.charts.time_chart import bins_for, describe_zoom, period_heading, timeline_card
from ..components.controls import HARDEST
from ..components.home.charts import day_card, hours_chart, months_card
from ..components.home.controls import site_controls
from ..components.home.money import case_card, home_tiles, optimise_link, sizes_card
from ..components.widgets import Sharing
from ..links.analysis.optimise import OPTIMISE_PATH
from ..links.choosing import model_of
from ..links.home.link_format import HOME_PATH, home_format, is_asking
from ..links.link import Link
from ..links.units import CURRENCY_SETTINGS
from ..model.analysis.sweep import sweep, usual_axes
from ..model.home.case import Case
from ..model.home.flows import hardest_week
from ..model.home.simulate import SiteRun
from ..model.periods import Period
from ..reports.home.verdict import shared_basis
from ..reports.report import Report
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import SITE, Menu, Page, Publishing
from ..serving.site import Site
from .parts.downloads import scenario_downloads
from .parts.published import at_its_hardest, likeliest_first, scenario_layout

_SIZES_SHOWN = 5  # of panels, and of battery
_HOW_TO_READ = "The black line is what is used. Colours above it are stored, sold or curtailed."


def _layout(site: Site, path: str) -> html.Div:
    intro = html.Div(html.H1("What would pay behind my meter?"), className="intro")
    sharing = Sharing(downloads=scenario_downloads(site), pins=True, publishes=True)
    periods = {"Hardest": HARDEST, "Best": {"best_week": None}}
    results = [
        html.Div([intro, sharing], className="scenario-bar"),
        verdict_slot(),
        html.Div(id="remarks"),
        html.Div(id="purchases"),
        figures_card(),
        timeline_card("Power over time", _HOW_TO_READ, "of-home", periods=periods),
        html.Div(id="details", className="settled"),
    ]
    return html.Div(workbench(site_controls(site.url("/data")), results), id="payback")


def _period(link: Link, run: SiteRun) -> Period:
    return hardest_week(run) if link.follows_opening else link.period


def _mode(site: Site, visit: Visit) -> dict[str, Any]:
    return {
        "payback.className": f"{visit.link.scenario.preset.key} {'asking' * is_asking(visit.link)}"
    }


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset, units = visit.link, visit.dataset, visit.link.units
    report = Report.of(model_of(link), link.scenario, dataset, units)
    run, verdict = report.run, report.verdict
    bins = bins_for(period := _period(link, run), dataset)
    title = "Hardest week" if link.follows_opening else ""
    return {
        "verdict.children": verdict_box(verdict),
        "purchases.children": [findings_card(verdict), hint(shared_basis(run, units))],
        "figures.children": home_tiles(report.summary, units),
        "remarks.children": [html.P(text, className="remark") for text in verdict.remarks],
        "period.children": period_heading(
            title, describe_zoom(period, dataset, bins), visit.is_compact
        ),
        "chart.figure": hours_chart(run, bins, visit.is_compact, units),
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    link, scenario, dataset, units = (
        visit.link,
        visit.link.scenario,
        visit.dataset,
        visit.link.units,
    )
    if is_asking(link):
        return {"details.children": None}
    model, optimise_url = model_of(link), site.url(OPTIMISE_PATH)
    sizes: Any = optimise_link(optimise_url)
    if not units.is_large_site:
        costing = replace(model, summarise=lambda run: Case(run).cost_and_match())
        points = sweep(costing, scenario, usual_axes(model, scenario, _SIZES_SHOWN), dataset)
        sizes = sizes_card(points, units, optimise_url)
    run = model.simulate(scenario, dataset)
    cards = [day_card(run, _period(link, run), units), case_card(Case(run), units), sizes]
    return {"details.children": [*cards, months_card(run, units)]}


def _published_layout(site: Site, visit: Visit, controls: Any, url: object) -> html.Div:
    timeline = timeline_card("Power over time", _HOW_TO_READ, "of-home")
    results = [html.Div(id="remarks"), html.Div(id="purchases"), figures_card(), timeline]
    return scenario_layout(visit, controls, results)


def _offered(link: Link) -> list[str]:
    sizes = ("solar_pv_kw", "battery_kwh", "import_p_per_kwh", "export_p_per_kwh")
    return likeliest_first(link, sizes, link.scenario.preset.table)


_TEXTS = tuple(
    f"{id_}.children" for id_ in ("verdict", "purchases", "figures", "remarks", "period")
)
PAGES = [
    Page(
        "home",
        HOME_PATH,
        Menu(SITE, 20),
        _layout,
        ScenarioLinks(lambda site, path, dataset: home_format(dataset)),
        Part((*_TEXTS, "chart.figure", "payback.className"), _live, _mode),
        Part(("details.children",), _settled),
        publishing=Publishing(_published_layout, _live, at_its_hardest, _offered),
        models=("home",),
        units=CURRENCY_SETTINGS,
    )
]
