"""A pathway's sliders: those for all years, and the dashboard's own for the year that is shown."""

from dataclasses import replace
from typing import Any

from ...links.pathways.link_format import OF_ALL_YEARS
from ...links.units import CURRENCY_SETTINGS
from ...model.national.presets import MAIN
from ...model.parameters import Parameter, Value
from ...model.pathways.pathway import SLIP_SETTINGS, SLIPS, Pathway
from ...model.pathways.table import SETTINGS, TABLE
from ...model.scenario import HOMES
from ...reports.pathways.assumptions import OTHER_DEMAND
from ..controls import describe, grouped_controls
from ..widgets import Controls, YearStepper

_OPEN_GROUPS = ("Generation", "Backup and stores", "Cables and cleaner plant", "Demand")
_REACH = {"gas_ccs_gw": 80, "backup_gw": 150}  # a grid of 2050 is twice today's
_OTHER_DEMAND = replace(
    TABLE["appliances_twh"],
    label=OTHER_DEMAND,
    group="Demand",
    slider=(0, 900),
    help="All but the vehicles and heating that are set below, with network losses. "
    "It follows the recorded ups and downs of grid demand.",
)


def leading_slips(pathway: Pathway) -> dict[str, bool]:
    """A delay and a pace stand above all other sliders: those of the first two plants that grow."""
    growing = [n for n in SLIPS if any(float(v) > pathway[n] for _, v in pathway.tracks.get(n, ()))]
    leading = [SLIPS[name][kind] for kind, name in enumerate(growing[:2])]
    return {f"{name}_leads": name in leading for name in SLIP_SETTINGS}


def _is_shown_when(parameter: Parameter) -> list[Value] | None:
    if parameter.name in SLIP_SETTINGS:
        return [f"{parameter.name}_leads", False]
    if parameter.name == "appliances_twh":
        return ["power_only", parameter is _OTHER_DEMAND]
    return ["has_own_size", False] if parameter.name == HOMES else None


def pathway_controls() -> list[Any]:
    in_year = [
        replace(p, slider=(0, _REACH[p.name])) if p.name in _REACH else p
        for p in MAIN
        if p.name not in OF_ALL_YEARS
    ]
    in_year.insert(
        next(i for i, p in enumerate(in_year) if p.group not in _OPEN_GROUPS), _OTHER_DEMAND
    )
    whole = [*SETTINGS, *map(TABLE.get, OF_ALL_YEARS)]
    of_all = [
        replace(p, group=f"All years: {p.group[0].lower()}{p.group[1:]}")
        for p in filter(None, [*whole, *CURRENCY_SETTINGS])
    ]
    slips = [describe(TABLE[n]) | {"when": [f"{n}_leads", True]} for n in SLIP_SETTINGS]
    return [
        Controls(groups=[{"parameters": slips}]),
        YearStepper(),
        grouped_controls([*in_year, *of_all], _OPEN_GROUPS, when=_is_shown_when),
    ]
