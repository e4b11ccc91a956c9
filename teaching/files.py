"""Check the settings at the top of a lesson, or in a challenge, and name what is wrong."""

import tomllib
from collections.abc import Mapping
from typing import Any

from ..model.errors import InputError, quoted, unknown

NUMBER = (int, float)
_TYPE_NAMES = {
    str: "text",
    bool: "true or false",
    list: "a list",
    dict: "a table",
    NUMBER: "a number",
}


def read_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(str(error)) from None


def checked(
    settings: object, required: Mapping[str, Any], optional: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The settings, once each is known and has its type."""
    types = {**required, **(optional or {})}
    if not isinstance(settings, dict):
        raise InputError(f"expected a table with {', '.join(required)}, not {quoted(settings)}")
    for key, value in settings.items():
        if key not in types:
            raise unknown("setting", key, types)
        if not isinstance(value, types[key]):
            raise InputError(f"{key} must be {_TYPE_NAMES[types[key]]}, not {quoted(value)}")
    if missing := [key for key in required if key not in settings]:
        raise InputError(f"{missing[0]} is missing")
    return settings


def chosen_from(
    kind: str, names: list[object], known: Mapping[str, Any] | tuple[str, ...]
) -> tuple[str, ...]:
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise unknown(kind, name, known)
    return tuple(map(str, names))
