"""What a pathway assumes, as a reader would check it."""

from ...links.units import Units
from ...model.formatting import amount, counted, with_unit
from ...model.national.accounts.costs import PLANT
from ...model.national.presets import MAIN
from ...model.national.presets import TABLE as NATIONAL
from ...model.parameters import Parameter
from ...model.pathways.pathway import SLIP_SETTINGS, SLIPS, Pathway
from ...model.pathways.scope import is_power_only
from ...model.pathways.table import SETTINGS
from ..changes import describe_value, heading, shown_value

OTHER_DEMAND = "Other electricity demand"  # where `appliances_twh` stands for all but cars and heat


def pathway_title(pathway: Pathway) -> str:
    """Unless it has a name, its preset and how it slips."""
    told = slips(pathway)
    if pathway.name or not told or len(told) > 2 or pathway.changes.keys() - SLIP_SETTINGS:
        return pathway.title
    return f"{pathway.titled(pathway.preset.title)}, {' and '.join(told)}"


def slips(pathway: Pathway) -> list[str]:
    told = []
    for name in pathway.slipping:
        (delay, pace), plant = SLIPS[name], NATIONAL[name].label.lower()
        how = [
            f"{counted(int(pathway[delay]), 'year')} late" if pathway[delay] else "",
            f"at {with_unit(pathway[pace], '%')} of its pace" if pathway[pace] != 100 else "",
        ]
        told.append(f"{plant} {' and '.join(filter(None, how))}")
    return told


def slipped_to(pathway: Pathway, year: int, units: Units) -> dict[str, tuple[str, str, str]]:
    """Beside each slider whose plant has slipped: what that year really has."""
    planned, actual = pathway.planned(year), pathway.scenario_in(year)
    return {
        name: ("slips to ", size, f"The slider is the plan. As it has slipped, {year} has {size}.")
        for name in pathway.slipping
        if planned[name] != actual[name]
        for size in [units.words(actual[name], "GW")]
    }


def settings_by_year(pathway: Pathway, units: Units) -> tuple[list[int], list[list[str]]]:
    """The first year, the key years and the last; and a row for all plant and all that changes."""
    years = sorted({pathway.years[0], *pathway.key_years, pathway.years[-1]} & {*pathway.years})
    scenarios = [pathway.scenario_in(year) for year in years]

    def row(p: Parameter) -> list[str]:
        factor, unit = units.total(p.unit)
        cells = (
            amount(one[p.name] * factor) if p.is_numeric else shown_value(p, one[p.name], units)
            for one in scenarios
        )
        is_rest = p.name == "appliances_twh" and is_power_only(pathway)
        return [heading(OTHER_DEMAND if is_rest else p.label, unit), *cells]

    def is_told(name: str) -> bool:
        values = {one[name] for one in scenarios}
        return len(values) > 1 or (name in PLANT and values != {0}) or name in pathway.changes

    told = [p for p in MAIN if is_told(p.name)]
    told.sort(key=lambda p: (p.name not in PLANT, p.unit != "TWh/y"))
    return years, list(map(row, told))


def other_changes(pathway: Pathway, units: Units) -> list[str]:
    """Those to the pathway's own settings, but for its years and slips."""
    own = (p for p in SETTINGS if p.name in pathway.changes and p.name not in SLIP_SETTINGS)
    return [describe_value(p, pathway[p.name], units) for p in own if not p.name.endswith("_year")]
