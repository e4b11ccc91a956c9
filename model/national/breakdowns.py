"""Power stations as units that break down and are mended, each by itself."""

import math
from typing import NamedTuple

import numpy as np

from ..compiled import clip, inlined, kernel
from ..scenario import Scenario
from ..units import Series

_LARGE_UNIT_GW = 0.6
_MOST_UNITS = 1000  # of one kind; more would change next to nothing, and only take longer


class Units(NamedTuple):
    """Equal units of one kind."""

    number: int
    each_gw: float
    down_share: float  # of the time, in the long run
    mending_h: float  # the mean


class Outages(NamedTuple):
    """By how much each kind falls short, hour by hour, of what it gives without breakdowns.

    Nuclear and biomass are then held to their mean, so an hour with few units down is below 0.
    """

    nuclear: Series
    biomass_plant: Series
    gas_ccs: Series
    backup: Series


def breakable_units(scenario: Scenario) -> dict[str, Units]:
    """By their field of `Outages`. The times to mend are those of the IEEE Reliability Test System."""
    gas = scenario["unit_gw"], scenario["outage_pct"], 50
    kinds = {
        "nuclear": (_LARGE_UNIT_GW, 100 - scenario["nuclear_load_factor_pct"], 150),
        "biomass_plant": (_LARGE_UNIT_GW, 100 - scenario["biomass_plant_availability_pct"], 50),
        "gas_ccs": gas,
        "backup": gas,
    }
    return {
        name: Units(count, capacity_gw / count, down_pct / 100, float(mending_h))
        for name, (unit_gw, down_pct, mending_h) in kinds.items()
        if (capacity_gw := scenario[f"{name}_gw"]) and down_pct
        for count in [min(max(1, round(capacity_gw / unit_gw)), _MOST_UNITS)]
    }


def draw_outages(plant: dict[str, Units], draw: int, none_gw: Series) -> Outages:
    """`none_gw` is a series of zeros."""

    def lost_gw(kind: int, name: str) -> Series:
        if not (units := plant.get(name)):
            return none_gw
        is_derated = name in ("nuclear", "biomass_plant")
        lost_gw = down_gw(units, len(Outages._fields) * draw + kind, len(none_gw))
        lost_gw -= is_derated * units.down_share * units.number * units.each_gw
        return lost_gw

    return Outages(*(lost_gw(*one) for one in enumerate(Outages._fields)))


def down_gw(units: Units, seed: int, hours: int) -> Series:
    """A unit's history follows from the seed and its number, so more units leave it as it was."""
    out_gw = np.zeros(hours + 1)
    _draw(units, seed * _MOST_UNITS, out_gw)
    return out_gw[:hours]


@inlined
def _spell_h(log_stays: float) -> float:
    """Geometric, from 1 up."""
    return 1 + np.floor(math.log(1 - np.random.random()) / log_stays)


@kernel
def _draw(units: Units, first_seed: int, out_gw: Series) -> None:
    hours, down = len(out_gw) - 1, clip(units.down_share, 1e-12, 1 - 1e-12)
    # A unit that is nearly always down cannot be up for less than an hour, so it takes longer to mend.
    mends = min(1 / units.mending_h, (1 - down) / down)
    stays_down = math.log1p(-mends)
    stays_up = math.log1p(-min(mends * down / (1 - down), 1 - 1e-12))
    for unit in range(units.number):
        # numba's own generator, one to a thread, is many times quicker to seed than a Generator.
        np.random.seed(first_seed + unit)
        h = 0.0 if np.random.random() < down else _spell_h(stays_up)
        while h < hours:
            out_gw[int(h)] += 1
            h += _spell_h(stays_down)
            out_gw[int(min(h, hours))] -= 1
            h += _spell_h(stays_up)
    count = 0.0
    for hour in range(hours):
        count += out_gw[hour]
        out_gw[hour] = count * units.each_gw
