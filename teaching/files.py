"""Check the settings at the top of a lesson, or in a challenge, and name what is wrong."""

import re
import tomllib
from collections.abc import Mapping
from datetime import date
from typing import Any

from ..links.versions import read_version, upgraded
from ..model.errors import InputError, quoted, unknown
from ..model.national.presets import DEFAULT_PRESET, PRESETS
from ..model.scenario import Scenario

NUMBER = (int, float)
_TYPE_NAMES = {
    str: "text",
    bool: "true or false",
    list: "a list",
    dict: "a table",
    NUMBER: "a number",
}


class LineError(InputError):
    def __init__(self, line: int, fault: object) -> None:
        super().__init__(f"line {line}: {fault}")


def line_of(text: str, source: str) -> int | None:
    """The line on which `text` first stands: by itself if it ever does, and not within a sentence."""
    name = re.escape(text)
    for pattern in (
        rf"(?<![\w.]){name} *[=\]]",
        rf"(?<=[\"']){name}[\"']",
        rf"^{name}$",
        rf"(?<!\w){name}(?!\w)",
        rf"(?<=[\"']){name}",  # a message may have cut it short
    ):
        if text and (found := re.search(pattern, source, re.M)):
            return source.count("\n", 0, found.start()) + 1
    return None


def with_line(error: InputError, source: str) -> InputError:
    """A message quotes what is wrong or starts with its name, so that is looked for in the file."""
    message = str(error)
    if isinstance(error, LineError) or re.fullmatch(r"\w+ is missing", message):
        return error
    names = [
        *re.findall(r"'([^'…]+)['…]", message),
        *re.findall(r"^\w+(?= (?:must|is|needs|\())", message),
    ]
    line = next(filter(None, (line_of(name, source) for name in names)), None)
    return LineError(line, message) if line else error


def read_toml(text: str) -> dict[str, Any]:
    try:
        settings = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        fault, _, place = str(error).rpartition(" (at ")
        line = re.match(r"line (\d+)", place)
        raise LineError(int(line[1]) if line else text.rstrip().count("\n") + 1, fault) from None
    # A period may be written without quotes.
    return {k: v.isoformat() if isinstance(v, date) else v for k, v in settings.items()}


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
        name = settings.get("label") or settings.get("question")
        raise InputError(f"{missing[0]} is missing" + (f" beside {quoted(name)}" if name else ""))
    return settings


def chosen_from(
    kind: str, names: list[object], known: Mapping[str, Any] | tuple[str, ...]
) -> tuple[str, ...]:
    for name in names:
        if not isinstance(name, str) or name not in known:
            raise unknown(kind, name, known)
    return tuple(map(str, names))


def national_start(settings: Mapping[str, Any]) -> Scenario:
    """A file that names no version is of the first."""
    (key,) = chosen_from("preset", [settings.get("preset", DEFAULT_PRESET.key)], PRESETS)
    version, preset = read_version(settings.get("version", 1), "version"), PRESETS[key]
    return preset.scenario().changed(upgraded(settings.get("parameters", {}), preset, version))
