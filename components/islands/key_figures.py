"""The figures that lead the page."""

from typing import Any

from dash import html

from ...model.formatting import amount, signed
from ...model.interface import Summary
from ...model.islands.model import RESULTS
from ...model.islands.windows import Window
from ...model.scenario import Scenario
from ...reports.islands.remarks import whose_prices
from ..cards import term, tile
from ..controls import edit_button


def key_figures(totals: Summary, at_start: Summary) -> list[html.Div]:
    def key_figure(key: str) -> html.Div:
        measure, change = RESULTS[key], totals[key] - at_start[key]
        note = f"{signed(change)} from the start" if abs(change) >= 0.005 else ""
        return tile(term(measure.label, measure.help), amount(totals[key]), measure.unit, note)

    return [key_figure(key) for key, measure in RESULTS.items() if measure.is_key]


def span_note(window: Window, year: Window) -> html.P | None:
    if window.is_year:
        return None
    return html.P(
        [
            f"This is {window.title} alone. A year is the fair guide to cost.",
            edit_button("Run the whole year", {"set": {"month": year.key}}),
        ],
        className="remark",
    )


def prices_note(scenario: Scenario) -> list[Any]:
    is_thesis = scenario["plant_prices"] == "thesis"
    text, other = (
        ("Use the dashboard's", "dashboard") if is_thesis else ("Use the thesis's", "thesis")
    )
    return [
        f"{whose_prices(scenario)} ",
        edit_button(text, {"set": {"plant_prices": other}}, "link"),
    ]
