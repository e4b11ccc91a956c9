"""What a user says about a place: its sites, its years, and how to turn weather into power."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from ..datasets.dataset import Dataset
from ..errors import InputError, quoted, unknown
from ..folders import DATA
from ..parameters import Parameter, ParameterTable, read_parameters
from .sites import Site

MOST_SITES, MOST_YEARS, USUAL_YEARS = 8, 40, 10
FIRST_YEAR = 1941  # ERA5 starts in 1940, and each year needs the day before it
OPTIONS = ParameterTable(read_parameters(DATA / "parameters" / "place.csv"))
_ERA5_DELAY = timedelta(days=10)


def newest_year() -> int:
    return (datetime.now(UTC) - _ERA5_DELAY).year - 1


def year_options() -> ParameterTable:
    newest = newest_year()
    count = Parameter("years", USUAL_YEARS, "whole", "Number of years", valid=(1, MOST_YEARS))
    last = Parameter("last_year", newest, "whole", "Last year", valid=(0, 9999))
    return ParameterTable([count, last])


def years_up_to(given: Mapping[str, object]) -> range:
    count, last = (int(p.read(given.get(p.name, p.default))) for p in year_options().values())
    return _years(last - count + 1, last)


def years_like(dataset: Dataset) -> range:
    """Its own years, or as near to them as a place can have."""
    last = min(max(*dataset.calendar_years, FIRST_YEAR), newest_year())
    return range(min(max(dataset.start.year, FIRST_YEAR, last - MOST_YEARS + 1), last), last + 1)


def read_years(given: object) -> range:
    """FROM:TO, a pair, one year, or how many of the latest."""
    text = ":".join(map(str, given)) if isinstance(given, tuple | list) else str(given)
    if not (found := re.fullmatch(r"(\d{1,4})(?:[:-](\d{1,4}))?", text.strip(), re.A)):
        raise InputError(f"years must be FROM:TO, such as 2015:2024, not {quoted(given)}")
    if not found[2] and len(found[1]) < 4:
        return years_up_to({"years": found[1]})
    return _years(int(found[1]), int(found[2] or found[1]))


def _years(first: int, last: int) -> range:
    if not FIRST_YEAR <= first <= last <= newest_year():
        raise InputError(
            f"the years must run forwards within {FIRST_YEAR} to {newest_year()}, "
            f"not from {first} to {last}"
        )
    if last - first >= MOST_YEARS:
        raise InputError(f"a place may have at most {MOST_YEARS} years, not {last - first + 1}")
    return range(first, last + 1)


def read_options(given: Mapping[str, object]) -> dict[str, Any]:
    for name in given:
        if name not in OPTIONS:
            raise unknown("option", name, OPTIONS)
    return {name: OPTIONS[name].read(value) for name, value in given.items()}


def check_count(sites: Sequence[object]) -> None:
    if not 1 <= len(sites) <= MOST_SITES:
        raise InputError(f"a place has 1 to {MOST_SITES} sites, not {len(sites)}")


@dataclass(frozen=True)
class Place:
    """Its first site gives it a name, a clock and a population."""

    sites: tuple[Site, ...]
    years: range
    given: Mapping[str, Any]  # from `read_options`

    def __post_init__(self) -> None:
        check_count(self.sites)

    def __getitem__(self, option: str) -> Any:
        return self.given.get(option, OPTIONS[option].default)

    @property
    def period(self) -> str:
        return " to ".join(map(str, sorted({self.years[0], self.years[-1]})))
