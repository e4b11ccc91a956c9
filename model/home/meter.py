"""What a dataset says of the site behind the meter: its size, its clock, and how much was measured."""

import functools
import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from ..datasets.dataset import Dataset
from ..datasets.dataset_files import MODELLED
from ..datasets.size import size_of
from ..importing.timezones import read_timezone, standard_offset_s

T = TypeVar("T")

_PEAK_EXPORT = 0.75  # of a roof's capacity


class Meter(NamedTuple):
    yearly_kwh: float  # that it imports
    is_a_home: bool
    is_measured: bool  # and not modelled for a place
    panels_kw: float  # as its exports suggest


class Clock(NamedTuple):
    """For each hour of a dataset, by the clock on the wall."""

    hour: np.ndarray
    is_weekend: np.ndarray
    day_of_year: np.ndarray


def once_for_each_dataset(find: Callable[[Dataset], T]) -> Callable[[Dataset], T]:
    found = WeakKeyDictionary[Dataset, T]()

    @functools.wraps(find)
    def known(dataset: Dataset) -> T:
        if dataset not in found:
            found[dataset] = find(dataset)
        return found[dataset]

    return known


@once_for_each_dataset
def metered(dataset: Dataset) -> Meter | None:
    """None if its demand is borrowed."""
    if not (size := size_of(dataset)):
        return None
    origins = [origin for origin in dataset.origins if origin.series == "demand_gw"]
    exported_kw = dataset.optional.get("export_gw", np.zeros(1)) * 1e6
    return Meter(
        float(round(dataset.yearly(dataset.weather.demand_gw) * 1e6)),
        size == "home",
        not any(origin.source.startswith(MODELLED) for origin in origins),
        float(exported_kw.max()) / _PEAK_EXPORT,
    )


def filled_pct(dataset: Dataset, series: str) -> float:
    """Of its hours, those that lay in long gaps."""
    remarks = (text for one in dataset.origins if one.series == series for text in one.remarks)
    gaps = (re.match(r"([\d,]+) hours? in \S+ long gap", text) for text in remarks)
    filled_h = max((int(gap[1].replace(",", "")) for gap in gaps if gap), default=0)
    return min(
        100 * filled_h / (8760 if dataset.atlas else dataset.hours), 100
    )  # a place repeats it


@once_for_each_dataset
def wall_clock(dataset: Dataset) -> Clock:
    """Data in UTC that is of no place is taken to be Britain's, like the weather that it borrows."""
    zone = "Europe/London" if dataset.timezone == "UTC" and not dataset.atlas else dataset.timezone
    offset = pd.Timedelta(seconds=standard_offset_s(zone, dataset.start.year))
    utc = pd.date_range(dataset.start - offset, periods=dataset.hours, freq="h", tz="UTC")
    local = utc.tz_convert(read_timezone(zone))
    return Clock(local.hour.to_numpy(np.intp), local.day_of_week >= 5, local.day_of_year.to_numpy())
