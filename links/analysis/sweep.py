"""What a link to Sweep holds besides its scenario."""

from collections.abc import Iterator, Mapping

from ...model.analysis.sweep import Axis, axis, listed_axis
from ...model.datasets.dataset import Dataset
from ...model.national.model import NATIONAL_MODEL, is_town
from ...model.parameters import Parameter
from ...model.scenario import Scenario
from ..choosing import model_of
from ..edits import as_typed, set_keys
from ..link import Link, LinkFormat
from .formats import analysis_format, number

SWEEP_PATH = "/sweep"
KINDS = {"curves": "One parameter", "map": "Two parameters", "tornado": "What matters most"}

_ANY = (-1e9, 1e9)  # the swept parameter's own range is checked when the sweep runs
_NATIONAL_AXES = {"offshore_wind_gw": (105, 200), "backup_gw": (0, 95)}


def sweep_format(text: str, dataset: Dataset) -> LinkFormat:
    return analysis_format(
        SWEEP_PATH,
        text,
        dataset,
        _settings,
        actions={"set": _set_with_range},
        traits=lambda link: {f"{k}_has_range": p.is_numeric for k, p in _swept(link).items()},
    )


def _settings(start: Link) -> Iterator[Parameter]:
    """A country starts with its shortages against wind and backup; all others with their cost."""
    scenario, model = start.scenario, model_of(start)
    sweepable = {n: p for n, p in scenario.preset.table.items() if p.is_numeric or p.options}
    if model is NATIONAL_MODEL and not is_town(scenario):
        result, steps = "unmet_hours", 20
        axes = {name: scenario.everyday(name, ends) for name, ends in _NATIONAL_AXES.items()}
    else:
        result, steps = model.cost, 5 if model.is_slow else 13
        free = {n: (v.low, v.high) for n, v in model.variables(scenario).items() if v.is_free}
        axes = free or {name: _range(scenario, name) for name in list(sweepable)[:2]}
    results = {key: measure.label for key, measure in model.results.items()}
    names = {name: f"{p.label} ({p.group.lower()})" for name, p in sweepable.items()}
    yield Parameter("kind", "curves" if model.is_slow else "map", "choice", choices=KINDS)
    yield Parameter("result", result, "choice", "Show", help="The result to draw.", choices=results)
    for key, label, (name, (first, last)) in zip(
        "xy", ("Vary", "And vary"), axes.items(), strict=False
    ):
        about = "The parameter to vary. A choice takes each of its values."
        yield Parameter(key, name, "choice", label, help=about, choices=names)
        yield number(f"{key}_from", first, "From", "Its first value.", valid=_ANY)
        yield number(f"{key}_to", last, "To", "Its last value.", valid=_ANY)
        count = {"kind": "whole", "valid": (2, 100), "slider": (2, 50)}
        yield number(f"{key}_count", steps, "Steps", "How many values to try.", **count)


def _range(scenario: Scenario, name: str) -> tuple[float, float]:
    """Its slider's, or with no slider from half its value to twice that."""
    low, high = scenario.everyday(name)
    return (low, high) if low < high else (max(scenario[name] // 2, 1), scenario[name] * 2)


def range_ends(link: Link) -> dict[str, Parameter]:
    """For each end of a range, the parameter in whose unit it is."""
    table = link.scenario.preset.table
    return {f"{k}_{end}": table[str(link.view[k])] for k in "xy" for end in ("from", "to")}


def _set_with_range(link: Link, keys: object, dataset: Dataset) -> Link:
    """Choosing another parameter brings its everyday range along."""
    link = set_keys(link, as_typed(keys, range_ends(link), link.units), dataset)
    for key in "xy":
        parameter = link.scenario.preset.table[str(link.view[key])]
        if isinstance(keys, Mapping) and list(keys) == [key] and parameter.is_numeric:
            first, last = _range(link.scenario, parameter.name)
            link = set_keys(link, {f"{key}_from": first, f"{key}_to": last}, dataset)
    return link


def _swept(link: Link) -> dict[str, Parameter]:
    keys = {"curves": "x", "map": "xy", "tornado": ""}[str(link.view["kind"])]
    return {key: link.scenario.preset.table[str(link.view[key])] for key in keys}


def sweep_axes(link: Link) -> list[Axis]:
    scenario, view = link.scenario, link.view
    return [
        axis(scenario, p.name, view[f"{k}_from"], view[f"{k}_to"], view[f"{k}_count"])
        if p.is_numeric
        else listed_axis(scenario, p.name, p.options)
        for k, p in _swept(link).items()
    ]
