"""When demand is not met: the worst events, and a map of every day."""

from datetime import date, timedelta
from typing import Any

import numpy as np
from dash import html

from ...links.units import Units
from ...model.formatting import amount, day, duration, sentence_case
from ...model.national.ledger.reading import CARRIERS
from ...model.national.results.events import Event, worst_events
from ...model.national.results.patterns import by_day_and_year
from ...model.national.run import Run
from ..cards import card, table
from ..charts.theme import LOOKS, Figure, axis, figure, packed
from ..controls import edit_button
from ..widgets import Chart

_LEAP_YEAR = date(2000, 1, 1)  # the map's axis needs a year with every day in it
_DAYS = np.array([str(_LEAP_YEAR + timedelta(days=day)) for day in range(366)])
_DAY_MS = 86_400_000


def failures(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    events = worst_events(run, most=8, most_of_others=2)
    headings = (
        "Start",
        "Short of",
        "Length",
        f"Peak, {units.power.name}",
        f"Energy, {units.power.name.replace('W', 'Wh')}",
        "Cause",
    )
    listing = table(
        "Worst events", headings, [_row(run, event, units) for event in events], "events"
    )
    return [
        card(
            "Every day",
            "Each stripe is one day, coloured by generation minus demand before the electricity "
            "store and backup step in. Dots mark days with a short hour. Click a day to see it.",
            Chart(
                figure=day_map(run, is_compact, units),
                label="Surplus and shortfall by day and year",
            ),
        ),
        card(
            "The worst events",
            "Unbroken runs of short hours, with the most missing energy first. Click one to see it."
            if events
            else "There are none: no hour is short.",
            listing if events else None,
        ),
    ]


def _row(run: Run, event: Event, units: Units) -> tuple[Any, ...]:
    period = event.surroundings(run).as_link()
    zoom = {"set": period} if period else {"zoom": "all"}
    return (
        edit_button(f"{day(event.start)}, {event.start:%H:%M}", zoom, "link", reveal="timeline"),
        sentence_case(CARRIERS[event.carrier]),
        duration(event.hours),
        amount(event.peak_gw * units.power.factor),
        amount(event.energy_gwh * units.power.factor),
        sentence_case(event.cause),
    )


def day_map(run: Run, is_compact: bool, units: Units) -> Figure:
    surplus_gw, short_hours = by_day_and_year(run)
    surplus_gw = surplus_gw * units.power.factor
    years = list(run.dataset.calendar_years)
    least = units.size * units.power.factor
    low, high = min(np.nanmin(surplus_gw), -least), max(np.nanmax(surplus_gw), least)
    rows, days = np.nonzero(short_hours > 0)
    days_of_year = {
        "type": "heatmap",
        "z": packed(surplus_gw),
        "x0": str(_LEAP_YEAR),
        "dx": _DAY_MS,
        "y": years,
        "zmin": low,
        "zmax": high,
        "colorscale": [[0, "#c2620a"], [-low / (high - low), "#faf8f2"], [1, "#1f7f85"]],
        "colorbar": {
            "orientation": "h",
            "title": {"text": f"Shortfall (−) or surplus, {units.power.name}", "side": "top"},
            "thickness": 8,
            "outlinewidth": 0,
            "len": 1 if is_compact else 0.4,
            "y": 1,
            "yanchor": "bottom",
        },
        "ygap": 2,
        "hoverongaps": False,
        "hovertemplate": "%{x|%-d %b} %{y}: %{z:+.3~r} " + units.power.name + "<extra></extra>",
    }
    short_days = {
        "mode": "markers",
        "x": _DAYS[days].tolist(),
        "y": packed(rows + years[0]),
        "customdata": packed(short_hours[rows, days]),
        "marker": {
            "color": LOOKS["unmet"].colour,
            "size": 3 if len(days) > 300 or is_compact else 7,
        },
        "hovertemplate": "%{x|%-d %b} %{y}: short for %{customdata} h<extra></extra>",
    }
    months = {"tickformat": "%b", "dtick": "M2" if is_compact else "M1", "tick0": str(_LEAP_YEAR)}
    return figure(
        [days_of_year, short_days],
        min(90 + 24 * len(years), 800),
        xaxis=axis(
            type="date", range=["1999-12-31 12:00", "2000-12-31 12:00"], showgrid=False, **months
        ),
        yaxis=axis(
            range=[years[-1] + 0.5, years[0] - 0.5], dtick=1 + len(years) // 30, showgrid=False
        ),
        margin={"l": 40, "r": 10, "t": 60, "autoexpand": False, "b": 26},
        hoverdistance=5,
        meta={"click": "day"},
    )
