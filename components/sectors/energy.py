"""Where a sector's energy goes, and which of its figures are in force."""

from typing import Any

from dash import html

from ...links.units import Units
from ...model.national.presets import TABLE, TOTALS
from ...model.national.results.sector_uses import SectorUses, sector_uses
from ...model.national.run import Run
from ..cards import card, table
from ..charts.bars import bar_figure
from ..charts.theme import LOOKS, Figure, Look, axis, legend
from ..controls import edit_button
from ..widgets import Chart

_LOOKS = LOOKS | {"flexible": Look("Surplus electricity, or else fuel", "#9ec5e8")}
_FIRST = ("electricity", "flexible", "ambient", "free_heat", "hydrogen", "methane", "liquid")


def missing_detail(switch: str, what: str) -> html.P:
    offer = edit_button("Use ZCB 2019's detail", {"set": {switch: True}})
    return html.P(
        [html.Span(f"This scenario has no detail for {what}."), offer], className="remark"
    )


def sector_cards(sector: str, run: Run, units: Units) -> list[Any]:
    scenario, has_detail = run.scenario, run.scenario[f"{sector}_detail"]

    def source(total: str) -> Any:
        if not has_detail:
            return "The total"
        if total not in scenario.changes:
            return "The detail"
        return ["Your total. ", edit_button("Follow the detail", {"reset": total}, "link")]

    rows = [
        (TABLE[n].label, units.words(scenario[n], TABLE[n].unit), source(n)) for n in TOTALS[sector]
    ]
    chart = Chart(figure=_chart(sector_uses(sector, run), units), label="Energy by use and carrier")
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


def _chart(parts: SectorUses, units: Units) -> Figure:
    labels = list(dict.fromkeys(label for label, _ in parts))
    used = sorted({carrier for _, carrier in parts})
    carriers = [carrier for carrier in dict.fromkeys([*_FIRST, *used]) if carrier in used]
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": _LOOKS[carrier].label,
            "y": labels,
            "x": [parts.get((label, carrier), 0) * units.yearly.factor for label in labels],
            "marker": {"color": _LOOKS[carrier].colour},
            "hovertemplate": f"%{{x:,.3~r}} {units.yearly.name}",
        }
        for carrier in carriers
    ]
    return bar_figure(
        traces, len(labels), axis(units.yearly.name), barmode="stack", meta={"keys": legend(traces)}
    )
