"""The dashboard: one scenario of the national model."""

from typing import Any

from dash import Dash, html

from hourly_energy.components.cards import verdict_slot, workbench
from hourly_energy.components.controls import grouped_controls, preset_picker
from hourly_energy.components.exchange import Part, Visit, connect
from hourly_energy.components.national import dashboard
from hourly_energy.components.widgets import Sharing
from hourly_energy.model.national.accounts.costs import PLANT
from hourly_energy.model.national.link_format import NATIONAL
from hourly_energy.model.national.presets import MAIN
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.scale import SCALE_SETTINGS
from hourly_energy.model.national.simulate import simulate
from hourly_energy.serving.site import Site


def layout(site: Site, path: str) -> html.Div:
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
        "national",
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
    return dashboard.live_results(site, visit, run, summarise(run))


def register(app: Dash, site: Site) -> None:
    live = Part(dashboard.LIVE_OUTPUTS, _live)
    connect(app, site, "national", lambda *_: NATIONAL, live, dashboard.OPEN_VIEW)
