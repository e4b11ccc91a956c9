"""The stretch of time that a chart shows."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from .datasets.dataset import Dataset
from .errors import InputError, quoted, unknown
from .formatting import day

_MOMENT = re.compile(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[T ](\d\d?)(?::[\d:.]{2,12})?)?)?)?", re.A)
_SHORTEST_H = 6
_SPANS_H = {"year": 365 * 24, "month": 31 * 24, "week": 7 * 24}


def read_moment(key: str, text: object) -> datetime:
    """`from` gives the start of a year, month, day or hour, and `to` gives its end."""
    match = _MOMENT.fullmatch(text.strip()) if isinstance(text, str) else None
    try:
        if not match:
            raise ValueError
        year, month, date, hour = (int(part) if part else None for part in match.groups())
        first = datetime(year or 0, 1 if month is None else month, 1 if date is None else date)
        first = first.replace(hour=hour or 0)
        if key == "from":
            return first
        if date is not None:
            return first + timedelta(hours=24 if hour is None else 1)
        return (first + timedelta(days=31 if month else 366)).replace(day=1)
    except (ValueError, OverflowError):
        raise InputError(f"{key} must be a date such as 2010-12-01, not {quoted(text)}") from None


@dataclass(frozen=True)
class Period:
    """From `start` up to, but without, `end`. None stands for that end of the data."""

    start: datetime | None = None
    end: datetime | None = None

    @classmethod
    def read(cls, first: object, last: object) -> "Period":
        start = None if first is None else read_moment("from", first)
        end = None if last is None else read_moment("to", last)
        if start and end and start >= end:
            raise InputError(f"from ({first}) must not be later than to ({last})")
        return cls(start, end)

    @classmethod
    def of_hours(cls, dataset: Dataset, first: int, length: int) -> "Period":
        """Slid, where need be, to lie inside the data; long periods snap to whole days."""
        length = max(length, _SHORTEST_H)
        if length >= 5 * 24:
            first, length = round(first / 24) * 24, round(length / 24) * 24
        if length >= dataset.hours:
            return cls()
        first = min(max(first, 0), dataset.hours - length)
        return cls(dataset.time_at(first), dataset.time_at(first + length))

    @classmethod
    def of_season(cls, dataset: Dataset, first_day: int, days: int) -> "Period":
        """From a day of the year, counted from 0: a user's data may start in any month."""
        starts = (dataset.hour_at(datetime(dataset.start.year + n, 1, 1)) for n in (0, 1))
        first = next(hour for start in starts if (hour := start + first_day * 24) >= 0)
        return cls.of_hours(dataset, first, days * 24)

    def as_link(self) -> dict[str, str]:
        keys = {}
        if self.start:
            keys["from"] = self.start.isoformat()[: 13 if self.start.hour else 10]
        if self.end:
            keys["to"] = (self.end - timedelta(hours=1)).isoformat()[: 13 if self.end.hour else 10]
        return keys

    def hours(self, dataset: Dataset) -> slice:
        first = max(dataset.hour_at(self.start), 0) if self.start else 0
        stop = min(dataset.hour_at(self.end), dataset.hours) if self.end else dataset.hours
        if first >= stop:
            covered = Period().describe(dataset)
            raise InputError(f"from and to lie outside the data, which covers {covered}")
        return slice(first, stop)

    def describe(self, dataset: Dataset) -> str:
        hours = self.hours(dataset)
        first, last = day(dataset.time_at(hours.start)), day(dataset.time_at(hours.stop - 1))
        return first if first == last else f"{first} to {last}"

    def zoomed(self, dataset: Dataset, how: object) -> "Period":
        """What a zoom button leads to."""
        hours = self.hours(dataset)
        length = hours.stop - hours.start
        lengths = {**_SPANS_H, "all": dataset.hours, "in": length // 3, "out": length * 3}
        if how in ("earlier", "later"):
            step = length if how == "later" else -length
            return Period.of_hours(dataset, hours.start + step, length)
        if not isinstance(how, str) or how not in lengths:
            raise unknown("zoom", how, [*lengths, "earlier", "later"])
        return Period.of_hours(dataset, hours.start + (length - lengths[how]) // 2, lengths[how])
