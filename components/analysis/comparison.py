"""Scenarios side by side."""

from string import ascii_uppercase
from typing import Any

from dash import html

from ...links.analysis.comparison import Comparison
from ...model.analysis.runs import cheapest_that_works
from ...model.analysis.sweep import Point
from ...model.formatting import amount
from ...model.national.accounts.costs import has_free_imports
from ...model.national.presets import TABLE
from ...model.national.results.summary import Summary
from ...model.parameters import as_text
from ...reports.national.cautions import FREE_IMPORTS, left_out_twh
from ...reports.national.key_figures import FLATTERED, RESULTS, worth_showing
from ...reports.verdict import Verdict
from ..cards import card, table, verdict_box
from ..shell import page_link
from ..widgets import Chart
from .charts import Address, cost_against, result_title


def side_by_side(
    comparison: Comparison, points: list[Point], verdicts: list[Verdict], address: Address
) -> list[Any]:
    if not points:
        return [
            html.P(
                "Nothing to compare yet. Pin your scenario, or paste your colleagues' links.",
                className="card",
            )
        ]
    letters = list(ascii_uppercase[: len(points)])
    names = [
        f"{letter}. {title}" for letter, title in zip(letters, comparison.titles(), strict=True)
    ]
    headings = [page_link(name, address(p.scenario)) for name, p in zip(names, points, strict=True)]
    results = [
        (
            result_title(key),
            *(_cell(p.summary, key) for p in points),
        )
        for key in worth_showing(RESULTS, *(point.summary for point in points))
    ]
    differences = [
        (
            f"{TABLE[n].label} {TABLE[n].unit and f'({TABLE[n].unit})'}",
            *(as_text(p.scenario[n]) for p in points),
        )
        for n in comparison.differing()
    ]
    best = cheapest_that_works([point.summary for point in points])
    warning = FREE_IMPORTS if any(has_free_imports(point.scenario) for point in points) else ""
    return [
        verdict_box(
            Verdict("short", "None of these meets all demand", warning)
            if best is None
            else verdicts[best].headed(f"Cheapest that meets all demand: {names[best]}", warning)
        ),
        card(
            "Cost against unmet energy",
            "The best place is the lower left. Click a point to open it.",
            Chart(
                figure=cost_against(points, "unmet_twh", letters, address),
                label="Cost against unmet energy",
            ),
        ),
        card(
            "Verdicts",
            "As the dashboard gives them.",
            html.Ul(
                [
                    html.Li([html.Strong(n), html.P(v.text)], className=v.status)
                    for n, v in zip(names, verdicts, strict=True)
                ],
                className="verdicts",
            ),
        ),
        card(
            "Results",
            "Click a name to open it."
            + (
                " A figure marked * leaves out what goes unmet."
                if any(left_out_twh(p.summary) for p in points)
                else ""
            ),
            table("Results", ("", *headings), results, "compared"),
        ),
        card(
            "What differs",
            "All other parameters are the same.",
            table("Differences", ("", *names), differences, "compared"),
        ),
    ]


def _cell(summary: Summary, key: str) -> str:
    if key not in summary:
        return "no detail"
    return amount(summary[key]) + ("*" if key in FLATTERED and left_out_twh(summary) else "")
