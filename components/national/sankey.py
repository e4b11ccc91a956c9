"""Where all energy comes from and goes to."""

from dash import html

from hourly_energy.components.cards import card
from hourly_energy.components.theme import LOOKS, Figure, Look, faded, figure
from hourly_energy.components.widgets import Chart
from hourly_energy.model.national.results.flows import energy_flows
from hourly_energy.model.national.results.summary import summarise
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


def flows(run: Run, is_compact: bool) -> list[html.Section]:
    chart = Chart(figure=sankey(energy_flows(run, summarise(run))), label="Energy flows")
    return [
        card(
            "From source to use",
            "A mean year, in TWh. Energy flows from left to right, and all that enters a box "
            "leaves it. Unmet demand enters as if it were a source, so that every use is whole."
            + (" Slide the picture sideways to see it all." if is_compact else ""),
            html.Div(chart, className="wide", tabIndex=0),
        )
    ]


def sankey(flows_twh: dict[tuple[str, str], float]) -> Figure:
    nodes = list(dict.fromkeys(node for ends in flows_twh for node in ends))

    def label(node: str) -> str:
        sides = (sum(twh for ends, twh in flows_twh.items() if ends[i] == node) for i in (0, 1))
        return f"{_NODES[node].label} {amount(max(sides))}"

    def colour(source: str, target: str) -> str:
        is_waste = target in ("losses", "curtailed")
        return faded(_GREY, 0.22) if is_waste else faded(_NODES[source].colour, 0.4)

    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.3~r",
        "valuesuffix": " TWh/y",
        "node": {
            "label": [label(node) for node in nodes],
            "color": [_NODES[node].colour for node in nodes],
            "line": {"width": 0},
            "pad": 18,
            "thickness": 12,
        },
        "link": {
            "source": [nodes.index(source) for source, _ in flows_twh],
            "target": [nodes.index(target) for _, target in flows_twh],
            "value": list(flows_twh.values()),
            "color": [colour(*ends) for ends in flows_twh],
        },
        "textfont": {"color": LOOKS["demand"].colour},
    }
    return figure([trace], 620, margin={"l": 4, "r": 4, "t": 10, "b": 14})
