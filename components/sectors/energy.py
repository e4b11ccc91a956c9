"""Where a sector's energy goes, and which of its figures are in force."""

from typing import Any

from dash import html

from hourly_energy.components.bars import bar_figure
from hourly_energy.components.cards import card, table
from hourly_energy.components.controls import edit_button
from hourly_energy.components.theme import LOOKS, Figure, Look, axis, legend
from hourly_energy.components.widgets import Chart
from hourly_energy.model.national.presets import TABLE, TOTALS
from hourly_energy.model.national.results.summary import Summary
from hourly_energy.model.national.scale import Scale
from hourly_energy.model.national.sectors.pictures import Picture, picture
from hourly_energy.model.national.simulate import Run
from hourly_energy.model.wording import amount

_CARRIERS = {
    "electricity": Look("Electricity", "#3d6f9e"),
    "flexible": Look("Surplus electricity, or else fuel", "#9ec5e8"),
    "ambient": Look("Heat from outdoors", LOOKS["heating"].colour),
    "free_heat": Look("Solar and ground heat", LOOKS["solar_pv"].colour),
    "hydrogen": LOOKS["hydrogen_store"],
    "methane": LOOKS["methane_store"],
    "liquid": LOOKS["liquid_store"],
    "biomass": LOOKS["biomass"],
    "coal": Look("Coal", "#222222"),
}


def missing_detail(switch: str, what: str) -> html.P:
    offer = edit_button("Use ZCB 2019's detail", {"set": {switch: True}})
    return html.P(
        [html.Span(f"This scenario has no detail for {what}."), offer], className="remark"
    )


def sector_cards(sector: str, run: Run, summary: Summary, scale: Scale) -> list[Any]:
    scenario, has_detail = run.scenario, run.scenario[f"{sector}_detail"]

    def source(total: str) -> Any:
        if not has_detail:
            return "The total"
        if total not in scenario.changes:
            return "The detail"
        return ["Your total. ", edit_button("Follow the detail", {"reset": total}, "link")]

    rows = [
        (TABLE[n].label, f"{amount(scenario[n])} {TABLE[n].unit}", source(n))
        for n in TOTALS[sector]
    ]
    chart = Chart(
        figure=_chart(picture(sector, run, summary), scale), label="Energy by use and carrier"
    )
    return [
        None if has_detail else missing_detail(f"{sector}_detail", f"{sector}, only totals"),
        card(
            "Where the energy goes",
            "A mean year, by use and by the form in which the energy arrives.",
            chart,
        ),
        card(
            "What the hourly model gets",
            "Change either the detail or a total: the last change wins.",
            table("Totals", ("Total", "Value", "In force"), rows, "narrow"),
        ),
    ]


def _chart(parts: Picture, scale: Scale) -> Figure:
    labels = list(dict.fromkeys(label for label, _ in parts))
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": look.label,
            "y": labels,
            "x": [parts.get((label, carrier), 0) * scale.per_twh for label in labels],
            "marker": {"color": look.colour},
            "hovertemplate": f"%{{x:,.3~r}} {scale.energy_unit}",
        }
        for carrier, look in _CARRIERS.items()
        if any(kind == carrier for _, kind in parts)
    ]
    return bar_figure(
        traces, len(labels), axis(scale.energy_unit), barmode="stack", meta={"keys": legend(traces)}
    )
