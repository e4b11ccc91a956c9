"""Charts whose points are scenarios: a click opens one."""

import itertools
from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from ...model.analysis.aims import AIMS, meets_aim
from ...model.analysis.sweep import NUDGE_PCT, Axis, Point, Swing
from ...model.parameters import Value
from ...reports.changes import shown_value
from ...reports.titles import title_of
from ..charts.bars import bar_figure
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend
from .showing import Showing

_BLUE, _GOOD = LOOKS["mix"].colour, "#12694a"


def _ticks(swept: Axis, showing: Showing) -> list[Value]:
    parameter, factor = showing.units.box(showing.model.table[swept.name])
    if parameter.is_numeric:
        return [float(value) * factor for value in swept.values]
    return [shown_value(parameter, value, showing.units) for value in swept.values]


def _opening(points: Sequence[Point], showing: Showing) -> dict[str, Any]:
    return {"click": "open", "addresses": [showing.address(point.scenario) for point in points]}


def curve(swept: Axis, points: list[Point], result: str, showing: Showing) -> Figure:
    trace = {
        "x": _ticks(swept, showing),
        "y": [showing.value(point.summary, result) for point in points],
        "customdata": list(range(len(points))),
        "mode": "lines+markers" if showing.model.table[swept.name].is_numeric else "markers",
        "line": {"color": _BLUE},
        "marker": {"color": _BLUE, "size": 8},
        "hovertemplate": f"%{{x}}: %{{y:,.4~r}} {showing.unit(result)}<extra></extra>",
    }
    meta = _opening(points, showing) | {"title": showing.label(result)}
    traces = [trace]
    if result in AIMS:
        aim = {
            "name": "Aim",
            "mode": "lines",
            "hoverinfo": "skip",
            "line": {"color": _GOOD, "dash": "dot"},
        }
        traces.append(aim | {"x": trace["x"], "y": [p.scenario[AIMS[result]] for p in points]})
        meta["keys"] = legend(traces)
    y_axis = axis(showing.unit(result), rangemode="tozero")
    return figure(
        traces,
        230,
        xaxis=axis(showing.parameter_title(swept.name), hoverformat=",.4~r", automargin=True),
        yaxis=y_axis,
        hovermode="x",
        meta=meta,
    )


def heat_map(axes: list[Axis], points: list[Point], result: str, showing: Showing) -> Figure:
    shape = [len(a.values) for a in axes]
    values = np.reshape([showing.value(point.summary, result) for point in points], shape).T
    # Shortfalls span many powers of ten, and the edge of zero matters most.
    is_shortfall = result.startswith(("unmet", "unserved"))
    stops = (0, 1e-9, 0.003, 0.05, 1) if is_shortfall else (0, 0.25, 0.5, 0.75, 1)
    colours = (
        ("#9fd3c7", "#fff3d6", "#fdc980", "#e8602c", "#7a0c0c")
        if is_shortfall
        else ("#f7fbff", "#c6dbef", "#6baed6", "#2171b5", "#08306b")
    )
    trace = {
        "type": "heatmap",
        "x": _ticks(axes[0], showing),
        "y": _ticks(axes[1], showing),
        "z": values.tolist(),
        "customdata": np.arange(len(points)).reshape(shape).T.tolist(),
        "colorscale": list(zip(stops, colours, strict=True)),
        "colorbar": {
            "thickness": 10,
            "outlinewidth": 0,
            "exponentformat": "none",
            "title": {"text": showing.unit(result)},
        },
        "xgap": 1,
        "ygap": 1,
        "hovertemplate": f"%{{x}} and %{{y}}: %{{z:,.4~r}} {showing.unit(result)}<extra></extra>",
    } | ({"zmin": 0, "zmax": float(values.max()) or 1} if is_shortfall else {})
    x_axis, y_axis = (
        axis(
            showing.parameter_title(a.name),
            showgrid=False,
            zeroline=False,
            hoverformat=",.4~r",
            automargin=True,
        )
        for a in axes
    )
    keys = [("None unmet", colours[0], "area")] if is_shortfall else []
    traces = [trace]
    if result in AIMS:
        cells = zip(itertools.product(*(_ticks(a, showing) for a in axes)), points, strict=True)
        met = [cell for cell, p in cells if meets_aim(p.scenario, result, p.summary[result])]
        marks = {"name": "Within the aim", "mode": "markers", "hoverinfo": "skip"}
        marker = {"color": _GOOD, "size": 6, "symbol": "diamond"}
        traces.append(
            marks | {"x": [x for x, _ in met], "y": [y for _, y in met], "marker": marker}
        )
    meta = _opening(points, showing) | {"keys": keys + legend(traces)}
    return figure(traces, 460, xaxis=x_axis, yaxis=y_axis, meta=meta)


def _change(point: Point, start: float, result: str, showing: Showing) -> float | None:
    value = showing.value(point.summary, result)
    return None if value is None else value - start


def tornado_chart(swings: list[Swing], start: float, result: str, showing: Showing) -> Figure:
    sides = {
        f"{NUDGE_PCT}% lower": ([s.low for s in swings], LOOKS["shortfall"].colour),
        f"{NUDGE_PCT}% higher": ([s.high for s in swings], _BLUE),
    }
    traces = [
        {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": [showing.model.table[swing.name].label for swing in swings],
            "x": [_change(point, start, result, showing) for point in points],
            "customdata": [side * len(swings) + i for i in range(len(swings))],
            "marker": {"color": colour},
            "hovertemplate": f"%{{x:+,.3~r}} {showing.unit(result)}",
        }
        for side, (name, (points, colour)) in enumerate(sides.items())
    ]
    meta = _opening([p for points, _ in sides.values() for p in points], showing) | {
        "keys": legend(traces)
    }
    return bar_figure(traces, len(swings), axis(f"Change, {showing.unit(result)}"), meta=meta)


def cost_against(
    points: Sequence[Point],
    result: str,
    labels: Sequence[str],
    showing: Showing,
    is_joined: bool = False,
) -> Figure:
    trace = {
        "x": [showing.value(point.summary, result) for point in points],
        "y": [showing.value(point.summary, showing.model.cost) for point in points],
        "customdata": list(range(len(points))),
        "text": list(labels),
        "hovertext": [escape(title_of(point.scenario)) for point in points],  # Plotly reads tags
        "mode": "markers+text" + ("+lines" if is_joined else ""),
        "textposition": "top center",
        "textfont": {"color": INK},
        "marker": {"color": _BLUE, "size": 12},
        "cliponaxis": False,
        "hovertemplate": "%{hovertext}<br>%{y:,.4~r} "
        + showing.unit(showing.model.cost)
        + "<extra></extra>",
    }
    x_axis, y_axis = axis(showing.title(result)), axis(showing.title(showing.model.cost))
    margin = {"l": 56, "r": 24, "t": 26, "b": 44}
    return figure(
        [trace], 320, xaxis=x_axis, yaxis=y_axis, margin=margin, meta=_opening(points, showing)
    )
