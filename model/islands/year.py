"""Several plans over one whole year, which takes long enough to need progress."""

from collections.abc import Mapping

from ..datasets.dataset import Dataset
from ..progress import Progress
from ..scenario import Scenario
from .presets import listed_zones
from .simulate import simulate_islands
from .summary import Summary, summarise_islands
from .windows import Window


def summarise_plans(
    plans: Mapping[str, Scenario], dataset: Dataset, window: Window, progress: Progress
) -> dict[str, Summary]:
    summaries: dict[str, Summary] = {}
    total, before = sum(len(listed_zones(plan)) for plan in plans.values()), 0

    def report(done: float, _: float, zone: str) -> None:
        progress(before + done, total, f"{title}: {zone}")

    for title, plan in plans.items():
        summaries[title] = summarise_islands(simulate_islands(plan, dataset, window, report))
        before += len(listed_zones(plan))
    return summaries
