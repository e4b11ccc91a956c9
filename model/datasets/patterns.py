"""What a dataset is like: its seasons, what goes with what, and its longest lulls."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ..importing.readings import runs_of
from ..units import Series
from .dataset import Dataset


class Lull(NamedTuple):
    first_hour: int
    hours: int
    mean: float


def by_year_and_month(dataset: Dataset, name: str) -> pd.DataFrame:
    """Means, with years as rows. A month outside the data is NaN."""
    days = pd.date_range(dataset.start, periods=dataset.hours // 24, freq="D")
    daily = pd.Series(dataset.series[name].reshape(-1, 24).mean(axis=1))
    return daily.groupby([days.year, days.month]).mean().unstack().reindex(columns=range(1, 13))


def by_year(dataset: Dataset, name: str) -> dict[int, float]:
    series = dataset.series[name]
    return {year: float(series[hours].mean()) for year, hours in dataset.calendar_years.items()}


def unmet_by_year_pct(dataset: Dataset) -> Series:
    """Of each year's demand, with no store, if wind and sun each make half of the mean demand."""
    weather, demand = dataset.weather, dataset.demand_shape
    sources = (weather.onshore_wind + weather.offshore_wind, weather.solar_pv)
    shapes = [source / source.mean() for source in sources if source.any()]
    unmet = np.maximum(demand - sum(shapes) / max(len(shapes), 1), 0)
    years = dataset.calendar_years.values()
    return np.array([100 * unmet[hours].sum() / (demand[hours].sum() or 1) for hours in years])


def correlations(dataset: Dataset) -> pd.DataFrame:
    """Pearson's, hour by hour. NaN for a series that never changes."""
    return pd.DataFrame(dataset.weather._asdict()).corr()


def longest_lulls(dataset: Dataset, name: str, below: float, count: int = 5) -> list[Lull]:
    series = dataset.series[name]
    starts, lengths = runs_of(series < below)
    longest = np.argsort(-lengths, kind="stable")[:count]
    return [
        Lull(int(start), int(hours), float(series[start : start + hours].mean()))
        for start, hours in zip(starts[longest], lengths[longest], strict=True)
    ]
