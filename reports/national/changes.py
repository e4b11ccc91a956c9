"""A change of parameters, as a reader would say it."""

from ...links.units import Units, in_units
from ...model.formatting import amount, with_unit
from ...model.national.presets import TABLE
from ...model.parameters import Parameter, Value, Values
from ...model.scenario import Scenario


def shown_value(parameter: Parameter, value: Value) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return parameter.choices[value] if isinstance(value, str) else f"{value:,.10g}"


def describe_changes(scenario: Scenario, changes: Values, units: Units | None = None) -> str:
    def describe(parameter: Parameter) -> str:
        p, factor = in_units(parameter, units or {})
        before, after = (
            shown_value(p, value) if factor == 1 else amount(float(value) * factor)
            for value in (scenario[p.name], changes[p.name])
        )
        return f"{p.label} from {before} to {after} {p.unit}".strip().replace(" %", "%")

    return "; ".join(describe(TABLE[name]) for name in changes)


def describe_value(p: Parameter, value: Value) -> str:
    shown = with_unit(float(value), p.unit) if p.is_numeric else shown_value(p, value).lower()
    return f"{p.label} {shown}"
