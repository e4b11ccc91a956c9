"""The results of a real home: its hours, its months, and which sizes pay."""

import calendar
from typing import NamedTuple

import numpy as np
from dash import html

from ...links.units import Currency
from ...model.analysis.sweep import Point
from ...model.bins import Bins
from ...model.formatting import amount, percent
from ...model.household.flows import home_flows_kw, mean_day_by_month_kwh
from ...model.household.model import RESULTS
from ...model.household.simulate import HomeRun
from ...model.household.timeline import home_timeline
from ...model.interface import Measure, Summary
from ..cards import card, table, term, tile
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend, packed
from ..charts.time_chart import Panel, line, round_up, stack, time_chart
from ..controls import edit_button
from ..shell import page_link
from ..widgets import Chart
from .charts import store_panels


class Sizes(NamedTuple):
    solar_pv_kw: float
    battery_kwh: float


def home_tiles(summary: Summary, money: Currency) -> list[html.Div]:
    def one(key: str, measure: Measure) -> html.Div:
        label, value = term(measure.label, measure.help), summary.get(key)
        if not value and measure.unit == "years":
            return tile(label, "–", "")
        if measure.unit == "£/y":
            return tile(label, money.text(summary[key]), "a year")
        if measure.unit == "%":
            return tile(label, percent(summary[key]), "")
        return tile(label, amount(round(summary[key], 1)), measure.unit)

    return [one(key, measure) for key, measure in RESULTS.items() if measure.is_key]


def hours_chart(run: HomeRun, bins: Bins, is_compact: bool) -> list[Figure]:
    shown = home_timeline(run, bins)
    flows_kw = {name: bins.mean(kw) for name, kw in home_flows_kw(run).items()}
    traces = stack({name: kw for name, kw in flows_kw.items() if kw.max() > 1e-9})
    traces.append(line("Demand", shown.demand_kw, INK))
    if bins.width_h > 1:
        traces.append(line("Peak demand", shown.peak_demand_kw, INK, 1, dash="dot"))
    top_kw = round_up(1.05 * np.maximum(sum(flows_kw.values()), shown.peak_demand_kw).max())
    panels = [Panel("Power", "kW", 330, (0, top_kw), traces), *store_panels(shown)]
    return time_chart(panels, bins, run.dataset, is_compact)


def months_card(run: HomeRun) -> html.Section:
    traces = [
        {
            "type": "bar",
            "name": LOOKS[name].label,
            "x": calendar.month_abbr[1:],
            "y": packed(-kwh if name == "sold" else kwh),
            "marker": {"color": LOOKS[name].colour},
            "hovertemplate": "%{y:,.3~r} kWh",
        }
        for name, kwh in mean_day_by_month_kwh(run).items()
        if name != "to_battery" and kwh.max() > 1e-9
    ]
    months = figure(
        traces,
        260,
        barmode="relative",
        xaxis=axis(showgrid=False),
        yaxis=axis("kWh a day"),
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
    how = "A mean day of each month. Above the line is what the home uses, and below it what it sells."
    return card("Through the year", how, Chart(figure=months, label="A mean day of each month"))


def sizes_card(points: list[Point], money: Currency, optimise_url: str) -> html.Section:
    gains_gbp = {
        Sizes(*(point.scenario[name] for name in Sizes._fields)): point.summary["gain_gbp"]
        for point in points
    }
    best = max(gains_gbp, key=gains_gbp.__getitem__)

    def cell(sizes: Sizes) -> html.Button:
        gain = money.text(gains_gbp[sizes])
        look = "best" if sizes == best else "pays" if gains_gbp[sizes] > 0 else ""
        label = f"{gain} a year with {_words(sizes)}"
        return edit_button(gain, {"set": sizes._asdict()}, f"gain {look}", label)

    panels_kw, batteries_kwh = (list(dict.fromkeys(one)) for one in zip(*gains_gbp, strict=True))
    rows = [
        (f"{amount(kw)} kW", *(cell(Sizes(kw, kwh)) for kwh in batteries_kwh)) for kw in panels_kw
    ]
    headings = ["Panels ↓ Battery →", *(f"{amount(kwh)} kWh" for kwh in batteries_kwh)]
    title = (
        f"Of these sizes, {_words(best)} pays best: {money.text(gains_gbp[best])} a year"
        if any(best)
        else "At these prices, no size pays"
    )
    how = (
        "Each figure is the yearly saving, less the price spread over the equipment's life, with no "
        "interest. Choose one to try it."
    )
    finer = html.P(page_link("Find the best sizes", optimise_url, "button"), className="onward")
    return card(title, how, table("Yearly gain by size", headings, rows, "narrow gains"), finer)


def _words(sizes: Sizes) -> str:
    panels = f"{amount(sizes.solar_pv_kw)} kW of panels" if sizes.solar_pv_kw else "no panels"
    battery = f"{amount(sizes.battery_kwh)} kWh of battery" if sizes.battery_kwh else "no battery"
    return f"{panels} with {battery}"
