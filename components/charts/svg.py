"""A time chart as SVG, for the first HTML and for the picture that a chat shows.

`assets/charts/sketch.js` does the same in the browser.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from html import escape
from typing import Any, NamedTuple

import numpy as np

from .theme import Figure, unpacked

# The corners of each marker, as shares of its size. These are Plotly's proportions.
_SYMBOLS = {
    "triangle-down": ((-0.58, -0.25), (0.58, -0.25), (0, 0.5)),
    "diamond": ((0.65, 0), (0, 0.65), (-0.65, 0), (0, -0.65)),
}


class _Mark(NamedTuple):
    """`x` and `y` run from 0 to 1 across the plot and down it."""

    kind: str  # area, line, dot (a dotted line), bar, or the name of a marker's symbol
    x: np.ndarray
    y: np.ndarray
    colour: str
    size_px: float = 0


class Drawing:
    def __init__(self, figure: Figure) -> None:
        self._traces, self._layout = figure["data"], figure["layout"]
        self._start, end = map(datetime.fromisoformat, self._layout["xaxis"]["range"])
        self._length = end - self._start

    def across(self, moment: str) -> float:
        return (datetime.fromisoformat(moment) - self._start) / self._length

    def _down(self, value: Any) -> Any:
        low, high = self._layout["yaxis"]["range"]
        return (high - value) / (high - low)

    def svg(self, grid: tuple[int, int] = (2000, 2000)) -> str:
        """What fills an `svg` element of any size. Paths take whole steps on the `grid`, to be short."""
        times = "".join(
            f'<text x="{x:.2%}" y="100%" dy="16">{text}</text>' for x, text in self._ticks("x")
        )
        parts = [
            *(
                f'<line x2="100%" y1="{y:.2%}" y2="{y:.2%}"/>'
                f'<text x="-2" y="{y:.2%}" dy="4" text-anchor="end">{text}</text>'
                for y, text in self._ticks("y")
            ),
            f'<g class="times">{times}</g>',
            *(self._shape(mark, grid) for mark in self._marks()),
        ]
        if self._ticks("y"):
            unit = escape(self._layout["yaxis"]["title"]["text"])
            parts.append(
                f'<svg x="-30" y="50%"><text class="unit" transform="rotate(-90)">{unit}</text></svg>'
            )
        return "".join(parts)

    def _ticks(self, axis: str) -> list[tuple[float, str]]:
        place = self.across if axis == "x" else self._down
        return [(place(at), text) for at, text in self._layout["meta"]["ticks"][axis]]

    def _marks(self) -> Iterator[_Mark]:
        """In the order of painting. Each layer of a stack reaches down to 0, under the next."""
        layers = [trace for trace in self._traces if "stackgroup" in trace]
        tops = np.cumsum([unpacked(trace["y"]) for trace in layers], axis=0)
        for trace, top in zip(layers[::-1], tops[::-1], strict=True):
            yield self._area(trace, top)
        values = np.zeros(0)
        for trace in self._traces[len(layers) :]:
            before, values = values, unpacked(trace["y"])
            if trace.get("fill") == "tonexty":
                x, y = self._x(trace), self._down(np.r_[values, before[::-1]])
                yield _Mark("area", np.r_[x, x[::-1]], y, trace["fillcolor"])
            elif "fill" in trace:
                yield self._area(trace, values)
            elif marker := trace.get("marker"):
                x, y = (one[~np.isnan(values)] for one in (self._x(trace), self._down(values)))
                kind = marker.get("symbol", "bar")
                yield _Mark(kind, x, y, marker["color"], marker.get("size", 2))
            elif (line := trace["line"])["width"]:
                kind = line.get("dash", "line")
                yield _Mark(kind, self._x(trace), self._down(values), line["color"], line["width"])

    def _x(self, trace: dict[str, Any]) -> np.ndarray:
        step = timedelta(milliseconds=trace["dx"]) / self._length
        return self.across(trace["x0"]) + step * np.arange(len(unpacked(trace["y"])))

    def _area(self, trace: dict[str, Any], values: np.ndarray) -> _Mark:
        x = self._x(trace)
        if trace.get("line", {}).get("shape") == "hvh":
            x, values = np.r_[x[0], np.repeat((x[:-1] + x[1:]) / 2, 2), x[-1]], np.repeat(values, 2)
        y = self._down(np.r_[0, values, 0])
        return _Mark("area", np.r_[x[0], x, x[-1]], y, trace["fillcolor"])

    def _shape(self, mark: _Mark, grid: tuple[int, int]) -> str:
        if mark.kind in _SYMBOLS:
            corners = " ".join(
                f"{x * mark.size_px:g},{y * mark.size_px:g}" for x, y in _SYMBOLS[mark.kind]
            )
            return "".join(
                f'<svg x="{x:.2%}" y="{y:.2%}"><polygon points="{corners}" fill="{mark.colour}"/></svg>'
                for x, y in zip(mark.x, mark.y, strict=True)
            )
        points = np.rint(np.c_[mark.x, mark.y] * grid).astype(int)
        if mark.kind == "bar":
            path = "".join(f"M{x} {y}V{self._down(0) * grid[1]:.0f}" for x, y in points.tolist())
        else:
            steps = np.diff(points, axis=0, prepend=0).ravel().tolist()
            path = f"m{' '.join(map(str, steps))}"
        paint = f'fill="none" stroke="{mark.colour}" stroke-width="{mark.size_px}"'
        paint = f'fill="{mark.colour}"' if mark.kind == "area" else paint
        return (
            f'<svg viewBox="0 0 {grid[0]} {grid[1]}" preserveAspectRatio="none">'
            f'<path class="{mark.kind}" d="{path}" {paint}/></svg>'
        )
