"""A site's key figures, its cash flow, and which sizes pay."""

from typing import NamedTuple

import numpy as np
from dash import html

from ...links.units import Units
from ...model.analysis.sweep import Point
from ...model.formatting import amount, percent, span
from ...model.home.case import Case
from ...model.home.model import RESULTS
from ...model.interface import Summary
from ..cards import card, table, term, tile
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend, packed
from ..controls import edit_button
from ..shell import page_link
from ..widgets import Chart


class Sizes(NamedTuple):
    solar_pv_kw: float
    battery_kwh: float


def shown_figure(key: str, summary: Summary, units: Units) -> tuple[str, str]:
    """Its value and unit."""
    value, unit = summary[key], RESULTS[key].unit
    if unit.startswith("£"):
        return units.pounds(value), "/y" * unit.endswith("/y")
    if unit == "%":
        return percent(value), ""
    factor, unit = units.total(unit)
    return amount(round(value) * factor), unit


def home_tiles(summary: Summary, units: Units) -> list[html.Div]:
    return [
        tile(term(measure.label, measure.help), *shown_figure(key, summary, units))
        for key, measure in RESULTS.items()
        if measure.is_key
    ]


def cash_flow_chart(case: Case, units: Units) -> Figure:
    flows = np.array(case.cash_flow_gbp(case.saving_gbp)) * units.money.per_gbp
    hover = {"hovertemplate": f"{units.money.prefixed('%{y:,.0f}')}"}
    traces = [
        {
            "type": "bar",
            "name": "In that year",
            "y": packed(flows),
            "marker": {"color": LOOKS["mix"].colour},
        },
        {
            "name": "So far",
            "y": packed(flows.cumsum()),
            "mode": "lines",
            "line": {"color": INK, "width": 2},
        },
    ]
    axes = {"xaxis": axis("Years from now", showgrid=False), "yaxis": axis(units.money.sign)}
    return figure(
        [trace | hover for trace in traces],
        260,
        hovermode="x unified",
        meta={"keys": legend(traces)},
        **axes,
    )


def weather_rows(case: Case, units: Units) -> list[tuple[str, ...]]:
    """The headings first. With one year of data, only its mean."""
    years_gbp = case.savings_by_year_gbp
    savings_gbp = {"mean year": case.saving_gbp}
    if len(years_gbp) > 1:
        worst_gbp, best_gbp = float(years_gbp.min()), float(years_gbp.max())
        savings_gbp = {"worst year": worst_gbp, **savings_gbp, "best year": best_gbp}
    worths = [case.worth(gbp) for gbp in savings_gbp.values()]
    returns = [f"{amount(round(w['irr_pct'], 1))}%" if "irr_pct" in w else "–" for w in worths]
    return [
        ("If all were like the", *savings_gbp),
        ("Saving a year", *map(units.pounds, savings_gbp.values())),
        ("Net present value", *(units.pounds(worth["npv_gbp"]) for worth in worths)),
        *[("Rate of return", *returns)] * any("irr_pct" in worth for worth in worths),
    ]


def case_card(case: Case, units: Units) -> html.Section | None:
    if not case.purchases:
        return None
    headings, *rows = weather_rows(case, units)
    how = (
        f"All the purchases together, on {span(case.run.dataset.years)} of weather. What wears out "
        "early is bought again, and its unused life is credited at the end."
    )
    chart = Chart(figure=cash_flow_chart(case, units), label="Cash flow")
    return card(
        "The money over the years",
        how,
        table("Good and bad years", headings, rows, "narrow"),
        chart,
    )


def optimise_link(url: str) -> html.P:
    return html.P(page_link("Find the best sizes", url, "button"), className="onward")


def sizes_card(points: list[Point], units: Units, optimise_url: str) -> html.Section:
    """The first of the `points` has neither panels nor a battery."""
    gains_gbp = {
        Sizes(*(point.scenario[name] for name in Sizes._fields)): points[0].summary["cost_gbp"]
        - point.summary["cost_gbp"]
        for point in points
    }
    best = max(gains_gbp, key=gains_gbp.__getitem__)

    def cell(sizes: Sizes) -> html.Button:
        gain = units.pounds(round(gains_gbp[sizes]))
        look = "best" if sizes == best else "pays" if gains_gbp[sizes] > 0 else ""
        label = f"{gain} a year with {_words(sizes)}"
        return edit_button(gain, {"set": sizes._asdict()}, f"gain {look}", label)

    panels_kw, batteries_kwh = (list(dict.fromkeys(one)) for one in zip(*gains_gbp, strict=True))
    rows = [
        (f"{amount(kw)} kW", *(cell(Sizes(kw, kwh)) for kwh in batteries_kwh)) for kw in panels_kw
    ]
    headings = ["Panels ↓ Battery →", *(f"{amount(kwh)} kWh" for kwh in batteries_kwh)]
    title = (
        f"Of these sizes, {_words(best)} pays best: {units.pounds(gains_gbp[best])} a year"
        if any(best)
        else "At these prices, no size of panels or battery pays"
    )
    how = "Each figure is the yearly saving, less the price spread over its life with interest. Choose one to try it."
    return card(
        title,
        how,
        table("Yearly gain by size", headings, rows, "narrow gains"),
        optimise_link(optimise_url),
    )


def _words(sizes: Sizes) -> str:
    panels = f"{amount(sizes.solar_pv_kw)} kW of panels" if sizes.solar_pv_kw else "no panels"
    battery = f"{amount(sizes.battery_kwh)} kWh of battery" if sizes.battery_kwh else "no battery"
    return f"{panels} with {battery}"
