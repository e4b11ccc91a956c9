"""Where all energy comes from and goes to."""

from dash import html

from ...links.units import Units
from ...model.formatting import amount
from ...model.national.ledger.rows import Kind
from ...model.national.ledger.table import NODES
from ...model.national.results.flows import energy_flows, node_sizes
from ...model.national.results.reliance import is_electricity_only
from ...model.national.run import Run
from ...reports.national.labels import own_labels
from ..cards import card
from ..charts.theme import INK, Figure, faded, figure
from ..widgets import Chart

_HEIGHT_PX, _GAP_PX = 640, 24


def flows(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    chart = Chart(figure=sankey(run, units), label="Energy flows")
    return [
        card(
            "From source to use",
            f"A mean year, in {units.yearly.name}. Energy flows from left to right, and all that enters a box "
            "leaves it. A plant shows what goes in → what comes out. "
            "Unmet demand enters as if it were a source, so that every use is whole."
            + (" Slide the picture sideways to see it all." if is_compact else ""),
            html.Div(chart, className="wide", tabIndex=0),
        )
    ]


def sankey(run: Run, units: Units) -> Figure:
    factor, unit = units.yearly
    flows_twh = {ends: twh * factor for ends, twh in energy_flows(run).items()}
    trifle_twh = sum(flows_twh.values()) * 1e-5
    flows_twh = {
        ends: twh
        for ends, twh in flows_twh.items()
        if twh > trifle_twh or not {"from_stock", "into_stock"} & {*ends}
    }
    sizes_twh = node_sizes(flows_twh)
    nodes = list(sizes_twh)
    places = _places(flows_twh, sizes_twh, is_electricity_only(run.scenario))

    def colour(source: str, target: str) -> str:
        is_waste = target in ("losses", "curtailed", "into_stock")
        return faded(NODES["losses"].colour, 0.2) if is_waste else faded(NODES[source].colour, 0.4)

    own = own_labels(run.scenario)
    names = {node: own.get(node, NODES[node].label) for node in nodes}

    def label(node: str, twh: float) -> str:
        name = names[node]
        if NODES[node].kind is not Kind.CONVERTER:
            return f"{name} {amount(twh)}"
        return f"{name}<br>{amount(twh)} → {amount(twh - flows_twh.get((node, 'losses'), 0))}"

    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.3~r",
        "valuesuffix": f" {unit}",
        "node": {
            "label": [label(node, twh) for node, twh in sizes_twh.items()],
            "customdata": list(names.values()),
            "color": [NODES[node].colour for node in nodes],
            "x": [places[node][0] for node in nodes],
            "y": [places[node][1] for node in nodes],
            "line": {"width": 0},
            "pad": _GAP_PX,
            "thickness": 12,
        },
        "link": {
            "source": [nodes.index(source) for source, _ in flows_twh],
            "target": [nodes.index(target) for _, target in flows_twh],
            "value": list(flows_twh.values()),
            "color": [colour(*ends) for ends in flows_twh],
        },
        "textfont": {"color": INK},
    }
    return figure([trace], _HEIGHT_PX + 24, margin={"l": 8, "r": 8, "t": 10, "b": 14})


def _places(
    flows_twh: dict[tuple[str, str], float], sizes_twh: dict[str, float], is_electricity_only: bool
) -> dict[str, tuple[float, float]]:
    """Each node as near its lane as its neighbours allow. Plotly's own layout tangles the flows."""
    sources = set(sizes_twh) - {target for _, target in flows_twh}
    gap = _GAP_PX / _HEIGHT_PX
    # Plotly scales every node so that the sources, with their gaps, would just fill the height.
    per_twh = (1 - gap * (len(sources) - 1)) / (sum(sizes_twh[node] for node in sources) or 1)
    columns: dict[float, dict[str, float]] = {}
    for name, row in NODES.items():
        if name in sizes_twh and not isinstance(row.place, str):
            x, y = row.place
            if is_electricity_only and y >= 0.5:  # its one broad band fills the upper two thirds
                x, y = x - 0.06 * (0.3 < x < 0.65), 0.5 + y / 2
            columns.setdefault(x, {})[name] = y
    places = {}
    for x, lanes in columns.items():
        heights = {node: sizes_twh[node] * per_twh for node in sorted(lanes, key=lanes.__getitem__)}
        top, needed = 0.0, sum(heights.values()) + gap * (len(heights) - 1)
        for node, height in heights.items():
            top = max(top, min(lanes[node] - height / 2, 1 - needed))
            places[node] = (x, max(top + height / 2, 0.001))
            top, needed = top + height + gap, needed - height - gap
    return places
