"""All the years as one strip, with the short hours, and a window on the period in view."""

import numpy as np

from ...model.bins import Bins
from ...model.formatting import span
from ...model.national.dispatch import Run
from ...model.national.results.overview import overview
from ...reports.national.scale import Scale
from ..charts.theme import LOOKS, Figure, packed
from ..charts.time_chart import Panel, area, round_up, time_chart

_LEAST_MARK = 0.4  # of the strip's height, so that one short hour is seen


def years_strip(run: Run, shown: slice, scale: Scale) -> Figure:
    dataset = run.dataset
    bins, gap_gw, hours = overview(run, Bins.over(slice(0, dataset.hours), most=400))
    top = round_up(gap_gw.max() * scale.per_gw)
    traces = [area("Left to stores and backup", gap_gw * scale.per_gw, "#c9d1d9")]
    if hours.any():
        heights = _LEAST_MARK + (1 - _LEAST_MARK) * np.minimum(np.sqrt(4 * hours / bins.width_h), 1)
        traces.append(
            {
                "type": "bar",
                "zorder": 1,
                "name": "Short hours",
                "y": packed(np.where(hours > 0, heights * top, np.nan)),
                "customdata": packed(hours),
                "marker": {"color": LOOKS["unmet"].colour},
            }
        )
    title = f"All {span(dataset.years)}" if dataset.years > 1.02 else "The whole year"
    (strip,) = time_chart(
        [Panel(title, scale.power_unit, 18, (0, top), traces)], bins, dataset, True
    )
    layout = strip["layout"]
    for trace in strip["data"]:
        if trace.get("type") == "bar":
            del trace["mode"]
    layout["yaxis"]["visible"] = False  # the marks' heights are no power
    layout["margin"] |= {"t": 3, "b": 20}
    layout["meta"] |= {
        "look": "strip",
        "ticks": layout["meta"]["ticks"] | {"y": []},
        "window": [dataset.time_at(hour).isoformat(" ") for hour in (shown.start, shown.stop)],
    }
    return strip
