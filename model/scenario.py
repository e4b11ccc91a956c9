"""A scenario: a preset, and the values that a user changed."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from .errors import InputError, quoted
from .parameters import ParameterTable, Value, Values

MAX_NAME_LENGTH = 120

Settings = TypeVar("Settings", bound=tuple[Any, ...])


@dataclass(frozen=True, eq=False)
class Preset:
    """A named starting point. Links list only what differs from it, so it never changes."""

    key: str
    title: str
    description: str
    table: ParameterTable
    values: Values
    free: tuple[str, ...] | None = None  # if given, all other parameters are locked
    basis: Mapping[str, str] = field(default_factory=dict)  # what is sourced, and what is not

    @classmethod
    def of(
        cls,
        table: ParameterTable,
        key: str,
        title: str,
        description: str,
        raw: Mapping[str, object],
    ) -> "Preset":
        values, faults = table.apply(table.defaults, raw)
        if faults:
            raise InputError("; ".join(faults))
        return cls(key, title, description, table, values)

    def scenario(self) -> "Scenario":
        return Scenario(self, self.values)


def read_presets(folder: Path, table: ParameterTable) -> dict[str, Preset]:
    files = {path.stem: json.loads(path.read_bytes()) for path in folder.glob("*.json")}
    return {
        key: replace(
            Preset.of(table, key, file["title"], file["description"], file["parameters"]),
            basis=file.get("basis", {}),
        )
        for key, file in sorted(files.items(), key=lambda item: item[1]["order"])
    }


@dataclass(frozen=True)
class Scenario:
    """A full set of valid values."""

    preset: Preset
    values: Values
    name: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # about the file that it came from

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def title(self) -> str:
        return self.name or self.preset.title + (", changed" if self.changes else "")

    @cached_property
    def baseline(self) -> Values:
        """What each value would be if left alone: the preset's, or what follows from the detail."""
        following = (
            calculator.outputs(self.values) for calculator in self.preset.table.calculators
        )
        return {
            **self.preset.values,
            **{name: v for outputs in following for name, v in outputs.items()},
        }

    @cached_property
    def changes(self) -> dict[str, Value]:
        base = self.baseline
        return {name: value for name, value in self.values.items() if value != base[name]}

    def changed(self, raw: Mapping[str, object]) -> "Scenario":
        """Apply all the changes, or refuse them all."""
        scenario, faults = self.changed_where_valid(raw)
        if faults:
            raise InputError(join_faults(faults))
        return scenario

    def changed_where_valid(self, raw: Mapping[str, object]) -> tuple["Scenario", list[str]]:
        table, free = self.preset.table, self.preset.free
        locked = [name for name in raw if free is not None and name in table and name not in free]
        values, faults = table.apply(self.values, {n: raw[n] for n in raw if n not in locked})
        return replace(self, values=values), [f"{name} is locked here" for name in locked] + faults

    def named(self, name: object) -> "Scenario":
        if not isinstance(name, str):
            raise InputError(f"name must be text, not {quoted(name)}")
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(f"name must be at most {MAX_NAME_LENGTH} characters, not {len(name)}")
        printable = (" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in name)
        return replace(self, name=unicodedata.normalize("NFC", "".join(printable)).strip())

    def settings(self, kind: type[Settings], **derived: Any) -> Settings:
        """Fill a kernel's named tuple by field name; `x` takes `x_pct` as a fraction."""
        for name in kind._fields:  # type: ignore[attr-defined]
            if name not in derived:
                derived[name] = self[name] if name in self.values else self[f"{name}_pct"] / 100
        return kind(**derived)

    def shares(self, title: str) -> dict[str, float]:
        """A set of shares as fractions, scaled to exactly 1 so that 3 × 33.33% leaves no gap."""
        shares_pct = {name: self[name] for name in self.preset.table.share_sets[title]}
        total_pct = sum(shares_pct.values())
        return {name.removesuffix("_pct"): pct / total_pct for name, pct in shares_pct.items()}


def join_faults(faults: list[str]) -> str:
    more = f"; and {len(faults) - 3} more" if len(faults) > 3 else ""
    return "; ".join(faults[:3]) + more
