"""What each column beside the time holds: a measurement, its unit, or a label of the row."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from ..errors import InputError, unknown
from . import preamble, words
from .numbers import is_missing, is_number
from .sources import Source, habit, names
from .tables import TextTable
from .units import UNITS, column_unit, find_unit

_MOST_LABELS = 12


class Columns:
    """All is judged by the table's sample."""

    def __init__(self, table: TextTable, source: Source, time_indexes: Sequence[int]) -> None:
        self._table, self._source = table, source
        self._others = [i for i in range(len(table.names)) if i not in time_indexes]
        self._units: dict[str, str | None] = {}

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
    def _sums(self) -> dict[str, list[str]]:
        """Parts of one whole: the beam and the diffuse light, or a meter's tariffs."""
        families: dict[str, list[str]] = {}
        for name in (self._table.names[i] for i in self._measured):
            if names(self._source.parts, name):
                families.setdefault("", []).append(name)
            elif words.TARIFF.search(name) and (self.unit_of(name) or "").endswith("Wh"):
                families.setdefault(words.TARIFF.sub("", name), []).append(name)
        return {" + ".join(parts): parts for parts in families.values() if len(parts) > 1}

    @cached_property
    def names(self) -> list[str]:
        return [*self._numeric, *self._sums]

    @property
    def labels(self) -> list[int]:
        """Those that may tell one series' rows from another's, the most telling first."""
        found = [i for i in self._others if i not in self._measured]
        return sorted(found, key=self._unit_columns.__contains__)[:_MOST_LABELS]

    def indexes(self, column: str) -> list[int]:
        parts = [column] if column in self._numeric else self._sums[column]
        return [self._numeric[name] for name in parts]

    def choose(self, wanted: str, quantities: Sequence[str] = ()) -> str:
        """By name; else the likeliest, among those of `quantities` if there are any."""
        if not self.names:
            raise InputError("the file has dates, but no column of numbers")
        if not wanted:
            units = [name for name, unit in UNITS.items() if unit.quantity in quantities]
            fitting = [n for n in self.names if self.unit_of(n) in units and self.has_values(n)]
            return min(fitting or self.names, key=self._unlikeliness)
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

    def _unlikeliness(self, column: str) -> tuple[int, ...]:
        index, is_sum = self.indexes(column)[0], column in self._sums
        return (
            not self.has_values(column),
            self._is_label(index),
            words.says(words.FORECAST, column) or words.says(words.MONEY, column),
            column == "column 1" or bool(re.search(r"(?i)(?<![a-z])excl?\W?_?vat", column)),
            self.unit_of(column) is None,
            not any(cell.strip("0.,") for cell in self._table.glimpse[index]),
            words.says(words.EXPORT, column) and not words.says(words.IMPORT, column),
            words.says(words.PARTIAL, column) and not is_sum,
            index,
            not is_sum,
        )

    def _is_label(self, index: int) -> bool:
        """A station, a meter, a flag or a count of the rows."""
        table = self._table
        name, cells = table.names[index], table.glimpse[index]
        if column_unit(name, table.unit_row[index], ""):
            return False
        if not all(re.fullmatch(r"\d{1,40}", cell, re.A) or is_missing(cell) for cell in cells):
            return words.says(words.IDENTIFIER, name) and len(set(cells)) < 3
        numbers = [int(cell) for cell in cells if not is_missing(cell)]
        if len(self._numeric) == 1 or not numbers:
            return False
        counts_rows = len(numbers) == len(cells) > 3 and (
            len({n - line for n, line in zip(numbers, table.sample.lines, strict=True)}) == 1
        )
        kinds = len(set(numbers))
        is_code = (kinds == 1 or (min(numbers) > 999 and kinds < 9)) and len(numbers) >= 4 * kinds
        return words.says(words.IDENTIFIER, name) or counts_rows or (is_code and max(numbers) > 0)

    def has_values(self, column: str) -> bool:
        marks = (str(habit(self._source.no_value, column)), "-999", "-9999")
        cells = self._table.glimpse[self.indexes(column)[0]]
        return any(is_number(cell) and cell.partition(".")[0] not in marks for cell in cells)

    def unit_of(self, column: str) -> str | None:
        if column not in self._units:
            name = column if column in self._numeric else self._sums[column][0]
            self._units[column] = self._find_unit(name)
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
        """Each belongs to the nearest measurement before it, or else after it."""
        table = self._table
        index = self._numeric.get(column)
        if index is None or column_unit(column, table.unit_row[index], ""):
            return None
        measured = self._measured or [index]
        for beside in self._unit_columns:
            if index == max((i for i in measured if i < beside), default=measured[0]):
                return beside
        return None
