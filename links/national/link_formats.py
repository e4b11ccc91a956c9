"""What links to the dashboard and the sector pages hold besides their scenario."""

from collections.abc import MutableMapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from ...model.analysis.sizing import least_that_meets_demand
from ...model.datasets.dataset import Dataset
from ...model.errors import unknown
from ...model.national.accounts.costs import PLANT
from ...model.national.model import NATIONAL_MODEL
from ...model.national.presets import PRESETS
from ...model.national.results.all_years import hardest_fortnight
from ...model.national.results.reliance import is_electricity_only
from ...model.national.simulate import simulate
from ...model.national.steps.generation import capacity_factors_pct
from ...model.parameters import Parameter, ParameterTable, Values
from ...model.periods import Period
from ...model.scenario import Preset, Scenario
from ..edits import set_keys
from ..link import PRESENTING, Link, LinkFormat
from ..units import UNIT_SETTINGS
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
    [Parameter("view", "failures", "choice", choices=VIEWS), *UNIT_SETTINGS, PRESENTING]
)

SECTORS = {
    "buildings": "Buildings",
    "transport": "Transport",
    "industry": "Industry",
    "land": "Land and emissions",
}


_OPENINGS: MutableMapping[Dataset, MutableMapping[Preset, Period]] = WeakKeyDictionary()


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


def _traits(link: Link) -> Values:
    scenario = link.scenario
    is_own = scenario.preset.key in ("town", "country") or scenario.is_resized
    return {"electricity_only": is_electricity_only(scenario), "has_own_size": is_own}


def _capacity_factors(scenario: Scenario, dataset: Dataset) -> dict[str, str]:
    factors_pct = capacity_factors_pct(scenario, dataset)
    return {f"{source}_gw": f"{pct:.0f}%" for source, pct in factors_pct.items()}


_PLAIN = LinkFormat(
    "/",
    PRESETS,
    ParameterTable([*UNIT_SETTINGS, PRESENTING]),
    traits=_traits,
    asides=_capacity_factors,
    read_other_file=read_js_tool_file,
    model=NATIONAL_MODEL,
)
NATIONAL = replace(
    _PLAIN,
    view=VIEW_TABLE,
    actions={"size": _size_for_me},
    opening=hardest_period,
)
SECTOR_FORMATS = {sector: replace(_PLAIN, path=f"/sectors/{sector}") for sector in SECTORS}
