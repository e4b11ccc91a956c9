"""What the compare, sweep and optimise pages have in common."""

from typing import Any

from dash import html

from ...model.formatting import counted
from ...model.scenario import Scenario
from ..cards import aria
from ..shell import page_link


def analysis_page(
    tabs: html.Nav, question: str, sharing: Any, settings: list[Any], results: list[Any]
) -> html.Div:
    return html.Div(
        [
            html.Div([tabs, sharing], className="tool-bar"),
            html.H1(question),
            html.Section(settings, className="card settings", **aria(label="Settings")),
            html.Div(results, className="findings"),
        ],
        className="analysis",
    )


def starting_point(scenario: Scenario, address: str) -> list[Any]:
    changes = f", with {counted(len(scenario.changes), 'change')}" if scenario.changes else ""
    name = html.Strong(scenario.titled(scenario.name or scenario.preset.title))
    return ["Starting from ", name, f"{changes}. ", page_link("Change it", address)]
