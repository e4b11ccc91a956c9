"""What the compare, sweep and optimise pages have in common."""

from typing import Any

from dash import html

from hourly_energy.components.cards import aria
from hourly_energy.components.exchange import Part, Visit
from hourly_energy.components.shell import page_link
from hourly_energy.components.widgets import Session
from hourly_energy.model.analysis.link_formats import dashboard_address
from hourly_energy.model.wording import counted
from hourly_energy.serving.site import Site

_TOOLS = {"/compare": "Compare", "/sweep": "Sweep", "/optimise": "Optimise"}


def page_tabs(site: Site, pages: dict[str, str], current: str, label: str) -> html.Nav:
    links = [
        page_link(title, site.url(path), **aria(current="page" if path == current else "false"))
        for path, title in pages.items()
    ]
    return html.Nav(links, className="tabs", **aria(label=label))


def analysis_page(
    site: Site, path: str, question: str, sharing: Any, settings: list[Any], results: list[Any]
) -> html.Div:
    return html.Div(
        [
            Session(id=path.strip("/")),
            html.Div([page_tabs(site, _TOOLS, path, "Analyses"), sharing], className="tool-bar"),
            html.H1(question),
            html.Section(settings, className="card settings", **aria(label="Settings")),
            html.Div(results, className="findings"),
        ],
        className="analysis",
    )


def _starting_point(site: Site, visit: Visit) -> dict[str, Any]:
    scenario = visit.link.scenario
    changes = f", with {counted(len(scenario.changes), 'change')}" if scenario.changes else ""
    change = page_link("Change it", site.url(dashboard_address(scenario, visit.dataset)))
    return {
        "start.children": [
            "Starting from ",
            html.Strong(scenario.name or scenario.preset.title),
            f"{changes}. ",
            change,
        ]
    }


STARTING_POINT = Part(("start.children",), _starting_point)
