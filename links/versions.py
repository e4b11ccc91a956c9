"""The version of links and scenario files, and the one way from version 1 to it.

Version 1 held a community as a whole country, with its size beside it as `community`, and had only
Zero Carbon Britain's prices.
"""

import contextlib
from collections.abc import Mapping
from typing import Any

from ..model.errors import InputError
from ..model.national.prices import COST_SET, ZCB
from ..model.parameters import Parameter
from ..model.pathways.pathway import PathwayPreset
from ..model.scenario import HOMES, Preset
from ..model.versions import check_version

VERSION = 2

_COMMUNITY = Parameter("community", 0.0, "whole", unit="homes", valid=(0, 1e9))


def read_version(version: object, key: str) -> int:
    return check_version(version, key, VERSION)


def upgraded(
    keys: Mapping[str, Any], preset: Preset, version: int | None, faults: list[str] | None = None
) -> dict[str, Any]:
    """A link's keys, or a file's parameters, at their real size. Bad values stay as they are.

    A bad `community` goes to `faults`, if that is given.
    A link may name no version. Its size is old if it sets values but no size, as we always state that.
    """
    names = keys.keys() & {_COMMUNITY.name, *preset.table}
    is_national = preset.country_homes and not preset.free  # a lesson's or challenge's file decides
    if isinstance(preset, PathwayPreset):  # these began with version 2
        return dict(keys)
    if version == 1 and is_national:
        keys = {COST_SET: ZCB, **keys}
    if version == VERSION or HOMES in keys or not (version or names):
        return dict(keys)
    new, table = dict(keys), preset.table
    try:
        community = float(_COMMUNITY.read(new.pop(_COMMUNITY.name, 0)))
    except InputError as error:
        if faults is None:
            raise
        community = 0
        faults.append(str(error))
    if preset.key == "home":
        return _with_sound_night(new, preset)
    if not is_national:
        return new
    valid = {}
    for name in names & table.keys():
        with contextlib.suppress(InputError):
            valid[name] = table[name].read(keys[name])
    size = community / float(valid.get("households", preset.country_homes)) or 1
    if size == preset.scenario().size == 1:
        return new
    return new | table.resized(valid, size) | {HOMES: float(f"{preset.country_homes * size:.12g}")}


def _with_sound_night(keys: dict[str, Any], preset: Preset) -> dict[str, Any]:
    """In version 1, a night that ended as it began meant no night rate."""
    with contextlib.suppress(InputError):
        ends = (
            preset.table[n].read(keys.get(n, preset.values[n]))
            for n in ("night_from_h", "night_to_h")
        )
        if len(set(ends)) == 1:
            keys.pop("night_rate", None)
    return keys


def upgraded_file(content: Mapping[str, Any], preset: Preset) -> dict[str, Any]:
    """Its `parameters` must be a dictionary."""
    new = dict(content)
    if read_version(content["version"], "version") == VERSION:
        return new
    units, parameters = new.pop("scale", {}), new.get("parameters", {})
    if isinstance(units, dict) and _COMMUNITY.name in units:
        units = dict(units)
        parameters = parameters | {_COMMUNITY.name: units.pop(_COMMUNITY.name)}
    return new | {"units": units, "parameters": upgraded(parameters, preset, 1)}
