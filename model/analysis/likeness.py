"""Which scenarios may be ranked against each other."""

import math
from collections.abc import Sequence

from ..national.prices import PRICES
from ..national.results.reliance import is_electricity_only
from ..scenario import Scenario


def unlikeness(one: Scenario, other: Scenario) -> str:
    """`size`, `scope`, `demand` or `prices`; empty if they are alike.

    Whole economies may need more or less, as saving energy is part of their plan.
    """
    if not math.isclose(one.size, other.size, rel_tol=0.001):
        return "size"
    if not one.values.keys() >= PRICES:  # not of the national model
        return ""
    if is_electricity_only(one) != is_electricity_only(other):
        return "scope"
    demands_twh = one["appliances_twh"], other["appliances_twh"]
    if is_electricity_only(one) and not math.isclose(*demands_twh, rel_tol=0.01):
        return "demand"
    return "prices" if any(one[name] != other[name] for name in PRICES) else ""


def like_groups(scenarios: Sequence[Scenario]) -> list[list[int]]:
    """By their places in the list."""
    groups: list[list[int]] = []
    for place, scenario in enumerate(scenarios):
        group = next((g for g in groups if not unlikeness(scenarios[g[0]], scenario)), None)
        if group is None:
            groups.append([place])
        else:
            group.append(place)
    return groups
