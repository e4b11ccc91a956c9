"""The island model, as analyses and exports see it."""

from collections.abc import Iterator

import pandas as pd

from ..datasets.dataset import Dataset
from ..interface import Model, read_results
from ..scenario import Scenario
from .presets import PRESETS
from .simulate import IslandRun, simulate_islands
from .summary import summarise_islands
from .weather import Finder, on_this_machine
from .windows import MONTH, month_window

RESULTS = read_results("islands")


def hour_index(run: IslandRun) -> pd.DatetimeIndex:
    start = run.dataset.time_at(run.window.first_h)
    return pd.date_range(start, periods=run.window.length_h, freq="h", name="time")


def _hours(run: IslandRun) -> Iterator[pd.DataFrame]:
    index, price = hour_index(run), {"mainland_gbp_per_mwh": run.market.price_gbp_per_mwh}
    frames = {z.name: pd.DataFrame(run.hours[z.name]._asdict() | price, index) for z in run.zones}
    yield pd.concat(frames, names=["zone"])


def islands_model(
    month: object = MONTH.default, find: Finder = on_this_machine
) -> Model[IslandRun]:
    """For one month or year, with the zones' own weather from `find`."""

    def simulate(scenario: Scenario, dataset: Dataset) -> IslandRun:
        return simulate_islands(scenario, dataset, month_window(month, dataset), find=find)

    return Model(
        "islands",
        PRESETS,
        RESULTS,
        simulate,
        summarise_islands,
        _hours,
        cost="yearly_cost_mgbp",
        shortfall="unserved_gwh",
        short_hours=lambda summary: int(summary["unserved_hours"]),
        is_slow=True,
    )
