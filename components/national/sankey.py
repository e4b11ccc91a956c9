"""Where all energy comes from and goes to."""

from dash import html

from hourly_energy.components.cards import card
from hourly_energy.components.theme import INK, LOOKS, Figure, Look, faded, figure
from hourly_energy.components.widgets import Chart
from hourly_energy.model.national.results.flows import energy_flows, node_sizes
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.scale import Scale
from hourly_energy.model.national.simulate import Run
from hourly_energy.model.wording import amount

_GREY, _ELECTRIC = "#9aa5b0", "#3d6f9e"
_NODES = LOOKS | {
    "generation": Look("Generation", _ELECTRIC),
    "electricity": Look("Electricity", _ELECTRIC),
    "hydrogen": LOOKS["hydrogen_store"],
    "methane": LOOKS["methane_store"],
    "liquid": LOOKS["liquid_store"],
    "heat": LOOKS["heat_store"],
    "ambient": Look("Heat from outdoors", LOOKS["heating"].colour),
    "free_heat": Look("Solar and ground heat", LOOKS["heating"].colour),
    "digesters": Look("Digesters", LOOKS["biomass"].colour),
    "synthesis": Look("Synthesis", LOOKS["liquid_store"].colour),
    "sabatier": Look("Sabatier", LOOKS["methane_store"].colour),
    "imports": Look("Imports", LOOKS["hydrogen_store"].colour),
    "fossil": Look("Fossil gas and oil", "#222222"),
    "coal": Look("Coal", "#222222"),
    "buildings": Look("Buildings", LOOKS["appliances"].colour),
    "transport": Look("Transport", LOOKS["vehicles"].colour),
    "losses": Look("Losses", _GREY),
    "curtailed": Look("Curtailed", _GREY),
    "from_stock": Look("Taken from stock", _GREY),
    "into_stock": Look("Added to stock", _GREY),
}
# Columns from left to right, and the height at which each node would like to sit.
_LANES: dict[float, dict[str, float]] = {
    0.001: dict.fromkeys(
        (
            "offshore_wind",
            "onshore_wind",
            "solar_pv",
            "tidal",
            "wave",
            "hydro",
            "geothermal",
            "nuclear",
        ),
        0,
    )
    | {"biomass": 0.93},
    0.17: {"generation": 0.3, "imports": 0.68},
    0.26: {"electrolysis": 0.6, "power_to_x": 0.68, "from_stock": 0.74},
    0.38: {"unmet": 0.5, "hydrogen": 0.62, "fossil": 0.73, "digesters": 0.8},
    0.5: {"sabatier": 0.6, "coal": 0.7, "synthesis": 0.9},
    0.6: {"ambient": 0.17, "free_heat": 0.22, "methane": 0.66, "liquid": 0.8},
    0.69: {"backup": 0.57},
    0.75: {"electricity": 0.38},
    0.86: {"heat": 0.22},
    0.999: {
        "curtailed": 0,
        "buildings": 0.27,
        "industry": 0.52,
        "transport": 0.72,
        "into_stock": 0.82,
        "losses": 1,
    },
}
_HEIGHT_PX, _GAP_PX = 640, 24


def flows(run: Run, is_compact: bool, scale: Scale) -> list[html.Section]:
    shown = {ends: twh * scale.per_twh for ends, twh in energy_flows(run, summarise(run)).items()}
    chart = Chart(figure=sankey(shown, scale.energy_unit), label="Energy flows")
    return [
        card(
            "From source to use",
            f"A mean year, in {scale.energy_unit}. Energy flows from left to right, and all that enters a box "
            "leaves it. Unmet demand enters as if it were a source, so that every use is whole."
            + (" Slide the picture sideways to see it all." if is_compact else ""),
            html.Div(chart, className="wide", tabIndex=0),
        )
    ]


def sankey(flows_twh: dict[tuple[str, str], float], unit: str = "TWh/y") -> Figure:
    sizes_twh = node_sizes(flows_twh)
    nodes = list(sizes_twh)
    places = _places(flows_twh, sizes_twh)

    def colour(source: str, target: str) -> str:
        is_waste = target in ("losses", "curtailed", "into_stock")
        return faded(_GREY, 0.2) if is_waste else faded(_NODES[source].colour, 0.4)

    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.3~r",
        "valuesuffix": f" {unit}",
        "node": {
            "label": [f"{_NODES[node].label} {amount(twh)}" for node, twh in sizes_twh.items()],
            "color": [_NODES[node].colour for node in nodes],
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
    flows_twh: dict[tuple[str, str], float], sizes_twh: dict[str, float]
) -> dict[str, tuple[float, float]]:
    """Each node as near its lane as its neighbours allow. Plotly's own layout tangles the flows."""
    sources = set(sizes_twh) - {target for _, target in flows_twh}
    gap = _GAP_PX / _HEIGHT_PX
    # Plotly scales every node so that the sources, with their gaps, would just fill the height.
    per_twh = (1 - gap * (len(sources) - 1)) / (sum(sizes_twh[node] for node in sources) or 1)
    places = {}
    for x, lanes in _LANES.items():
        heights = {node: sizes_twh[node] * per_twh for node in lanes if node in sizes_twh}
        top, needed = 0.0, sum(heights.values()) + gap * (len(heights) - 1)
        for node, height in heights.items():
            top = max(top, min(lanes[node] - height / 2, 1 - needed))
            places[node] = (x, max(top + height / 2, 0.001))
            top, needed = top + height + gap, needed - height - gap
    return places
