"""The name and meaning of each figure, and the few that lead the page."""

from typing import NamedTuple

from dash import html

from ...model.formatting import amount, signed
from ...model.islands.summary import Summary
from ...model.islands.windows import Window
from ..cards import term, tile
from ..controls import edit_button


class _Measure(NamedTuple):
    label: str
    help: str
    unit: str = "GWh"


MEASURES = {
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
        measure, change = MEASURES[key], totals[key] - at_start[key]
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
