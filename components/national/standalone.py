"""A run's charts, for use away from the page: in a saved report, or in a notebook."""

from html import escape

import plotly.graph_objects as go

from ...links.units import TABLE_UNITS, Units
from ...model.datasets.dataset import ZCB_KEY, Dataset
from ...model.national.results.cost_report import cost_report
from ...model.national.results.summary import summarise
from ...model.national.results.timeline import timeline
from ...model.national.run import Run
from ...model.periods import Period
from ...reports.national.prices import prices_name
from ..charts.theme import Figure, legend, unpacked
from ..charts.time_chart import bins_for, describe_zoom
from .costs import cost_chart
from .failures import day_map
from .main_chart import main_chart
from .sankey import sankey

_TIME_CHARTS = ("supply", "use", "balance", "stores")


def run_figures(
    run: Run, period: Period, units: Units = TABLE_UNITS
) -> dict[str, tuple[str, Figure]]:
    """Each with its title. A scenario with no store has no chart of stores."""
    dataset, bins = run.dataset, bins_for(period, run.dataset)
    when = describe_zoom(period, dataset, bins)
    panels = main_chart(timeline(run, bins), dataset, False, units)
    if stores := panels[3:]:
        panels[3:] = [_together(stores)]
    costs = cost_chart(run.scenario, cost_report(run, summarise(run)), units)
    return {
        **{
            name: (f"{panel['layout']['meta']['title']}, {when}", panel)
            for name, panel in zip(_TIME_CHARTS, panels, strict=False)
        },
        "days": ("Every day; dots mark short hours", day_map(run, False, units)),
        "flows": (f"Energy flows, {units.yearly.name}", sankey(run, units)),
        "costs": (f"Yearly cost, at {prices_name(run.scenario)}", costs),
    }


def _together(stores: list[Figure]) -> Figure:
    """The page's panels of stores as one figure, with a second scale for a second unit."""
    first, last = (stores[end]["layout"] for end in (0, -1))
    traces = [
        {key: value for key, value in trace.items() if not key.startswith(("fill", "showlegend"))}
        | {"yaxis": "y" if panel["layout"]["yaxis"] == first["yaxis"] else "y2"}
        for panel in stores
        for trace in panel["data"]
    ]
    has_two = first["yaxis"] != last["yaxis"]
    layout = first | {
        "height": 220,
        "yaxis2": last["yaxis"] | {"overlaying": "y", "side": "right", "showgrid": False},
        "margin": first["margin"] | {"r": 48},
        "meta": {"title": "Stores" + " (fuels on the right)" * has_two, "keys": legend(traces)},
    }
    return {"data": traces, "layout": layout}


def plotly_figure(title: str, plain: Figure, dataset: Dataset) -> go.Figure:
    """With the title and legend that a page would draw beside it, and arrays that can be read."""
    layout, has_legend = plain["layout"], "keys" in plain["layout"].get("meta", {})
    source = "" if dataset.key == ZCB_KEY else f" ({dataset.title})"
    margin = layout["margin"] | {"t": layout["margin"]["t"] + 50, "autoexpand": True}
    traces = [{key: unpacked(value) for key, value in trace.items()} for trace in plain["data"]]
    return go.Figure(traces, layout).update_layout(
        title=escape(title + source),
        template="plotly_white",
        showlegend=has_legend,
        height=max(layout["height"] + 50, 380),
        margin=margin,
        paper_bgcolor="white",
    )
