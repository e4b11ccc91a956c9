"""Small pieces of page: cards, tables, figures and tooltips."""

from collections.abc import Iterable, Sequence
from typing import Any

from dash import html

from ..reports.verdict import Verdict
from .widgets import Dock


def aria(**attributes: str) -> dict[str, Any]:
    return {f"aria-{name}": value for name, value in attributes.items()}


def card(title: str, how_to_read: str, *content: Any) -> html.Section:
    return html.Section(
        [html.H2(title), html.P(how_to_read, className="hint"), *content], className="card"
    )


def term(text: str, meaning: str) -> html.Span:
    """A word with its meaning, shown on hover, focus or tap."""
    tip: dict[str, Any] = {"data-tip": meaning}
    return html.Span(text, className="term", tabIndex=0, **tip)


def table(
    label: str, headings: Sequence[Any], rows: Iterable[Sequence[Any]], look: str = ""
) -> html.Div:
    """Each row starts with its own heading. A wide table scrolls, by keyboard too."""
    head = html.Tr([html.Th(h, scope="col") if h else html.Td() for h in headings])
    body = [html.Tr([html.Th(row[0], scope="row"), *map(html.Td, row[1:])]) for row in rows]
    return html.Div(
        html.Table([html.Thead(head), html.Tbody(body)], className=look),
        className="table",
        role="region",
        tabIndex=0,
        **aria(label=label),
    )


def tile(
    label: Any, value: str, unit: str, note: str = "", aside: html.Span | None = None
) -> html.Div:
    """One key figure. `note` tells of a change, and `aside` how to read it."""
    return html.Div(
        [html.Span(label), html.Strong([value, html.Small(unit)]), aside, html.Em(note)],
        className="tile",
    )


def aim_mark(is_met: bool, aim: str) -> html.Span:
    said = html.Span("within the " if is_met else "over the ", className="unseen")
    return html.Span([said, aim], className=f"aim {'met' if is_met else 'short'}")


def figures_card(*more: Any) -> html.Section:
    """Its tiles are filled in as the content `figures`."""
    tiles = html.Div(id="figures", className="tiles")
    return html.Section([tiles, *more], className="card figures", **aria(label="Key figures"))


def verdict_box(verdict: Verdict) -> html.Div:
    content = [html.H2(verdict.headline), html.P(verdict.detail)]
    return html.Div(content, className=f"verdict {verdict.status}")


def findings_card(verdict: Verdict) -> html.Ul | None:
    rows = [
        html.Li(
            [html.Strong(one.text), html.P(one.figures), html.P(one.basis, className="basis")],
            className=one.status,
        )
        for one in verdict.findings
    ]
    return html.Ul(rows, className="card verdicts purchases") if rows else None


def verdict_slot(look: str = "") -> html.Div:
    return html.Div(
        id="verdict", className=f"verdict-slot {look}", tabIndex=0, **aria(live="polite")
    )


def workbench(controls: Any, results: list[Any], lead: str = "") -> html.Div:
    """Controls beside results."""
    return html.Div(
        [Dock(id="dock", children=controls, lead=lead), html.Div(results, className="results")],
        className="workbench",
    )


def hint(text: str) -> html.P | None:
    return html.P(text, className="hint") if text else None
