"""What each column beside the time holds: a measurement, its unit, or a label of the row."""

import bisect
import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property, partial

import numpy as np

from ..errors import InputError, unknown
from ..units import Series
from . import preamble, words
from .behaviour import agree, are_whole, as_numbers, is_code, is_constant, is_counter
from .combining import Whole, wholes
from .numbers import is_missing, is_number
from .sources import Source, habit, names
from .tables import TextTable
from .units import column_unit, find_unit

_MOST_LABELS = 12


def preferring(columns: list[str], *tests: Callable[[str], object]) -> list[str]:
    """Each test in turn keeps those that pass it, unless none does."""
    for test in tests:
        columns = list(filter(test, columns)) or columns
    return columns


class Columns:
    """All is judged by the table's sample."""

    def __init__(self, table: TextTable, source: Source, time_indexes: Sequence[int]) -> None:
        self._table, self._source = table, source
        self._others = [i for i in range(len(table.names)) if i not in time_indexes]
        self._units: dict[str, str | None] = {}
        self._samples: dict[str, Series] = {}

    @cached_property
    def _numeric(self) -> dict[str, int]:
        """Those that hold numbers, or marks for none."""
        return {
            self._table.names[i]: i
            for i in self._others
            if any(map(is_number, cells := self._table.glimpse[i])) or all(map(is_missing, cells))
        }

    @cached_property
    def _measured(self) -> list[int]:
        return [i for n, i in self._numeric.items() if self.has_values(n) and not self._is_label(i)]

    @cached_property
    def _wholes(self) -> dict[str, Whole]:
        units = {(name := self._table.names[i]): self.unit_of(name) for i in self._measured}
        found = wholes(units, self._sampled, self._use, partial(names, self._source.parts))
        return {whole.name: whole for whole in found}

    @cached_property
    def names(self) -> list[str]:
        return [*self._numeric, *self._wholes]

    def whole(self, column: str) -> Whole:
        return Whole([column]) if column in self._numeric else self._wholes[column]

    def _sampled(self, column: str) -> Series:
        if column not in self._samples:
            parts = [as_numbers(self._table.glimpse[i]) for i in self.indexes(column)]
            self._samples[column] = self.whole(column).of(parts)
        return self._samples[column]

    def _use(self, column: str) -> Series:
        values = self._sampled(column)
        following = self._table.following[self._numeric[column]]
        return as_numbers(following) - values if (np.diff(values) >= 0).all() else values

    @property
    def labels(self) -> list[int]:
        """Those that may tell one series' rows from another's, the most telling first."""
        found = [i for i in self._others if i not in self._measured]
        return sorted(found, key=self._unit_columns.__contains__)[:_MOST_LABELS]

    def indexes(self, column: str) -> list[int]:
        return [self._numeric[name] for name in self.whole(column).parts]

    @cached_property
    def measurements(self) -> list[str]:
        """In the file's order, with a whole in place of its parts."""
        if not self.names:
            raise InputError("the file has dates, but no column of numbers")
        parts = {name for whole in self._wholes.values() if whole.is_sure for name in whole.parts}
        found = [name for name in self.names if name not in parts]
        return preferring(
            sorted(found, key=lambda name: (self.indexes(name)[0], name in self._wholes)),
            self.has_values,
            lambda name: self.indexes(name)[0] in self._measured,
            lambda name: name != "column 1",
        )

    def likeliest(self, columns: list[str]) -> list[str]:
        """Those that no evidence speaks against, if there are any."""
        return preferring(
            columns,
            lambda name: not words.says(words.FORECAST, name),
            lambda name: not words.says(words.MONEY, name),
            lambda name: not re.search(r"(?i)(?<![a-z])excl?\W?_?vat", name),
            self.unit_of,
            lambda name: not is_constant(self._sampled(name)),
            lambda name: words.says(words.IMPORT, name) or not words.says(words.EXPORT, name),
            lambda name: name in self._wholes or not words.says(words.PARTIAL, name),
        )

    def rivals(self, columns: list[str], in_size: bool = True) -> list[str]:
        """The others that would give another answer than the first."""
        first, *others = columns
        return [n for n in others if not agree(self._sampled(first), self._sampled(n), in_size)]

    def named(self, wanted: str) -> str:
        plain = {name: " ".join(name.casefold().split()) for name in self.names}
        key = " ".join(wanted.casefold().split())
        for fits in (
            [name for name in plain if name == wanted],
            [name for name in plain if plain[name] == key],
            [name for name in self._numeric if re.split(r" ?[(\[]", plain[name])[0] == key],
        ):
            if len(fits) == 1:
                return fits[0]
        raise unknown("column", wanted, self.names)

    def _is_label(self, index: int) -> bool:
        """A station, a meter, a flag or a count of the rows."""
        table = self._table
        name, cells = table.names[index], table.glimpse[index]
        if column_unit(name, table.unit_row[index], ""):
            return False
        filled = [cell for cell in cells if not is_missing(cell)]
        if not are_whole(filled):
            return words.says(words.IDENTIFIER, name) and len(set(cells)) < 3
        if len(self._numeric) == 1 or not filled:
            return False
        if words.says(words.IDENTIFIER, name):
            return True
        if words.direction(name) or words.says(words.RUNNING_TOTAL, name):
            return False
        return is_code(list(map(int, filled))) or is_counter(cells, table.following[index])

    def flag_columns(self, column: str) -> list[int]:
        """A lone one speaks for the row; of several, each for the measurement before it."""
        table, own = self._table, self.indexes(column)
        found = [
            i
            for i in self._others
            if i not in self._measured and i not in self._unit_columns and i not in own
            if (kinds := len(set(table.glimpse[i]))) < 6
            if not words.direction(table.glimpse[i][0])
            if words.says(words.FLAG, table.names[i])
            or (kinds > 1 and table.names[i] not in self._numeric)
        ]
        return (found if len(found) == 1 else [i for i in found if self._owner(i) in own])[:2]

    def factor(self, column: str) -> tuple[str, float] | None:
        """A constant that is headed as a multiplier, or stands by the unit under the column's name."""
        beside = self.unit_column(column)
        for name, index in self._numeric.items():
            is_own = beside is not None and abs(index - beside) == 1 and name.startswith(column)
            if name != column and (is_own or words.says(words.MULTIPLIER, name)):
                values = self._sampled(name)
                if (values == values[0]).all() and values[0] not in (0, 1):
                    return name, float(values[0])
        return None

    def _owner(self, index: int) -> int | None:
        """The nearest measurement before it, or else after it."""
        before = bisect.bisect_left(self._measured, index)
        return self._measured[max(before - 1, 0)] if self._measured else None

    def has_values(self, column: str) -> bool:
        marks = (str(habit(self._source.no_value, column)), "-999", "-9999")
        cells = self._table.glimpse[self.indexes(column)[0]]
        return any(is_number(cell) and cell.partition(".")[0] not in marks for cell in cells)

    def unit_of(self, column: str) -> str | None:
        if column not in self._units:
            self._units[column] = self._find_unit(self.whole(column).parts[0])
        return self._units[column]

    def _find_unit(self, column: str) -> str | None:
        table, index = self._table, self._numeric[column]
        if (beside := self.unit_column(column)) is not None:
            units = Counter(filter(None, map(find_unit, table.glimpse[beside])))
            return max(units, key=units.__getitem__, default=None)
        return (
            column_unit(column, table.unit_row[index], table.surroundings)
            or find_unit(str(habit(self._source.units, column)))
            or preamble.stated_unit(table, column, self._measured == [index])
            or (self._unit_in_labels() if self._measured == [index] else None)
        )

    def _unit_in_labels(self) -> str | None:
        """Such as `Active import (kW)`, if every row's label agrees."""
        for index in self.labels:
            cells = set(self._table.glimpse[index])
            units = {column_unit(cell, "", "") if "(" in cell else None for cell in cells}
            if len(units) == 1 and (unit := units.pop()):
                return unit
        return None

    @cached_property
    def _unit_columns(self) -> list[int]:
        """A lone letter may be a flag, unless the heading says otherwise."""
        table = self._table
        return [
            i
            for i in self._others
            if table.names[i] not in self._numeric
            and (units := list(filter(find_unit, set(table.glimpse[i]))))
            and (words.says(words.UNIT, table.names[i]) or max(map(len, units)) > 1)
        ]

    def unit_column(self, column: str) -> int | None:
        index = self._numeric.get(column)
        if index is None or column_unit(column, self._table.unit_row[index], ""):
            return None
        return next((i for i in self._unit_columns if self._owner(i) in (index, None)), None)
