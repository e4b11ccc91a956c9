"""Scenarios side by side."""

from string import ascii_uppercase
from typing import Any

from dash import html

from hourly_energy.components.analysis.charts import Address, cost_against, result_title
from hourly_energy.components.cards import card, table, verdict_box
from hourly_energy.components.controls import edit_button
from hourly_energy.components.shell import page_link
from hourly_energy.components.widgets import Chart
from hourly_energy.model.analysis.comparison import Comparison
from hourly_energy.model.analysis.runs import RESULTS, cheapest_that_works
from hourly_energy.model.analysis.sweep import Point
from hourly_energy.model.national.accounts.cautions import FREE_IMPORTS
from hourly_energy.model.national.accounts.costs import has_free_imports
from hourly_energy.model.national.presets import TABLE
from hourly_energy.model.parameters import as_text
from hourly_energy.model.wording import amount


def side_by_side(comparison: Comparison, points: list[Point], address: Address) -> list[Any]:
    if not points:
        return [
            html.P(
                "Nothing to compare yet. Pin your scenario, or paste your colleagues' links.",
                className="card",
            )
        ]
    letters = list(ascii_uppercase[: len(points)])
    names = [
        f"{letter}. {point.scenario.title}" for letter, point in zip(letters, points, strict=True)
    ]
    headings = [
        [
            page_link(name, address(point.scenario)),
            edit_button("×", {"remove": i}, "remove", f"Remove {name}"),
        ]
        for i, (name, point) in enumerate(zip(names, points, strict=True))
    ]
    results = [
        (
            result_title(key),
            *(amount(p.summary[key]) if key in p.summary else "no detail" for p in points),
        )
        for key in RESULTS
        if any(key in p.summary for p in points)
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
        verdict_box("short", "None of these meets all demand", warning)
        if best is None
        else verdict_box("met", f"Cheapest that meets all demand: {names[best]}", warning),
        card(
            "Cost against unmet energy",
            "The best place is the lower left. Click a point to open it.",
            Chart(
                figure=cost_against(points, "unmet_twh", letters, address),
                label="Cost against unmet energy",
            ),
        ),
        card(
            "Results",
            "Click a name to open it.",
            table("Results", ("", *headings), results, "compared"),
        ),
        card(
            "What differs",
            "All other parameters are the same.",
            table("Differences", ("", *names), differences, "compared"),
        ),
    ]
