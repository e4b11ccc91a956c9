"""A starting scenario and its key years, which make an ordinary scenario of every year."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from ..errors import InputError
from ..national.presets import TABLE as NATIONAL
from ..national.prices import COST_SET
from ..parameters import Value, Values
from ..scenario import Preset, Scenario
from .table import SETTINGS, UNSET
from .tracks import (
    KeyYears,
    Track,
    flattened,
    key_years_in,
    tidied,
    tracks_in,
    undated,
    value_in,
    with_dates,
    with_key_years_at,
)

# The capacities that can slip, each with its delay and its pace.
SLIPS = {
    f"{plant}_gw": (p.name, f"{plant}_pace_pct")
    for p in SETTINGS
    if (plant := p.name.removesuffix("_delay_years")) != p.name
}
SLIP_SETTINGS = [name for names in SLIPS.values() for name in names]
_LEADING = {COST_SET, *(name for one in NATIONAL.calculators for name in one.inputs)}


@dataclass(frozen=True, eq=False, kw_only=True)
class PathwayPreset(Preset):
    national: Preset  # on which its years stand

    def scenario(self) -> "Pathway":
        return Pathway(self, self.values)


@dataclass(frozen=True)
class Pathway(Scenario):
    preset: PathwayPreset

    @property
    def years(self) -> range:
        return range(int(self["first_year"]), int(self["last_year"]) + 1)

    @cached_property
    def key_years(self) -> KeyYears:
        return key_years_in(self.values)

    @cached_property
    def tracks(self) -> dict[str, Track]:
        return tracks_in(self.values)

    @cached_property
    def slipping(self) -> list[str]:
        return [n for n, (delay, pace) in SLIPS.items() if self[delay] or self[pace] != 100]

    @cached_property
    def changes(self) -> dict[str, Value]:
        """A key year that was moved or removed is one change, however much it sets."""
        own, base = self.values, self.retimed(self.baseline)
        changes: dict[str, Value] = {
            n: v for n, v in own.items() if not undated(n) and v != base[n]
        }
        added = self.key_years.keys() - key_years_in(self.baseline)
        if max(added, default=0) > self["last_year"]:  # or it would grow
            changes["last_year"] = self["last_year"]
        changes |= {str(year): float(to) if to else UNSET for year, to in self._moves.items()}
        changes |= {n: v for n, v in flattened(self.key_years).items() if v != base.get(n)}
        return changes | {name: UNSET for name in base if name not in own}

    def retimed(self, values: Values) -> dict[str, Value]:
        """Its preset's values, with the key years moved and removed as they are here."""
        return with_key_years_at(values, self._moves)

    @cached_property
    def _moves(self) -> dict[int, int]:
        return _moves(key_years_in(self.baseline), self.key_years)

    def changed_where_valid(self, raw: Mapping[str, object]) -> tuple[Self, list[str]]:
        return super().changed_where_valid(with_dates(raw))

    @cached_property
    def first(self) -> Scenario:
        return Scenario(self.preset.national, {name: self.values[name] for name in NATIONAL})

    def planned(self, year: int) -> Scenario:
        """As the key years have it, before anything slips."""
        return self._changed_in(year, self._planned_values(year))

    def scenario_in(self, year: int) -> Scenario:
        return self.scenarios[year - self.years[0]]

    @cached_property
    def scenarios(self) -> list[Scenario]:
        years = [self._planned_values(year) for year in self.years]
        for name in self.tracks.keys() & self.slipping:
            delay, pace = SLIPS[name]
            planned_gw = [float(values[name]) for values in years]
            actual_gw = _slipped(planned_gw, int(self[delay]), self[pace] / 100)
            for values, capacity_gw in zip(years, actual_gw, strict=True):
                values[name] = min(capacity_gw, NATIONAL[name].valid[1])
        return list(map(self._changed_in, self.years, years))

    def _planned_values(self, year: int) -> dict[str, Value]:
        return {name: value_in(year, track, NATIONAL[name]) for name, track in self.tracks.items()}

    def _changed_in(self, year: int, values: dict[str, Value]) -> Scenario:
        """Between valid values all are valid, so only those that move others are checked."""
        try:
            start = (
                self.first.changed({n: values[n] for n in self._leading})
                if self._leading
                else self.first
            )
        except InputError as error:
            raise InputError(f"in {year}, {error}") from error
        return Scenario(start.preset, {**start.values, **values})

    @cached_property
    def _leading(self) -> list[str]:
        return [name for name in self.tracks if name in _LEADING]


def _slipped(planned_gw: list[float], delay_years: int, pace: float) -> list[float]:
    """Growth comes late, and at this pace. Closures keep their dates."""
    growth_gw = (max(after - before, 0) for before, after in itertools.pairwise(planned_gw))
    grown_gw = [0.0, *itertools.accumulate(growth_gw)]
    late_gw = [0.0] * delay_years + grown_gw
    return [
        tidied(max(planned - grown + pace * late, 0)) if grown != pace * late else planned
        for planned, grown, late in zip(planned_gw, grown_gw, late_gw, strict=False)
    ]


def _moves(before: KeyYears, after: KeyYears) -> dict[int, int]:
    """Where each key year that is no longer in its place has gone, in order; 0 if it was removed."""

    def likeness(year: int, to: int) -> int:
        same = len(before[year].items() & after[to].items())
        return same - len(before[year].keys() - after[to].keys()) + (year == to)

    moves, latest = {}, 0
    for year in before:
        later = [other for other in before if other > year]
        places = [
            to
            for to in after
            if to > latest and all(likeness(year, to) >= likeness(other, to) for other in later)
        ]
        to = max(places, key=lambda to: likeness(year, to), default=0)
        to = to if to and likeness(year, to) > 0 else 0
        if to != year:
            moves[year] = to
        latest = max(latest, to)
    return moves
