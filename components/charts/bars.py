"""A breakdown as labelled horizontal bars."""

import textwrap
from collections.abc import Sequence
from typing import Any

from ...model.formatting import amount
from .theme import INK, Figure, axis, figure


def bars(parts: Sequence[tuple[str, str, float]], unit: str) -> Figure:
    """Each part is a label, a colour and a value."""
    values = [value for *_, value in parts]
    low, high = min([0, *values]), max([0, *values])
    room = 0.3 * (high - low) or 1  # for the numbers beside the bars
    shared = {"y": [label for label, *_ in parts], "hoverinfo": "none"}
    colours = [colour for _, colour, _ in parts]
    trace = {"type": "bar", "orientation": "h", "x": values, "marker": {"color": colours}}
    # Always to the right: on the left, a phone cuts off the minus sign.
    numbers = {
        "mode": "text",
        "x": [max(value, 0) for value in values],
        "text": [f" {amount(value)}" for value in values],
        "textposition": "middle right",
        "textfont": {"color": INK},
    }
    across = axis(unit, exponentformat="none", range=[low, high + room])
    return bar_figure([shared | trace, shared | numbers], len(parts), across)


def bar_figure(
    traces: list[dict[str, Any]], rows: int, x_axis: dict[str, Any], **layout: Any
) -> Figure:
    labels = axis(
        type="category",
        autorange="reversed",
        automargin=True,
        showgrid=False,
        dtick=1,
        ticksuffix=" ",
    )
    # Long labels take two lines, or a phone would have no room for the bars.
    traces = [
        trace
        | {"y": ["<br>".join(textwrap.wrap(y, 22 if len(y) < 38 else 27)) for y in trace["y"]]}
        for trace in traces
    ]
    return figure(traces, 70 + 32 * rows, xaxis=x_axis, yaxis=labels, bargap=0.25, **layout)
