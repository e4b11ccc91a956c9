"""The dashboard: one scenario of the national model."""

from typing import Any

from dash import html

from ..components.cards import verdict_slot, workbench
from ..components.controls import grouped_controls, preset_picker
from ..components.national import dashboard
from ..components.widgets import Sharing
from ..model.national.accounts.costs import PLANT
from ..model.national.presets import MAIN
from ..model.national.results.summary import summarise
from ..model.national.simulate import simulate
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import Menu, Page
from ..serving.site import Site
from ..sharing.national.link_formats import NATIONAL
from ..sharing.national.scale import SCALE_SETTINGS
from .parts.national_results import OPEN_VIEW, summary_at_start


def _layout(site: Site, path: str) -> html.Div:
    downloads = [
        ("Save scenario file", site.url("/download/scenario.json")),
        ("Download every hour (CSV)", site.url("/download/hourly.csv")),
        ("Download a workbook (Excel)", site.url("/download/workbook.xlsx")),
        ("Download a report (HTML)", site.url("/download/report.html")),
    ]
    bar = html.Div(
        [preset_picker(NATIONAL), Sharing(downloads=downloads, pins=True)], className="scenario-bar"
    )
    controls = grouped_controls(
        [*MAIN, *SCALE_SETTINGS], ("Generation", "Backup and stores"), PLANT
    )
    return workbench(
        controls,
        [
            html.H1("Dashboard", className="unseen"),
            bar,
            verdict_slot(),
            *dashboard.results_layout(),
        ],
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    run = simulate(visit.link.scenario, visit.dataset)
    return dashboard.live_results(
        visit.link, run, summarise(run), summary_at_start(site, visit), visit.is_compact
    )


PAGES = [
    Page(
        "national",
        NATIONAL.path,
        Menu("Dashboard", 10),
        _layout,
        ScenarioLinks(NATIONAL),
        Part(dashboard.LIVE_OUTPUTS, _live),
        OPEN_VIEW,
        carries=("scenario", "scale"),
    )
]
