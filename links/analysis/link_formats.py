"""The links of the sweep and optimise pages: a scenario, and the settings of the analysis."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...model.analysis.aims import AIMS
from ...model.analysis.limits import DEFAULT_BOUNDS, MAY_VARY, Limits, Problem, pose, read_bounds
from ...model.analysis.sweep import Axis, axis, listed_axis
from ...model.datasets.dataset import Dataset
from ...model.formatting import amount, counted, listed
from ...model.national.presets import TABLE
from ...model.parameters import Parameter, ParameterTable, Value
from ...reports.national.key_figures import RESULTS
from ..edits import as_typed, set_keys
from ..link import PRESENTING, Link
from ..national.link_formats import national_format

_KINDS = {"curves": "One parameter", "map": "Two parameters", "tornado": "What matters most"}
_PARAMETERS = {name: f"{p.label} ({p.group.lower()})" for name, p in TABLE.items()}
_ANY = (-1e9, 1e9)  # the swept parameter's own range is checked when the sweep runs


def _number(name: str, default: float, label: str, help: str, **more: Any) -> Parameter:
    return Parameter(name, float(default), label=label, help=help, **{"valid": (0, 1e9), **more})


def _axis_settings(
    key: str, name: str, label: str, first: float, last: float
) -> Iterator[Parameter]:
    yield Parameter(
        key,
        name,
        "choice",
        label,
        help="The parameter to vary. A choice takes each of its values.",
        choices=_PARAMETERS,
    )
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
    ends = {f"{k}_{end}": TABLE[str(link.view[k])] for k in "xy" for end in ("from", "to")}
    link = set_keys(link, as_typed(keys, ends), dataset)
    for key in ("x", "y"):
        if (
            isinstance(keys, Mapping)
            and list(keys) == [key]
            and TABLE[str(link.view[key])].is_numeric
        ):
            first, last = TABLE[str(link.view[key])].slider
            link = set_keys(link, {f"{key}_from": first, f"{key}_to": last}, dataset)
    return link


_RESULTS = {key: label for key, (label, _) in RESULTS.items()}
_SWEEP = national_format(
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


def _swept(link: Link) -> dict[str, Parameter]:
    keys = {"curves": "x", "map": "xy", "tornado": ""}[str(link.view["kind"])]
    return {key: TABLE[str(link.view[key])] for key in keys}


SWEEP = replace(
    _SWEEP, traits=lambda link: {f"{k}_has_range": p.is_numeric for k, p in _swept(link).items()}
)


def sweep_axes(link: Link) -> list[Axis]:
    scenario, view = link.scenario, link.view
    return [
        axis(scenario, p.name, view[f"{k}_from"], view[f"{k}_to"], view[f"{k}_count"])
        if p.is_numeric
        else listed_axis(scenario, p.name, p.options)
        for k, p in _swept(link).items()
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


# For each aim, the switch that makes it a limit.
AIM_SWITCHES = {
    "unmet_hours_per_year": Parameter(
        "meet_standard",
        False,
        "boolean",
        "Allow short hours by the year",
        help="Holds short hours to a yearly standard, in place of a total.",
    ),
    "unabated_fossil_pct": Parameter(
        "meet_fossil_aim",
        False,
        "boolean",
        "Limit unabated fossil",
        help="The answer must keep within this aim.",
    ),
    "grid_intensity_g_per_kwh": Parameter(
        "meet_intensity_aim",
        False,
        "boolean",
        "Limit carbon intensity",
        help="The answer must keep within this aim.",
    ),
}
_OPTIMISE = national_format(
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
            *AIM_SWITCHES.values(),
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
                help="Otherwise both are held to what the scenario would use with all its demand met.",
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
OPTIMISE = replace(_OPTIMISE, aliases={f"max_{key}": TABLE[name] for key, name in AIMS.items()})


def optimise_limits(link: Link) -> dict[str, Value]:
    view = link.view
    keys = [
        "min_stock_twh",
        *(() if view["meet_standard"] else ("max_unmet_hours",)),
        *(("max_biomass_twh", "max_fossil_twh") if view["own_limits"] else ()),
    ]
    aims = {
        f"max_{key}": link.scenario[AIMS[key]] for key, p in AIM_SWITCHES.items() if view[p.name]
    }
    return {key: view[key] for key in keys} | aims


def optimise_problem(link: Link, dataset: Dataset) -> Problem:
    view = link.view
    free = {n: (view[f"least_{n}"], view[f"most_{n}"]) for n in MAY_VARY if view[f"free_{n}"]}
    return pose(link.scenario, dataset, read_bounds(link.scenario, free), **optimise_limits(link))


def describe_limits(limits: Limits) -> str:
    most = [
        f"{counted(limits.max_unmet_hours, 'short hour')} in all",
        f"{amount(limits.max_biomass_twh)} TWh of biomass a year",
        f"{amount(limits.max_fossil_twh)} TWh of fossil fuel a year",
    ]
    if limits.max_unabated_fossil_pct is not None:
        most.append(f"{amount(limits.max_unabated_fossil_pct)}% unabated fossil")
    if limits.max_grid_intensity_g_per_kwh is not None:
        most.append(f"{amount(limits.max_grid_intensity_g_per_kwh)} g/kWh")
    return f"The mix is held to at most {listed(most)}."
