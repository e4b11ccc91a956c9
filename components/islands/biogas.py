"""One zone's waste, what its gas would cost, and how much of it is viable."""

from collections.abc import Mapping
from typing import Any

from dash import html

from ...model.formatting import amount
from ...model.islands.biogas import Appraisal, Harvest
from ...model.islands.zones import DETAIL_TABLE, Zone
from ...reports.islands.remarks import biogas_verdict
from ..cards import card, table, term
from .zone_forms import Results, ZoneForm, beside, typed_total

_SOURCES = {
    "food": "Food",
    "distillery": "Distilleries",
    "fish": "Fish farms",
    "livestock": "Livestock",
    "processing": "Food processing",
    "all": "All waste",
}
_COLLECTION = ("Round trip for one load", "Loads that take a ferry", "Lorries and ferries")
_COST = (
    "For each MWh of heat and electricity, over 20 years, after the grant and the disposal fees. "
    "Below 0, the fees pay for more than the plant."
)
_TAKEN = "The plant takes the cheapest wastes first, for as long as it stays within its benchmark."


def biogas_card(form: ZoneForm, results: Results) -> html.Section:
    body: Any = typed_total("biogas", form.zone.biogas_gwh)
    if form.zone.detail["biogas_from_waste"]:
        collection = html.Details([html.Summary("Collection"), *map(form.group, _COLLECTION)])
        body = beside(
            [form.group("Waste"), form.group("The plant", "heat_gwh"), collection], results
        )
    return card(
        "Biogas from waste",
        "One plant digests the zone's wet waste. Quantities become gas by the thesis's factors; "
        "its prices and benchmarks are among the settings, under Costs of biogas plants.",
        form.header("biogas_from_waste"),
        body,
    )


def biogas_results(
    zone: Zone, harvests: Mapping[str, Harvest], appraisals: Mapping[str, Appraisal]
) -> Results:
    chosen = zone.detail["biogas_plant"]
    answer = html.P(biogas_verdict(zone, appraisals[chosen]), className="remark")
    if not appraisals[chosen].whole:
        return Results([answer])
    wastes = [(_SOURCES[source], *map(amount, harvest)) for source, harvest in harvests.items()]
    waste_headings = (
        "In a year",
        "Waste, t",
        term("Gas, GWh", "In all of the waste, whether or not it is handed in."),
        term("Loads", "For lorries and tankers. Waste at the plant needs none."),
        term("To collect, £/t", "Lorries, drivers, fuel and ferries."),
        term("Taken, GWh", _TAKEN),
    )
    labels = DETAIL_TABLE["biogas_plant"].choices
    plants = [
        (
            html.Strong(labels[kind]) if kind == chosen else labels[kind],
            amount(a.whole.gbp_per_mwh) if a.whole else "–",
            amount(a.viable.gbp_per_mwh) if a.viable else "–",
            amount(a.benchmark_gbp_per_mwh),
            amount(a.viable.gas_mwh / 1000) if a.viable else "0",
        )
        for kind, a in appraisals.items()
    ]
    plant_headings = (
        "Burnt in",
        term("All waste, £/MWh", _COST),
        term("Viable part, £/MWh", _TAKEN),
        term("Benchmark, £/MWh", "What the same energy would cost otherwise."),
        term("Biogas, GWh", "Of the viable part, less what the digester itself needs."),
    )
    content = [
        answer,
        table("Cost of each plant", plant_headings, plants, "snug"),
        table("Waste by source", waste_headings, wastes, "snug last-stands-out"),
    ]
    if not (plant := appraisals[chosen].viable):
        return Results(content, "No plant is viable")
    gist = f"{amount(plant.gas_mwh / 1000)} GWh a year, at £{amount(plant.gbp_per_mwh)} per MWh"
    return Results(content, gist)
