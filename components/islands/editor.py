"""The controls that depend on the link or the data: the zones, the month and the mainland."""

from dataclasses import replace
from typing import Any

from dash import html

from ...links.rows import Handles
from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.islands.presets import TABLE, listed_zones
from ...model.islands.simulate import IslandRun
from ...model.islands.windows import MONTH, month_window, months
from ...model.islands.zones import MAX_ZONES, ZONE_TABLE
from ...model.national.presets import PRESETS as NATIONAL_PRESETS
from ...model.scenario import Scenario
from ..cards import card
from ..controls import describe, edit_button
from ..widgets import Widget

_NAMED_MONTHS = {"calm": "Calmest December", "windy": "Windiest April"}


class ZoneEditor(Widget):
    """A row of boxes for each of `zones`, with a column for each of `fields`.

    A total that follows from a zone's detail is shown from `totals`, and leads to that detail.
    """


class MainlandLink(Widget):
    """A box that takes a link from the dashboard as the mainland."""


def zone_editor(scenario: Scenario, handles: Handles) -> html.Section:
    zones = zip(listed_zones(scenario), handles, strict=True)
    rows = [zone.record() | {"handle": handle} for zone, handle in zones]
    buttons = [
        edit_button("Add a zone", {"add_zone": None}, "button primary"),
        edit_button("Start from one zone", {"start_afresh": None}),
        edit_button("Restore the plan's zones", {"reset": "zones"}),
    ]
    return card(
        "Describe your own island or valley",
        f"Up to {MAX_ZONES} zones, each with one line to the mainland or to another zone. The "
        "sliders act on top of this. Under Demand, Biogas and Weather, a zone can have more detail.",
        ZoneEditor(id="zone-editor", zones=rows, fields=[describe(p) for p in ZONE_TABLE.values()]),
        html.Div(buttons, className="zone-actions"),
    )


def derived_totals(run: IslandRun) -> dict[str, dict[str, str]]:
    """Before the sliders, like the totals that are typed."""
    return {
        name: {
            "demand_gwh": amount(given.outlook.demand_gwh if given.outlook else 0),
            "biogas_gwh": amount(given.biogas.gas_gwh),
        }
        for name, given in run.given.items()
    }


def conditions(scenario: Scenario, dataset: Dataset) -> list[dict[str, Any]]:
    """The groups of a `Controls`."""
    named = {k: f"{text} ({month_window(k, dataset).key[:4]})" for k, text in _NAMED_MONTHS.items()}
    whole = {str(year): f"All of {year}" for year in dataset.calendar_years}
    month = replace(MONTH, choices=named | whole | {k: w.title for k, w in months(dataset).items()})
    mainlands = {key: preset.title for key, preset in NATIONAL_PRESETS.items()}
    mainlands.setdefault(scenario["mainland"], "From your link")
    return [
        {"parameters": [describe(month), describe(replace(TABLE["mainland"], choices=mainlands))]}
    ]
