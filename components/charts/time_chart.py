"""Panels stacked over one time axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from dash import html

from ...model.bins import Bins
from ...model.datasets.dataset import Dataset
from ...model.formatting import duration
from ...model.periods import Period
from ...model.units import Series
from ..controls import HARDEST, Edit, zoom_buttons
from ..widgets import Chart
from .theme import LOOKS, Figure, axis, figure, legend, packed
from .ticks import Tick, time_ticks, value_ticks

Trace = dict[str, Any]

_DAY_MS = 86_400_000


@dataclass(frozen=True)
class Panel:
    title: str
    unit: str
    height_px: int
    range: tuple[float, float]
    traces: list[Trace]
    folded: Sequence[str] = ()  # names that the legend shows only on request


def timeline_card(
    label: str,
    how_to_read: str,
    look: str = "",
    has_strip: bool = False,
    periods: Mapping[str, Edit] | None = None,
) -> html.Section:
    """The place for a time chart, with its zoom buttons. `periods` are more of those, by their text."""
    return html.Section(
        [
            Chart(id="years") if has_strip else None,
            html.H2("Over time", id="period"),
            zoom_buttons(periods or ({"Hardest": HARDEST} if has_strip else {})),
            Chart(id="chart", label=label),
            html.P(how_to_read, className="hint"),
        ],
        id="timeline",
        className=f"card {look}",
    )


def bins_for(period: Period, dataset: Dataset) -> Bins:
    return Bins.over(period.hours(dataset), most=400)


def describe_zoom(period: Period, dataset: Dataset, bins: Bins) -> str:
    detail = "every hour" if bins.width_h == 1 else f"means of {duration(bins.width_h)}"
    first, _, last = period.describe(dataset).partition(" to ")
    if first[-4:] == last[-4:]:  # the year, and perhaps the month, need saying only once
        first = first[:-9] if first[-9:] == last[-9:] else first[:-5]
    return f"{' to '.join(filter(None, (first, last)))}, {detail}"


def period_heading(title: str, zoom: str, is_compact: bool) -> Any:
    """Beside a title, a phone has room for the dates alone."""
    return (
        [html.Strong(f"{title}: "), zoom.partition(",")[0] if is_compact else zoom]
        if title
        else zoom
    )


def round_up(value: float) -> float:
    """An axis limit that holds still while a slider makes small changes."""
    if value <= 1e-9:
        return 1.0
    unit = 10 ** math.floor(math.log10(value))
    return next(
        n * unit for n in (1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 4, 5, 6, 8, 10.01) if n * unit >= value
    )


def stack(layers: Mapping[str, Series], labels: Mapping[str, str] | None = None) -> list[Trace]:
    return [
        {
            "name": (labels or {}).get(name, LOOKS[name].label),
            "y": packed(values),
            "stackgroup": "all",
            "fillcolor": LOOKS[name].colour,
            "line": {"width": 0, "color": LOOKS[name].colour},
        }
        for name, values in layers.items()
    ]


def line(name: str, values: Series, colour: str, width: float = 1.5, **style: Any) -> Trace:
    return {"name": name, "y": packed(values), "line": {"color": colour, "width": width, **style}}


def area(name: str, values: Series, colour: str) -> Trace:
    """Filled down, or up, to zero."""
    return line(name, values, colour, 0) | {"fill": "tozeroy", "fillcolor": colour}


def flags(
    name: str, hours: Series, height: float, colour: str, symbol: str, size: int = 8
) -> list[Trace]:
    """A mark over every bin with an unmet hour, however few or small."""
    if not hours.any():
        return []
    return [
        {
            "name": name,
            "mode": "markers",
            "y": packed(np.where(hours > 0, height, np.nan)),
            "customdata": packed(hours),
            "marker": {"color": colour, "symbol": symbol, "size": size},
            "hovertemplate": "%{customdata:,} h",
        }
    ]


def time_chart(panels: list[Panel], bins: Bins, dataset: Dataset, is_compact: bool) -> list[Figure]:
    """A figure for each panel, so that the browser can leave those out of sight for later.

    `meta.ticks` lets the browser sketch a panel without Plotly. The first is fitted to the screen.
    """
    first_h = bins.hours.start + (bins.width_h - 1) / 2
    last_h = first_h + (len(bins.starts) - 1) * bins.width_h
    times = [dataset.time_at(hour) for hour in (first_h, max(last_h, first_h + 1))]
    ends, x_ticks = [time.isoformat(" ") for time in times], time_ticks(*times)
    time_axis = axis(
        type="date",
        range=ends,
        fixedrange=False,
        showgrid=False,
        ticks="outside",
        ticklen=3,
        hoverformat="%a %-d %b %Y, %H:%M" if bins.width_h < 24 else "%-d %b %Y",
        tickformatstops=[
            {"dtickrange": [None, _DAY_MS - 1], "value": "%a %H:%M"},
            {"dtickrange": [_DAY_MS, 27 * _DAY_MS], "value": "%-d %b"},
            {"dtickrange": ["M1", "M11"], "value": "%b %Y"},
            {"dtickrange": ["M12", None], "value": "%Y"},
        ],
        tickangle=0,
        nticks=5 if is_compact else 12,
    )
    shared = {
        "mode": "lines" if len(bins.starts) > 1 else "lines+markers",
        "x0": ends[0],
        "dx": bins.width_h * _DAY_MS // 24,
    }
    figures = [_figure(panel, time_axis, shared, x_ticks, panel is panels[0]) for panel in panels]
    for layout in (one["layout"] for one in figures):
        layout["dragmode"] = (
            False if is_compact else "zoom"
        )  # on a phone, dragging scrolls the page
        layout["meta"]["zooms"] = True
    return figures


def year_chart(panel: Panel, years: range, is_lead: bool = False) -> Figure:
    """With a value for each year, which stands at its middle."""

    def middle(year: int) -> str:
        return f"{year}-07-02 00:00:00"

    step = next(step for step in (1, 2, 5, 10) if len(years) <= 8 * step)
    ticks: list[Tick] = [(middle(year), str(year)) for year in years if not year % step]
    time_axis = axis(
        type="date",
        range=[middle(years[0]), middle(years[-1])],
        showgrid=False,
        ticks="outside",
        ticklen=3,
        hoverformat="%Y",
        tickformat="%Y",
        tickangle=0,
    )
    shared = {"mode": "lines", "x0": middle(years[0]), "dx": 365.25 * _DAY_MS}
    chart = _figure(panel, time_axis, shared, ticks, is_lead)
    chart["layout"]["margin"]["r"] = 18  # for the last year's label
    return chart


def _figure(
    panel: Panel, time_axis: dict[str, Any], shared: Trace, x_ticks: list[Tick], is_lead: bool
) -> Figure:
    hover = {"hovertemplate": f"%{{y:,.3~r}} {panel.unit}"}
    return figure(
        [shared | hover | trace for trace in panel.traces],
        panel.height_px + 34,
        xaxis=time_axis,
        yaxis=axis(panel.unit, range=panel.range, nticks=6),
        margin={"l": 48, "r": 10, "t": 10, "b": 24, "autoexpand": False},
        hovermode="x unified",
        meta={
            "title": panel.title,
            "keys": legend(panel.traces),
            "folded": [trace["name"] for trace in panel.traces if trace["name"] in panel.folded],
            "ticks": {
                "x": x_ticks,
                "y": value_ticks(*panel.range, 5 if panel.height_px > 100 else 2),
            },
            "look": "lead" if is_lead else "",
        },
    )
