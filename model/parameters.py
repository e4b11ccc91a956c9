"""Parameter tables: the one description behind controls, validation, links and the reference."""

import csv
import math
import numbers
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

import numpy as np

from .errors import InputError, quoted, unknown

Value = float | bool | str
Values = Mapping[str, Value]

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?(nan|inf|infinity)", re.I | re.A)
_SHARE_TOLERANCE_PCT = 0.01 + 1e-9


def as_text(value: Value) -> str:
    """The shortest spelling that reads back as the same value."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        return value
    return repr(float(value)).removesuffix(".0").replace("e+", "e")


def scaled(value: float, factor: float) -> float:
    """Without the last digits' noise, so that there and back gives the same number."""
    return value if factor == 1 else float(f"{value * factor:.12g}")


def read_number(name: str, raw: object) -> float:
    """A finite number from text or from any numeric type."""
    if isinstance(raw, str) and len(raw) < 400 and _NUMBER.fullmatch(raw.strip()):
        number = float(raw)
    elif isinstance(raw, numbers.Real) and not isinstance(raw, bool):
        try:
            number = float(raw)
        except OverflowError:
            raise InputError(f"{name} is too large") from None
    else:
        raise InputError(f"{name} must be a number, not {quoted(raw)}")
    if not math.isfinite(number):
        raise InputError(f"{name} must be a finite number, not {quoted(raw)}")
    return number + 0.0  # −0 becomes 0


@dataclass(frozen=True)
class Parameter:
    name: str
    default: Value
    kind: Literal["number", "whole", "odd", "boolean", "choice"] = "number"
    label: str = ""
    unit: str = ""
    group: str = ""
    help: str = ""
    valid: tuple[float, float] = (0, 0)
    slider: tuple[float, float] = (0, 0)  # the everyday range
    step: float = 1
    choices: Mapping[str, str] = field(default_factory=dict)  # value: label
    shares: str = ""  # names the set of shares that sum to 100%
    is_used_as_given: bool = False  # such shares rebalance in the page, but may miss 100%
    scales: bool = False  # it grows and shrinks with the number of homes

    @property
    def is_numeric(self) -> bool:
        return self.kind not in ("boolean", "choice")

    @property
    def options(self) -> list[str]:
        return ["true", "false"] if self.kind == "boolean" else list(self.choices)

    def read(self, raw: object) -> Value:
        """Turn what a user gave into a valid value, or say why it is none."""
        if self.is_numeric:
            return self._read_number(raw)
        if self.kind == "boolean" and isinstance(raw, bool | np.bool_):
            return bool(raw)
        word = raw.strip().lower() if isinstance(raw, str) else None
        if word is None or word not in self.options:
            raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")
        return word == "true" if self.kind == "boolean" else word

    def describe_range(self) -> str:
        if not self.is_numeric:
            return " or ".join(self.options)
        low, high = (f"{bound:,.10g}" for bound in self.valid)
        return f"{low} to {high} {self.unit}".strip().replace(" %", "%")

    def _read_number(self, raw: object) -> float:
        number = read_number(self.name, raw)
        if not self.valid[0] <= number <= self.valid[1]:
            need = f"from {self.describe_range()}"
        elif self.kind == "odd" and number % 2 != 1:
            need = "an odd whole number"
        elif self.kind == "whole" and number % 1:
            need = "a whole number"
        else:
            return number
        raise InputError(f"{self.name} must be {need}, not {as_text(number)}")


@dataclass(frozen=True)
class Rule:
    """A condition on several parameters. `fault` gets their values, and says what is wrong."""

    names: tuple[str, ...]
    fault: Callable[[list[float]], str | None]


@dataclass(frozen=True)
class Calculator:
    """Works out some parameters from more detailed ones, while its `switch` is on."""

    switch: str
    inputs: tuple[str, ...]  # the switch among them
    compute: Callable[[Values], Mapping[str, float]]

    def outputs(self, values: Values, size: float) -> Mapping[str, float]:
        """To four decimals for a country, and to as many digits at any other size."""
        exact = self.compute(values) if values[self.switch] else {}
        return {name: scaled(round(value / size, 4), size) for name, value in exact.items()}


@dataclass(frozen=True)
class DefaultSets:
    """A `choice` between sets of defaults for some other parameters."""

    choice: str
    sets: Mapping[Value, Values]

    def moved(self, old: Values, new: Values) -> Values:
        """The chosen set's values, for those that were left at the other's."""
        before, after = self.sets[old[self.choice]], self.sets[new[self.choice]]
        return {} if before is after else {n: v for n, v in after.items() if old[n] == before[n]}


class ParameterTable(Mapping[str, Parameter]):
    """A model's parameters by name, with the rules that tie them together."""

    def __init__(
        self,
        parameters: Sequence[Parameter],
        rules: Sequence[Rule] = (),
        calculators: Sequence[Calculator] = (),
        default_sets: Sequence[DefaultSets] = (),
    ) -> None:
        self._parameters = {parameter.name: parameter for parameter in parameters}
        self.defaults: Values = {p.name: p.default for p in parameters}
        self.share_sets = {
            title: tuple(p.name for p in parameters if p.shares == title)
            for title in dict.fromkeys(p.shares for p in parameters if p.shares)
        }
        strict = {
            title: names
            for title, names in self.share_sets.items()
            if not self[names[0]].is_used_as_given
        }
        self.rules = [*rules, *(_sum_to_100(*item) for item in strict.items())]
        self.calculators, self.default_sets = calculators, default_sets

    def __getitem__(self, name: str) -> Parameter:
        return self._parameters[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parameters)

    def __len__(self) -> int:
        return len(self._parameters)

    def find(self, name: str) -> Parameter:
        if name not in self._parameters:
            raise unknown("parameter", name, self)
        return self._parameters[name]

    def apply(
        self, values: Values, raw: Mapping[str, object], size: float = 1
    ) -> tuple[Values, list[str]]:
        """Make every valid change to valid `values`, and describe each one that is not."""
        valid, faults = {}, []
        for name, given in raw.items():
            try:
                valid[name] = self.find(name).read(given)
            except InputError as error:
                faults.append(str(error))
        changed = {**values, **valid}
        changed |= self.chosen_defaults(values, changed) | valid
        for rule in self.rules:
            if raw.keys().isdisjoint(rule.names):
                continue
            if fault := rule.fault([float(changed[name]) for name in rule.names]):
                faults.append(fault)
                changed.update({name: values[name] for name in rule.names})
        for calculator in self.calculators:
            if not raw.keys().isdisjoint(calculator.inputs):
                faults += self._follow(calculator, values, changed, raw, size)
        return changed, faults

    def chosen_defaults(self, old: Values, new: Values) -> dict[str, Value]:
        return {n: v for one in self.default_sets for n, v in one.moved(old, new).items()}

    def _follow(
        self,
        calculator: Calculator,
        old: Values,
        new: dict[str, Value],
        raw: Mapping[str, object],
        size: float,
    ) -> list[str]:
        """A total follows when its detail moves it, unless it is given at the same time."""
        before, after = calculator.outputs(old, size), calculator.outputs(new, size)
        try:
            new |= {
                n: self[n].read(v) for n, v in after.items() if v != before.get(n) and n not in raw
            }
        except InputError as error:
            moved = [name for name in calculator.inputs if new[name] != old[name]]
            new |= {name: old[name] for name in moved}
            return [f"{', '.join(moved[:3])} would give too large a total: {error}"]
        return []

    def resized(self, values: Values, factor: float) -> dict[str, Value]:
        def one(parameter: Parameter, value: Any) -> Value:
            if not parameter.scales:
                return value
            exact = scaled(value, factor)
            return float(max(round(exact), 1)) if parameter.kind == "whole" else exact

        return {name: one(self[name], value) for name, value in values.items()}

    def rebalanced(self, values: Values, name: str, raw: object) -> Values:
        """One change, with whatever keeps its set of shares at 100%."""
        parameter = self.find(name)
        value = parameter.read(raw)
        if not parameter.shares:
            return {name: value}
        others = {n: float(values[n]) for n in self.share_sets[parameter.shares] if n != name}
        total, rest = sum(others.values()), 100 - float(value)
        largest = max(others, key=others.__getitem__)
        # Rounding down leaves a remainder for the largest share, never a debt.
        shares = {
            other: math.floor(share / total * rest * 100 + 1e-6) / 100 if total else 0.0
            for other, share in others.items()
            if other != largest
        }
        return {name: value, **shares, largest: max(round(rest - sum(shares.values()), 6), 0.0)}


def _sum_to_100(title: str, names: tuple[str, ...]) -> Rule:
    def fault(shares_pct: list[float]) -> str | None:
        if abs(sum(shares_pct) - 100) <= _SHARE_TOLERANCE_PCT:
            return None
        terms = ", ".join(f"{n} {share:g}" for n, share in zip(names, shares_pct, strict=True))
        return f"the {title} shares must sum to 100%, not {sum(shares_pct):g}% ({terms})"

    return Rule(names, fault)


def read_parameters(path: Path) -> list[Parameter]:
    """Read a table under `data/parameters`; docs/architecture.md describes its columns."""
    with path.open(encoding="utf-8", newline="") as file:
        return [_from_row(row) for row in csv.DictReader(file)]


def _from_row(row: dict[str, Any]) -> Parameter:
    kind, _, shares = (row["kind"] or "number").partition(":")
    fields = {key: row[key] for key in ("name", "default", "label", "unit", "group", "help")}
    if kind == "choice":
        fields["choices"] = dict(choice.split(":") for choice in row["valid"].split("|"))
    elif kind != "boolean":
        fields["valid"] = tuple(map(float, row["valid"].split("..")))
        fields["slider"] = tuple(map(float, (row["slider"] or row["valid"]).split("..")))
        fields["step"] = float(row["step"])
    fields["kind"] = "number" if shares else kind
    parameter = Parameter(**fields, shares=shares, is_used_as_given=kind == "split")
    return replace(parameter, default=parameter.read(row["default"]))
