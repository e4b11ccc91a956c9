"""What the Data page shows of one series: its questions, its plot and its repairs."""

from collections.abc import Sequence
from typing import Any

from ...model.datasets.building import build, clock
from ...model.datasets.conversion import Conversion
from ...model.datasets.dataset import Dataset
from ...model.datasets.recipes import OPTIONS, ROLES, Recipe
from ...model.datasets.roles import roles_in
from ...model.errors import InputError
from ...model.formatting import amount
from ...model.importing.reader import SeriesFile
from ...model.importing.readings import Readings
from ...model.importing.remarks import DOUBT
from ...model.importing.stacked import WhichRows
from ...model.importing.units import UNITS
from ..charts.theme import LOOKS
from .understood import column_findings
from .wording import LABELS, in_page_words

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
    "wind": ("power_curve", "A row for each speed: m/s, then power."),
    "wave": ("power_matrix", "Energy periods (s) along the top, heights (m) down the side."),
}
_COMPANIONS = {"output": "capacity_column", "wave": "period_column", "sun": "temperature_column"}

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


def series_preview(recipe: Recipe, lender: Dataset, shares_role: bool = False) -> dict[str, Any]:
    """As much as can be shown, up to the first thing that the user must settle.

    The gaps of one that shares its role are left to the dataset, since another file may fill them.
    """
    shown: dict[str, Any] = {}
    remarks: Sequence[str] = ()
    row_choices: Sequence[str] = ()
    method, readings = "", None
    try:
        if recipe.file:
            readings = recipe.readings
            remarks, row_choices = readings.remarks, readings.row_choices
            shown = column_findings(readings, recipe.role)
        method = recipe.method
        if recipe.file:
            done = Conversion(recipe, clock([recipe], "")[1])
            remarks, mean, source = done.remarks, done.hours.mean(), done.how
        if not (recipe.file and shares_role):
            alone = build([recipe], lender)
            origin = next(o for o in alone.origins if o.series == ROLES[recipe.role])
            remarks, mean, source = origin.remarks, alone.means[origin.series], origin.source
        if ROLES[recipe.role] in LOOKS:
            shown["result"] = f"Capacity factor {amount(mean * 100)}%{source and ': '}{source}."
    except InputError as error:
        shown["error"] = in_page_words(str(error).removeprefix(f"{recipe.label}: "))
        row_choices = error.choices if isinstance(error, WhichRows) else row_choices
    worded = list(map(in_page_words, remarks))
    return {
        **shown,
        "doubts": [text.removeprefix(DOUBT) for text in worded if text.startswith(DOUBT)],
        "remarks": [text for text in worded if not text.startswith(DOUBT)],
        "holds": roles_in(recipe.file, row_choices) if recipe.file else [],
        **_fields(recipe, method, readings, row_choices, shares_role),
    }


def _fields(
    recipe: Recipe, method: str, readings: Readings | None, rows: Sequence[str], shares_role: bool
) -> dict[str, list[Field]]:
    try:
        stated = recipe.stated | {"column": recipe.column}
    except InputError:  # the column is unknown or in question, which `series_preview` has reported
        stated = {}
    values = dict(OPTIONS.defaults) | stated | dict(recipe.given)

    def group(*names: str) -> list[Field]:
        return [
            {"name": p.name, "label": p.label, "unit": p.unit, "help": p.help}
            | {"value": values[p.name], "choices": list(p.choices.items()) or None}
            for name in names
            for p in OPTIONS.values()
            if p.group == name
        ]

    def field(name: str, choices: list[str] | None = None, **more: Any) -> Field:
        found = getattr(readings, name, None) or values.get(name, "")
        pairs = [(choice, choice or "Not given") for choice in choices] if choices else None
        return {"name": name, "label": LABELS[name], "value": found, "choices": pairs, **more}

    settings = group(*_GROUPS.get(method, ()))
    if not recipe.file:
        return {"main": settings, "settings": [], "more": []}
    columns = recipe.file.columns.names
    gaps, *repairs = group("repair")
    main = [
        field("column", columns if stated else ["", *columns]),
        *([field("rows", ["", *rows])] if rows or values.get("rows") else []),
        field("unit", ["", *UNITS]),
        field("timezone", list="timezones"),
        gaps,
        *(group("joining") if shares_role else []),
    ]
    more = [*group("reading"), *repairs]
    is_tilted = method == "sun" and values["panel"] == "tilted"
    if is_tilted and not recipe.is_on_panel:
        place = {"latitude": "", "longitude": ""} | stated | dict(recipe.given)
        settings[1:1] = [f | {"value": place.get(f["name"], f["value"])} for f in group("tilted")]
    if method in _COMPANIONS and (is_tilted or method != "sun"):
        settings.insert(int(is_tilted), field(_COMPANIONS[method], ["", *columns]))
    if method in _OWN_MACHINE:
        name, hint = _OWN_MACHINE[method]
        more.append(field(name, help=hint, lines=4))
    return {"main": main, "settings": settings, "more": more}
