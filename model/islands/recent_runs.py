"""The last few runs, so that choosing a zone or zooming does not dispatch again."""

import functools

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from .dispatch import ZoneHours
from .mainland import Market
from .simulate import IslandRun, simulate_islands
from .windows import Window
from .zones import Zones


@functools.lru_cache(maxsize=12)  # of at most 4 MB each, as none holds its dataset
def _slot(*key: object) -> list[tuple[Zones, Market, dict[str, ZoneHours]]]:
    return []


def recent_run(scenario: Scenario, dataset: Dataset, window: Window) -> IslandRun:
    if not (slot := _slot(tuple(scenario.values.items()), dataset.key, window)):
        run = simulate_islands(scenario, dataset, window)
        slot.append((run.zones, run.market, run.hours))
    return IslandRun(scenario, dataset, window, *slot[0])
