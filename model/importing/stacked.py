"""Several series in one column, such as import and export in alternate rows."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..units import Series
from . import words
from .remarks import Personal, some_of, without_meter_number

_MOST_SERIES = 2000
_MOST_TARIFFS = 12

Labels = Callable[[], Sequence[Sequence[str]]]  # reads the columns that may name the series


class WhichRows(InputError):
    """The question, with its answers for a page to offer."""

    def __init__(self, message: str, choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.choices = tuple(choices)


class Chosen(NamedTuple):
    name: str = ""
    choices: tuple[str, ...] = ()
    indexes: np.ndarray | None = None  # None for all rows


def tolerated_repeats(rows: int) -> float:
    """More moments that occur twice are no accident, and no change of the clocks."""
    return max(rows * 0.05, 4)


def choose_rows(moments: Series, labels: Labels, wanted: str, remarks: list[str]) -> Chosen:
    series = _series(moments, labels)
    if len(series) < 2:
        if wanted:
            raise InputError(f"the file holds one series, so rows cannot be {quoted(wanted)}")
        return Chosen()
    if wanted:
        fits = [name for name in series if name.casefold() == wanted.strip().casefold()]
        fits = fits or [name for name in series if wanted.casefold() in name.casefold()]
    else:
        fits = [name for name in series if words.direction(name) == "import"]
        if not all(map(words.direction, series)):
            fits = []
    names = some_of(list(series))
    if len(fits) != 1:
        raise WhichRows(
            f"the rows hold {len(series):,} series ({names}): set rows to one of them", list(series)
        )
    remark = f"Of the series in the rows ({names}), {quoted(fits[0])} was read."
    plain = (
        f"Of {len(series):,} series in the rows, {quoted(without_meter_number(fits[0]))} was read."
    )
    remarks.append(Personal(remark, plain))
    return Chosen(fits[0], tuple(series), series[fits[0]])


def _series(moments: Series, labels: Labels) -> dict[str, np.ndarray]:
    """The rows of each, by the fewest labels that tell rows of one moment apart."""
    if (moments[1:] > moments[:-1]).all():
        return {}
    times = pd.factorize(moments)[0]
    tolerated = tolerated_repeats(len(times))

    def repeats(groups: np.ndarray) -> int:
        return len(times) - len(pd.unique(groups * len(times) + times))

    groups, used = np.zeros(len(times), np.int64), []
    if (left := repeats(groups)) <= tolerated:
        return {}
    coded = [found for found in map(_coded, labels()) if found]
    while coded and left > tolerated:
        tries = [pd.factorize(groups * len(names) + codes)[0] for codes, names in coded]
        fewest, best = min((repeats(found), n) for n, found in enumerate(tries))
        if left - fewest <= tolerated or tries[best].max() >= _MOST_SERIES:
            break
        groups, left = tries[best], fewest
        used.append(coded.pop(best))
    rows = pd.Series(groups).groupby(groups).indices.values()
    series = {
        " ".join(names[codes[found[0]]] or "(blank)" for codes, names in used): np.asarray(found)
        for found in rows
    }
    return _tariffs_joined(series, times) if len(series) <= _MOST_TARIFFS else series


def _coded(cells: Sequence[str]) -> tuple[np.ndarray, list[str]] | None:
    codes: dict[str, int] = {}
    found = np.empty(len(cells), np.int32)
    for row, cell in enumerate(cells):
        found[row] = codes.setdefault(cell[:80], len(codes))
        if len(codes) > _MOST_SERIES:
            return None
    return (found, list(codes)) if len(codes) > 1 else None


def _tariffs_joined(series: dict[str, np.ndarray], times: np.ndarray) -> dict[str, np.ndarray]:
    """`Import day` and `Import night` take turns, and are one series."""
    families: dict[str, list[str]] = {}
    for name in series:
        families.setdefault(" ".join(words.TARIFF.sub("", name).split()), []).append(name)
    joined = {}
    for names in families.values():
        rows = np.sort(np.concatenate([series[name] for name in names]))
        if len(rows) - len(np.unique(times[rows])) <= tolerated_repeats(len(rows)):
            joined[" + ".join(names)] = rows
        else:
            joined |= {name: series[name] for name in names}
    return joined
