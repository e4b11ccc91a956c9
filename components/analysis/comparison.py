"""Scenarios of one model side by side."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import html

from ...model.analysis.sweep import Point, cheapest_that_works
from ...model.formatting import amount
from ...model.national.accounts.costs import has_free_imports
from ...model.national.model import NATIONAL_MODEL
from ...reports.changes import heading, shown_value
from ...reports.key_figures import worth_showing
from ...reports.national.cautions import FREE_IMPORTS, left_out_twh
from ...reports.titles import differing
from ...reports.verdict import Verdict
from ..cards import card, table, verdict_box
from ..shell import page_link
from ..widgets import Chart
from .charts import cost_against
from .showing import Showing


class Column(NamedTuple):
    letter: str
    title: str
    point: Point
    verdict: Verdict
    showing: Showing

    @property
    def name(self) -> str:
        return f"{self.letter}. {self.title}"


def side_by_side(columns: Sequence[Column]) -> list[Any]:
    """Those of different sizes are not ranked: the smallest would always be the cheapest."""
    sizes = [column.point.scenario.size for column in columns]
    is_alike = max(sizes) <= 1.001 * min(sizes)
    verdicts = [
        html.Li([html.Strong(c.name), html.P(c.verdict.text)], className=c.verdict.status)
        for c in columns
    ]
    unlike = Verdict(
        "neutral",
        "These are of different sizes, so none is ranked",
        "To rank them, scale each to the same number of homes on the dashboard.",
    )
    return [
        *(_ranking(columns) if is_alike else [verdict_box(unlike)]),
        card("Verdicts", "As their own page gives them.", html.Ul(verdicts, className="verdicts")),
        _results(columns),
        _differences(columns),
    ]


def _ranking(columns: Sequence[Column]) -> list[Any]:
    showing, points = columns[0].showing, [column.point for column in columns]
    model, cheapest = showing.model, cheapest_that_works(showing.model, points)
    is_free = model is NATIONAL_MODEL and any(has_free_imports(point.scenario) for point in points)
    warning = FREE_IMPORTS if is_free else ""
    verdict = Verdict("short", "None of these meets all demand", warning)
    if cheapest:
        best = columns[points.index(cheapest)]
        more = f"It costs {showing.cost(cheapest.summary)} a year. {warning}"
        test = "" if model.key == "home" else " that meets all demand"  # the grid sees to that
        verdict = best.verdict.headed(f"Cheapest{test}: {best.name}", more)
    across = model.shortfall
    title = f"Cost against {showing.label(across).lower().partition(',')[0]}"
    figure = cost_against(points, across, [column.letter for column in columns], showing)
    how = "The best place is the lower left. Click a point to open it."
    return [verdict_box(verdict), card(title, how, Chart(figure=figure, label=title))]


def _row(label: str, cells: Sequence[tuple[str, str]]) -> tuple[str, ...]:
    """Each cell is a number and its unit, which goes in the heading if all share it."""
    if len(units := {unit for _, unit in cells}) == 1:
        return heading(label, units.pop()), *(text for text, _ in cells)
    return label, *(f"{text} {unit}" for text, unit in cells)


def _results(columns: Sequence[Column]) -> html.Section:
    results, summaries = columns[0].showing.model.results, [c.point.summary for c in columns]

    def cell(column: Column, key: str) -> tuple[str, str]:
        summary, showing = column.point.summary, column.showing
        value = showing.value(summary, key)
        mark = "*" if results[key].is_flattered and left_out_twh(summary) else ""
        return "–" if value is None else amount(value) + mark, showing.unit(key)

    keys = worth_showing(results, *summaries)
    rows = [_row(results[key].label, [cell(column, key) for column in columns]) for key in keys]
    headings = [page_link(c.name, c.showing.address(c.point.scenario)) for c in columns]
    how = "Click a name to open it."
    if any(map(left_out_twh, summaries)):
        how += " A figure marked * leaves out what goes unmet."
    return card("Results", how, table("Results", ("", *headings), rows, "compared"))


def _differences(columns: Sequence[Column]) -> html.Section:
    parameters = columns[0].showing.model.table

    def cell(column: Column, name: str) -> tuple[str, str]:
        parameter, units = parameters[name], column.showing.units
        text = shown_value(parameter, column.point.scenario[name], units)
        return text if len(text) < 60 else "its own", units.total(parameter.unit).name

    rows = [
        _row(parameters[name].label, [cell(column, name) for column in columns])
        for name in differing([column.point.scenario for column in columns])
    ]
    listing = table("Differences", ("", *(column.name for column in columns)), rows, "compared")
    return card("What differs", "All other parameters are the same.", listing)
