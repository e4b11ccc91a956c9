"""All the years as one strip, with the short hours, and a window on the period in view."""

import numpy as np

from ...links.units import Units
from ...model.bins import Bins
from ...model.formatting import span
from ...model.national.results.all_years import all_years
from ...model.national.run import Run
from ..charts.theme import LOOKS, Figure, packed
from ..charts.time_chart import Panel, area, round_up, time_chart

_LEAST_MARK = 0.4  # of the strip's height, so that one short hour is seen


def years_strip(run: Run, shown: slice, units: Units) -> Figure:
    dataset = run.dataset
    bins, gap_gw, hours = all_years(run, Bins.over(slice(0, dataset.hours), most=400))
    top = round_up(gap_gw.max() * units.power.factor)
    traces = [area("Left to stores and backup", gap_gw * units.power.factor, "#c9d1d9")]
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
        [Panel(title, units.power.name, 18, (0, top), traces)], bins, dataset, True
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
