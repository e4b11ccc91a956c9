"""One zone's demand from its parts, and the levers that lessen it."""

from collections.abc import Callable, Mapping
from typing import Any

from dash import html

from ...model.formatting import amount
from ...model.islands.outlook import Outlook
from ...model.islands.presets import LEVER_PLANS, LEVERS, PRESETS, TABLE
from ...model.scenario import Scenario
from ...model.units import Series
from ..cards import card, hint, table, term
from ..charts.theme import LOOKS, Figure, axis, figure, legend
from ..charts.time_chart import stack
from ..controls import edit_button
from ..widgets import Chart
from .zone_forms import Results, ZoneForm, beside, controls, typed_total

_LEVERS = {
    "appliances": "Appliances",
    "retrofit": "Retrofit",
    "heat_pumps": "Heat pumps",
    "vehicles": "Vehicles",
    "industry": "Industry",
}
_PEAK = "The highest hour of a usual year: half of the years go higher."


def demand_card(form: ZoneForm, results: Results) -> html.Section:
    body: Any = typed_total("demand", form.zone.demand_gwh)
    if form.zone.detail["demand_from_parts"]:
        body = beside([*map(form.group, ("Homes", "Work", "Vehicles")), _levers()], results)
    return card(
        "Demand from its parts",
        "Homes, workplaces, heating, vehicles and industry each have their own hours, and heating "
        "follows the temperature. Each “?” says whether a figure is the thesis's or our assumption.",
        form.header("demand_from_parts"),
        body,
    )


def demand_results(
    outlooks: Mapping[str, Outlook], day_mw: Mapping[str, Series], when: str, scenario: Scenario
) -> Results:
    """`outlooks` has one for each set of levers, the user's first."""

    def row(label: Any, figure_of: Callable[..., float], *keys: str) -> tuple[Any, ...]:
        return (label, *(amount(figure_of(outlook, *keys)) for outlook in outlooks.values()))

    energy = [row(LOOKS[part].label, lambda o, k: o.parts_gwh[k], part) for part in day_mw]
    energy.append(row(html.Strong("Demand"), lambda o: o.demand_gwh))
    energy.append(row(term("Peak, MW", _PEAK), lambda o: o.peak_mw))
    costs = [row(label, lambda o, k: o.levers_mgbp[k], key) for key, label in _LEVERS.items()]
    costs.append(row(html.Strong("All levers"), lambda o: o.cost_mgbp))
    share_pct = scenario["demand_pct"]
    content = [
        Chart(figure=day_chart(day_mw, when), label=f"A mean day in {when}"),
        hint(f"The Demand slider then takes {amount(share_pct)}% of this." * (share_pct != 100)),
        html.Div(
            [
                table("Demand by part", ("GWh a year", *outlooks), energy, "totals"),
                table("Cost of the levers", ("£m a year", *outlooks), costs, "totals"),
            ],
            className="plans",
        ),
    ]
    own = next(iter(outlooks.values()))
    gist = f"{amount(own.demand_gwh)} GWh/y · peak {amount(own.peak_mw)} MW"
    return Results(content, f"{gist} · levers £{amount(own.cost_mgbp)}m")


def day_chart(day_mw: Mapping[str, Series], when: str) -> Figure:
    hours = {"x0": 0, "dx": 1, "mode": "lines", "hovertemplate": "%{y:,.3~r} MW"}
    traces = [trace | hours for trace in stack(day_mw)]
    return figure(
        traces,
        170,
        xaxis=axis("Hour of the day", range=[0, 23], dtick=3, ticksuffix=":00", showgrid=False),
        yaxis=axis("MW", rangemode="tozero", exponentformat="none"),
        hovermode="x unified",
        meta={"title": f"A mean day in {when}", "keys": legend(traces)},
    )


def _levers() -> html.Fieldset:
    plans = [
        edit_button(
            PRESETS[key].title,
            {"set": {name: PRESETS[key].values[name] for name in LEVERS}},
            label=f"Set the levers to {PRESETS[key].title}",
        )
        for key in LEVER_PLANS
    ]
    return html.Fieldset(
        [
            html.Legend("Levers, shared by all zones"),
            html.Div(plans, className="joined"),
            controls(TABLE[name] for name in LEVERS),
        ],
        className="levers",
    )
