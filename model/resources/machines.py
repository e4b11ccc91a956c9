"""A user's own power curve or power matrix, from a small table of numbers."""

import re

import numpy as np

from ..errors import InputError
from ..importing.numbers import is_missing, is_number, proven_decimal, read_numbers
from ..units import Series
from .wave import PowerMatrix
from .wind import PowerCurve

MAX_CHARACTERS = 50_000


def read_power_curve(text: str) -> PowerCurve:
    """Rows of speed in m/s and power in any unit. The highest power is the capacity."""
    rows = [row for row in _rows("power_curve", text) if not np.isnan(row[0])]
    if len(rows) < 2 or any(len(row) != 2 or np.isnan(row[1]) for row in rows):
        raise InputError("power_curve needs two or more rows, each with a speed and a power")
    speed_m_s, power = np.array(rows).T
    _check("power_curve", power, speeds=speed_m_s)
    return PowerCurve(speed_m_s, power / power.max())


def read_power_matrix(text: str) -> PowerMatrix:
    """Energy periods along the top, heights down the side. An empty cell gives nothing."""
    top, *rows = _rows("power_matrix", text) or [np.empty(0)]
    if len(rows) < 2 or len({len(row) for row in rows}) > 1 or len(rows[0]) < 3:
        raise InputError("power_matrix needs a row of periods, then a full row for each height")
    table = np.array(rows)
    period_s, power = top[-(table.shape[1] - 1) :], np.nan_to_num(table[:, 1:])
    if len(period_s) != power.shape[1]:
        raise InputError("power_matrix needs a period above each column")
    _check("power_matrix", power, periods=period_s, heights=table[:, 0])
    return PowerMatrix(table[:, 0], period_s, power / power.max())


def _rows(name: str, text: str) -> list[Series]:
    separator = next((mark for mark in "\t;," if mark in text), r"\s+")
    lines = {
        number: [cell.strip(' "') for cell in re.split(separator, line.strip(" "))]
        for number, line in enumerate(text.splitlines(), 1)
    }
    decimal = proven_decimal(cell for cells in lines.values() for cell in cells) or "point"
    rows: list[Series] = []
    for number, cells in lines.items():
        if any(map(is_number, cells)):
            if not rows and not is_number(cells[0]) and not is_missing(cells[0]):
                cells[0] = ""  # a label in the corner
            try:
                rows.append(read_numbers(cells, [number] * len(cells), decimal))
            except InputError as error:
                raise InputError(f"{name}, {error}") from error
    return rows


def _check(name: str, power: Series, **axes: Series) -> None:
    for label, axis in axes.items():
        if not (np.diff(axis) > 0).all():
            raise InputError(f"{name}: the {label} must rise from each to the next")
    if power.min() < 0 or power.max() <= 0:
        raise InputError(f"{name}: powers must be 0 or more, and one must be above 0")
