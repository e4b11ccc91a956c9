"""National scenarios at a glance: their mix, their cost and their carbon."""

import textwrap
from collections.abc import Mapping
from html import escape
from typing import Any

from dash import html

from ...model.formatting import amount, listed
from ...model.national.results.flows import supply_mix_twh
from ...model.national.results.reliance import is_electricity_only
from ...reports.national.labels import plant_label
from ...reports.national.prices import prices_name
from ...reports.report import Report
from ..cards import card
from ..charts.bars import bar_figure, bars
from ..charts.theme import INK, LOOKS, Figure, axis, legend
from ..widgets import Chart

Reports = Mapping[str, Report]  # by name

_SCOPES = {True: ("Electricity alone", "#8ccbf0"), False: ("All energy", LOOKS["mix"].colour)}


def at_a_glance(reports: Reports) -> list[Any]:
    reports = {
        escape(textwrap.shorten(n, 50, placeholder="…"), False): r for n, r in reports.items()
    }
    prices = listed(list(dict.fromkeys(prices_name(one.run.scenario) for one in reports.values())))
    mix = card(
        "Where the electricity comes from",
        "Each source's share in a mean year, before any is stored or thrown away.",
        Chart(figure=mix_chart(reports), label="Share of electricity by source"),
    )
    cost = card(
        "Cost",
        f"Plant, stores and fuel, as if all were new, at {prices}. A line runs from low to high.",
        Chart(figure=cost_chart(reports), label="Yearly cost"),
    )
    carbon = card(
        "Carbon",
        "For each kWh of electricity, made here or imported. It leaves out other fuels' carbon.",
        Chart(figure=carbon_chart(reports), label="Carbon intensity")
        if any(one.summary["consumed_intensity_g_per_kwh"] for one in reports.values())
        else html.P("None of these emits any."),
    )
    return [mix, html.Div([cost, carbon], className="pair")]


def mix_chart(reports: Reports) -> Figure:
    shares_pct: dict[tuple[str, str], list[float]] = {}
    for row, report in enumerate(reports.values()):
        mix_twh = supply_mix_twh(report.run)
        for name, twh in mix_twh.items():
            source = name, plant_label(report.run.scenario, name)
            shares_pct.setdefault(source, [0.0] * len(reports))[row] = twh and 100 * twh / sum(
                mix_twh.values()
            )
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": label,
            "y": list(reports),
            "x": shares,
            "marker": {"color": LOOKS[name].colour},
            "hovertemplate": "%{x:.3~r}%",
        }
        for (name, label), shares in shares_pct.items()
        if any(shares)
    ]
    across = axis("Share of electricity", ticksuffix="%", range=[0, 100])
    return bar_figure(traces, len(reports), across, barmode="stack", meta={"keys": legend(traces)})


def cost_chart(reports: Reports) -> Figure:
    """Those of different sizes are each divided by their homes."""
    first = next(iter(reports.values()))
    is_one_size = len({f"{one.run.scenario.size:.3g}" for one in reports.values()}) == 1
    factor, unit = first.units.total("£bn/y" if is_one_size else "£/y")

    def costs(key: str) -> list[float]:
        return [
            one.summary.get(key, one.summary["cost_bn_gbp"])
            * (factor if is_one_size else factor * 1e9 / one.run.scenario["households"])
            for one in reports.values()
        ]

    middle, low, high = (costs(f"cost{end}_bn_gbp") for end in ("", "_low", "_high"))
    scopes = [_SCOPES[is_electricity_only(one.run.scenario)] for one in reports.values()]
    whiskers = {
        "array": [b - a for a, b in zip(middle, high, strict=True)],
        "arrayminus": [b - a for a, b in zip(low, middle, strict=True)],
        "color": INK,
        "thickness": 1,
        "width": 0,
    }
    bar = {
        "type": "bar",
        "orientation": "h",
        "y": list(reports),
        "x": middle,
        "error_x": whiskers,
        "marker": {"color": [colour for _, colour in scopes]},
        "hoverinfo": "none",
    }
    numbers = {
        "mode": "text",
        "y": list(reports),
        "x": [0] * len(middle),
        "text": [amount(cost) for cost in middle],
        "textposition": "middle left",
        "textfont": {"color": INK},
        "hoverinfo": "skip",
    }
    title = unit if is_one_size else f"{unit}, divided by all homes"
    across = axis(
        title, exponentformat="none", range=[min(0, *low) - 0.25 * max(high), max(high) or 1]
    )
    keys = [(*scope, "area") for scope in dict.fromkeys(scopes)]
    return bar_figure([bar, numbers], len(reports), across, meta={"keys": keys})


def carbon_chart(reports: Reports) -> Figure:
    colour = LOOKS["backup"].colour
    return bars(
        [(n, colour, r.summary["consumed_intensity_g_per_kwh"]) for n, r in reports.items()],
        "g/kWh",
    )
