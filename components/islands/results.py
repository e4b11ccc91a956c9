"""Key figures, and tables of zones and of plans."""

from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import quote

from dash import html

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount, signed
from ...model.islands.summary import Summary
from ...model.islands.windows import Window
from ...model.islands.year import Totals, mean_of
from ...sharing.islands.exports import totals_csv
from ...sharing.islands.verdict import judge_years
from ..cards import card, hint, table, term, tile
from ..controls import edit_button
from ..widgets import Downloads

_COSTS = {
    "generation": "Wind, tide and sun",
    "cables": "Cables",
    "batteries": "Batteries",
    "hydrogen_plant": "Electrolysers and tanks",
    "fuel": "Hydrogen and biogas, less sales",
    "electricity": "Electricity, less sales",
    "unserved": "Unserved electricity",
    "levers": "Needing less, by the levers",
}


class _Measure(NamedTuple):
    label: str
    help: str
    unit: str = "GWh"


_MEASURES = {
    "generation_gwh": _Measure("Generation", "All that wind, tide, sun and biogas could give."),
    "demand_gwh": _Measure("Demand", "Electricity for everything but electrolysis."),
    "electrolysis_gwh": _Measure("Electrolysis", "Electricity that was turned into hydrogen."),
    "battery_loss_gwh": _Measure("Battery losses", "What went into batteries, less what came out."),
    "curtailed_gwh": _Measure(
        "Curtailed", "Thrown away, as no cable, battery or user could take it."
    ),
    "unserved_gwh": _Measure("Unserved", "Demand for electricity that nothing could meet."),
    "imports_gwh": _Measure("Imports", "Electricity that came in by cable."),
    "exports_gwh": _Measure("Exports", "Electricity that left by cable."),
    "unneeded_exports_gwh": _Measure(
        "Exports that nobody needs", "Those in hours when the mainland is itself curtailing."
    ),
    "hydrogen_made_gwh": _Measure("Hydrogen made", "By electrolysers, from spare electricity."),
    "hydrogen_demand_gwh": _Measure(
        "Hydrogen used", "With that for heat which biogas did not meet."
    ),
    "biogas_gwh": _Measure("Biogas burnt", "For industrial heat, or for electricity."),
    "hydrogen_imported_gwh": _Measure("Hydrogen bought", "Shipped to zones that make too little."),
    "hydrogen_exported_gwh": _Measure("Hydrogen sold", "Shipped from zones that make too much."),
    "hydrogen_store_gwh": _Measure(
        "Hydrogen store", "The largest swing, within a month, of hydrogen made less hydrogen used."
    ),
    "unserved_hours": _Measure("Short hours", "Those in which any zone lacks electricity.", "h"),
    "yearly_cost_mgbp": _Measure(
        "Yearly cost", "Building, upkeep and fuel, less sales, if all year were like this.", "£m"
    ),
    "in": _Measure("All in", "Unserved demand counts here, as it is a part of the demand."),
    "out": _Measure("All out", "Equal to all that came in."),
}
_IN = ("generation_gwh", "imports_gwh", "unserved_gwh")
_OUT = ("demand_gwh", "electrolysis_gwh", "battery_loss_gwh", "exports_gwh", "curtailed_gwh")
_BALANCE = (*_IN, "in", *_OUT, "out")
_FUELS = (
    *(f"hydrogen_{key}_gwh" for key in ("made", "imported", "demand", "exported", "store")),
    "biogas_gwh",
)
_IMPLIED = (
    "The plans take their demand as given. This is what their levers would cost on the islands' "
    "homes, workplaces, vehicles and industry."
)
_KEY_FIGURES = (
    "curtailed_gwh",
    "unserved_gwh",
    "hydrogen_made_gwh",
    "hydrogen_imported_gwh",
    "hydrogen_store_gwh",
    "yearly_cost_mgbp",
)


def key_figures(totals: Summary, at_start: Summary) -> list[html.Div]:
    def key_figure(key: str) -> html.Div:
        measure, change = _MEASURES[key], totals[key] - at_start[key]
        note = f"{signed(change)} from the start" if abs(change) >= 0.005 else ""
        return tile(term(measure.label, measure.help), amount(totals[key]), measure.unit, note)

    return [key_figure(key) for key in _KEY_FIGURES]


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


def zone_tables(totals: Totals, downloads: list[tuple[str, str]]) -> html.Section:
    rows = [*totals.zones.items(), ("All zones", totals.whole)]
    low, high = (amount(totals.whole[f"water_{end}_m3"]) for end in ("low", "high"))
    return card(
        "Zone by zone",
        f"GWh in {totals.window.title}, rounded. A zone's imports and exports include what passes "
        "through it; the last row counts only the cables to the mainland.",
        _across("Electricity by zone", "Zone", rows, _BALANCE),
        html.H3("Fuels"),
        hint(
            "Hydrogen made and bought equals hydrogen used and sold."
            + f" Electrolysis uses {low} to {high} m³ of water." * (low != "0")
        ),
        _across("Fuels by zone", "Zone", rows, _FUELS),
        Downloads(downloads=downloads),
    )


def year_tables(years: list[Totals], dataset: Dataset) -> html.Div:
    rows = [*((year.window.title, year.whole) for year in years), ("Mean", mean_of(years))]
    content = "data:text/csv;charset=utf-8," + quote(totals_csv(years, dataset))
    outcomes = ("yearly_cost_mgbp", "unserved_hours", *_FUELS)
    return html.Div(
        [
            html.P(judge_years(years), className="remark"),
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
    def row(label: Any, *keys: str) -> tuple[Any, ...]:
        return (label, *(amount(sum(_figure(s, key) for key in keys)) for s in plans.values()))

    def rows(keys: tuple[str, ...]) -> list[tuple[Any, ...]]:
        return [row(_heading(key), key) for key in keys]

    when = window.title
    cost_title = f"£m in {when}" if window.is_year else "£m a year, at this month's rate"
    costs = [
        row(label, f"{name}_cost_mgbp")
        for name, label in _COSTS.items()
        if name != "levers" or any(plan["levers_cost_mgbp"] for plan in plans.values())
    ]
    costs += [
        row(html.Strong("Yearly cost"), "yearly_cost_mgbp"),
        row(term("Needing less, as the plan assumes", _IMPLIED), "implied_levers_mgbp"),
        row(html.Strong("Yearly cost with that"), "yearly_cost_mgbp", "implied_levers_mgbp"),
    ]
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
