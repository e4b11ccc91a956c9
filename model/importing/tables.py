"""Find the table in a text: its separator, its header, and where its rows begin and end."""

import csv
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..errors import InputError
from .numbers import is_missing, is_number
from .stamps import is_serial, is_stamp, is_time_of_day
from .units import find_unit, without_unit

MAX_ROWS = 6_000_000
_MAX_LINE_CHARACTERS = 100_000
_MAX_COLUMNS = 2000
_HEAD_LINES = 600
_SAMPLE_ROWS = 300
_SPACES = {
    "wide spaces": re.compile(r"\s{2,}|\t"),
    "spaces": re.compile(r"\s+"),
    "spaces, but not before a time": re.compile(r"\s+(?!\s|\d\d?:\d\d|[(\[])"),
}
_SEPARATORS = ("\t", ";", "|", ",", *_SPACES)
_TIME_UNITS = ("yr", "mo", "dy", "hr", "mn")
_BLANK = ' \t,;|"\x00\x1a\ufeff'


@dataclass(frozen=True)
class TextTable:
    names: list[str]
    unit_row: list[str]  # a second header line, or blanks
    rows: list[str]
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
        return self.sample.columns(range(len(self.names)))

    def columns(self, indexes: Iterable[int]) -> list[list[str]]:
        wanted: list[tuple[int, list[str]]] = [(index, []) for index in indexes]
        width = len(self.names)
        for line, cells in zip(self.lines, split(self.rows, self.separator), strict=False):
            if len(cells) != width:
                if any(cell.strip() for cell in cells[width:]):
                    raise InputError(
                        f"line {line} has {len(cells)} cells but the header has {width}; "
                        "a number with a comma needs quotation marks or another separator"
                    )
                cells += [""] * (width - len(cells))
            for index, column in wanted:
                column.append(cells[index].strip())
        return [column for _, column in wanted]


def split(rows: Iterable[str], separator: str) -> Iterator[list[str]]:
    """One list of cells for each row, whatever its quotation marks do."""
    for row in rows:
        if separator in _SPACES:
            yield _SPACES[separator].split(row.replace('"', "").strip())
        elif '"' in row:
            yield next(csv.reader([row], delimiter=separator, skipinitialspace=True))
        else:
            yield row.split(separator)


def find_table(text: str) -> TextTable:
    if max(text.count("\n"), text.count("\r")) > MAX_ROWS:
        raise InputError(f"a file may have at most {MAX_ROWS:,} lines")
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if max(map(len, lines)) > _MAX_LINE_CHARACTERS:
        raise InputError(f"a line may have at most {_MAX_LINE_CHARACTERS:,} characters")
    filled = (i for i, line in enumerate(lines) if line.strip(_BLANK))
    head = list(itertools.islice(filled, _HEAD_LINES))
    if not head:
        raise InputError("the file is empty")
    starts = {s: _start([lines[i] for i in head], s) for s in _SEPARATORS}
    separator = max(starts, key=lambda s: starts[s][:2])
    length, _, first = starts[separator]
    if not length:
        raise InputError("found no rows with a date and a number, such as 2024-01-31 13:00,4.2")
    above = [lines[i] for i in head[:first]]
    names, unit_row = _header(above, _cells(lines[head[first]], separator), separator)
    if len(names) > _MAX_COLUMNS:
        raise InputError(f"a table may have at most {_MAX_COLUMNS:,} columns")
    kept, footer, remarks = _body(lines, head[first], set(above), separator)
    rows, numbers = [lines[i] for i in kept], [i + 1 for i in kept]
    table = TextTable(names, unit_row, rows, numbers, separator, "\n".join(above + footer), remarks)
    return _one_time_a_row(_units_moved_up(table))


def _cells(line: str, separator: str) -> list[str]:
    return [cell.strip() for cell in next(split([line], separator))]


def _is_data(line: str, separator: str) -> bool:
    if line.startswith(("#", '"#')):
        return False
    cells = _cells(line, separator)[:60]
    dated = next((i for i, cell in enumerate(cells) if is_stamp(cell)), None)
    if dated is not None:
        others = [without_unit(cell)[0] for cell in cells[:dated] + cells[dated + 1 :]]
        return any(is_number(c) or is_missing(c) for c in others)
    cells = list(itertools.dropwhile(lambda cell: not cell, cells))
    in_parts = len(cells) > 3 and all(cell.isdigit() for cell in cells[:3])
    return in_parts or (len(cells) > 1 and is_serial(cells[0]))


def _is_faulty_row(line: str, following: str, separator: str) -> bool:
    cells = _cells(line, separator)
    if line.startswith("#") or len(cells) != len(_cells(following, separator)):
        return False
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
    lines: list[str], first: int, headings: set[str], separator: str
) -> tuple[list[int], list[str], list[str]]:
    """The indexes of the table's rows, the lines below it, and remarks."""
    kept, end, follows_blank = [], len(lines), False
    for index in range(first, end):
        line = lines[index]
        if not line.strip(_BLANK):
            follows_blank = True
        elif line[0] != "#" and line not in headings:
            if follows_blank and not line[0].isdigit() and not _is_data(line, separator):
                end = index
                break
            kept.append(index)
            follows_blank = False
    while not _is_data(lines[kept[-1]], separator) and not lines[kept[-1]][0].isdigit():
        end = kept.pop()
    footer = [line for line in lines[end : end + 60] if line.strip(_BLANK)]
    remark = f"The table ends before line {end + 1}; what follows was left out."
    return kept, footer, [remark] if footer else []


def _units_moved_up(table: TextTable) -> TextTable:
    """Take the unit out of cells such as `4.2 kWh`, if the column keeps to one."""
    units = [{without_unit(cell)[1] for cell in cells} - {""} for cells in table.glimpse]
    if not any(len(found) == 1 for found in units):
        return table
    columns, unit_row = table.columns(range(len(units))), list(table.unit_row)
    for index, found in enumerate(units):
        if len(found) == 1:
            unit = unit_row[index] = found.pop()
            pairs = ((cell, *without_unit(cell)) for cell in columns[index])
            columns[index] = [bare if own == unit else cell for cell, bare, own in pairs]
    rows = ["\t".join(row) for row in zip(*columns, strict=True)]
    return replace(table, unit_row=unit_row, rows=rows, separator="\t")


def _one_time_a_row(table: TextTable) -> TextTable:
    """Some meters write a day to a row, with a column for each time of day."""
    times = [index for index, name in enumerate(table.names) if is_time_of_day(name)]
    dates = [i for i, cells in enumerate(table.glimpse) if is_stamp(cells[0])] if times else []
    if len(times) < 24 or not dates:
        return table
    days, *columns = table.columns([dates[0], *times])
    rows = [
        f"{day}\t{table.names[index]}\t{column[row]}"
        for row, day in enumerate(days)
        for index, column in zip(times, columns, strict=True)
    ]
    lines = [line for line in table.lines for _ in times]
    names = ["date", "time", "value"]
    return replace(table, names=names, unit_row=[""] * 3, rows=rows, lines=lines, separator="\t")
