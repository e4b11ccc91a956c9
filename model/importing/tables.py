"""Find the table in a text: its separator, its header, and where its rows begin and end."""

import csv
import itertools
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from .lines import BLANK, MAX_LINES, Lines, Picked, split_lines
from .numbers import is_missing, is_number
from .stamps import is_serial, is_stamp, is_time_of_day
from .units import find_unit, without_unit

_MAX_COLUMNS = 2000
_HEAD_LINES = 600
_SAMPLE_ROWS = 300
_BATCH_ROWS = 2000
_FOOTER_LINES = 20_000
_JUDGED_CELLS, _JUDGED_CHARACTERS = 60, 4000  # enough of a line to tell what it is
_SURROUNDING_CHARACTERS = 100_000
_SPACES = {
    "wide spaces": re.compile(r"\s{2,}|\t"),
    "spaces": re.compile(r"\s+"),
    "spaces, but not before a time": re.compile(r"\s+(?!\s|\d\d?:\d\d|[(\[])"),
}
_SEPARATORS = ("\t", ";", "|", ",", *_SPACES)
_TIME_UNITS = ("yr", "mo", "dy", "hr", "mn")


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    unit_row: list[str]  # a second header line, or blanks
    rows: Sequence[str]
    lines: Sequence[int]  # where each row stands in the file
    separator: str
    surroundings: str  # comments, title and footer
    remarks: list[str] = field(default_factory=list)

    @cached_property
    def sample(self) -> "TextTable":
        """Rows from all over the table, the first and the last among them."""
        last = len(self.rows) - 1
        picks = sorted({last * n // _SAMPLE_ROWS for n in range(_SAMPLE_ROWS + 1)})
        return replace(
            self, rows=[self.rows[i] for i in picks], lines=[self.lines[i] for i in picks]
        )

    def head(self, count: int) -> "TextTable":
        return replace(self, rows=self.rows[:count], lines=self.lines[:count])

    @cached_property
    def glimpse(self) -> list[list[str]]:
        """Every column of the sample."""
        return [list(cells) for cells in self.sample.columns(range(len(self.names)))]

    def columns(self, indexes: Iterable[int]) -> list[Sequence[str]]:
        wanted = [(index, Lines()) for index in indexes]
        rows = self.cells(max((index for index, _ in wanted), default=0) + 1)
        size = min(_BATCH_ROWS, 1 + 100_000 // len(self.names))
        while batch := list(itertools.islice(rows, size)):
            for index, column in wanted:
                column.extend([cells[index].strip() for cells in batch])
        return [column for _, column in wanted]

    def cells(self, needed: int) -> Iterator[list[str]]:
        """At least the first `needed` of each row."""
        width, separator = len(self.names), self.separator
        for line, row in zip(self.lines, self.rows, strict=False):
            if len(separator) == 1 and '"' not in row and row.count(separator) == width - 1:
                yield row.split(separator, needed)
                continue
            cells = _split(row, separator)
            if "".join(cells[width:]).strip():
                raise InputError(
                    f"line {line} has {len(cells)} cells but the header has {width}; "
                    "a number with a comma needs quotation marks or another separator"
                )
            yield cells[:needed] + [""] * (needed - len(cells))


def _split(row: str, separator: str) -> list[str]:
    """One list of cells, whatever the row's quotation marks do."""
    if separator in _SPACES:
        return _SPACES[separator].split(row.replace('"', "").strip())
    if '"' in row:
        return next(csv.reader([row], delimiter=separator, skipinitialspace=True))
    return row.split(separator)


def find_table(lines: Lines) -> TextTable:
    filled = ((i, line) for i, line in enumerate(lines) if line.strip(BLANK))
    head = dict(itertools.islice(filled, _HEAD_LINES))
    if not head:
        raise InputError("the file is empty")
    top = list(head.values())
    starts = {s: _start(top, s) for s in _SEPARATORS}
    separator = max(starts, key=lambda s: starts[s][:2])
    length, _, first = starts[separator]
    if not length:
        raise InputError("found no rows with a date and a number, such as 2024-01-31 13:00,4.2")
    above = top[:first]
    names, unit_row = _header(above, _cells(top[first], separator), separator)
    if len(names) > _MAX_COLUMNS:
        raise InputError(f"a table may have at most {_MAX_COLUMNS:,} columns")
    kept, footer, remarks = _body(lines, list(head)[first], set(above), separator)
    around = "\n".join(line[:_JUDGED_CHARACTERS] for line in above + footer)
    indexes = np.asarray(kept)
    rows, numbers = Picked(lines, indexes), array("i", (indexes + 1).tobytes())
    table = TextTable(
        names, unit_row, rows, numbers, separator, around[:_SURROUNDING_CHARACTERS], remarks
    )
    return _one_time_a_row(_units_moved_up(table))


def _cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in _split(line, separator)]


def _first_cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in _split(line[:_JUDGED_CHARACTERS], separator)[:_JUDGED_CELLS]]


def _is_data(line: str, separator: str) -> bool:
    if line.startswith(("#", '"#')):
        return False
    cells = _first_cells(line, separator)
    dated = next((i for i, cell in enumerate(cells) if is_stamp(cell)), None)
    if dated is not None:
        others = [without_unit(cell)[0] for cell in cells[:dated] + cells[dated + 1 :]]
        return any(is_number(c) or is_missing(c) for c in others)
    cells = list(itertools.dropwhile(lambda cell: not cell, cells))
    in_parts = len(cells) > 3 and all(cell.isdigit() for cell in cells[:3])
    return in_parts or (len(cells) > 1 and is_serial(cells[0]))


def _is_faulty_row(line: str, following: str, separator: str) -> bool:
    if line.startswith("#") or len(_split(line, separator)) != len(_split(following, separator)):
        return False
    cells = _first_cells(line, separator)
    return any(map(is_stamp, cells)) or 2 * sum(map(is_number, cells)) >= len(cells)


def _start(lines: list[str], separator: str) -> tuple[int, bool, int]:
    """The longest run of data: its length, whether a header fits it, and where it begins."""
    best, first, length = (0, 0), 0, 0
    for index, line in enumerate(lines):
        if _is_data(line, separator):
            first, length = first if length else index, length + 1
            best = max(best, (length, -first))
        elif length < 3 and not line.startswith("#"):  # a longer run survives a faulty row
            length = 0
        elif not re.search(r"\d\d[-/.:]\d", line) and not line.startswith("#"):
            if line not in lines[:first] and length >= 24:
                break  # another table follows
            length *= line in lines[:first]
    length, first = best[0], -best[1]
    while length and first and _is_faulty_row(lines[first - 1], lines[first], separator):
        first -= 1  # so that it is refused, and not taken for the header
    widths = {len(_cells(line, separator)) for line in lines[max(first - 1, 0) : first + 1]}
    return length, len(widths) == 1, first


def _header(above: list[str], row: list[str], separator: str) -> tuple[list[str], list[str]]:
    width = max(index for index, cell in enumerate(row) if cell) + 1
    tries = [_cells(line.lstrip("# "), separator) for line in above[-8:]]
    fitting = [cells for cells in tries if len(cells) >= width and sum(map(bool, cells)) > 0]
    names = fitting[-1] if fitting else tries[-1] if tries and len(tries[-1]) > 1 else []
    units: list[str] = []
    if len(fitting) > 1 and sum(map(bool, fitting[-2])) > 1:
        bare = [cell.strip("()[]") for cell in names if cell]
        count = sum(find_unit(cell) is not None or cell in _TIME_UNITS for cell in bare)
        is_heading = any(re.match("date|time|zeit", cell, re.I) for cell in bare)
        if count >= max((len(bare) - 2) / 3, 1) and (not is_heading or names[0] == fitting[-2][0]):
            names, units = fitting[-2], names
    names = names or [""] * len(row)
    while len(names) > width and not names[-1]:
        names = names[:-1]
    unique: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        unique[f"{name} {number}" if name in unique else name or f"column {number}"] = None
    return list(unique), (units + [""] * len(names))[: len(names)]


def _body(
    lines: Lines, first: int, headings: set[str], separator: str
) -> tuple[Sequence[int], list[str], list[str]]:
    """The indexes of the table's rows, the lines below it, and remarks."""
    kept, end, follows_blank = array("i"), len(lines), False
    for index, line in enumerate(itertools.islice(lines, first, None), first):
        if not line.strip(BLANK):
            follows_blank = True
        elif line[0] != "#" and line not in headings:
            if follows_blank and not line[0].isdigit() and not _is_data(line, separator):
                end = index
                break
            kept.append(index)
            follows_blank = False
    for _ in range(_FOOTER_LINES):
        if lines[kept[-1]][0].isdigit() or _is_data(lines[kept[-1]], separator):
            break
        end = kept.pop()
    footer = [line for line in lines[end : end + 60] if line.strip(BLANK)]
    remark = f"The table ends before line {end + 1}; what follows was left out."
    return kept, footer, [remark] if footer else []


def _units_moved_up(table: TextTable) -> TextTable:
    """Take the unit out of cells such as `4.2 kWh`, if the column keeps to one."""
    units = [{without_unit(cell)[1] for cell in cells} - {""} for cells in table.glimpse]
    if not any(len(found) == 1 for found in units):
        return table
    sole = {index: found.pop() for index, found in enumerate(units) if len(found) == 1}

    def bare_row(cells: list[str]) -> str:
        for index, unit in sole.items():
            bare, own = without_unit(cells[index].strip())
            cells[index] = bare if own == unit else cells[index]
        return "\t".join(map(str.strip, cells)) + "\n"

    unit_row = [sole.get(index, unit) for index, unit in enumerate(table.unit_row)]
    rows = _rows(map(bare_row, table.cells(len(units))))
    return replace(table, unit_row=unit_row, rows=rows, separator="\t")


def _rows(ended: Iterable[str]) -> Picked:
    lines = split_lines(ended)
    return Picked(lines, np.arange(len(lines) - 1, dtype=np.int32))


def _one_time_a_row(table: TextTable) -> TextTable:
    """Some meters write a day to a row, with a column for each time of day."""
    times = [index for index, name in enumerate(table.names) if is_time_of_day(name)]
    dates = [i for i, cells in enumerate(table.glimpse) if is_stamp(cells[0])] if times else []
    if len(times) < 24 or not dates:
        return table
    if len(table.rows) * len(times) > MAX_LINES:
        raise InputError(f"a table of a day to a row may have at most {MAX_LINES:,} readings")
    rows = _rows(
        f"{cells[dates[0]].strip()}\t{table.names[index]}\t{cells[index].strip()}\n"
        for cells in table.cells(len(table.names))
        for index in times
    )
    lines = array("i", (line for line in table.lines for _ in times))
    names = ["date", "time", "value"]
    return replace(table, names=names, unit_row=[""] * 3, rows=rows, lines=lines, separator="\t")
