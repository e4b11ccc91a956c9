"""A pathway's parameters: the national ones, its own, and each national one in any key year."""

import functools
import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..errors import InputError, quoted, unknown
from ..folders import DATA
from ..national.presets import TABLE as NATIONAL
from ..parameters import Parameter, ParameterTable, Value, Values, read_parameters
from ..scenario import HOMES
from .tracks import key_years_in, tracks_in, undated, value_in, with_key_years_at

MAX_YEARS, MAX_KEY_YEARS = 60, 12
UNSET = "none"  # for a dated name or a whole key year, which it takes away


@dataclass(frozen=True)
class Year(Parameter):
    def describe_range(self) -> str:
        return f"{self.valid[0]:g} to {self.valid[1]:g}"


SETTINGS = [
    Year(**vars(p)) if p.name.endswith("_year") else p
    for p in read_parameters(DATA / "parameters" / "pathways.csv")
]
_ANY_YEAR = next(p for p in SETTINGS if p.name == "last_year")


def year_parameter(name: str, label: str) -> Parameter:
    return replace(_ANY_YEAR, name=name, label=label, help="")


@functools.lru_cache(maxsize=2000)
def _dated_parameter(name: str) -> Parameter:
    year, own = undated(name) or (0, HOMES)
    if not own:
        return year_parameter(name, f"Key year {year}")
    if own == HOMES:
        raise KeyError(name)
    return replace(NATIONAL[own], name=name, label=f"{NATIONAL[own].label} in {year}")


def _is_unset(raw: object) -> bool:
    return isinstance(raw, str) and raw.strip().lower() == UNSET


class PathwayTable(ParameterTable):
    """`2035.nuclear_gw` sets one value of a key year, and `2035` moves all of it to another year."""

    def __init__(self) -> None:
        super().__init__([*NATIONAL.values(), *SETTINGS], (), NATIONAL.calculators)
        self.rules, self.default_sets = NATIONAL.rules, NATIONAL.default_sets

    def __getitem__(self, name: str) -> Parameter:
        return self._parameters.get(name) or _dated_parameter(name)

    def find(self, name: str) -> Parameter:
        if name in self:
            return self[name]
        if not (parts := undated(name)):
            raise unknown("parameter", name, self)
        if parts[1] in self._parameters:
            raise InputError(f"{parts[1]} is the same in all years, so {parts[0]} cannot set it")
        raise InputError(f"in {parts[0]}, {unknown('parameter', parts[1], NATIONAL)}")

    def resized(self, values: Values, factor: float) -> dict[str, Value]:
        return {
            **values,
            **super().resized({n: v for n, v in values.items() if v != UNSET}, factor),
        }

    def apply(
        self, values: Values, raw: Mapping[str, object], size: float = 1
    ) -> tuple[Values, list[str]]:
        new, faults = self._applied(values, raw, size)
        if not (fault := self._fault(new)):
            return new, faults
        parts: dict[object, dict[str, object]] = {}
        for name in raw:  # each key year stands or falls by itself, as does each end
            year = undated(name) or (name if name in ("first_year", "last_year") else None,)
            parts.setdefault(year[0], {})[name] = raw[name]
        for part in itertools.islice(parts.values(), 4 * MAX_KEY_YEARS):
            if not self._fault(new := self._applied(values, part, size)[0]):
                values = new
        return values, [*faults, fault]

    def _applied(
        self, values: Values, raw: Mapping[str, object], size: float
    ) -> tuple[Values, list[str]]:
        names = {name: undated(name) for name in raw}
        new, faults = super().apply(values, {n: raw[n] for n in raw if not names[n]}, size)
        if not any(names.values()):
            return new, faults
        new = dict(new)
        try:
            moves = {parts[0]: raw[n] for n, parts in names.items() if parts and not parts[1]}
            new = _moved(new, moves) if moves else new
        except InputError as error:
            faults.append(str(error))
        for name in (name for name, parts in names.items() if parts and parts[1]):
            try:
                parameter = self.find(name)
                if _is_unset(raw[name]):
                    new.pop(name, None)
                else:
                    new[name] = parameter.read(raw[name])
            except InputError as error:
                faults.append(str(error))
        if "last_year" not in raw:  # whoever adds a later key year wants to see it
            added = key_years_in(new).keys() - key_years_in(values).keys()
            new["last_year"] = float(max([new["last_year"], *added]))
        return new, faults

    def _fault(self, values: Values) -> str | None:
        first, last = int(values["first_year"]), int(values["last_year"])
        key_years = key_years_in(values)
        if last <= first:
            return f"last_year must come after first_year: {last} is not after {first}"
        if last - first >= MAX_YEARS:
            count = last - first + 1
            return f"a pathway has at most {MAX_YEARS} years, and {first} to {last} is {count}"
        if len(key_years) > MAX_KEY_YEARS:
            return f"a pathway has at most {MAX_KEY_YEARS} key years; remove one first"
        if key_years and min(key_years) <= first:
            return f"the key year {min(key_years)} must come after the first year, {first}"
        tracks = tracks_in(values)
        for rule, (year, given) in itertools.product(self.rules, key_years.items()):
            if given.keys().isdisjoint(rule.names):
                continue
            in_year = (
                value_in(year, tracks[n], self[n]) if n in tracks else values[n] for n in rule.names
            )
            if fault := rule.fault(list(map(float, in_year))):
                return f"in {year}, {fault}"
        return None


def _moved(values: Values, moves: Mapping[int, object]) -> dict[str, Value]:
    """All at once, and none past another."""
    places = {year: year for year in key_years_in(values)}
    for year, raw in moves.items():
        if year not in places:
            raise InputError(f"{year} is no key year, so it cannot become {quoted(raw)}")
        places[year] = 0 if _is_unset(raw) else read_key_year(year, raw)
    check_order([place for place in places.values() if place])
    return with_key_years_at(values, places)


def read_key_year(year: int, raw: object) -> int:
    """Where it is to go."""
    return int(year_parameter(f"the key year {year}", "").read(raw))


def check_order(years: list[int]) -> None:
    for earlier, later in itertools.pairwise(years):
        if earlier == later:
            raise InputError(f"{later} would be a key year twice")
        if earlier > later:
            raise InputError(f"key years must be in order, but {earlier} would come before {later}")


TABLE = PathwayTable()
