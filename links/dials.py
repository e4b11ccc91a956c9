"""The sliders of a published page, each with the few positions that have been run."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.analysis.sweep import Axis
from ..model.errors import InputError
from ..model.parameters import Parameter, Value, Values
from ..model.scenario import HOMES, join_faults
from .link import Link

MAX_SLIDERS, MAX_POSITIONS = 3, 2000


class Knob(NamedTuple):
    parameter: Parameter
    stops: list[Value]  # one for each turn of its dial
    when: list[Value] | None = None  # as for any control


class Dial(NamedTuple):
    """One dimension of a page. Several knobs may turn it together, and one with none has no control."""

    knobs: list[Knob]
    turns: Sequence[Values]  # keys of the link
    start: int = 0

    @classmethod
    def of(cls, parameter: Parameter, stops: Sequence[Value], now: Value) -> "Dial":
        turns = [{parameter.name: stop} for stop in stops]
        return cls([Knob(parameter, list(stops))], turns, nearest(stops, now))


def nearest(stops: Sequence[Value], value: Value) -> int:
    if isinstance(value, str | bool):
        return stops.index(value) if value in stops else 0
    return min(range(len(stops)), key=lambda turn: abs(float(stops[turn]) - value))


def dials_for(link: Link, axes: Sequence[Axis]) -> list[Dial]:
    """The sliders that an author has chosen."""
    scenario, names = link.scenario, [axis.name for axis in axes]
    if len(axes) > MAX_SLIDERS:
        raise InputError(f"a page has at most {MAX_SLIDERS} sliders, not {len(axes)}")
    dials = []
    for name, stops in axes:
        parameter = scenario.preset.table[name]
        if names.count(name) > 1:
            raise InputError(f"{name} is chosen twice")
        if name == HOMES:
            raise InputError(
                f"{HOMES} would move all the other sliders, so publish each size apart"
            )
        if len(stops) < 2:
            raise InputError(f"{name} needs at least two different positions")
        if (
            parameter.shares
            and sum(scenario.preset.table[n].shares == parameter.shares for n in names) > 1
        ):
            raise InputError(
                f"only one of the {parameter.shares} shares can be a slider, as the others make room"
            )
        stops = sorted(stops, key=float) if parameter.is_numeric else stops
        dials.append(Dial.of(parameter, stops, scenario.values.get(name, stops[0])))
    return dials


def through_own_value(link: Link, axis: Axis) -> Axis:
    """The nearest inner stop gives way, so that the page opens on the author's very scenario."""
    own, stops = link.scenario.values.get(axis.name), sorted(axis.values, key=float)
    if own is None or len(stops) < 3 or not float(stops[0]) < float(own) < float(stops[-1]):
        return axis
    stops[1 + nearest(stops[1:-1], own)] = own
    return Axis(axis.name, stops)


def stops_around(parameter: Parameter, count: int, start: Value, *also: Value) -> list[Value]:
    """Over its slider, and closest together near the `start`. A choice has all its values."""
    if not parameter.is_numeric:
        return [parameter.read(option) for option in parameter.options]
    (low, high), at = parameter.slider, float(start)
    below = min(round((count - 1) * (at - low) / (high - low or 1)), count - 1)
    stops = {start, *also}
    for end, steps in ((low, max(below, at > low)), (high, count - 1 - below)):
        for n in range(1, steps + 1):
            exact = float(f"{at + (end - at) * (n / steps) ** 1.7:.2g}")
            stops.add(_on_step(parameter, exact if n < steps else end))
    return sorted(stops, key=float)


def _on_step(parameter: Parameter, value: float) -> float:
    low, high = parameter.slider
    stepped = low + round((value - low) / parameter.step) * parameter.step
    return float(f"{min(max(stepped, low), high):.10g}")


def count_positions(dials: Sequence[Dial]) -> int:
    """The steps of a lesson are no positions."""
    count = math.prod(len(dial.turns) for dial in dials if dial.knobs)
    if count > MAX_POSITIONS:
        raise InputError(
            f"a page has at most {MAX_POSITIONS:,} positions, and these make {count:,}"
        )
    return count


def all_turns(dials: Sequence[Dial]) -> Iterator[tuple[int, ...]]:
    """The last dial turns fastest."""
    return itertools.product(*(range(len(dial.turns)) for dial in dials))


def turned(link: Link, dials: Sequence[Dial], turns: Sequence[int]) -> Link:
    """When a share moves, the others make room."""
    table, keys = link.scenario.preset.table, dict[str, Value]()
    for dial, turn in zip(dials, turns, strict=True):
        keys |= dial.turns[turn]
    for name in [name for name in keys if name in table and table[name].shares]:
        keys |= _with_other_shares(link, name, keys[name])
    moved, faults = link.changed_where_valid(keys)
    if faults:
        raise InputError(join_faults(faults))
    return moved


def _with_other_shares(link: Link, name: str, value: Value) -> Mapping[str, Value]:
    table = link.scenario.preset.table
    is_undated = name in table.share_sets[table[name].shares]
    return table.rebalanced(link.scenario.values, name, value) if is_undated else {}


def without_turned(link: Link, dials: Sequence[Dial]) -> Link:
    """What every position sets is put back, so that a title does not name one of its values."""
    scenario = link.scenario
    names = {
        knob.parameter.name for dial in dials for knob in dial.knobs if not knob.parameter.shares
    }
    back = {
        name: scenario.baseline[name]
        for name in names & scenario.changes.keys() & scenario.baseline.keys()
    }
    return replace(link, scenario=scenario.changed_where_valid(back)[0])


def usual_range(link: Link, name: str) -> tuple[float, float]:
    """A size goes from none to twice what it is, so that the middle is the scenario itself."""
    scenario, parameter = link.scenario, link.scenario.preset.table[name]
    value, is_size = scenario[name], parameter.scales or parameter.unit in ("kW", "kWh")
    if is_size and value > 0 == parameter.valid[0]:
        return 0.0, min(2 * value, parameter.valid[1])
    return scenario.everyday(name)


def relabelled(dials: Sequence[Dial], name: str, label: str) -> list[Dial]:
    def knob(one: Knob) -> Knob:
        is_it = one.parameter.name == name
        return one._replace(parameter=replace(one.parameter, label=label)) if is_it else one

    return [dial._replace(knobs=list(map(knob, dial.knobs))) for dial in dials]
