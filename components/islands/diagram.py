"""Zones and their lines, branching out from the mainland. Plain elements, so names stay text."""

import json
import math
from typing import Any

from dash import html

from ...model.formatting import amount
from ...model.interface import Summary
from ...model.islands.zones import MAINLAND, Zone, Zones
from ..cards import aria

# The least mean loading of each colour in `assets/islands/islands.css`.
_BANDS_PCT = {"light": 0, "fair": 25, "heavy": 50, "full": 75}


def diagram(zones: Zones, results: dict[str, Summary], chosen: str | None) -> list[Any]:
    widest_mw = max(zone.line_mw for zone in zones) or 1

    def branches(parent: str) -> html.Ul | None:
        items = [
            html.Li(
                [
                    _line(zone, results[zone.name], widest_mw),
                    _zone(zone, results[zone.name], zone.name == chosen),
                    branches(zone.name),
                ]
            )
            for zone in zones
            if zone.parent == parent
        ]
        return html.Ul(items) if items else None

    keys = [
        html.Li([html.I(className=band), f"{least_pct}–{least_pct + 25}%"])
        for band, least_pct in _BANDS_PCT.items()
    ]
    return [
        html.Div(
            [html.Span("Mainland", className="mainland"), branches(MAINLAND)], className="tree"
        ),
        html.Ul([html.Li("Mean loading"), *keys], className="legend loading"),
    ]


def _line(zone: Zone, result: Summary, widest_mw: float) -> html.Div:
    if not zone.line_mw:
        return html.Div([html.Span("No cable"), html.I(), html.Small()], className="cable cut")
    loading_pct, full_h = result["line_loading_pct"], int(result["line_full_hours"])
    band = [name for name, least_pct in _BANDS_PCT.items() if loading_pct >= least_pct][-1]
    return html.Div(
        [
            html.Span(f"{amount(zone.line_mw)} MW · {loading_pct:.0f}%"),
            html.I(
                className=band, style={"height": round(3 + 8 * math.sqrt(zone.line_mw / widest_mw))}
            ),
            html.Small(f"full for {full_h:,} h" if full_h else ""),
        ],
        className="cable",
    )


def _zone(zone: Zone, result: Summary, is_chosen: bool) -> html.Button:
    notes = []
    if hours := int(result["unserved_hours"]):
        notes.append(html.Small(f"short for {hours:,} h", className="error"))
    if result["curtailed_gwh"] > 1e-6:
        notes.append(html.Small(f"{amount(result['curtailed_gwh'])} GWh curtailed"))
    edit: dict[str, Any] = {
        "data-edit": json.dumps({"set": {"zone": "" if is_chosen else zone.name}})
    }
    return html.Button(
        [html.Strong(zone.name), *notes],
        type="button",
        className="zone",
        **(edit | aria(pressed="true" if is_chosen else "false")),
    )
