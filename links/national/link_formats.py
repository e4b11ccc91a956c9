"""What links to the dashboard and the sector pages hold besides their scenario."""

from collections.abc import MutableMapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from ...model.analysis.sizing import least_that_meets_demand
from ...model.datasets.dataset import Dataset
from ...model.errors import unknown
from ...model.national.accounts.costs import PLANT
from ...model.national.presets import PRESETS
from ...model.national.results.overview import hardest_fortnight
from ...model.national.results.reliance import is_electricity_only
from ...model.national.simulate import simulate
from ...model.parameters import Parameter, ParameterTable
from ...model.periods import Period
from ...model.scenario import Preset, Scenario
from ...reports.national.scale import SCALE_SETTINGS, Scale
from ..edits import set_keys
from ..link import PRESENTING, Action, Link, LinkFormat
from ..units import Units
from .js_tool import read_js_tool_file

VIEWS = {
    "failures": "When it fails",
    "help": "What would help",
    "years": "Year by year",
    "flows": "Energy flows",
    "costs": "Costs",
    "matching": "Matching",
    "response": "Demand response",
}

VIEW_TABLE = ParameterTable(
    [Parameter("view", "failures", "choice", choices=VIEWS), *SCALE_SETTINGS, PRESENTING]
)

SECTORS = {
    "buildings": "Buildings",
    "transport": "Transport",
    "industry": "Industry",
    "land": "Land and emissions",
}


_OPENINGS: MutableMapping[Dataset, MutableMapping[Preset, Period]] = WeakKeyDictionary()


def national_format(path: str, view: ParameterTable, **actions: Action) -> LinkFormat:
    """For any page whose scenario starts from a national preset."""
    kind = LinkFormat(path, PRESETS, view, actions=actions, read_other_file=read_js_tool_file)
    return replace(kind, units=_units) if "community" in view else kind


def _units(link: Link) -> Units:
    return Scale.of(link.scenario, link.view).units


def _size_for_me(link: Link, name: object, dataset: Dataset) -> Link:
    if not isinstance(name, str) or name not in PLANT:
        raise unknown("capacity", name, PLANT)
    return set_keys(link, {name: least_that_meets_demand(link.scenario, name, dataset)}, dataset)


def hardest_period(scenario: Scenario, dataset: Dataset) -> Period:
    """That of a preset is kept, since every visitor's first move needs it."""
    known = {} if scenario.changes else _OPENINGS.setdefault(dataset, WeakKeyDictionary())
    if scenario.preset not in known:
        known[scenario.preset] = hardest_fortnight(simulate(scenario, dataset))
    return known[scenario.preset]


NATIONAL = replace(
    national_format("/", VIEW_TABLE, size=_size_for_me),
    searches=("size",),
    opening=hardest_period,
    traits=lambda link: {"electricity_only": is_electricity_only(link.scenario)},
)
SECTOR_FORMATS = {
    sector: national_format(f"/sectors/{sector}", ParameterTable([*SCALE_SETTINGS, PRESENTING]))
    for sector in SECTORS
}


def dashboard_address(scenario: Scenario, dataset: Dataset) -> str:
    return replace(NATIONAL.start(), scenario=scenario).address(dataset)
