"""What links to the dashboard and the sector pages hold besides their scenario."""

import re
from collections.abc import MutableMapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from ...model.analysis.sizing import least_that_meets_demand
from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, quoted, unknown
from ...model.islands.presets import PRESETS as ISLAND_PRESETS
from ...model.national.accounts.costs import PLANT
from ...model.national.model import NATIONAL_MODEL
from ...model.national.presets import PRESETS, TABLE
from ...model.national.results.all_years import hardest_fortnight
from ...model.national.results.reliance import is_electricity_only
from ...model.national.simulate import simulate
from ...model.national.steps.generation import capacity_factors_pct
from ...model.parameters import Parameter, ParameterTable, Values
from ...model.pathways.presets import PRESETS as PATHWAY_PRESETS
from ...model.periods import Period
from ...model.scenario import Preset, Scenario
from ..edits import set_keys
from ..link import PRESENTING, Aside, Link, LinkFormat
from ..query import read_query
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


def _capacity_factors(scenario: Scenario, dataset: Dataset) -> dict[str, Aside]:
    factors_pct = capacity_factors_pct(scenario, dataset)
    return {
        f"{source}_gw": (
            "makes ",
            share,
            f"It makes {share} of this on average: its capacity factor.",
        )
        for source, pct in factors_pct.items()
        for share in [f"{pct:.0f}%"]
    }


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


def read_from_dashboard(link: str) -> Scenario:
    """Any address would read as the default scenario, and a lesson's as changes to the wrong one."""
    keys = read_query(link)[0]
    path = re.sub(r"^.*?//[^/]*", "", link.partition("?")[0]) if "?" in link else ""
    if "preset" in keys:
        is_ours = keys["preset"] not in {*ISLAND_PRESETS, *PATHWAY_PRESETS}
    else:
        is_ours = path[-1:] in ("", "/") and not TABLE.keys().isdisjoint(keys)
    if not is_ours:
        raise InputError(f"{quoted(link)} is no link from the dashboard; use Copy link there")
    return NATIONAL.read(link).scenario
