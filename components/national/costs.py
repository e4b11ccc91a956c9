"""What a scenario costs."""

import itertools
from collections.abc import Iterator

from dash import html

from ...links.units import Units
from ...model.formatting import amount, with_unit
from ...model.interface import Summary
from ...model.national.presets import TABLE
from ...model.national.prices import COST_SET, CURRENT, RANGES, ZCB
from ...model.national.results.cost_report import CostReport, cost_report
from ...model.national.results.summary import summarise
from ...model.national.run import Run
from ...model.scenario import Scenario
from ...reports.national.cautions import left_out
from ...reports.national.labels import part_label
from ...reports.national.prices import cost_basis, cost_range, prices_name
from ..cards import card, hint, term, tile
from ..charts.bars import bar_figure, bars
from ..charts.theme import LOOKS, Figure, axis, cost_colour, legend
from ..controls import edit_button
from ..widgets import Chart
from .key_figures import remarks

_MOST_SWINGS = 6
_OTHER_PRICES = {
    CURRENT: ("Use Zero Carbon Britain's prices", ZCB),
    ZCB: ("Use the government's prices of 2025", CURRENT),
}


def costs(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    scenario, summary = run.scenario, summarise(run)
    report, title = cost_report(run, summary), f"Yearly cost, at {prices_name(scenario)}"
    offer, other = _OTHER_PRICES[scenario[COST_SET]]
    switch = edit_button(offer, {"set": {COST_SET: other}})
    cards = [
        card(
            title,
            "Plant, stores and fuel, as if all were new. Change any price under Cost assumptions.",
            html.Div(list(_tiles(report, summary, units)), className="tiles"),
            *remarks([text] if (text := left_out(summary, units)) else []),
            None if scenario.preset.free else html.P(switch, className="onward"),
            Chart(figure=cost_chart(scenario, report, units), label=title),
            hint(cost_basis(scenario)),
        )
    ]
    if report.swings_bn_gbp:
        how = (
            "Each assumption alone, at its low and its high figure. The range above has all of them "
            "low, or all high. One that you set yourself has no range."
        )
        chart = Chart(figure=swings_chart(report, units), label="What moves the cost most")
        cards.append(card("What moves it most", how, chart))
    return cards


def _tiles(report: CostReport, summary: Summary, units: Units) -> Iterator[html.Div]:
    factor, unit = units.result("£bn/y")
    yield tile("In all", amount(summary["cost_bn_gbp"] * factor), unit)
    if spread := cost_range(summary, units):
        yield tile("Low to high", spread, unit)
    if report.per_mwh_gbp is not None:
        per_mwh = term(
            "Per MWh", "Divided by all final energy delivered: electricity, heat and fuels."
        )
        price = units.money.prefixed(amount(report.per_mwh_gbp * units.money.per_gbp))
        yield tile(per_mwh, price, "of final energy")
    meaning = "Shops, offices and industry use most of the energy, and would pay their share."
    yield tile(
        term("Divided by all homes", meaning),
        units.money.text(report.per_household_gbp),
        "a year",
        aside=html.Span("not a bill", className="aim"),
    )


def cost_chart(scenario: Scenario, report: CostReport, units: Units) -> Figure:
    factor, unit = units.result("£bn/y")
    parts = report.parts_bn_gbp.items()
    return bars(
        [(part_label(scenario, n), cost_colour(n), cost * factor) for n, cost in parts], unit
    )


def swings_chart(report: CostReport, units: Units) -> Figure:
    def label(name: str) -> str:
        factor, unit = units.total(TABLE[name].unit)
        low, high = (end * factor for end in RANGES[name])
        return f"{TABLE[name].label}, {amount(low)} to {with_unit(high, unit)}"

    swings = dict(itertools.islice(report.swings_bn_gbp.items(), _MOST_SWINGS))
    factor, unit = units.result("£bn/y")
    sides = {"Low": LOOKS["surplus"].colour, "High": LOOKS["shortfall"].colour}
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": side,
            "y": list(map(label, swings)),
            "x": [both[end] * factor for both in swings.values()],
            "marker": {"color": colour},
            "hovertemplate": f"%{{x:+,.3~r}} {unit}",
        }
        for end, (side, colour) in enumerate(sides.items())
    ]
    change = axis(f"Change in cost, {unit}")
    return bar_figure(
        traces, len(swings) + 1, change, barmode="overlay", meta={"keys": legend(traces)}
    )
