"""What CSV files and workbooks share. Users' text stays text in both."""

import io
import re
import tempfile
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import IO, Any, NamedTuple
from xml.sax.saxutils import escape

import numpy as np
import pandas as pd

from ..model.disk import trying_to

_FORMULA = re.compile(r"(?:^|(?<=;))(?=[ \"]*[-=+@])")
_NOT_IN_XML = re.compile("[\ufffe\uffff]")


class Sheet(NamedTuple):
    headings: Sequence[str]
    rows: Iterable[Sequence[Any]]
    first_width: int


class Hours(NamedTuple):
    """Rows of the last sheet: a time, the same `labels` in each, and then numbers."""

    frame: pd.DataFrame
    labels: Sequence[str] = ()
    more_decimals: int = 0  # for the small numbers of a community


def as_inert_text(text: str) -> str:
    """A spreadsheet would run CSV that starts like a formula, also after a separator of its own."""
    return _FORMULA.sub("'", text)


def csv_rows(hours: Hours, first_ending: str, ending: str) -> Iterator[str]:
    """In pieces, so that a download starts at once."""
    times = np.datetime_as_string(hours.frame.index.to_numpy(), unit="m")
    table = hours.frame.to_numpy().round(6 + hours.more_decimals) + 0.0  # no "-0"
    labels = "".join(f",{csv_text(label)}" for label in hours.labels)
    numbers = ",%.10g" * table.shape[1]
    for first in range(0, len(table), 1000):
        rows = enumerate(table[first : first + 1000].tolist(), first)
        yield "".join(
            f"{times[h].replace('T', ' ')}{labels}{numbers % tuple(row)},"
            f"{ending if h else first_ending}\n"
            for h, row in rows
        )


def csv_text(text: str) -> str:
    return '"{}"'.format(as_inert_text(text).replace('"', '""'))


def write_sheets(sheets: Mapping[str, Sheet], ends_with_times: bool = False) -> bytes:
    import xlsxwriter

    buffer = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(buffer, options) as book:
        bold = book.add_format({"bold": True})
        for name, sheet in sheets.items():
            page = book.add_worksheet(name)
            page.add_write_handler(str, lambda ws, *args: ws.write_string(*args))  # "{=1+1}" too
            page.write_row(0, 0, sheet.headings, bold)
            for index, row in enumerate(sheet.rows, 1):
                page.write_row(index, 0, row)
            page.set_column(0, 0, sheet.first_width)
            page.set_column(1, len(sheet.headings), 22)
            page.freeze_panes(1, 1)
        if ends_with_times:  # a first one, whose style the others take
            page.write_number(1, 0, 0, book.add_format({"num_format": "yyyy-mm-dd hh:mm"}))
    return buffer.getvalue()


def write_workbook(
    sheets: Mapping[str, Sheet], headings: Sequence[str], hours: Iterable[Hours], row_count: int
) -> Iterator[bytes]:
    """The `sheets`, and then `hours`. In pieces, since that of 100 years has about 100 MB."""
    buffer = io.BytesIO(write_sheets({**sheets, "hours": Sheet(headings, [], 17)}, True))
    with trying_to("write to the temporary folder"), tempfile.TemporaryFile() as packed:
        _add_hours(buffer, f"xl/worksheets/sheet{len(sheets) + 1}.xml", hours, row_count, packed)
        packed.seek(0)
        yield from iter(lambda: packed.read(1_000_000), b"")


def _add_hours(
    book: io.BytesIO, member: str, hours: Iterable[Hours], row_count: int, packed: IO[bytes]
) -> None:
    """Write the numbers as XML directly: XlsxWriter's `constant_memory` takes 12 times as long."""
    with (
        zipfile.ZipFile(book) as source,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            if name != member:
                target.writestr(name, source.read(name))
        text = re.sub(
            r'(<dimension ref="A1:[A-Z]+)2"',
            rf'\g<1>{row_count + 1}"',
            source.read(member).decode(),
        )
        before, time_style, after = re.split(r'<row r="2".*?<c r="A2" s="(\d+)".*?</row>', text)
        with target.open(member, "w") as sheet:
            sheet.write(before.encode())
            next_row = 2
            for part in hours:
                sheet.writelines(_xml_rows(part, next_row, time_style))
                next_row += len(part.frame)
            sheet.write(after.encode())


def _xml_rows(hours: Hours, first_row: int, time_style: str) -> Iterator[bytes]:
    frame = hours.frame
    days = (frame.index.to_numpy() - np.datetime64("1899-12-30")) / np.timedelta64(1, "D")
    numbers = first_row + np.arange(len(frame))
    table = np.column_stack([numbers, days, frame.to_numpy().round(4 + hours.more_decimals) + 0.0])
    labels = (escape(_NOT_IN_XML.sub("", label)).replace("%", "%%") for label in hours.labels)
    cells = "".join(f'<c t="inlineStr"><is><t>{label}</t></is></c>' for label in labels)
    cells += "<c><v>%.10g</v></c>" * frame.shape[1]
    pattern = f'<row r="%d"><c s="{time_style}"><v>%.10f</v></c>{cells}</row>'
    for first in range(0, len(table), 2000):
        yield "".join(pattern % tuple(row) for row in table[first : first + 2000].tolist()).encode()
