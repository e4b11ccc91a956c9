"""A time chart as plain shapes, for the pictures that the server draws.

`assets/charts/sketch.js` does the same in the browser.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any, NamedTuple

import numpy as np

from .theme import Figure, unpacked


class Mark(NamedTuple):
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

    def down(self, value: Any) -> Any:
        low, high = self._layout["yaxis"]["range"]
        return (high - value) / (high - low)

    def ticks(self, axis: str) -> list[tuple[float, str]]:
        place = self.across if axis == "x" else self.down
        return [(place(at), text) for at, text in self._layout["meta"]["ticks"][axis]]

    def marks(self) -> Iterator[Mark]:
        """In the order of painting. Each layer of a stack reaches down to 0, under the next."""
        layers = [trace for trace in self._traces if "stackgroup" in trace]
        tops = np.cumsum([unpacked(trace["y"]) for trace in layers], axis=0)
        for trace, top in zip(layers[::-1], tops[::-1], strict=True):
            yield self._area(trace, top)
        values = np.zeros(0)
        for trace in self._traces[len(layers) :]:
            before, values = values, unpacked(trace["y"])
            if trace.get("fill") == "tonexty":
                x, y = self._x(trace), self.down(np.r_[values, before[::-1]])
                yield Mark("area", np.r_[x, x[::-1]], y, trace["fillcolor"])
            elif "fill" in trace:
                yield self._area(trace, values)
            elif marker := trace.get("marker"):
                x, y = (one[~np.isnan(values)] for one in (self._x(trace), self.down(values)))
                kind = marker.get("symbol", "bar")
                yield Mark(kind, x, y, marker["color"], marker.get("size", 2))
            elif (line := trace["line"])["width"]:
                kind = line.get("dash", "line")
                yield Mark(kind, self._x(trace), self.down(values), line["color"], line["width"])

    def _x(self, trace: dict[str, Any]) -> np.ndarray:
        step = timedelta(milliseconds=trace["dx"]) / self._length
        return self.across(trace["x0"]) + step * np.arange(len(unpacked(trace["y"])))

    def _area(self, trace: dict[str, Any], values: np.ndarray) -> Mark:
        x = self._x(trace)
        y = self.down(np.r_[0, values, 0])
        return Mark("area", np.r_[x[0], x, x[-1]], y, trace["fillcolor"])


# The corners of each marker, as shares of its size. These are Plotly's proportions.
SYMBOLS = {
    "triangle-down": ((-0.58, -0.25), (0.58, -0.25), (0, 0.5)),
    "diamond": ((0.65, 0), (0, 0.65), (-0.65, 0), (0, -0.65)),
}
