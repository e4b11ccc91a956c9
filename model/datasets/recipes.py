"""What a user says about one series: its role, its file, and how to turn that into the role."""

import contextlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..errors import InputError, quoted, unknown
from ..folders import DATA
from ..importing import sources, words
from ..importing.meaning import without_dropouts
from ..importing.reader import SeriesFile
from ..importing.readings import Readings
from ..importing.stacked import WhichRows
from ..importing.units import UNITS
from ..parameters import ParameterTable, Rule, read_parameters
from ..resources.machines import MAX_CHARACTERS
from ..scenario import join_faults
from .dataset_files import SERIES
from .roles import METHODS, column_for, naming


def at_most(low: str, high: str) -> Rule:
    return Rule((low, high), lambda v: f"{low} must not exceed {high}" if v[0] > v[1] else None)


OPTIONS = ParameterTable(
    read_parameters(DATA / "parameters" / "series.csv"),
    [at_most("neap_m_s", "spring_m_s"), at_most("cut_in_m_s", "rated_m_s")],
)
TEXT_OPTIONS = (
    "column",
    "rows",
    "unit",
    "timezone",
    "capacity_column",
    "period_column",
    "temperature_column",
    "power_curve",
    "power_matrix",
)
ROLES = {name.removesuffix("_gw").removesuffix("_c"): name for name in SERIES}

_OUTWARD = {"export": "demand", "export_price": "import_price"}
_LARGEST_METER_MW = 50  # the exports of anything larger are a grid's, to its neighbours
_PERIOD_KINDS = {
    "peak": r"dpd|peak|\btp\b|vtpk|pp1d",
    # Open-Meteo's wave_period is Copernicus's VTM10, or ECMWF's mwp.
    "energy": r"^wave_period|energy|\bte\b|tm-?10|\bmwp\b",
}


@dataclass(frozen=True, eq=False)
class Recipe:
    role: str
    file: SeriesFile | None  # tides need none
    given: Mapping[str, Any]
    namesakes: int = 0  # earlier files of the same role and name

    def __post_init__(self) -> None:
        for name, value in self.given.items():
            if name not in OPTIONS and name not in TEXT_OPTIONS:
                raise unknown("option", name, [*OPTIONS, *TEXT_OPTIONS])
            if name in TEXT_OPTIONS and not (
                isinstance(value, str) and len(value) <= MAX_CHARACTERS
            ):
                raise InputError(f"{name} must be text of at most {MAX_CHARACTERS:,} characters")

    @property
    def label(self) -> str:
        role = SERIES[ROLES[self.role]] if self.role in ROLES else "series"
        return f"{role} from {self.file_name}" if self.file_name else role

    @property
    def file_name(self) -> str:
        name = self.file.name if self.file else ""
        return f"{name} ({self.namesakes + 1})" if name and self.namesakes else name

    @cached_property
    def column(self) -> str:
        if not self.file:
            return ""
        if wanted := self.given.get("column"):
            return self.file.columns.named(wanted)
        outward = self._outward_column if self.role in _OUTWARD else ""
        return outward or column_for(self.file, self.role, self.given.get("unit", ""))

    @property
    def _outward_column(self) -> str:
        """One for what is sold, that is of this role's kind."""
        assert self.file
        units = {name: self.file.columns.unit_of(name) for name in self.file.columns.names}
        fitting = (
            name
            for name, unit in units.items()
            if words.says(words.EXPORT, name) and not words.says(words.IMPORT, name)
            if not words.says(words.NOT_ELECTRIC_USE, name) and self.file.columns.has_values(name)
            if (UNITS[unit].quantity in METHODS[self.role] if unit else "unit" in self.given)
        )
        return max(fitting, key=lambda name: " + " in name, default="")

    @cached_property
    def outward(self) -> "Recipe | None":
        """What the same file says of selling: a meter's export, or the price for it."""
        role = next((out for out, inward in _OUTWARD.items() if inward == self.role), None)
        if not (role and self.file) or words.says(words.EXPORT, self.column + self.readings.rows):
            return None
        if role == "export" and not 0 <= self._mean_mw <= _LARGEST_METER_MW:
            return None
        given = {
            name: value for name, value in self.given.items() if name not in ("column", "rows")
        }
        rows = [name for name in self.readings.row_choices if words.says(words.EXPORT, name)]
        if len(rows) == 1:
            given |= {"column": self.column, "rows": rows[0]}
        other = replace(self, role=role, given=given)
        with contextlib.suppress(InputError):
            if (len(rows) == 1 or other._outward_column) and other.method and other.readings.mean:
                return other
        return None

    @property
    def _mean_mw(self) -> float:
        return float(self.readings.hourly().mean()) * UNITS[self.readings.unit or "GW"].scale

    @cached_property
    def stated(self) -> dict[str, Any]:
        """What the file itself says, unless the user says otherwise."""
        if not self.file:
            return {}
        facts, columns = self.file.facts, self.file.columns.names
        found: dict[str, Any] = {n: facts[n] for n in ("latitude", "longitude") if n in facts}
        if "capacity_kw" in facts and "capacity" not in self.given:
            found |= {"capacity": facts["capacity_kw"], "capacity_unit": "kw"}
        with contextlib.suppress(InputError):  # `options` names it
            if float(OPTIONS["latitude"].read((found | dict(self.given)).get("latitude", 0))) < 0:
                found["bearing_deg"] = 0  # towards the equator
        column = self.column
        if height := re.search(
            r"(?:wind.?speed(?: at)?.|ws|from [uv])(\d{1,3})(?: ?m\b| and)",
            column.replace("m_", "m "),
            re.I,
        ):
            found["measured_height_m"] = int(height[1])
        elif "height_m" in facts and self.file.source.name == "Renewables.ninja":
            found |= dict.fromkeys(("measured_height_m", "hub_height_m"), facts["height_m"])
        if (capacity := column.replace("GENERATION", "CAPACITY")) != column and capacity in columns:
            found["capacity_column"] = "" if "capacity" in self.given else capacity
        periods = [
            name
            for name in columns
            if self.file.columns.unit_of(name) == "s" and self.file.columns.has_values(name)
        ]
        best = min(periods, key=lambda name: _period_kind(name) == "peak", default="")
        period = self.given.get("period_column") or best
        found |= {"period_column": period, "period_kind": _period_kind(period)}
        return found

    @cached_property
    def options(self) -> dict[str, Any]:
        raw = self.stated | dict(self.given)
        values, faults = OPTIONS.apply(OPTIONS.defaults, {n: raw[n] for n in raw if n in OPTIONS})
        if faults:
            raise InputError(join_faults(faults))
        return {name: raw.get(name, "") for name in TEXT_OPTIONS} | dict(values)

    @cached_property
    def readings(self) -> Readings:
        if not self.file:
            raise InputError("it needs a file; only tides can be computed without one")
        options = self.options | {"column": self.column}
        try:
            readings = self.file.read(options)
        except WhichRows as question:
            if options["rows"] or len(named := naming(self.role, question.choices)) != 1:
                raise
            readings = self.file.read(options | {"rows": named[0]})
        return without_dropouts(readings) if self.options["dropouts"] == "fill" else readings

    def companion(self, option: str, quantity: str, usual_unit: str) -> Readings:
        """Another column of the same file, such as the waves' period."""
        if not (self.file and self.options[option]):
            raise InputError(f"it needs {option}, the column that holds the {quantity}")
        column = self.file.columns.named(self.options[option])
        unit = self.file.columns.unit_of(column) or usual_unit
        if UNITS[unit].quantity != quantity:
            raise InputError(f"{option} must hold a {quantity}, but {quoted(column)} is in {unit}")
        own = {"column": column, "unit": unit, "values": "auto", "rows": self.readings.rows}
        return self.file.read(self.options | own)

    @property
    def method(self) -> str:
        if not self.role:
            raise InputError("say what this is: choose a role")
        if self.role not in ROLES:
            raise unknown("role", self.role, ROLES)
        if self.role == "tidal" and not self.file:
            return "harmonics"
        methods, unit = METHODS[self.role], self.readings.unit
        if unit and UNITS[unit].quantity in methods:
            return methods[UNITS[unit].quantity]
        fitting = ", ".join(name for name in UNITS if UNITS[name].quantity in methods)
        if unit:
            raise InputError(f"{unit} does not suit this role, whose unit is one of {fitting}")
        doubt = "is it power or energy? Set" if "power" in methods else "set"
        raise InputError(
            f"the file gives no unit for {quoted(self.readings.column)}: {doubt} unit to one of {fitting}"
        )

    @property
    def place(self) -> tuple[float, float] | None:
        """Latitude and longitude, if the file or the user gives them."""
        is_known = {"latitude", "longitude"} <= {*self.stated, *self.given}
        return (self.options["latitude"], self.options["longitude"]) if is_known else None

    @property
    def is_on_panel(self) -> bool:
        """Whether the column's light is on a tilted plane already, and not on the ground."""
        is_level = self.file is None or self.file.facts.get("slope_deg") == 0
        return not is_level and bool(words.ON_PANEL.search(self.column))

    @property
    def light_offset_h(self) -> float | None:
        """How long after its stamp the light was measured. None for the mean of an interval."""
        if not (self.file and sources.names(self.file.source.instants, self.column)):
            return None
        offset_h = self.file.facts.get("light_offset_h")
        # Without it, PVGIS's stamps on the hour may stand for any minute of that hour.
        is_untold = self.file.source.name == "PVGIS" and not (self.readings.utc_s % 3600).any()
        return offset_h if offset_h is not None or is_untold else 0.0

    @property
    def capacity_mw(self) -> float:
        return (
            self.options["capacity"]
            * {"kw": 1e-3, "mw": 1, "gw": 1e3}[self.options["capacity_unit"]]
        )


def with_outward(recipes: Sequence[Recipe]) -> list[Recipe]:
    """With all that their files say of selling, unless that role has files of its own."""
    found, roles = [], {recipe.role for recipe in recipes}
    for recipe in recipes:
        with contextlib.suppress(InputError):  # whoever reads it next names the file
            found += [recipe.outward] if recipe.outward and recipe.outward.role not in roles else []
    return [*recipes, *found]


def _period_kind(column: str) -> str:
    kinds = (kind for kind, sign in _PERIOD_KINDS.items() if re.search(sign, column, re.I))
    return next(kinds, "zero_crossing")
