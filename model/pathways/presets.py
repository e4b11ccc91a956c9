"""The pathways to start from. docs/architecture.md describes their files."""

import json
from dataclasses import replace
from typing import Any

from ..folders import DATA
from ..national.presets import PRESETS as NATIONAL_PRESETS
from ..national.presets import TOTALS
from ..parameters import Values
from .pathway import PathwayPreset
from .table import TABLE
from .tracks import flattened

_FOLLOWING = {name for names in TOTALS.values() for name in names}


def _settings(given: Any, start: Values) -> Values:
    """A national preset's name stands for all in which it differs, but for what its detail gives."""
    if not isinstance(given, str):
        return given
    end = NATIONAL_PRESETS[given].scenario()
    return {
        n: v for n, v in end.values.items() if v != start[n] and n not in {*_FOLLOWING, "homes"}
    }


def _read(key: str, file: dict[str, Any]) -> PathwayPreset:
    national = NATIONAL_PRESETS[file["start"]]
    level = PathwayPreset(
        key,
        file["title"],
        file["description"],
        TABLE,
        {**TABLE.defaults, **national.values},
        basis=file["basis"],
        country_homes=national.country_homes,
        national=national,
    )
    key_years = {
        int(y): _settings(given, national.values) for y, given in file["key_years"].items()
    }
    return replace(level, values=level.scenario().changed(flattened(key_years)).values)


_FILES = {
    p.stem: json.loads(p.read_bytes()) for p in (DATA / "presets" / "pathways").glob("*.json")
}
PRESETS = {key: _read(key, _FILES[key]) for key in sorted(_FILES, key=lambda k: _FILES[k]["order"])}
