"""What a run leans on, besides what it generates, and which parts of the system it uses at all."""

from typing import NamedTuple

import numpy as np

from ...interface import Summary
from ...scenario import Scenario
from ...units import Series
from ..ledger.reading import CARRIERS, flows_of, yearly_twh
from ..ledger.rows import Direction, Flow, Kind
from ..ledger.table import NODES, STORES
from ..presets import TOTALS
from ..run import Means, Run

_YEAR_H = 365 * 24
_OTHER_DEMANDS = [name for names in TOTALS.values() for name in names if name != "appliances_twh"]


class Reliance(NamedTuple):
    drained_gwh: dict[str, tuple[float, float]]  # by store: where it began, and where it ended
    switched_hours: int  # in which heating moved to gas

    def exceeds(self, other: "Reliance") -> bool:
        def drawn_gwh(reliance: Reliance) -> float:
            return sum(start - end for start, end in reliance.drained_gwh.values())

        return self.switched_hours > other.switched_hours or drawn_gwh(self) > 1.01 * drawn_gwh(
            other
        )


def reliance(run: Run, summary: Summary) -> Reliance:
    day_gwh = max(summary["demand_twh"] * 1000 / 365, 100 * run.negligible_gw)
    levels = {name: (s.start_gwh(run.scenario), s.level_gwh(run)) for name, s in STORES.items()}
    drained_gwh = {
        name: (start_gwh, float(level_gwh[-1]))
        for name, (start_gwh, level_gwh) in levels.items()
        if _is_run_down(start_gwh, level_gwh, day_gwh, STORES[name].holds_fuel)
    }
    is_hybrid = run.scenario["hybrid_boilers"]
    switched = np.count_nonzero(run.is_short(run.fuels.hybrid_moved_gw)) if is_hybrid else 0
    return Reliance(drained_gwh, int(switched))


def _is_run_down(start_gwh: float, level_gwh: Series, day_gwh: float, holds_fuel: bool) -> bool:
    """A store may end low just by the season. So a small loss counts only if it has lasted."""
    lost_gwh = start_gwh - level_gwh[-1]
    if lost_gwh <= (min(day_gwh, start_gwh / 100) if holds_fuel else day_gwh):
        return False
    last_year_gwh = level_gwh[-min(_YEAR_H, len(level_gwh) // 2) :]
    return bool(lost_gwh > max(start_gwh / 4, day_gwh) or last_year_gwh.max() < start_gwh * 0.999)


def is_electricity_only(scenario: Scenario) -> bool:
    """Then `appliances_twh` stands for all demand."""
    return not any(scenario[name] for name in _OTHER_DEMANDS)


def carriers_in_use(means: Means) -> list[str]:
    """Those that someone asks for. A fuel that only power stations burn cannot itself be unmet."""
    twh = yearly_twh(means)

    def is_wanted(flow: Flow) -> bool:
        return NODES[flow.partner].kind is not Kind.CONVERTER and twh.get(flow.name, 0) > 0

    return [
        carrier
        for carrier in CARRIERS
        if carrier == "electricity" or any(map(is_wanted, flows_of(carrier, Direction.DEMAND)))
    ]
