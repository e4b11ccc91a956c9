"""Scenarios as JSON files."""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..model.datasets.dataset import ZCB_KEY, Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.formatting import listed
from ..model.parameters import Values
from ..model.scenario import Scenario, join_faults
from ..model.versions import VERSION, check_version
from .link import Link, LinkFormat

MAX_FILE_BYTES = 1_000_000
_KEYS = ("version", "name", "preset", "parameters", "dataset", "scale", "month")
_SCALE_KEYS = ("community", "unit", "people_per_home", "currency", "currency_per_gbp")


def write_link_file(link: Link, dataset: Dataset, **spelled_out: object) -> str:
    """With the link's scale and month, without which it would show other figures."""
    defaults, content = link.format.view.defaults, _content(link.scenario, dataset)
    if scale := {k: v for k, v in link.view.items() if k in _SCALE_KEYS and v != defaults[k]}:
        content["scale"] = scale
    if "month" in link.view:
        content["month"] = link.view["month"]
    content["parameters"] |= spelled_out
    return _as_json(content)


def write_scenario_file(scenario: Scenario, dataset: Dataset) -> str:
    return _as_json(_content(scenario, dataset))


def _content(scenario: Scenario, dataset: Dataset) -> dict[str, Any]:
    content = {
        "version": VERSION,
        "name": scenario.name,
        "preset": scenario.preset.key,
        "parameters": dict(scenario.changes),
    }
    if dataset.key != ZCB_KEY:
        content["dataset"] = {"key": dataset.key, "note": dataset.note}
    return content


def _as_json(content: object) -> str:
    return json.dumps(_plain(content), indent=2, ensure_ascii=False) + "\n"


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {name: _plain(one) for name, one in value.items()}
    if isinstance(value, list):
        return [_plain(one) for one in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def read_scenario_file(raw: bytes, kind: LinkFormat, view: Values | None = None) -> Link:
    """What the file does not say of the `view` stays as it is."""
    content, view = read_json_object(raw, "scenario file"), view or kind.view.defaults
    if kind.read_other_file and (other := kind.read_other_file(content)):
        return replace(kind.start(), scenario=other, view=view)
    if "version" not in content:
        raise InputError('this is not a scenario file: it has no "version"')
    check_version(content["version"], "version")
    for key in content:
        if key not in _KEYS:
            raise unknown("key", key, _KEYS)
    parameters, dataset = content.get("parameters", {}), content.get("dataset", {"key": ZCB_KEY})
    if not isinstance(parameters, dict):
        raise InputError(f"parameters must be names with values, not {quoted(parameters)}")
    if not isinstance(dataset, dict) or not isinstance(dataset.get("key"), str):
        raise InputError(f'dataset must hold a "key", not {quoted(dataset)}')
    link = _start(content.get("preset"), kind)
    name = content.get("name")
    scenario = link.scenario.named("" if name is None else name).changed(parameters)
    return replace(link, scenario=scenario, view=_view(content, kind, view), made_on=dataset["key"])


def _start(preset: object, kind: LinkFormat) -> Link:
    try:
        return kind.start(preset)
    except InputError:
        from ..model.islands.presets import PRESETS

        if str(preset) not in PRESETS:
            raise
    raise InputError("this file holds islands: open it on the Islands page, or with that command")


def _view(content: Mapping[str, Any], kind: LinkFormat, view: Values) -> Values:
    """A page that has no use for a scale or a month leaves it out."""
    scale = content.get("scale", {})
    if not isinstance(scale, dict) or not scale.keys() <= set(_SCALE_KEYS):
        raise InputError(f"scale may hold {listed(list(_SCALE_KEYS))}, not {quoted(scale)}")
    view, faults = kind.view.apply(view, {k: scale[k] for k in view if k in scale})
    if faults:
        raise InputError(f"in scale, {join_faults(faults)}")
    if "month" in content and "month" in view:
        return {**view, "month": kind.view["month"].read(content["month"])}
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
