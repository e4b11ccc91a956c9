"""What demand response is worth: the backup or the battery that would do the same."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series
from ..run import Run
from ..shortage import negligible_gw
from ..simulate import simulate, unmet_with_gw

# Short-run elasticities from a survey of 56 studies: low, middle and high.
MEASURED_ELASTICITIES = {
    "California": (-0.13, -0.21, -0.28),
    "United States": (-0.23, -0.28, -0.34),
    "Other industrial countries": (-0.28, -0.47, -0.66),
}


class Cube(NamedTuple):
    """What a cube of 10 m holds."""

    holds_mwh: float
    returns: str


CUBES = {
    "Pumped hydro": Cube(0.069, "70 to 75%"),
    "Compressed air": Cube(2.3, "64%"),
    "Flywheels": Cube(12, "60 to 80%"),
    "Lead-acid batteries": Cube(28, "85%"),
    "Hot water": Cube(98, "heat only"),
    "Hydrogen": Cube(800, "20%"),
}


class Worth(NamedTuple):
    """None where no amount would do, as when the fuel runs out."""

    backup_gw: float | None
    battery_gwh: float | None

    def cubes(self) -> dict[str, float]:
        return {name: (self.battery_gwh or 0) * 1000 / c.holds_mwh for name, c in CUBES.items()}


def with_fixed_demand(scenario: Scenario) -> Scenario:
    return _with(scenario, demand_elasticity=0.0)


def response_worth(run: Run, hours: slice = slice(None)) -> Worth:
    """What fixed demand would need in addition, to leave as little unmet in these hours."""
    scenario, dataset = run.scenario, run.dataset
    unmet_gwh = float(run.fuels.unmet_gw[hours].sum())
    if unmet_gwh <= run.negligible_gw:  # backup to spare would hide the difference
        least_gw = backup_needed_gw(scenario, dataset, hours)
        scenario = scenario if least_gw is None else _with(scenario, backup_gw=least_gw)
    fixed = with_fixed_demand(scenario)
    needed_gw = backup_needed_gw(fixed, dataset, hours, unmet_gwh)
    fuels = simulate(fixed, dataset).fuels
    extra_gw = max((needed_gw or 0.0) - scenario["backup_gw"], 0.0)
    return Worth(
        None if needed_gw is None else round(extra_gw, _decimals(scenario)),
        battery_needed_gwh(scenario, fuels.unmet_gw[hours], fuels.curtailed_gw[hours], unmet_gwh),
    )


def backup_needed_gw(
    scenario: Scenario, dataset: Dataset, hours: slice, allowed_gwh: float = 0.0
) -> float | None:
    """The least backup that leaves no more than is allowed unmet in these hours."""

    def unmet_gw(backup_gw: float) -> Series:
        return np.maximum(unmet_with_gw(_with(scenario, backup_gw=backup_gw), dataset)[hours], 0)

    def is_enough(backup_gw: float) -> bool:
        return unmet_gw(backup_gw).sum() <= allowed_gwh + negligible_gw(scenario)

    # Twice the deepest gap, as demand that falls due can deepen it.
    return _least(is_enough, 2 * float(unmet_gw(0.0).max()), _decimals(scenario))


def battery_needed_gwh(
    scenario: Scenario, unmet_gw: Series, spare_gw: Series, allowed_gwh: float
) -> float | None:
    """A lossless battery that starts full, is kept for short hours, and refills from `spare_gw`."""
    short = np.flatnonzero(unmet_gw > negligible_gw(scenario))
    refills_gwh = np.diff(np.cumsum(spare_gw)[short], prepend=0.0)
    # With no refill between them, short hours draw on the battery as one.
    starts = np.flatnonzero((refills_gwh > 0) | (np.arange(len(short)) == 0))
    needs_gwh = np.add.reduceat(unmet_gw[short], starts)
    spells = list(zip(refills_gwh[starts].tolist(), needs_gwh.tolist(), strict=True))

    def is_enough(size_gwh: float) -> bool:
        level_gwh, left_gwh = size_gwh, 0.0
        for refill_gwh, need_gwh in spells:
            level_gwh = min(level_gwh + refill_gwh, size_gwh) - need_gwh
            left_gwh, level_gwh = left_gwh + max(-level_gwh, 0.0), max(level_gwh, 0.0)
        return left_gwh <= allowed_gwh + negligible_gw(scenario)

    return _least(is_enough, float(needs_gwh.sum()), _decimals(scenario))


def _decimals(scenario: Scenario) -> int:
    """A country is sized to 0.1 GW or GWh."""
    return 1 - round(math.log10(scenario.size))


def _least(is_enough: Callable[[float], bool], most: float, decimals: int) -> float | None:
    step = 10.0**-decimals
    low, high = -1, int(most / step) + 1
    if not is_enough(high * step):
        return None
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(middle * step) else (middle, high)
    return round(high * step, decimals)


def _with(scenario: Scenario, **values: float) -> Scenario:
    """A trial for comparison, so a challenge's locks do not apply."""
    return Scenario(scenario.preset, {**scenario.values, **values})
