"""Year-by-year totals."""

from collections.abc import Mapping

import pandas as pd
from dash import html

from ...links.units import Units
from ...model.analysis.aims import meets_aim
from ...model.formatting import amount
from ...model.national.ledger.reading import FIRM, flows_of, stacked
from ...model.national.ledger.rows import Direction
from ...model.national.results.patterns import yearly_totals
from ...model.national.run import Run
from ...reports.national.labels import own_labels
from ..cards import card, table
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend, packed
from ..controls import edit_button
from ..widgets import Chart

_COLUMNS = {
    "generation_twh": "Generated",
    "demand_twh": "Demand",
    "electrolysis_twh": "Electrolysis",
    "curtailed_twh": "Curtailed",
    "exports_twh": "Exports",
    **{f"{name}_twh": LOOKS[name].label for name in FIRM},
    "unmet_electricity_twh": "Unmet",
}
_AIMED = {
    "unabated_fossil_pct": "Unabated fossil, %",
    "consumed_intensity_g_per_kwh": "Carbon, g/kWh",
}


def years(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    totals = yearly_totals(run)
    totals[list(totals.filter(like="_twh").columns)] *= units.yearly.factor
    own = own_labels(run.scenario)
    columns = {
        k: own.get(k.removesuffix("_twh"), label)
        for k, label in _COLUMNS.items()
        if totals[k].max() > 1e-9
    }

    def against_aim(result: str, value: float) -> html.Span:
        is_met = meets_aim(run.scenario, result, value)
        return html.Span(amount(value), className="" if is_met else "missed")

    rows = [
        (
            edit_button(
                str(year), {"set": {"from": str(year), "to": str(year)}}, "link", reveal="timeline"
            ),
            amount(row["unmet_hours"]),
            *(against_aim(key, row[key]) for key in _AIMED),
            *(amount(row[key]) for key in columns),
        )
        for year, row in totals.iterrows()
    ]
    return [
        card(
            "Each year's electricity",
            f"Energy is in {units.yearly.name}, after grid losses. "
            "No two years are alike, which is why one year is too short a test. "
            "A figure that misses its aim is marked ✕. Click a year in the table to see it.",
            Chart(
                figure=yearly_chart(totals, own, is_compact, units.yearly.name),
                label="Supply by source and demand, by year",
            ),
            table(
                "Totals by year",
                ("Year", "Short hours", *_AIMED.values(), *columns.values()),
                rows,
            ),
        ),
    ]


def yearly_chart(
    totals: pd.DataFrame, labels: Mapping[str, str], is_compact: bool, unit: str
) -> Figure:
    shared = {"x": totals.index.tolist(), "hovertemplate": f"%{{y:,.3~r}} {unit}"}
    sources = stacked(
        flow.name for flow in flows_of("electricity", Direction.GENERATION, Direction.SUPPLY)
    )
    traces = [
        {
            "type": "bar",
            "name": labels.get(name, LOOKS[name].label),
            "marker": {"color": LOOKS[name].colour},
        }
        | {"y": packed(totals[f"{name}_twh"].to_numpy()), **shared}
        for name in sources
        if totals[f"{name}_twh"].max() > 1e-9
    ]
    demand = {"name": "Demand", "mode": "lines+markers", "line": {"color": INK}}
    traces.append(demand | {"y": packed(totals["demand_twh"].to_numpy()), **shared})
    return figure(
        traces,
        280,
        barmode="stack",
        xaxis=axis(
            showgrid=False, tickformat="d", dtick=1 + len(totals) // (6 if is_compact else 20)
        ),
        yaxis=axis(unit),
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
