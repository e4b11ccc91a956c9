"""Scenarios of one model side by side."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

from dash import html

from ...model.analysis.likeness import like_groups, unlikeness
from ...model.analysis.sweep import Point, cheapest_that_works
from ...model.formatting import amount, counted, listed
from ...model.national.accounts.costs import has_free_imports
from ...model.national.model import NATIONAL_MODEL
from ...reports.changes import heading, shown_value
from ...reports.key_figures import key_results, worth_showing
from ...reports.national.cautions import FREE_IMPORTS, left_out_twh
from ...reports.national.odds import yearly_hours
from ...reports.national.prices import prices_name
from ...reports.report import Report
from ...reports.titles import differing
from ...reports.verdict import Verdict
from ..cards import aria, card, table, verdict_box
from ..shell import page_link
from ..widgets import Chart
from .charts import cost_against
from .mixes import at_a_glance
from .showing import Showing

_UNLIKE = {
    "size": "they are of different sizes",
    "scope": "electricity alone is not a whole economy's energy",
    "demand": "they supply different amounts of electricity",
    "prices": "they are at different prices",
}
_FIT_A_PHONE = 4  # columns
_MOST_UNFOLDED = 8  # rows


class Column(NamedTuple):
    letter: str
    title: str
    report: Report
    showing: Showing

    @property
    def name(self) -> str:
        return f"{self.letter}. {self.title}"

    @property
    def point(self) -> Point:
        return Point(self.report.run.scenario, self.report.summary)


def side_by_side(columns: Sequence[Column]) -> list[Any]:
    """Only like is ranked with like: the smallest task would always be the cheapest."""
    model = columns[0].showing.model
    places = like_groups([column.point.scenario for column in columns])
    groups = [[columns[place] for place in group] for group in places]
    is_alike = len(groups) == 1
    rankings = [_ranking(group, is_alike) for group in groups if is_alike or len(group) > 1]
    verdicts = [
        html.Li([html.Strong(c.name), html.P(v.text)], className=v.status)
        for c in columns
        for v in [c.report.verdict]
    ]
    rest = [key for key in model.results if key not in key_results(model)]
    return [
        *map(verdict_box, rankings if is_alike else [_unlike(groups), *rankings]),
        *(at_a_glance({c.name: c.report for c in columns}) if model is NATIONAL_MODEL else []),
        _cost_chart(columns) if is_alike else None,
        _key_figures(columns),
        card("Verdicts", "As their own page gives them.", html.Ul(verdicts, className="verdicts")),
        _folded("Other results", "result", columns, _results(columns, rest)),
        _folded("What differs", "setting", columns, _differences(columns)),
    ]


def _unlike(groups: list[list[Column]]) -> Verdict:
    pairs: dict[str, str] = {}
    for (one, *_), (other, *_) in itertools.combinations(groups, 2):
        why = unlikeness(one.point.scenario, other.point.scenario)
        pairs.setdefault(why, f"{one.letter} and {other.letter}")
    why = " ".join(f"{pair}: {_UNLIKE[why]}." for why, pair in pairs.items())
    if any(len(group) > 1 for group in groups):
        return Verdict("neutral", "Only those that are alike are ranked", why)
    return Verdict("neutral", "These are not alike, so none is ranked", why)


def _ranking(columns: Sequence[Column], is_all: bool) -> Verdict:
    showing, points = columns[0].showing, [column.point for column in columns]
    model, cheapest = showing.model, cheapest_that_works(showing.model, points)
    is_free = model is NATIONAL_MODEL and any(has_free_imports(point.scenario) for point in points)
    warning, among = FREE_IMPORTS if is_free else "", listed([c.letter for c in columns])
    if not cheapest:
        return Verdict("short", f"None of {'these' if is_all else among} meets all demand", warning)
    best = columns[points.index(cheapest)]
    prices = f" at {prices_name(cheapest.scenario)}" if model is NATIONAL_MODEL else ""
    more = f"It costs {showing.cost(cheapest.summary)} a year{prices}. {warning}"
    test = "" if model.key == "home" else " that meets all demand"  # the grid sees to that
    among = "" if is_all else f" of {among}"
    return best.report.verdict.headed(f"Cheapest{among}{test}: {best.name}", more)


def _cost_chart(columns: Sequence[Column]) -> html.Section | None:
    """None where all its points would stand on one line."""
    showing, points = columns[0].showing, [column.point for column in columns]
    across = showing.model.shortfall
    if len({point.summary[across] for point in points}) < 2:
        return None
    title = f"Cost against {showing.label(across).lower().partition(',')[0]}"
    figure = cost_against(points, across, [column.letter for column in columns], showing)
    how = "The best place is the lower left. Click a point to open it."
    return card(title, how, Chart(figure=figure, label=title))


def _row(label: str, cells: Sequence[tuple[str, str]]) -> tuple[str, ...]:
    """Each cell is a number and its unit, which goes in the heading if all share it."""
    if len(units := {unit for _, unit in cells}) == 1:
        return heading(label, units.pop()), *(text for text, _ in cells)
    return label, *(f"{text} {unit}" for text, unit in cells)


def _table(label: str, columns: Sequence[Column], rows: list[tuple[str, ...]]) -> list[Any]:
    """On a phone, a column is headed by its letter alone."""
    headings = [
        page_link(
            [c.letter, html.Span(f". {c.title}")],
            c.showing.address(c.point.scenario),
            **aria(label=c.name),
        )
        for c in columns
    ]
    slide = html.P(f"Slide the table sideways to see all {len(columns)}.", className="hint slide")
    return [
        slide if len(columns) > _FIT_A_PHONE else None,
        table(label, ("", *headings), rows, "compared"),
    ]


def _folded(
    title: str, noun: str, columns: Sequence[Column], rows: list[tuple[str, ...]]
) -> html.Details | None:
    summary = html.Summary([title, html.Span(f" {counted(len(rows), noun)}", className="hint")])
    content, is_open = [summary, *_table(title, columns, rows)], len(rows) <= _MOST_UNFOLDED
    return html.Details(content, className="card folded", open=is_open) if rows else None


def _key_figures(columns: Sequence[Column]) -> html.Section:
    rows = _results(columns, key_results(columns[0].showing.model))
    if odds := [yearly_hours(c.report.odds) for c in columns if c.report.odds]:
        rows.insert(1, ("With breakdowns, h/y", *odds))
    how = "Click a heading to open that scenario."
    if any(left_out_twh(column.point.summary) for column in columns):
        how += " A figure marked * leaves out what goes unmet."
    return card("Key figures", how, *_table("Key figures", columns, rows))


def _results(columns: Sequence[Column], keys: list[str]) -> list[tuple[str, ...]]:
    results, summaries = columns[0].showing.model.results, [c.point.summary for c in columns]

    def cell(column: Column, key: str) -> tuple[str, str]:
        summary, showing = column.point.summary, column.showing
        value = showing.value(summary, key)
        mark = "*" if results[key].is_flattered and left_out_twh(summary) else ""
        return "–" if value is None else amount(value) + mark, showing.unit(key)

    return [
        _row(results[key].label, [cell(column, key) for column in columns])
        for key in worth_showing(keys, *summaries)
    ]


def _differences(columns: Sequence[Column]) -> list[tuple[str, ...]]:
    parameters = columns[0].showing.model.table

    def cell(column: Column, name: str) -> tuple[str, str]:
        parameter, units = parameters[name], column.showing.units
        text = shown_value(parameter, column.point.scenario[name], units)
        return text if len(text) < 60 else "its own", units.total(parameter.unit).name

    return [
        _row(parameters[name].label, [cell(column, name) for column in columns])
        for name in differing([column.point.scenario for column in columns])
    ]
