"""Settings and their changes, as a reader would say them."""

from ..links.units import Units
from ..model.formatting import amount, with_unit
from ..model.parameters import Parameter, Value, Values
from ..model.scenario import Scenario


def shown_value(parameter: Parameter, value: Value, units: Units) -> str:
    """Without its unit."""
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(value, str):
        return parameter.choices.get(value, value)
    number = value * units.total(parameter.unit).factor
    is_tidy = f"{number:.6g}" == f"{number:.10g}"  # as a user types it, and no share of a country
    return f"{number:,.10g}" if is_tidy else amount(number)


def describe_value(parameter: Parameter, value: Value, units: Units) -> str:
    if not parameter.is_numeric:
        return f"{parameter.label} {shown_value(parameter, value, units).lower()}"
    factor, unit = units.total(parameter.unit)
    return f"{parameter.label} {with_unit(float(value) * factor, unit)}"


def describe_changes(scenario: Scenario, changes: Values, units: Units) -> str:
    def describe(p: Parameter) -> str:
        before, after = (shown_value(p, v, units) for v in (scenario[p.name], changes[p.name]))
        if isinstance(changes[p.name], bool):
            return f"Turn {'on' if changes[p.name] else 'off'} “{p.label}”"
        unit = units.total(p.unit).name
        return f"{p.label} from {before} to {after} {unit}".strip().replace(" %", "%")

    return "; ".join(describe(scenario.preset.table[name]) for name in changes)


def heading(label: str, unit: str) -> str:
    return f"{label}, {unit}" if unit else label
