"""The links of the sweep and optimise pages: a scenario, and the settings of the analysis."""

from collections.abc import Iterator, Mapping
from typing import Any

from ...model.analysis.limits import DEFAULT_BOUNDS, MAY_VARY, Problem, pose, read_bounds
from ...model.analysis.sweep import Axis, axis
from ...model.datasets.dataset import Dataset
from ...model.national.presets import TABLE
from ...model.parameters import Parameter, ParameterTable
from ..edits import set_keys
from ..links import PRESENTING, Link
from .key_figures import RESULTS
from .link_formats import national_format

_KINDS = {"curves": "One parameter", "map": "Two parameters", "tornado": "What matters most"}
_NUMERIC = {name: f"{p.label} ({p.group.lower()})" for name, p in TABLE.items() if p.is_numeric}
_ANY = (-1e9, 1e9)  # the swept parameter's own range is checked when the sweep runs


def _number(name: str, default: float, label: str, help: str, **more: Any) -> Parameter:
    return Parameter(name, float(default), label=label, help=help, **{"valid": (0, 1e9), **more})


def _axis_settings(
    key: str, name: str, label: str, first: float, last: float
) -> Iterator[Parameter]:
    yield Parameter(key, name, "choice", label, help="The parameter to vary.", choices=_NUMERIC)
    yield _number(f"{key}_from", first, "From", "Its first value, in its own unit.", valid=_ANY)
    yield _number(f"{key}_to", last, "To", "Its last value, in its own unit.", valid=_ANY)
    yield _number(
        f"{key}_count",
        20,
        "Steps",
        "How many values to try.",
        kind="whole",
        valid=(2, 100),
        slider=(2, 50),
    )


def _set_with_range(link: Link, keys: object, dataset: Dataset) -> Link:
    """Choosing another parameter brings its everyday range along."""
    link = set_keys(link, keys, dataset)
    for key in ("x", "y"):
        if isinstance(keys, Mapping) and list(keys) == [key]:
            first, last = TABLE[str(link.view[key])].slider
            link = set_keys(link, {f"{key}_from": first, f"{key}_to": last}, dataset)
    return link


_RESULTS = {key: label for key, (label, _) in RESULTS.items()}
SWEEP = national_format(
    "/sweep",
    ParameterTable(
        [
            Parameter("kind", "map", "choice", choices=_KINDS),
            Parameter(
                "result",
                "unmet_hours",
                "choice",
                "Show",
                help="The result to draw.",
                choices=_RESULTS,
            ),
            *_axis_settings("x", "offshore_wind_gw", "Vary", 105, 200),
            *_axis_settings("y", "backup_gw", "And vary", 0, 95),
            PRESENTING,
        ]
    ),
    set=_set_with_range,
)


def sweep_axes(link: Link) -> list[Axis]:
    view, keys = link.view, "xy" if link.view["kind"] == "map" else "x"
    return [
        axis(link.scenario, str(view[k]), view[f"{k}_from"], view[f"{k}_to"], view[f"{k}_count"])
        for k in keys
    ]


def _bound_settings() -> Iterator[Parameter]:
    for name in MAY_VARY:
        p = TABLE[name]
        low, high = DEFAULT_BOUNDS.get(name, p.slider)
        yield Parameter(f"free_{name}", name in DEFAULT_BOUNDS, "boolean", p.label, help=p.help)
        yield _number(
            f"least_{name}", low, "at least", "The lower bound.", unit=p.unit, valid=p.valid
        )
        yield _number(
            f"most_{name}", high, "at most", "The upper bound.", unit=p.unit, valid=p.valid
        )


OPTIMISE = national_format(
    "/optimise",
    ParameterTable(
        [
            _number(
                "max_unmet_hours",
                0,
                "Short hours allowed",
                "Of electricity, in all the years. Other carriers must always be met.",
                unit="h",
                kind="whole",
            ),
            _number(
                "min_stock_twh",
                0,
                "Least gas in stock",
                "The lowest levels of the methane and hydrogen stores, added up: a margin against worse years.",
                unit="TWh",
            ),
            Parameter(
                "own_limits",
                False,
                "boolean",
                "Set my own fuel limits",
                help="Otherwise biomass and fossil fuel are held to what the scenario uses now.",
            ),
            _number(
                "max_biomass_twh", 250, "Biomass at most", "All biomass together.", unit="TWh/y"
            ),
            _number(
                "max_fossil_twh",
                0,
                "Fossil fuel at most",
                "Gas, oil and coal together.",
                unit="TWh/y",
            ),
            Parameter(
                "front",
                True,
                "boolean",
                "Draw cost against reliability",
                help="Repeats the search with more short hours allowed, which takes about twice as long.",
            ),
            _number(
                "seed",
                1,
                "Seed",
                "The same seed gives the same answer; another starts the search differently.",
                kind="whole",
            ),
            *_bound_settings(),
            PRESENTING,
        ]
    ),
)


def optimise_problem(link: Link, dataset: Dataset) -> Problem:
    view = link.view
    free = {n: (view[f"least_{n}"], view[f"most_{n}"]) for n in MAY_VARY if view[f"free_{n}"]}
    keys = [
        "max_unmet_hours",
        "min_stock_twh",
        *(("max_biomass_twh", "max_fossil_twh") if view["own_limits"] else ()),
    ]
    return pose(
        link.scenario, dataset, read_bounds(link.scenario, free), **{key: view[key] for key in keys}
    )
