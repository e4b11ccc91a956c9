"""What each role takes, and which of a file's columns the evidence gives to it."""

import re
from collections.abc import Iterable

from ..errors import InputError
from ..importing import words
from ..importing.columns import preferring
from ..importing.reader import SeriesFile
from ..importing.remarks import some_of
from ..importing.units import UNITS, find_unit

_MEASURED = {"power": "output", "energy": "output", "share": "capacity factor"}
# For each role, the method that suits each quantity.
METHODS = {
    "onshore_wind": _MEASURED | {"speed": "wind"},
    "offshore_wind": _MEASURED | {"speed": "wind"},
    "wave": _MEASURED | {"height": "wave"},
    "tidal": _MEASURED | {"speed": "stream"},
    "solar_pv": _MEASURED | {"irradiance": "sun", "irradiation": "sun"},
    "demand": {"power": "demand", "energy": "demand"},
    "temperature": {"temperature": "temperature"},
    "export": {"power": "demand", "energy": "demand"},
    "import_price": {"price": "price"},
    "export_price": {"price": "price"},
}
# What a heading may speak of. The first that fits is its subject, so `wind_wave` is no wind.
_SUBJECTS = {
    "temperature": r"temp|^t2m|^[aw]tmp|l[äa]mp[öo]tila",
    "wave": r"(?<!short)(?<!long)wave|wvht|^(swh|hs|hm0|vhm0)\b",
    "tidal": r"tid(al|e)\b|current.?(speed|velocity)",
    "offshore_wind": r"offshore|wind.*\bzee\b",
    "onshore_wind": r"onshore|wind.*\bland\b",
    "wind": r"wind(?!ow)|wspd|^ws\d|[eé]oli[ceo]|\bvind|tuuli|wiatr",
    "solar_pv": r"solar|solaire|pv|[fp]h?otovolta|radia|ghi|\bzon|\bac (system )?output",
    "other": r"gas|[co]cgt|coal|kohle|lignite|nuclear|kern|hydro|wasser|biomass|\boil|pump|batter",
    "demand": r"demand|load|consum|usage|(\b|netz)last\b|verbrauch|^nd$",
}
_ROLES_OF_QUANTITIES = {
    "temperature": "temperature",
    "irradiance": "solar_pv",
    "irradiation": "solar_pv",
    "price": "import_price",
}


def _subject(heading: str) -> str:
    text = heading[:200].replace("_", " ")
    found = next((s for s, sign in _SUBJECTS.items() if re.search(sign, text, re.I)), "")
    return found or {"import": "demand", "export": "export"}.get(words.direction(heading), "")


def naming(role: str, headings: Iterable[str]) -> list[str]:
    """Those that name it; else, for wind, those that name wind of no kind."""
    subjects = {heading: _subject(heading) for heading in headings}
    for subject in (role, "wind" * role.endswith("wind")):
        if subject and (found := [heading for heading in subjects if subjects[heading] == subject]):
            return found
    return []


def _quantity(unit: str | None) -> str:
    return UNITS[unit].quantity if unit else ""


def column_for(file: SeriesFile, role: str, given_unit: str) -> str:
    """By its unit, its heading and its values. Its place in the file is no evidence."""
    columns, every = file.columns, file.columns.measurements
    if role not in METHODS:
        return columns.likeliest(every)[0]
    methods, told = METHODS[role], _quantity(find_unit(given_unit))

    def method_of(name: str) -> str | None:
        return methods.get(_quantity(columns.unit_of(name)))

    def is_weather(name: str) -> bool:
        quantity = _quantity(columns.unit_of(name)) or told
        return quantity in methods and quantity not in _MEASURED

    fitting = preferring(
        every,
        lambda name: method_of(name) or not columns.unit_of(name),
        lambda name: not told or method_of(name) in (None, methods.get(told)),
        lambda name: not words.says(words.FORECAST, name),
        lambda name: role.endswith("price") or not words.says(words.MONEY, name),
        lambda name: role != "demand" or words.direction(name) != "other",
    )
    named = naming(role, fitting) or [n for n in fitting if method_of(n) and is_weather(n)]
    likeliest = columns.likeliest(named or fitting)
    first = likeliest[0]
    rivals = columns.rivals(likeliest, in_size=not (named and is_weather(first)))
    # One that names the role may have been taken for a flag, as it has so few values.
    spurned = [
        name
        for name in naming(role, columns.names)
        if name not in every and columns.has_values(name)
    ]
    is_anothers = len(every) > 1 and _subject(first) not in ("", "export")
    if rivals or (not named and not role.endswith("price") and (spurned or is_anothers)):
        choices = some_of(likeliest if rivals else spurned + every)
        raise InputError(f"no column is clearly this ({choices}): set column to one of them")
    return first


def roles_in(file: SeriesFile, rows: Iterable[str] = ()) -> list[str]:
    """Those that a unit, a heading or a label of the rows names, in the file's order."""
    quantities = {n: _quantity(file.columns.unit_of(n)) for n in file.columns.measurements}
    found = [(_ROLES_OF_QUANTITIES.get(q) or _subject(n), q) for n, q in quantities.items()]
    found += [(_subject(label), "") for label in rows]
    wind = "offshore_wind" if file.source.name == "NDBC" else "onshore_wind"
    roles = ((wind if role == "wind" else role, quantity) for role, quantity in found)
    fitting = (role for role, q in roles if role in METHODS and (not q or q in METHODS[role]))
    return [role for role in dict.fromkeys(fitting) if role != "export"]  # it comes by itself


def likely_role(file: SeriesFile) -> str:
    """A first guess for the user to confirm, or nothing."""
    roles, first = roles_in(file), file.columns.likeliest(file.columns.measurements)[0]
    if _quantity(file.columns.unit_of(first)) == "price":
        return "export_price" if words.says(words.EXPORT, first) else "import_price"
    if "demand" in roles or file.source.name in ("NEM12", "Green Button", "n3rgy"):
        return "demand"
    around = _subject(f"{file.source.name} {file.table.surroundings[:80]}")
    around = "onshore_wind" if around == "wind" else around
    return roles[0] if roles else around if around in METHODS else ""
