"""Controls, described from a parameter table."""

import json
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from dash import html

from ..links.link import LinkFormat
from ..model.datasets.dataset import RECENT_KEY, ZCB_KEY
from ..model.parameters import Parameter, Value
from ..model.scenario import HOMES
from .widgets import Controls, PresetPicker, YearsPicker

Edit = dict[str, Any]

_FITS_BESIDE = 18  # letters of a preset's title, beside the buttons on a phone
HARDEST: Edit = {"zoom": "hardest"}


def grouped_controls(
    parameters: Iterable[Parameter],
    open_groups: Collection[str],
    sizable: Collection[str] = (),
    when: Callable[[Parameter], list[Value] | None] = lambda _: None,
) -> Controls:
    """Every parameter, in folding groups, with a search box.

    `when` gives a key or trait of the link, and then the values for which a control is shown.
    """
    groups: dict[str, list[dict[str, Any]]] = {}
    for p in parameters:
        groups.setdefault(p.group, []).append(
            describe(p) | {"sizable": p.name in sizable, "when": when(p)}
        )
    return Controls(
        groups=[
            {"title": title, "open": title in open_groups, "parameters": members}
            for title, members in groups.items()
        ]
    )


def describe(parameter: Parameter) -> dict[str, Any]:
    return vars(parameter) | {"choices": list(parameter.choices.items())}


def preset_picker(kind: LinkFormat) -> PresetPicker:
    homes = kind.start().scenario.preset.table.get(HOMES)
    return PresetPicker(
        presets=[
            {"key": key, "title": preset.title, "description": preset.description}
            for key, preset in kind.presets.items()
        ],
        look="preset" + " long" * any(len(p.title) > _FITS_BESIDE for p in kind.presets.values()),
        size=describe(replace(homes, label="How many homes?", unit="")) if homes else None,
    )


def years_picker() -> YearsPicker:
    return YearsPicker(decades=[[ZCB_KEY, "2002–11"], [RECENT_KEY, "2016–25"]])


def edit_button(
    text: str, edit: Edit, look: str = "button", label: str = "", reveal: str = ""
) -> html.Button:
    """A button that sends an edit (see `links/edits.py`), and may scroll to an element's id."""
    attributes: dict[str, Any] = {"data-edit": json.dumps(edit)}
    if label:
        attributes |= {"aria-label": label, "title": label}
    if reveal:
        attributes["data-reveal"] = reveal
    return html.Button(text, type="button", className=look, **attributes)


def zoom_buttons(periods: Mapping[str, Edit]) -> html.Div:
    spans = {
        **periods,
        **{text: {"zoom": text.lower()} for text in ("All", "Year", "Month", "Week")},
    }
    moves = {
        "earlier": ("‹", "Earlier"),
        "out": ("−", "Zoom out"),
        "in": ("+", "Zoom in"),
        "later": ("›", "Later"),
    }
    return html.Div(
        [
            html.Div(
                [edit_button(text, edit) for text, edit in spans.items()],
                className="joined",
            ),
            html.Div(
                [
                    edit_button(sign, {"zoom": how}, label=label)
                    for how, (sign, label) in moves.items()
                ],
                className="joined signs",
            ),
        ],
        className="zoom",
    )
