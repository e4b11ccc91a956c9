"""One name and one colour for each technology, and the look that all charts share."""

import base64
from typing import Any, NamedTuple

import numpy as np

from ...model.national.accounts.costs import PLANT
from ...model.national.ledger.table import FLOWS, NODES, STORES

Figure = dict[str, Any]  # plain dictionaries: Plotly's own classes take longer than the model

INK, MUTED, RULE = "#16222e", "#55626f", "#e4e8ec"


class Look(NamedTuple):
    label: str
    colour: str


_NODES = {name: Look(node.label, node.colour) for name, node in NODES.items()}
_FLOWS = {
    name: Look(*flow.look) if flow.look else _NODES[flow.partner]
    for name, flow in FLOWS.items()
    if flow.carrier == "electricity"
}
LOOKS = {
    **_NODES,
    **_FLOWS,
    **{name: _NODES[store.carrier] for name, store in STORES.items()},
    # What charts show besides the ledger's rows:
    "turned_down": Look("Turned down", "#f7b6d2"),
    "demand": Look("Demand", INK),
    "mix": Look("Your mix", "#0f5c94"),
    "matched": Look("Matched", "#9fd3c7"),
    "own_supply": Look("Own supply", _NODES["solar_pv"].colour),
    "from_battery": Look("From battery", _NODES["electricity_store"].colour),
    "bought": Look("Bought", "#858585"),
    "sold": Look("Sold", "#9fd3c7"),
    "to_battery": Look("Into battery", "#d9a8d1"),
    "price_to_buy": Look("Price to buy", "#b35806"),
    "price_to_sell": Look("Price to sell", "#2a7f7f"),
    "excess": Look("Excess", "#d9dde2"),
    "local_use": Look("Local use", "#66738f"),
    "homes": Look("Homes", "#c9d1e8"),
    "workplaces": Look("Workplaces", "#8e9bbb"),
    "biogas_plant": Look("Biogas", _NODES["digesters"].colour),
    "imported": Look("Imported", "#4d4d4d"),
    "exported": Look("Exported", "#f0b27a"),
    "surplus": Look("Surplus", "#5aa7a7"),
    "shortfall": Look("Shortfall", "#e08214"),
}


_LOOKS_LIKE = {
    "interconnector": "imports",
    "import": "imports",
    "export": "exports",
    "carbon": "fossil",
}


def cost_colour(part: str) -> str:
    """Of a capacity or a fuel."""
    name = PLANT.get(part, part).removesuffix("_power")
    return LOOKS[_LOOKS_LIKE.get(name, name)].colour


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def packed(values: np.ndarray) -> dict[str, str]:
    """A Plotly typed array: a third of the size of JSON numbers, and nothing to parse."""
    array = {"dtype": "f4", "bdata": base64.b64encode(values.astype("<f4").tobytes()).decode()}
    return array | ({"shape": ",".join(map(str, values.shape))} if values.ndim > 1 else {})


def unpacked(value: Any) -> Any:
    """A typed array as numbers again. Anything else is left as it is."""
    if not (isinstance(value, dict) and "bdata" in value):
        return value
    shape = [int(size) for size in value.get("shape", "-1").split(",")]
    return np.frombuffer(base64.b64decode(value["bdata"]), "<f4").reshape(shape)


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 6},
        "gridcolor": RULE,
        "zerolinecolor": "#9aa5b0",
        "fixedrange": True,
        **more,
    }


def figure(traces: list[dict[str, Any]], height: int, **layout: Any) -> Figure:
    return {
        "data": traces,
        "layout": {
            "height": height,
            "margin": {"l": 52, "r": 10, "t": 10, "b": 44},
            "font": {"family": "Inter, system-ui, sans-serif", "size": 12, "color": MUTED},
            "hoverlabel": {"bgcolor": "#fff", "bordercolor": RULE, "font": {"color": INK}},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "showlegend": False,
            "dragmode": False,
            **layout,
        },
    }


def legend(traces: list[dict[str, Any]]) -> list[tuple[str, str, str]]:
    """Name, colour and mark of each named trace, for `assets/charts/chart.js` to draw as text."""
    keys = {}
    for trace in traces:
        line, marker = trace.get("line", {}), trace.get("marker", {})
        colour = trace.get("fillcolor") or marker.get("color") or line.get("color")
        is_area = "fillcolor" in trace or trace.get("type") == "bar"
        mark = "area" if is_area else marker.get("symbol") or line.get("dash") or "line"
        if "name" in trace and trace.get("showlegend", True):
            keys[trace["name"]] = (trace["name"], colour, mark)
    return list(keys.values())
