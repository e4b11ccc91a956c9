"""The five technologies side by side, and the curves that a lesson asks for."""

import functools
from collections.abc import Callable, Mapping

from dash import html

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount, percent
from ...model.household import curves
from ...model.household.results import outcome
from ...model.household.simulate import TABLE
from ...model.interface import Summary
from ...model.scenario import Scenario
from ..cards import card, table, term
from ..charts.theme import LOOKS
from ..widgets import Chart
from .charts import curve_chart

DEMAND_MET = "The share of the energy that came when it was needed."
TIME_MET = "The share of hours with nothing missing."


def side_by_side(summaries: Mapping[str, Summary]) -> html.Section:
    has_demand = any(summary["demand_kwh"] > 1e-9 for summary in summaries.values())
    headings = ["", "kW", "kWh a year", term("Demand met", DEMAND_MET), term("Time met", TIME_MET)]
    shown = 5 if has_demand else 3
    rows = [
        (
            LOOKS[name].label,
            amount(s["capacity_kw"]),
            amount(s["supply_kwh"]),
            percent(s["demand_met_pct"]),
            percent(s["time_met_pct"]),
        )[:shown]
        for name, s in summaries.items()
    ]
    return card(
        "Side by side",
        "Each technology on its own, over all the years. The ZCB wave record appears to be one year repeated.",
        table("The five technologies", headings[:shown], rows, "narrow"),
    )


def curve_card(
    kind: str, store: str, homes: Mapping[str, Scenario], mine: str, dataset: Dataset
) -> html.Section:
    store_name = TABLE[store].label.lower()
    kinds: dict[str, tuple[str, str, str, Callable[[Scenario, Dataset], curves.Curve]]] = {
        "supply": (
            "More supply",
            "Where a curve flattens, more capacity hardly helps.",
            "Yearly supply, as a share of demand",
            curves.against_supply,
        ),
        "mix": (
            "Every mix of wind and sun",
            "All points on the curve make the same energy in a year.",
            "Share of the energy from the sun",
            curves.against_mix,
        ),
        "store": (
            f"A bigger {store_name}",
            "Each grid line is ten times the size of the one before. The store starts half full.",
            f"Size of the {store_name}, kWh",
            functools.partial(curves.against_store, store=store),
        ),
    }
    title, hint, x_title, find_curve = kinds[kind]
    lines = {name: find_curve(home, dataset) for name, home in homes.items()}
    here = lines[mine].here, outcome(homes[mine], dataset)["demand_met_pct"]
    return card(
        title, hint, Chart(figure=curve_chart(lines, here, x_title, kind == "store"), label=title)
    )
