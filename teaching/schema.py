"""The kinds of setting that lessons and challenges are declared in. Each checks a value at its place."""

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

from ..links.versions import read_version, upgraded
from ..model.errors import quoted, unknown
from ..model.national.presets import DEFAULT_PRESET, PRESETS
from ..model.parameters import read_number
from ..model.pathways.presets import PRESETS as PATHWAY_PRESETS
from ..model.periods import Period
from ..model.scenario import Scenario
from .places import Place

Kind = Callable[[Any, Place], object]

BRACED = re.compile(r"\{[{%]|\{ *[a-z_][\w.]*(\([^{}\n]*)? *\}")


def _name(place: Place) -> str:
    return next(key for key in reversed(place.path) if isinstance(key, str))


def _of_type(words: str, *types: type) -> Kind:
    def check(value: object, place: Place) -> None:
        if type(value) not in types:
            raise place.fault(f"{_name(place)} must be {words}, not {quoted(value)}")

    return check


TEXT, SWITCH = _of_type("text", str), _of_type("true or false", bool)
ANY_TABLE, _LIST = _of_type("a table", dict), _of_type("a list", list)


def number(value: object, place: Place) -> None:
    _of_type("a number", int, float)(value, place)
    with place.blamed():
        read_number(_name(place), value)


def at_least(least: float) -> Kind:
    def check(value: float, place: Place) -> None:
        number(value, place)
        if value < least:
            place.doubt(f"{_name(place)} should be at least {least:g}, not {value:g}")

    return check


def plain(value: str, place: Place) -> None:
    """A text that is no template."""
    TEXT(value, place)
    if BRACED.search(value):
        place.doubt(f"{_name(place)} is shown just as it is typed, with its braces")


def one_of(kind: str, names: Collection[str]) -> Kind:
    def check(value: object, place: Place) -> None:
        if not isinstance(value, str) or value not in names:
            raise place.fault(unknown(kind, value, names))

    return check


def list_of(kind: Kind) -> Kind:
    def check(values: list[object], place: Place) -> None:
        _LIST(values, place)
        for index, value in enumerate(values):
            kind(value, place.at(index))

    return check


def table_of(required: Mapping[str, Kind], optional: Mapping[str, Kind] | None = None) -> Kind:
    kinds = {**required, **(optional or {})}

    def check(values: dict[str, object], place: Place) -> None:
        if place.path:
            ANY_TABLE(values, place)
        for key, value in values.items():
            if key not in kinds:
                raise place.at(key).fault(unknown("setting", key, kinds))
            kinds[key](value, place.at(key))
        for key in (key for key in required if key not in values):
            if inside := next(
                (n for n, v in values.items() if isinstance(v, dict) and key in v), ""
            ):
                raise place.at(inside, key).fault(f"{key} must stand above [{inside}]")
            raise place.fault(f"{key} is missing" + (f" from {_name(place)}" if place.path else ""))

    return check


STARTS = {**PRESETS, **PATHWAY_PRESETS}  # only a challenge may start from a pathway
NATIONAL_START: dict[str, Kind] = {"preset": one_of("preset", PRESETS), "from": TEXT, "to": TEXT}
COMMON: dict[str, Kind] = {"version": number, "parameters": ANY_TABLE}


def national_start(settings: Mapping[str, Any], place: Place) -> Scenario:
    """A file that names no version is of the first."""
    preset, given = (
        STARTS[settings.get("preset", DEFAULT_PRESET.key)],
        settings.get("parameters", {}),
    )
    with place.blamed("version"):
        version = read_version(settings.get("version", 1), "version")
    with place.at("parameters").blamed(*given):
        return preset.scenario().changed(upgraded(given, preset, version))


def read_period(settings: Mapping[str, Any], place: Place) -> Period:
    with place.blamed("from", "to"):
        return Period.read(settings.get("from"), settings.get("to"))
