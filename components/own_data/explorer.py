"""Charts and tables of a dataset itself."""

import calendar
from collections.abc import Callable
from typing import Any

import numpy as np
from dash import html

from ...links.own_size import next_steps
from ...model.bins import Bins
from ...model.datasets import patterns
from ...model.datasets.dataset import Dataset, is_own
from ...model.formatting import amount, day, duration, span
from ...model.periods import Period
from ..cards import card, table
from ..charts.theme import INK, Figure, axis, faded, figure, packed
from ..charts.time_chart import Panel, area, line, round_up, time_chart
from ..controls import edit_button
from ..shell import page_link
from ..widgets import Chart
from .looks import SERIES_LOOKS, WEATHER_LOOKS
from .wording import in_page_words


def shown_in(dataset: Dataset, name: str) -> tuple[str, float]:
    """A unit that suits the series' size, and the factor that leads to it."""
    if name != "demand_gw":
        return ("°C", 1) if name == "temperature_c" else ("%", 100)
    mean_gw = dataset.means[name]
    return ("GW", 1) if mean_gw >= 1 else ("MW", 1e3) if mean_gw >= 1e-3 else ("kW", 1e6)


def about(dataset: Dataset, url: Callable[[str], str]) -> list[Any]:
    covers = f"{Period().describe(dataset)}: {span(dataset.years)}"
    steps = next_steps(dataset) if is_own(dataset.key) else [("Run the national model", "/")]
    buttons = [
        page_link(text, url(address), "button" if n else "button primary")
        for n, (text, address) in enumerate([*steps, ("Take the lessons", "/lessons")])
    ]
    if not is_own(dataset.key):
        text = f"{covers}. {dataset.note}"
        return [
            html.H2(dataset.title),
            html.P(text, className="hint"),
            html.Div(buttons, className="row"),
        ]
    download = url(f"/download/dataset.zip?data={dataset.key}")
    buttons.append(html.A("Download this dataset", href=download, className="button"))
    origins = [
        html.Li(
            [
                html.Strong(SERIES_LOOKS[origin.series].label),
                html.Span(
                    [origin.source, *(html.Small(in_page_words(text)) for text in origin.remarks)]
                ),
            ]
        )
        for origin in dataset.origins
        if not origin.is_borrowed
    ]
    text = (
        f"{covers}, in the standard time of {dataset.timezone}. "
        "Download it to keep a copy, or to open it in another browser."
    )
    return [
        html.H2(dataset.title),
        html.P(text, className="hint"),
        html.Div(buttons, className="row"),
        html.Ul(origins, className="origins"),
    ]


def over_time(dataset: Dataset, name: str, bins: Bins, is_compact: bool) -> list[Figure]:
    (unit, scale), look = shown_in(dataset, name), SERIES_LOOKS[name]
    values = getattr(dataset.weather, name) * scale
    traces = [line("Mean" if bins.width_h > 1 else look.label, bins.mean(values), look.colour)]
    if bins.width_h > 1:
        band = area("Lowest to highest hour", bins.highest(values), faded(look.colour, 0.25))
        floor = line("Lowest hour", bins.lowest(values), look.colour, 0) | {"showlegend": False}
        traces[:0] = [floor, band | {"fill": "tonexty"}]
    limits = (min(float(values.min()), 0), round_up(float(values.max()) or 1))
    return time_chart([Panel(look.label, unit, 200, limits, traces)], bins, dataset, is_compact)


def seasons(dataset: Dataset, name: str) -> html.Section:
    (unit, scale), look = shown_in(dataset, name), SERIES_LOOKS[name]
    months = patterns.by_year_and_month(dataset, name).to_numpy() * scale
    years = patterns.by_year(dataset, name)
    cells = np.c_[months, np.array(list(years.values())) * scale]
    colour = "#8794a1" if look.colour == INK else look.colour
    chart = _heat_map(
        cells,
        [*(month[:3] for month in calendar.month_name[1:]), "Year"],
        [str(year) for year in years],
        unit,
        0,
        texttemplate="%{z:.0f}" if np.nanmax(cells) >= 10 else "%{z:.1f}",
        colorscale=[[0, faded(colour, 0.05)], [1, faded(colour, 0.75)]],
    )
    what = "Capacity factor" if unit == "%" else look.label
    how = "Mean output as a share of capacity. " if unit == "%" else ""
    return card(
        f"{what} by year and month, {unit}",
        f"{how}Read along a row for the seasons, and down a column for how years differ.",
        Chart(figure=chart, label=f"{look.label} by year and month"),
    )


def correlations(dataset: Dataset) -> html.Section:
    labels = [look.label.removesuffix(" wind") for look in WEATHER_LOOKS.values()]
    chart = _heat_map(
        patterns.correlations(dataset).to_numpy().round(2) + 0.0,
        labels,
        labels,
        "",
        -45,
        texttemplate="%{z:.2f}",
        zmin=-1,
        zmax=1,
        colorscale=[[0, "#f0a04b"], [0.5, "#ffffff"], [1, "#6fb1e0"]],
    )
    return card(
        "What goes with what",
        "Correlation, hour by hour. Near 1, two series rise and fall together; below 0, one tends "
        "to be high when the other is low, which makes two sources good partners.",
        Chart(figure=chart, label="Correlations between the seven series"),
    )


def lulls(dataset: Dataset, name: str, below_pct: float) -> html.Section:
    if not dataset.means[name]:
        return card("The longest lulls", "This dataset has no such output at all.")
    rows = []
    for lull in patterns.longest_lulls(dataset, name, below_pct / 100):
        start = dataset.time_at(lull.first_hour)
        period = Period.of_hours(dataset, lull.first_hour - 48, lull.hours + 96).as_link()
        edit = {"set": period} if period else {"zoom": "all"}
        button = edit_button(f"{day(start)}, {start:%H:%M}", edit, "link", reveal="timeline")
        rows.append((button, duration(lull.hours), amount(lull.mean * 100)))
    return card(
        "The longest lulls",
        f"Unbroken runs of hours below {below_pct:g}% of capacity. These are what stores and backup "
        "must bridge. Click one to see it.",
        table("Longest lulls", ("Starts", "Lasts", "Mean output, %"), rows)
        if rows
        else html.P("Output never falls that low."),
    )


def _heat_map(
    cells: np.ndarray, columns: list[str], rows: list[str], unit: str, tick_angle: int, **style: Any
) -> Figure:
    trace = {"type": "heatmap", "z": packed(cells), "x": columns, "y": rows, "xgap": 2, "ygap": 2}
    hover = {"hovertemplate": f"%{{x}}, %{{y}}: %{{z:,.3~r}} {unit}<extra></extra>"}
    look = {"showscale": False, "hoverongaps": False, "textfont": {"color": INK, "size": 11}}
    return figure(
        [trace | hover | look | style],
        len(rows) * (28 if len(rows) <= 12 else 18) + 70,
        xaxis=axis(
            type="category",
            side="top",
            showgrid=False,
            automargin=True,
            dtick=1,
            tickangle=tick_angle,
            tickfont={"size": 10},
        ),
        yaxis=axis(type="category", autorange="reversed", showgrid=False, automargin=True),
        meta={"headings": ["Column", "Row", unit or "Value"]},
        margin={"l": 40, "r": 0, "t": 30, "b": 4},
    )
