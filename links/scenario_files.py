"""Scenarios as JSON files."""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..model.datasets.dataset import ZCB_KEY, Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.formatting import listed
from ..model.islands.presets import PRESETS as ISLAND_PRESETS
from ..model.parameters import Values
from ..model.pathways.presets import PRESETS as PATHWAY_PRESETS
from ..model.scenario import join_faults
from .link import UNIT_KEYS, Link, LinkFormat, changed_view
from .versions import VERSION, read_version, upgraded_file

MAX_FILE_BYTES = 1_000_000
ON_PATHWAYS = "this holds a pathway: open or overlay it on the Pathways page, or use that command"
_KEYS = ("version", "name", "preset", "parameters", "dataset", "units", "month")


def file_content(link: Link, dataset: Dataset) -> dict[str, Any]:
    """With the link's units and month, without which it would show other figures."""
    scenario = link.scenario
    content = {
        "version": VERSION,
        "name": scenario.name,
        "preset": scenario.preset.key,
        "parameters": dict(scenario.stated),
    }
    if dataset.key != ZCB_KEY:
        content["dataset"] = {"key": dataset.key, "note": dataset.note}
    if units := link.shown(UNIT_KEYS):
        content["units"] = units
    return content | {key: link.view[key] for key in link.format.conditions}


def write_scenario_file(link: Link, dataset: Dataset, **spelled_out: object) -> str:
    content = file_content(link, dataset)
    content["parameters"] |= spelled_out
    return as_json(content)


def as_json(content: object) -> str:
    return json.dumps(_plain(content), indent=2, ensure_ascii=False) + "\n"


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {name: _plain(one) for name, one in value.items()}
    if isinstance(value, list):
        return [_plain(one) for one in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def read_scenario_file(raw: bytes, kind: LinkFormat, view: Values | None = None) -> Link:
    return scenario_in(read_json_object(raw, "scenario file"), kind, view)


def scenario_in(content: Mapping[str, Any], kind: LinkFormat, view: Values | None = None) -> Link:
    """What the file does not say of the `view` stays as it is."""
    view = view or kind.view.defaults
    if kind.read_other_file and (other := kind.read_other_file(content)):
        return replace(kind.start(), scenario=other, view=view)
    if "version" not in content:
        raise InputError('this is not a scenario file: it has no "version"')
    read_version(content["version"], "version")
    parameters, dataset = content.get("parameters", {}), content.get("dataset", {"key": ZCB_KEY})
    if not isinstance(parameters, dict):
        raise InputError(f"parameters must be names with values, not {quoted(parameters)}")
    if not isinstance(dataset, dict) or not isinstance(dataset.get("key"), str):
        raise InputError(f'dataset must hold a "key", not {quoted(dataset)}')
    link = _start(content.get("preset"), kind)
    content = upgraded_file(kind.unfold_file(content, link.scenario), link.scenario.preset)
    for key in content:
        if key not in _KEYS:
            raise unknown("key", key, _KEYS)
    name = content.get("name")
    scenario = link.scenario.named("" if name is None else name).changed(
        content.get("parameters", {})
    )
    return replace(link, scenario=scenario, view=_view(content, kind, view), made_on=dataset["key"])


def _start(preset: object, kind: LinkFormat) -> Link:
    if str(preset) in ISLAND_PRESETS and preset not in kind.presets:
        raise InputError(
            "this file holds islands: open it on the Islands page, or with that command"
        )
    if str(preset) in PATHWAY_PRESETS and preset not in kind.presets:
        raise InputError(ON_PATHWAYS)
    return kind.start(preset)


def _view(content: Mapping[str, Any], kind: LinkFormat, view: Values) -> Values:
    """A page that has no use for units or a month leaves them out."""
    units = content.get("units", {})
    if not isinstance(units, dict) or not units.keys() <= set(UNIT_KEYS):
        raise InputError(f"units may hold {listed(UNIT_KEYS)}, not {quoted(units)}")
    given = units | {key: content[key] for key in kind.conditions if key in content}
    view, faults = changed_view(kind.view, view, {k: given[k] for k in view if k in given})
    if faults:
        raise InputError(join_faults(faults))
    return view


def read_small_file(path: Path) -> bytes:
    """No more than is needed to see that a file is past the limit."""
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def read_json_object(raw: bytes, what: str) -> dict[str, Any]:
    if len(raw) > MAX_FILE_BYTES:
        raise InputError(f"a {what} may have at most 1 MB")
    if not raw.strip():
        raise InputError(f"the {what} is empty")
    try:
        content = json.loads(raw, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"the {what} is not valid JSON at {place}: {error.msg}") from None
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise InputError(f"the {what} is not UTF-8 text (line {line}); save it as UTF-8") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"the {what} has a number too long, or is nested too deeply") from None
    if not isinstance(content, dict):
        raise InputError(f"a {what} must be one JSON object, in curly brackets")
    return content


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content: dict[str, Any] = {}
    for key, value in pairs:
        if key in content and content[key] != value:
            raise InputError(f"{quoted(key)} is given twice, with different values")
        content[key] = value
    return content
