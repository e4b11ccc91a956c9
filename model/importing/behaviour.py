"""What a column's values tell of it, in whatever language its heading is."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..units import Series
from .numbers import proven_decimal

_FEWEST_ROWS = 12  # in which a habit shows


def as_numbers(cells: Sequence[str]) -> Series:
    """Near enough to judge them by. NaN for what is none."""
    marks = str.maketrans(*(",", ".", ". ") if proven_decimal(cells) == "comma" else ("", "", ", "))
    values = np.asarray(pd.to_numeric([cell.translate(marks) for cell in cells], "coerce"), float)
    return np.where(np.abs(values) < 1e15, values, np.nan)


def are_whole(cells: Sequence[str]) -> bool:
    return all(re.fullmatch(r"\d{1,40}", cell, re.A) for cell in cells)


def is_counter(cells: Sequence[str], following: Sequence[str]) -> bool:
    """From a row to the next it rests, takes its one step, or starts again: a month, or a period."""
    least_kinds = 2 if len(cells) >= _FEWEST_ROWS else max(len(cells), 4)
    if len(set(cells)) < least_kinds or not are_whole([*cells, *following]):
        return False
    moves = Counter(int(b) - int(a) for a, b in zip(cells, following, strict=True) if a != b)
    step = min(moves, key=lambda move: (abs(move), -moves[move]), default=0)
    is_back = all(move * step < 0 and abs(move) > abs(step) for move in moves if move != step)
    return is_back and 2 * (moves.total() - moves[step]) <= moves[step] + 2


def is_code(numbers: Sequence[int]) -> bool:
    """The number of a station or a meter, or a flag with a few states."""
    kinds, least, most = len(set(numbers)), min(numbers), max(numbers)
    is_flag = kinds <= 5 and most < 60 and len(numbers) >= 8 * kinds
    is_station = (kinds == 1 or (least > 999 and kinds < 9)) and len(numbers) >= 4 * kinds
    return most > 0 and (is_flag or is_station or (least >= 1e9 and len(numbers) >= 2 * kinds))


def is_constant(values: Series) -> bool:
    known = values[~np.isnan(values)]
    return not known.any() or (len(known) >= _FEWEST_ROWS and not np.ptp(known))


def taking_turns(use: dict[str, Series]) -> list[str]:
    """The most of these of which one, and only one, is at work in nearly every row."""
    at_work = {name: values > 0 for name, values in use.items() if len(values) >= _FEWEST_ROWS}
    resting = [name for name, rows in at_work.items() if 0.05 < rows.mean() < 0.95][:6]
    for size in range(len(resting), 1, -1):
        for names in itertools.combinations(resting, size):
            if (np.sum([at_work[name] for name in names], axis=0) == 1).mean() > 0.85:
                return list(names)
    return []


def agree(one: Series, other: Series, in_size: bool) -> bool:
    """Whether they rise and fall together, as two measurements of one thing do."""
    one, other = (values[~np.isnan(one + other)] for values in (one, other))
    if len(one) < 3 or not (np.ptp(one) and np.ptp(other)):
        return False
    less, more = sorted(np.abs(values).mean() for values in (one, other))
    return bool(np.corrcoef(one, other)[0, 1] > 0.8 and (less > 0.8 * more or not in_size))
