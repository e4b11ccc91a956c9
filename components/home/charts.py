"""A site's hours, one day of them, and its months."""

import calendar
from typing import Any

import numpy as np
from dash import html

from ...links.units import Units
from ...model.bins import Bins
from ...model.formatting import day
from ...model.home.flows import busiest_day, home_flows_kw, mean_day_by_month_kwh, store_flows_kw
from ...model.home.meter import wall_clock
from ...model.home.simulate import SiteRun, full_pct
from ...model.periods import Period
from ...model.units import Series
from ..cards import card
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend, packed
from ..charts.time_chart import Panel, line, round_up, stack, time_chart
from ..household.charts import STORE_LOOKS, store_panels
from ..widgets import Chart

_SHOWN = 1e-9


def _prices(run: SiteRun, bins: Bins, units: Units) -> tuple[str, dict[str, Series]]:
    factor, unit = units.total("p/kWh")
    return unit, dict(
        zip(
            ("price_to_buy", "price_to_sell"),
            (bins.mean(p) * factor for p in run.prices),
            strict=True,
        )
    )


def hours_chart(run: SiteRun, bins: Bins, is_compact: bool, units: Units) -> list[Figure]:
    (factor, unit), own = (
        units.total("kW"),
        Bins(slice(0, bins.hours.stop - bins.hours.start), bins.width_h),
    )
    flows = {name: own.mean(kw) * factor for name, kw in home_flows_kw(run, bins.hours).items()}
    peak = bins.highest(run.demand_kw) * factor
    traces = stack({name: values for name, values in flows.items() if values.max() > _SHOWN})
    traces.append(line("Demand", bins.mean(run.demand_kw) * factor, INK))
    if bins.width_h > 1:
        traces.append(line("Peak demand", peak, INK, 1, dash="dot"))
    panels = [
        Panel(
            "Power",
            unit,
            330,
            (0, round_up(1.05 * np.maximum(sum(flows.values()), peak).max())),
            traces,
        )
    ]
    if not run.prices.is_flat:
        unit, prices = _prices(run, bins, units)
        low, high = np.min([*prices.values()]), np.max([*prices.values()])
        lines = [
            line(LOOKS[name].label, values, LOOKS[name].colour) for name, values in prices.items()
        ]
        panels.append(
            Panel("Prices", unit, 90, (-round_up(-low) if low < 0 else 0, round_up(high)), lines)
        )
    levels = {name: full_pct(run, name, bins.mean(m.level_kwh)) for name, m in run.stores.items()}
    return time_chart([*panels, *store_panels(levels)], bins, run.dataset, is_compact)


def _bars(name: str, colour: str, x: list[Any], values: Series, unit: str) -> dict[str, Any]:
    return {
        "type": "bar",
        "name": name,
        "x": x,
        "y": packed(values),
        "marker": {"color": colour},
        "hovertemplate": f"%{{y:,.3~r}} {unit}",
    }


def _bar_chart(traces: list[dict[str, Any]], unit: str, height_px: int, **more: Any) -> Figure:
    layout = {"xaxis": axis(showgrid=False), "yaxis": axis(unit), **more}
    return figure(
        traces,
        height_px,
        barmode="relative",
        hovermode="x unified",
        meta={"keys": legend(traces)},
        **layout,
    )


def day_chart(run: SiteRun, period: Period, units: Units) -> tuple[str, Figure] | None:
    """With its title, if the site has any store or car."""
    hours, (factor, unit) = busiest_day(run, period), units.total("kW")
    if not (flows_kw := store_flows_kw(run, hours)):
        return None
    x = list(range(24))
    traces = [_bars(*STORE_LOOKS[name], x, kw * factor, unit) for name, kw in flows_kw.items()]
    price_unit, prices = _prices(run, Bins(hours, 1), units)
    traces += [
        line(LOOKS[name].label, values, LOOKS[name].colour, 2, shape="hvh")
        | {"x": x, "yaxis": "y2", "mode": "lines", "hovertemplate": f"%{{y:,.3~r}} {price_unit}"}
        for name, values in prices.items()
    ]
    clock = [f"{hour:02}:00" for hour in wall_clock(run.dataset).hour[hours]]
    return f"Prices and stores on {day(run.dataset.time_at(hours.start))}", _bar_chart(
        traces,
        unit,
        280,
        xaxis=axis(showgrid=False, tickvals=x[::4], ticktext=clock[::4]),
        yaxis2=axis(
            price_unit,
            overlaying="y",
            side="right",
            showgrid=False,
            rangemode="tozero",
            tickmode="auto",
            zeroline=False,
        ),
        margin={"l": 52, "r": 48, "t": 10, "b": 30},
    )


def day_card(run: SiteRun, period: Period, units: Units) -> html.Section | None:
    if not (chart := day_chart(run, period, units)):
        return None
    how = "The busiest day of those in the chart above. Bars above the line take power, and those below give it."
    return card(chart[0], how, Chart(figure=chart[1], label="A day's prices and stores"))


def months_chart(run: SiteRun, units: Units) -> Figure:
    (factor, unit), months = units.total("kWh"), calendar.month_abbr[1:]
    traces = [
        _bars(
            *LOOKS[name], months, kwh * (-factor if name in ("sold", "curtailed") else factor), unit
        )
        for name, kwh in mean_day_by_month_kwh(run).items()
        if name != "to_battery" and kwh.max() > _SHOWN
    ]
    return _bar_chart(traces, f"{unit} a day", 260)


def months_card(run: SiteRun, units: Units) -> html.Section:
    how = "A mean day of each month. Above the line is what is used, and below it what is sold or curtailed."
    return card(
        "Through the year",
        how,
        Chart(figure=months_chart(run, units), label="A mean day of each month"),
    )
