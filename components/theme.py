"""One name and one colour for each technology, and the look that all charts share."""

import base64
from typing import Any, NamedTuple

import numpy as np

Figure = dict[str, Any]  # plain dictionaries: Plotly's own classes take longer than the model

INK, MUTED, RULE = "#16222e", "#55626f", "#e4e8ec"


class Look(NamedTuple):
    label: str
    colour: str


# Built on the Okabe-Ito and Tol palettes. Neighbours in a stack also differ in lightness.
LOOKS = {
    "nuclear": Look("Nuclear", "#cc79a7"),
    "geothermal": Look("Geothermal", "#8c6239"),
    "hydro": Look("Hydro", "#332288"),
    "tidal": Look("Tidal", "#8fd6c1"),
    "wave": Look("Wave", "#00876c"),
    "onshore_wind": Look("Onshore wind", "#8ccbf0"),
    "offshore_wind": Look("Offshore wind", "#2a86c4"),
    "solar_pv": Look("Solar", "#f5c842"),
    "from_store": Look("From store", "#aa4499"),
    "from_vehicles": Look("From vehicles", "#999933"),
    "backup": Look("Backup", "#4d4d4d"),
    "unmet": Look("Unmet", "#d62718"),
    "turned_down": Look("Turned down", "#f7b6d2"),
    "industry": Look("Industry", "#66738f"),
    "appliances": Look("Appliances", "#b4bfdc"),
    "cooking": Look("Cooking", "#661100"),
    "rail": Look("Rail", "#2f3b52"),
    "heating": Look("Heating", "#ee9a4d"),
    "vehicles": Look("Vehicles", "#999933"),
    "catching_up": Look("Catching up", "#d6609a"),
    "to_store": Look("Into store", "#aa4499"),
    "electrolysis": Look("Electrolysis", "#44aa99"),
    "power_to_x": Look("Power-to-X", "#117733"),
    "curtailed": Look("Curtailed", "#d9dde2"),
    "electricity_store": Look("Electricity", "#aa4499"),
    "heat_store": Look("Heat", "#ee9a4d"),
    "vehicle_batteries": Look("Vehicles", "#999933"),
    "hydrogen_store": Look("Hydrogen", "#44aa99"),
    "methane_store": Look("Methane", "#6a51a3"),
    "liquid_store": Look("Liquid fuel", "#882255"),
    "biomass": Look("Biomass", "#5b8c3a"),
    "demand": Look("Demand", INK),
    "mix": Look("Your mix", "#0f5c94"),
    "matched": Look("Matched", "#9fd3c7"),
    "to_battery": Look("Into battery", "#d9a8d1"),
    "excess": Look("Excess", "#d9dde2"),
    "local_use": Look("Local use", "#66738f"),
    "imported": Look("Imported", "#4d4d4d"),
    "exported": Look("Exported", "#f0b27a"),
    "surplus": Look("Surplus", "#5aa7a7"),
    "shortfall": Look("Shortfall", "#e08214"),
}


def faded(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def packed(values: np.ndarray) -> dict[str, str]:
    """A Plotly typed array: a third of the size of JSON numbers, and nothing to parse."""
    array = {"dtype": "f4", "bdata": base64.b64encode(values.astype("<f4").tobytes()).decode()}
    return array | ({"shape": ",".join(map(str, values.shape))} if values.ndim > 1 else {})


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
    """Name, colour and mark of each named trace, for `assets/chart.js` to draw as text."""
    keys = {}
    for trace in traces:
        line, marker = trace.get("line", {}), trace.get("marker", {})
        colour = trace.get("fillcolor") or marker.get("color") or line.get("color")
        is_area = "fillcolor" in trace or trace.get("type") == "bar"
        mark = "area" if is_area else marker.get("symbol") or line.get("dash") or "line"
        if "name" in trace and trace.get("showlegend", True):
            keys[trace["name"]] = (trace["name"], colour, mark)
    return list(keys.values())
