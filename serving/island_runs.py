"""The last few island runs, so that choosing a zone or zooming does not dispatch again.

A page repeats a request that is slow to answer. The repeat waits here for the first one's result.
"""

import functools
import threading
from dataclasses import dataclass, field

from ..model.datasets.dataset import Dataset
from ..model.islands.dispatch import ZoneHours
from ..model.islands.mainland import Market
from ..model.islands.simulate import IslandRun, simulate_islands
from ..model.islands.windows import Window
from ..model.islands.zones import Zones
from ..model.scenario import Scenario


@dataclass
class _Slot:
    lock: threading.Lock = field(default_factory=threading.Lock)
    solved: tuple[Zones, Market, dict[str, ZoneHours]] | None = None  # not the dataset: it is large


@functools.lru_cache(maxsize=12)  # in each worker, of at most 4 MB each
def _slot(*key: object) -> _Slot:
    return _Slot()


def shared_run(scenario: Scenario, dataset: Dataset, window: Window) -> IslandRun:
    slot = _slot(tuple(scenario.values.items()), dataset.key, window)
    with slot.lock:
        if slot.solved is None:
            run = simulate_islands(scenario, dataset, window)
            slot.solved = run.zones, run.market, run.hours
        return IslandRun(scenario, dataset, window, *slot.solved)
