"""The hours that one dispatch covers: a month, or a year."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from ..datasets.dataset import Dataset
from ..errors import InputError, quoted
from ..parameters import Parameter
from ..periods import Period

_NAMED_MONTHS = {"calm": ("-12", min), "windy": ("-04", max)}  # December and April
_YEAR_H = 365 * 24


class Window(NamedTuple):
    key: str  # as a link or a command spells it
    title: str
    first_h: int
    stop_h: int

    @property
    def hours(self) -> slice:
        return slice(self.first_h, self.stop_h)

    @property
    def length_h(self) -> int:
        return self.stop_h - self.first_h

    @property
    def is_year(self) -> bool:
        return self.length_h >= _YEAR_H

    def part(self, period: Period, dataset: Dataset) -> slice:
        """The hours of a zoom that lie in the window, or all of it if none does."""
        hours = period.hours(dataset)
        first, stop = max(hours.start, self.first_h), min(hours.stop, self.stop_h)
        return slice(first, stop) if first < stop else self.hours


@dataclass(frozen=True)
class MonthParameter(Parameter):
    def read(self, raw: object) -> str:
        text = str(raw).strip().lower() if isinstance(raw, str | int) else ""
        if match := re.fullmatch(r"(\d{4})-(0?[1-9]|1[0-2])", text, re.A):
            return f"{match[1]}-{int(match[2]):02}"
        if text not in _NAMED_MONTHS and not re.fullmatch(r"\d{4}", text, re.A):
            raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")
        return text

    def describe_range(self) -> str:
        return "a month such as 2010-12, a year, or calm or windy"


MONTH = MonthParameter(
    "month", "calm", "choice", "Month or year", help="The weather that is dispatched."
)


def months(dataset: Dataset) -> dict[str, Window]:
    """Every month that the data holds whole."""
    windows = {}
    for year in dataset.calendar_years:
        for month in range(1, 13):
            start, end = datetime(year, month, 1), datetime(year + month // 12, month % 12 + 1, 1)
            key, first, stop = f"{year:04}-{month:02}", dataset.hour_at(start), dataset.hour_at(end)
            if first >= 0 and stop <= dataset.hours:
                windows[key] = Window(key, f"{start:%B} {year}", first, stop)
    return windows


def years(dataset: Dataset) -> list[Window]:
    """The whole calendar years, or the first 365 days if there is none."""
    whole = [
        y for y, hours in dataset.calendar_years.items() if hours.stop - hours.start >= _YEAR_H
    ]
    return [year_window(year, dataset) for year in whole or [dataset.start.year]]


def year_around(window: Window, dataset: Dataset) -> Window:
    return window if window.is_year else year_window(dataset.time_at(window.first_h).year, dataset)


def month_window(month: object, dataset: Dataset) -> Window:
    """A month or a year. `calm` and `windy` are found in the data, so they mean something on any dataset."""
    key, whole = MONTH.read(month), months(dataset)
    if key in _NAMED_MONTHS:
        ending, choose = _NAMED_MONTHS[key]
        candidates = [w for w in whole.values() if w.key.endswith(ending)] or whole.values()
        return choose(candidates, key=lambda w: dataset.weather.onshore_wind[w.hours].mean())
    if key.isdigit():
        return year_window(int(key), dataset)
    if key not in whole:
        raise InputError(f"month {key} is outside the data, {Period().describe(dataset)}")
    return whole[key]


def year_window(year: int, dataset: Dataset) -> Window:
    """The calendar year, or the nearest 365 days if the data holds only a part of it."""
    if year not in dataset.calendar_years:
        raise InputError(f"year {year} is outside the data, {Period().describe(dataset)}")
    hours = dataset.calendar_years[year]
    if hours.stop - hours.start >= _YEAR_H:
        return Window(str(year), str(year), hours.start, hours.stop)
    first = min(hours.start, dataset.hours - _YEAR_H)
    title = Period.of_hours(dataset, first, _YEAR_H).describe(dataset)
    return Window(str(year), title, first, first + _YEAR_H)
