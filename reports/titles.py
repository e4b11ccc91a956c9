"""What to call a scenario that its author has not named."""

from collections.abc import Collection

from ..links.units import Units, in_units
from ..model.formatting import counted, listed, with_unit
from ..model.parameters import Parameter, Value
from ..model.scenario import Scenario

_MOST_TOLD = 2


def title_of(scenario: Scenario, telling: Collection[str] = (), units: Units | None = None) -> str:
    """Its preset and its first changes. Those in `telling` set it apart, so they come first."""
    if scenario.name or not scenario.changes:
        return scenario.title
    table, changes = scenario.preset.table, scenario.changes
    names = sorted((n for n in changes if table[n].is_numeric), key=lambda n: n not in telling)
    told = [_told(table[name], changes[name], units or {}) for name in names[:_MOST_TOLD]]
    if rest := len(changes) - len(told):
        told.append(counted(rest, "more change" if told else "change"))
    return f"{scenario.preset.title} with {listed(told)}"


def _told(parameter: Parameter, value: Value, units: Units) -> str:
    parameter, factor = in_units(parameter, units)
    label = parameter.label
    label = label if label[:2].isupper() else label[0].lower() + label[1:]
    return f"{label} {with_unit(float(value) * factor, parameter.unit)}"
