"""What the Data page shows of one series: its questions, its plot and its repairs."""

from typing import Any

import numpy as np

from ...model.bins import Bins
from ...model.datasets.building import build
from ...model.datasets.dataset import Dataset
from ...model.datasets.recipes import OPTIONS, ROLES, Recipe
from ...model.errors import InputError
from ...model.formatting import amount, day
from ...model.importing.reader import SeriesFile
from ...model.importing.readings import Readings, moment
from ...model.importing.units import UNITS
from ..theme import LOOKS, Figure, axis, faded, figure, packed

_SHOWN_ROWS, _SHOWN_COLUMNS = 5, 40
_GROUPS = {
    "output": ("site",),
    "capacity factor": ("site",),
    "wind": ("wind", "losses", "site"),
    "wave": ("wave", "losses", "site"),
    "stream": ("stream", "losses", "site"),
    "harmonics": ("harmonics", "stream", "losses", "site"),
    "sun": ("sun", "losses", "site"),
}
_OWN_MACHINE = {
    "wind": ("power_curve", "Your own power curve", "A row for each speed: m/s, then power."),
    "wave": (
        "power_matrix",
        "Your own power matrix",
        "Energy periods (s) along the top, heights (m) down the side.",
    ),
}
_COMPANIONS = {
    "output": ("capacity_column", "Column of capacity"),
    "wave": ("period_column", "Column of periods"),
    "sun": ("temperature_column", "Column of air temperature"),
}

Field = dict[str, Any]


def first_rows(file: SeriesFile) -> dict[str, Any]:
    names = file.table.names[:_SHOWN_COLUMNS]
    columns = file.table.head(_SHOWN_ROWS).columns(range(len(names)))
    rows = [[cell[:60] for cell in row] for row in zip(*columns, strict=True)]
    return {
        "names": names,
        "rows": rows,
        "about": f"{file.source.name}, {len(file.table.rows):,} rows",
    }


def series_preview(recipe: Recipe, lender: Dataset) -> dict[str, Any]:
    """As much as can be shown, up to the first thing that the user must settle."""
    shown: dict[str, Any] = {"remarks": []}
    method, readings = "", None
    try:
        if recipe.file:
            readings = recipe.readings
            shown = _readings(readings)
        if not recipe.role:
            raise InputError("say what this is: choose a role")
        method = recipe.method
        alone = build([recipe], lender)
        name = ROLES[recipe.role]
        origin = next(origin for origin in alone.origins if origin.series == name)
        shown["remarks"] = origin.remarks
        if name in LOOKS:
            shown["result"] = (
                f"Capacity factor {amount(alone.means[name] * 100)}%: {origin.source}."
            )
    except InputError as error:
        shown["fault"] = str(error).removeprefix(f"{recipe.label}: ")
    return shown | _fields(recipe, method, readings)


def _readings(readings: Readings) -> dict[str, Any]:
    hours, unit = readings.hourly(), readings.unit or ""
    first, last = (day(moment(hours.index[end] * 3600)) for end in (0, -1))
    figures = readings.figures()
    return {
        "remarks": readings.remarks,
        "figure": _chart(hours.to_numpy(), hours.index[0], readings),
        "facts": [
            ("Covers", f"{first} to {last}"),
            ("A row every", f"{readings.step_minutes:,} min"),
            ("Hours without data", f"{figures['missing_hours']:,} of {len(hours):,}"),
            ("Mean of the rows", f"{amount(float(np.nanmean(readings.values)))} {unit}"),
        ],
    }


def _chart(values: np.ndarray, first_h: int, readings: Readings) -> Figure:
    """Means within their range, so that a spike or a dropout stays in sight."""
    bins, colour = Bins.over(slice(0, len(values)), most=500), LOOKS["mix"].colour
    counts = bins.total(~np.isnan(values))
    means = bins.total(np.nan_to_num(values)) / np.where(counts > 0, counts, np.nan)
    low, high = (extreme.reduceat(values, bins.starts) for extreme in (np.fmin, np.fmax))
    shared = {"x0": moment(first_h * 3600).isoformat(), "dx": bins.width_h * 3_600_000}
    unit = readings.unit or "no unit"
    unit += " per hour" if unit in UNITS and UNITS[unit].quantity == "energy" else ""
    band = {"type": "bar", "base": packed(low), "y": packed(high - low), "hoverinfo": "skip"}
    line = {"y": packed(means), "mode": "lines", "line": {"color": colour, "width": 1.3}}
    return figure(
        [
            shared | band | {"marker": {"color": faded(colour, 0.22)}},
            shared | line | {"hovertemplate": "%{x}: %{y:,.3~r}<extra></extra>"},
        ],
        200,
        bargap=0,
        xaxis=axis(type="date", showgrid=False, nticks=5, tickangle=0),
        yaxis=axis(unit),
        meta={
            "keys": [
                ("Mean", colour, "line"),
                ("Lowest to highest hour", faded(colour, 0.22), "area"),
            ]
        },
    )


def _fields(recipe: Recipe, method: str, readings: Readings | None) -> dict[str, list[Field]]:
    try:
        values = dict(OPTIONS.defaults) | recipe.stated | dict(recipe.given)
    except InputError:  # an unknown column, which `series_preview` has reported
        values = dict(OPTIONS.defaults) | dict(recipe.given)

    def group(*names: str) -> list[Field]:
        return [
            {"name": p.name, "label": p.label, "unit": p.unit, "help": p.help}
            | {"value": values[p.name], "choices": list(p.choices.items()) or None}
            for name in names
            for p in OPTIONS.values()
            if p.group == name
        ]

    def field(name: str, label: str, choices: list[str] | None = None, **more: Any) -> Field:
        found = getattr(readings, name, None) or values.get(name, "")
        pairs = [(choice, choice or "Not given") for choice in choices] if choices else None
        return {"name": name, "label": label, "value": found, "choices": pairs, **more}

    settings = group(*_GROUPS.get(method, ()))
    if not recipe.file:
        return {"main": settings, "settings": [], "more": []}
    columns = recipe.file.columns
    gaps, *repairs = group("repair")
    main = [
        field("column", "Column", columns),
        field("unit", "Unit", ["", *UNITS]),
        field("timezone", "Time zone of the file", list="timezones"),
        gaps,
    ]
    more = [*group("reading"), *repairs]
    is_tilted = method == "sun" and values["panel"] == "tilted"
    if is_tilted:
        place = {"latitude": "", "longitude": ""} | recipe.stated | dict(recipe.given)
        settings[1:1] = [f | {"value": place.get(f["name"], f["value"])} for f in group("tilted")]
    if method in _COMPANIONS and (is_tilted or method != "sun"):
        settings.insert(int(is_tilted), field(*_COMPANIONS[method], ["", *columns]))
    if method in _OWN_MACHINE:
        name, label, hint = _OWN_MACHINE[method]
        more.append(field(name, label, help=hint, lines=4))
    return {"main": main, "settings": settings, "more": more}
