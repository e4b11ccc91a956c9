"""Results by zone, by year and by plan. In each table, what comes in equals what goes out."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from dash import html

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.interface import Measure, Summary
from ...model.islands.model import RESULTS
from ...model.islands.windows import Window, years
from ...model.islands.year import Totals, year_rows
from ...reports.islands.exports import totals_csv
from ...reports.islands.verdict import judge_years
from ..cards import card, hint, table, term
from ..widgets import Downloads

_MEASURES = RESULTS | {
    "in": Measure("All in", "GWh", "Unserved demand counts here, as it is a part of the demand."),
    "out": Measure("All out", "GWh", "Equal to all that came in."),
}
_COSTS = {
    "generation": "Wind, tide and sun",
    "cables": "Cables",
    "batteries": "Batteries",
    "hydrogen_plant": "Electrolysers and tanks",
    "fuel": "Hydrogen and biogas, less sales",
    "electricity": "Electricity, less sales",
    "unserved": "Unserved electricity",
    "levers": "Needing less",
}
_IN = ("generation_gwh", "imports_gwh", "unserved_gwh")
_OUT = ("demand_gwh", "electrolysis_gwh", "battery_loss_gwh", "exports_gwh", "curtailed_gwh")
_BALANCE = (*_IN, "in", *_OUT, "out")
_FUELS = (
    *(
        f"hydrogen_{key}_gwh"
        for key in ("made", "imported", "demand", "exported", "unpaid", "store")
    ),
    "biogas_gwh",
)
_CUT_SHORT = (
    "The server's time limit ended this before the last year. For them all, save the scenario file "
    "and run: hourly-energy islands --file FILE --year all"
)


def zone_tables(totals: Totals, downloads: list[tuple[str, str]]) -> html.Section:
    low, high = (amount(totals.whole[f"water_{end}_m3"]) for end in ("low", "high"))
    return card(
        "Zone by zone",
        f"GWh in {totals.window.title}, rounded. A zone's imports and exports include what passes "
        "through it; the last row counts only the cables to the mainland.",
        _across("Electricity by zone", "Zone", totals.rows, _BALANCE),
        html.H3("Fuels"),
        hint(
            "Hydrogen made and bought equals hydrogen used and sold."
            + f" Electrolysis uses {low} to {high} m³ of water." * (low != "0")
        ),
        _across("Fuels by zone", "Zone", totals.rows, _FUELS),
        Downloads(downloads=downloads),
    )


def year_tables(done: list[Totals], dataset: Dataset) -> html.Div:
    rows = year_rows(done)
    content = "data:text/csv;charset=utf-8," + quote(totals_csv(done, dataset))
    outcomes = ("yearly_cost_mgbp", "unserved_hours", *_FUELS)
    return html.Div(
        [
            html.P(_CUT_SHORT, className="fault") if len(done) < len(years(dataset)) else None,
            html.P(judge_years(done), className="remark"),
            _across("Cost and fuels by year", "Year", rows, outcomes, has_units=True),
            html.H3("Electricity, GWh"),
            _across("Electricity by year", "Year", rows, _BALANCE),
            html.A(
                "Download each year's zones (CSV)",
                href=content,
                download="islands-years.csv",
                className="button",
            ),
        ],
        className="years",
    )


def plan_table(plans: Mapping[str, Summary], window: Window) -> html.Div:
    def row(label: Any, key: str) -> tuple[Any, ...]:
        return (label, *(amount(_figure(summary, key)) for summary in plans.values()))

    def rows(keys: tuple[str, ...]) -> list[tuple[Any, ...]]:
        return [row(_heading(key), key) for key in keys]

    when = window.title
    cost_title = f"£m in {when}" if window.is_year else "£m a year, at this month's rate"
    costs = [row(label, f"{name}_cost_mgbp") for name, label in _COSTS.items()]
    costs.append(row(html.Strong("Yearly cost"), "yearly_cost_mgbp"))
    electricity = rows((*_BALANCE, "unneeded_exports_gwh"))
    return html.Div(
        [
            table(cost_title, (cost_title, *plans), costs, "totals"),
            table(f"Electricity in {when}", ("Electricity, GWh", *plans), electricity, "totals"),
            table(f"Fuels in {when}", ("Fuels, GWh", *plans), rows(_FUELS)),
        ],
        className="plans",
    )


def _across(
    label: str,
    first: str,
    rows: list[tuple[str, Summary]],
    keys: tuple[str, ...],
    has_units: bool = False,
) -> html.Div:
    def cell(summary: Summary, key: str) -> Any:
        text = amount(_figure(summary, key))
        return html.Strong(text) if key in ("in", "out") else text

    headings = [[_heading(key), html.Small(_MEASURES[key].unit * has_units)] for key in keys]
    body = [(name, *(cell(summary, key) for key in keys)) for name, summary in rows]
    return table(label, (first, *headings), body, "last-stands-out by-zone")


def _heading(key: str) -> Any:
    heading = term(_MEASURES[key].label, _MEASURES[key].help)
    return html.Strong(heading) if key in ("in", "out") else heading


def _figure(summary: Summary, key: str) -> float:
    return sum(summary[part] for part in {"in": _IN, "out": _OUT}.get(key, (key,)))
