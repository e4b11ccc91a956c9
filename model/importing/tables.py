"""Find the table in a text: its separator, its header, and where its rows begin and end."""

import csv
import itertools
import re
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..errors import InputError
from . import words
from .headers import read_header
from .lines import BLANK, Lines, Picked, split_lines
from .numbers import is_missing, is_number
from .remarks import DOUBT, describe_rows
from .stamps import is_serial, is_stamp, is_time_of_day
from .units import without_unit

NO_ROWS = "found no rows with a date and a number, such as 2024-01-31 13:00,4.2"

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
_HEADER_LINES, _PREAMBLE_LINES = 8, 100

RowTest = Callable[[str, str], bool]  # of a line and a separator


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    unit_row: list[str]  # a second header line, or blanks
    rows: Sequence[str]
    lines: Sequence[int]  # where each row stands in the file
    separator: str
    surroundings: str  # comments, title and footer
    preamble: list[list[str]]  # the cells of the lines above the header
    remarks: list[str] = field(default_factory=list)

    @cached_property
    def sample(self) -> "TextTable":
        """Rows from all over the table, the first and the last among them."""
        return self._sampled(0)

    def _sampled(self, later: int) -> "TextTable":
        last = len(self.rows) - 1
        spread = sorted({last * n // _SAMPLE_ROWS for n in range(_SAMPLE_ROWS + 1)})
        picks = [min(i + later, last) for i in spread]
        rows, lines = [self.rows[i] for i in picks], [self.lines[i] for i in picks]
        return replace(self, rows=rows, lines=lines)

    def head(self, count: int) -> "TextTable":
        return replace(self, rows=self.rows[:count], lines=self.lines[:count])

    @cached_property
    def glimpse(self) -> list[list[str]]:
        """Every column of the sample."""
        return [list(cells) for cells in self.sample.columns(range(len(self.names)))]

    @cached_property
    def following(self) -> list[list[str]]:
        """The same, one row later."""
        return [list(cells) for cells in self._sampled(1).columns(range(len(self.names)))]

    def columns(self, indexes: Iterable[int]) -> list[Lines]:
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
        full = _fullest(self.rows[:_SAMPLE_ROWS], separator)
        for line, row in zip(self.lines, self.rows, strict=False):
            if len(separator) == 1 and '"' not in row and row.count(separator) == width - 1:
                yield row.split(separator, needed)
                continue
            cells = _split(row, separator)
            if len(cells) < len(full):
                cells = _aligned(row, separator, full, line)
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


def _places(row: str, separator: str) -> list[range]:
    """Where each cell stands in a row of aligned text."""
    places, end = [], 0
    for cell in _split(row, separator):
        start = row.replace('"', "").expandtabs().find(cell, end)
        places.append(range(start, end := start + len(cell)))
    return places


def _fullest(rows: Sequence[str], separator: str) -> list[range]:
    if separator not in _SPACES:
        return []
    return _places(max(rows, key=lambda row: len(_split(row, separator))), separator)


def _aligned(row: str, separator: str, full: list[range], line: int) -> list[str]:
    """Spaces do not show which cell is empty, but the places of the others do."""
    cells = [""] * len(full)
    for cell, own in zip(_split(row, separator), _places(row, separator), strict=True):
        under = [n for n, at in enumerate(full) if at.start < own.stop and own.start < at.stop]
        if len(under) != 1 or cells[under[0]]:
            raise InputError(f"line {line} lacks a cell, and its spaces do not show which")
        cells[under[0]] = cell
    return cells


def find_table(lines: Lines) -> TextTable:
    filled = ((i, line) for i, line in enumerate(lines) if line.strip(BLANK))
    head = dict(itertools.islice(filled, _HEAD_LINES))
    if not head:
        raise InputError("the file is empty")
    top = list(head.values())
    is_row, separator, first = _layout(top)
    above = top[:first]
    names, unit_row, height = read_header(
        [_cells(line.lstrip("# "), separator) for line in above[-_HEADER_LINES:]],
        _cells(top[first], separator),
    )
    if len(names) > _MAX_COLUMNS:
        raise InputError(f"a table may have at most {_MAX_COLUMNS:,} columns")
    kept, footer, remarks = _body(lines, list(head)[first], above, separator, is_row)
    indexes = np.asarray(kept)
    if 0 < sum(bool(words.TOTAL_ROW.search(line)) for line in top[first:]) < len(top[first:]) / 8:
        indexes = _without_totals(lines, indexes, remarks)
    around = "\n".join(line[:_JUDGED_CHARACTERS] for line in above + footer)
    preamble = [_loose_cells(line, separator) for line in above[: first - height][:_PREAMBLE_LINES]]
    table = TextTable(
        names,
        unit_row,
        Picked(lines, indexes),
        array("i", (indexes + 1).tobytes()),
        separator,
        around[:_SURROUNDING_CHARACTERS],
        preamble,
        remarks,
    )
    return _units_moved_up(table)


def _layout(top: list[str]) -> tuple[RowTest, str, int]:
    """What a row looks like, what parts its cells, and which line is the first."""
    if _is_bare(top):
        return _has_number, "\t", _start(top, "\t", _has_number)[2]
    for is_row in (_is_data, _has_number):
        starts = {s: _start(top, s, is_row) for s in _SEPARATORS}
        longest = max(length for length, _, _ in starts.values())
        # Spaces also part the words of a faulty cell, so a few more rows prove nothing.
        close = [s for s in starts if starts[s][0] >= max(longest - max(longest / 5, 1), 1)]
        if close and (is_row is _is_data or longest > _HEAD_LINES / 2):
            separator = max(close, key=lambda s: starts[s][1] or starts[s][0] / _HEAD_LINES / 2)
            return is_row, separator, starts[separator][2]
    raise InputError(NO_ROWS)


def _is_bare(top: list[str]) -> bool:
    """A number to a line. Its comma is a decimal mark, unless it follows a count of the rows."""
    last = [line.strip(' "\t;') for line in top[-_SAMPLE_ROWS:]]
    if len(last) < 24 or not all(is_number(line) or is_missing(line) for line in last):
        return False
    before = [int(line.partition(",")[0]) for line in last if re.match(r"\d{1,12},", line)]
    return len(before) < len(last) or len(set(np.diff(before))) > 1 or before[0] == before[1]


def _loose_cells(line: str, separator: str) -> list[str]:
    """Above the table, a line may have a separator of its own."""
    line = line.lstrip("# ").rstrip(BLANK.replace('"', ""))
    return _first_cells(line, next((s for s in (separator, *"\t;,") if s in line), "\t"))


def _without_totals(lines: Lines, indexes: np.ndarray, remarks: list[str]) -> np.ndarray:
    is_total = np.fromiter(map(words.TOTAL_ROW.search, Picked(lines, indexes)), bool, len(indexes))
    if not 0 < is_total.sum() < len(indexes):
        return indexes
    remarks.append(describe_rows(is_total.sum(), "of totals left out", indexes[is_total][0] + 1))
    return indexes[~is_total]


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
    has_serial = len(cells) > 1 and is_serial(cells[0])
    return (
        in_parts or has_serial or (any(map(is_time_of_day, cells)) and any(map(is_serial, cells)))
    )


def _has_number(line: str, separator: str) -> bool:
    """In a table without dates."""
    cells = [cell for cell in _first_cells(line, separator) if cell]
    numbers = sum(is_number(cell) or is_missing(cell) for cell in cells)
    return (
        not line.startswith(("#", "/"))
        and 2 * numbers >= len(cells) > 0
        and not (
            re.search(r"[^\W\d]", cells[0]) and not re.search(r"\d", cells[0]) and len(cells) == 2
        )
    )


def _is_faulty_row(line: str, following: str, separator: str) -> bool:
    if line.startswith("#") or len(_split(line, separator)) != len(_split(following, separator)):
        return False
    cells = _first_cells(line, separator)
    if words.says(words.TIME, line[:40]) and not any(map(is_stamp, cells)):
        return False  # a header, whose other columns are numbered
    return any(map(is_stamp, cells)) or 2 * sum(map(is_number, cells)) >= len(cells)


def _start(lines: list[str], separator: str, is_row: RowTest) -> tuple[int, bool, int]:
    """The longest run of data: its length, whether a header fits it, and where it begins."""
    best, first, length = (0, 0), 0, 0
    for index, line in enumerate(lines):
        if is_row(line, separator):
            first, length = first if length else index, length + 1
            best = max(best, (length, -first))
        elif length < 3 and not line.startswith("#"):  # a longer run survives a faulty row
            length = 0
        elif not (
            re.search(r"\d\d[-/.:]\d", line) or line[0] == "#" or words.TOTAL_ROW.search(line)
        ):
            if line not in lines[:first] and length >= 24:
                break  # another table follows
            length *= line in lines[:first]
    length, first = best[0], -best[1]
    while length and first and _is_faulty_row(lines[first - 1], lines[first], separator):
        first -= 1  # so that it is refused, and not taken for the header
    # Rows may end in a separator that the header lacks, or the other way round.
    both = [_cells(line, separator) for line in lines[max(first - 1, 0) : first + 1]]
    width = min(map(len, both))
    return length, not any("".join(cells[width:]) for cells in both), first


def _body(
    lines: Lines, first: int, above: list[str], separator: str, is_row: RowTest
) -> tuple[Sequence[int], list[str], list[str]]:
    """The indexes of the table's rows, the lines below it, and remarks."""
    kept, end, follows_blank = array("i"), len(lines), False
    headings, header = set(above), above[-1] if above else None
    for index, line in enumerate(itertools.islice(lines, first, None), first):
        if not line.strip(BLANK):
            follows_blank = True
        elif line[0] != "#" and line not in headings:
            if follows_blank and not line[0].isdigit() and not is_row(line, separator):
                if header in lines[index : index + min(2 * len(above), _PREAMBLE_LINES) + 2]:
                    continue  # the title of the table's next part
                end = index
                break
            kept.append(index)
            follows_blank = False
        elif line == header:
            while len(kept) > 1 and not _may_be_row(lines[kept[-1]], separator, is_row):
                kept.pop()
    for _ in range(_FOOTER_LINES):
        if _may_be_row(lines[kept[-1]], separator, is_row):
            break
        end = kept.pop()
    footer = [line for line in lines[end : end + 60] if line.strip(BLANK)]
    remark = f"The table ends before line {end + 1}; what follows was left out."
    is_long = len(footer) > 40 and any(is_row(line, separator) for line in footer)
    return kept, footer, [DOUBT * is_long + remark] if footer else []


def _may_be_row(line: str, separator: str, is_row: RowTest) -> bool:
    return line[0].isdigit() or is_row(line, separator)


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
    rows = as_rows(map(bare_row, table.cells(len(units))))
    return replace(table, unit_row=unit_row, rows=rows, separator="\t")


def as_rows(ended: Iterable[str]) -> Picked:
    lines = split_lines(ended)
    return Picked(lines, np.arange(len(lines) - 1, dtype=np.int32))
