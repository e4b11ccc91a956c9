"""A scenario: a preset, and the values that a user changed."""

import functools
import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self, TypeVar

from .errors import InputError, quoted
from .formatting import counted, rounded_up
from .parameters import ParameterTable, Value, Values

MAX_NAME_LENGTH = 120
HOMES = "homes"  # the parameter that resizes all that `scales`
_REGION = 0.1  # of a country: from here up, its homes are a measure of size, and no real count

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
    country_homes: float = 0  # those of a whole country like it; 0 if it cannot be resized

    @classmethod
    def of(
        cls,
        table: ParameterTable,
        key: str,
        title: str,
        description: str,
        raw: Mapping[str, object],
    ) -> "Preset":
        bare = cls(key, title, description, table, table.defaults)
        return replace(bare, values=bare.scenario().changed(raw).values)

    def scenario(self) -> "Scenario":
        return Scenario(self, self.values)


@functools.lru_cache(maxsize=256)
def _values_for(preset: Preset, homes: float) -> Values:
    return preset.table.resized(preset.values, homes / float(preset.values[HOMES])) | {HOMES: homes}


def read_presets(folder: Path, table: ParameterTable) -> dict[str, Preset]:
    """docs/architecture.md describes the files. One with no `order` is only there to be extended."""
    files = {path.stem: json.loads(path.read_bytes()) for path in folder.glob("*.json")}

    def read(key: str) -> Preset:
        file = files[key]
        parent = read(file["extends"]) if "extends" in file else Preset.of(table, "", "", "", {})
        size = {HOMES: file[HOMES]} if HOMES in file else {}
        values = dict(parent.scenario().changed(size | file["parameters"]).values)
        homes = parent.country_homes
        if HOMES in table and not homes:
            homes = values[HOMES] = float(values["households"])
        title, basis = file.get("title", ""), file.get("basis", {})
        return Preset(key, title, file["description"], table, values, None, basis, homes)

    listed = sorted((file["order"], key) for key, file in files.items() if "order" in file)
    return {key: read(key) for _, key in listed}


@dataclass(frozen=True)
class Scenario:
    """A full set of valid values, at their real size."""

    preset: Preset
    values: Values
    name: str = ""
    notes: tuple[str, ...] = field(default=(), compare=False)  # about the file that it came from

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def size(self) -> float:
        """As a share of a whole country."""
        return self[HOMES] / self.preset.country_homes if self.preset.country_homes else 1.0

    @property
    def is_community(self) -> bool:
        return self.size < _REGION

    @property
    def title(self) -> str:
        return self.titled(self.name or self.preset.title + (", changed" if self.changes else ""))

    def titled(self, words: str) -> str:
        """A community is always named with its size."""
        if not self.is_community:
            return words
        return f"{words} ({counted(round(self['households']), 'home')})"

    @property
    def start(self) -> Self:
        """Its preset, at its own size."""
        values = self._preset_values
        return replace(self, values={**values, **self._following(values)})

    @functools.cached_property
    def baseline(self) -> Values:
        """What each value would be if left alone: the preset's, or what follows from the others."""
        own = self._preset_values
        chosen = self.preset.table.chosen_defaults(own, self.values)
        return {**own, **chosen, **self._following(self.values)}

    @functools.cached_property
    def changes(self) -> dict[str, Value]:
        base = self.baseline
        return {name: value for name, value in self.values.items() if value != base[name]}

    @property
    def stated(self) -> dict[str, Value]:
        """What a link or a file must say besides the preset: its size, and its changes."""
        is_as_given = self.size == 1 and not self.is_resized
        return self.changes if is_as_given else {HOMES: self[HOMES], **self.changes}

    @property
    def is_resized(self) -> bool:
        return bool(self.preset.country_homes) and self[HOMES] != self.preset.values[HOMES]

    @property
    def _preset_values(self) -> Values:
        return _values_for(self.preset, self[HOMES]) if self.is_resized else self.preset.values

    def _following(self, values: Values) -> Values:
        outputs = (one.outputs(values, self.size) for one in self.preset.table.calculators)
        return {name: value for one in outputs for name, value in one.items()}

    def everyday(self, name: str, ends: tuple[float, float] | None = None) -> tuple[float, float]:
        """A slider's range, or other `ends` that suit a country, at this size."""
        parameter = self.preset.table[name]
        low, high = ends or parameter.slider
        if not parameter.scales or self.size == 1:
            return low, high
        return rounded_up(low * self.size, 2), min(
            rounded_up(high * self.size, 2), parameter.valid[1]
        )

    def changed(self, raw: Mapping[str, object]) -> Self:
        """Apply all the changes, or refuse them all."""
        scenario, faults = self.changed_where_valid(raw)
        if faults:
            raise InputError(join_faults(faults))
        return scenario

    def changed_where_valid(self, raw: Mapping[str, object]) -> tuple[Self, list[str]]:
        """A new size comes first, so the other values are taken as they are given."""
        scenario, table, free = self, self.preset.table, self.preset.free
        locked = [name for name in raw if free is not None and name in table and name not in free]
        faults = [f"{name} is locked here" for name in locked]
        allowed = {name: raw[name] for name in raw if name not in locked}
        if self.preset.country_homes and HOMES in allowed:
            try:
                scenario = self._resized(float(table[HOMES].read(allowed.pop(HOMES))))
            except InputError as error:
                faults.append(str(error))
        values, more = table.apply(scenario.values, allowed, scenario.size)
        return replace(self, values=values), faults + more

    def _resized(self, homes: float) -> Self:
        start = replace(self, values={HOMES: homes}).start
        changes = {name: value for name, value in self.changes.items() if name != "households"}
        return start.changed(self.preset.table.resized(changes, homes / self[HOMES]))

    def named(self, name: object) -> Self:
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
