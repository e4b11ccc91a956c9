"""How well supply and demand line up: the duration curve, and each technology alone."""

from collections.abc import Callable
from typing import Any

from dash import html

from ...links.units import Units
from ...model.analysis.single_sources import HOME_KWH, Sized, each_alone, matching_table
from ...model.datasets.dataset import Dataset
from ...model.formatting import percent
from ...model.national.ledger.reading import firm_capacity_gw
from ...model.national.results.patterns import duration_curves
from ...model.national.run import Run
from ...reports.data_notes import wave_note
from ...reports.national.labels import plant_label
from ..cards import card, table, term
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend, packed
from ..household.comparison import DEMAND_MET, TIME_MET
from ..widgets import Chart


def matching(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    sized = matching_table(run)
    columns: list[tuple[str, str, Callable[[Sized], str]]] = [
        (
            "Capacity",
            "What it takes to make that much energy.",
            lambda s: f"{s.capacity_kw:.2f} kW",
        ),
        (
            "Demand met",
            DEMAND_MET,
            lambda s: percent(s.demand_met_pct),
        ),
        ("Time met", TIME_MET, lambda s: percent(s.time_met_pct)),
    ]
    rows = [
        (
            LOOKS[name].label,
            *(show(s) if s else "none" for *_, show in columns),
        )
        for name, s in sized.items()
    ]
    headings = ("Supply", *(term(label, meaning) for label, meaning, _ in columns))
    return [
        card(
            "One technology, or a mix?",
            f"Each supply is sized to make just what one home uses ({HOME_KWH:,} kWh a year, drawn "
            f"steadily), with no store or backup. {wave_note(run.dataset)}".strip(),
            table("Matching by technology", headings, rows, "last-stands-out"),
        ),
        card(
            "Residual load, from the worst hour to the best",
            "Residual load is demand minus generation. Above zero, stores and backup must fill the "
            "gap; below it there is a surplus. Hours above the dotted line are more than can be met.",
            Chart(figure=duration_chart(run, units), label="Residual load duration curve"),
        ),
    ]


def at_a_glance(dataset: Dataset) -> html.Div:
    """The first lesson of matching, in one line of bars."""
    title = "For comparison, not your mix: how much of a steady demand each source meets alone"
    meaning = (
        "These follow from the weather, so no slider moves them. Each is sized to make, over the "
        "years, just what a steady demand uses. This is the share of that demand which it "
        "meets in the same hour, with no store or backup."
    )
    bars = [
        html.Li(
            [
                f"{LOOKS[name].label} ",
                html.Strong(percent(sized.demand_met_pct)),
                html.I(
                    style={"color": LOOKS[name].colour, "--share": f"{sized.demand_met_pct:.0f}%"}
                ),
            ]
        )
        for name, sized in each_alone(dataset).items()
        if sized
    ]
    return html.Div([term(title, meaning), html.Ul(bars)], className="alone")


def duration_chart(run: Run, units: Units) -> Figure:
    share_pct, curves = duration_curves(run)
    shared = {
        "x": packed(share_pct),
        "mode": "lines",
        "hovertemplate": "%{y:,.3~r} " + units.power.name,
    }
    looks = {
        "before_store": ("Demand minus generation", {"color": INK, "width": 2}),
        "after_store": (
            "After both stores" if run.long_store else "After the electricity store",
            {"color": LOOKS["to_store"].colour, "width": 1.5},
        ),
    }
    traces: list[dict[str, Any]] = [
        {"name": n, "line": style, "y": packed(curves[k] * units.power.factor), **shared}
        for k, (n, style) in looks.items()
    ]
    backup = {"color": LOOKS["backup"].colour, "dash": "dot", "width": 1.5}
    capacity_gw = [firm_capacity_gw(run.scenario) * units.power.factor] * 2
    traces.append(
        shared
        | {
            "name": "All firm supply" if run.grid else plant_label(run.scenario, "backup"),
            "x": [0, 100],
            "y": capacity_gw,
            "line": backup,
        }
    )
    return figure(
        traces,
        320,
        xaxis=axis("Share of all hours", ticksuffix="%", hoverformat=".2f", range=[-1, 100]),
        yaxis=axis(units.power.name),
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
