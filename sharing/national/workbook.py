"""A run as an Excel workbook."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...model.national.dispatch import Run
from ...model.national.results.hourly import hourly_frame
from ...model.national.results.patterns import yearly_totals
from ...model.national.results.summary import summarise
from .report import all_remarks
from .verdict import judge

_HOURS_SHEET = "xl/worksheets/sheet4.xml"


def workbook(run: Run, link: str) -> bytes:
    import xlsxwriter

    scenario, summary, buffer = run.scenario, summarise(run), io.BytesIO()
    verdict, years, hours = judge(run, summary), yearly_totals(run), hourly_frame(run)
    # Text stays text, even "=1+1".
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(buffer, options) as book:
        bold, time = (
            book.add_format({"bold": True}),
            book.add_format({"num_format": "yyyy-mm-dd hh:mm"}),
        )

        def sheet(
            name: str, headings: Sequence[str], rows: Iterable[Sequence[Any]], first_width: int
        ) -> Any:
            page = book.add_worksheet(name)
            page.add_write_handler(
                str, lambda ws, *args: ws.write_string(*args)
            )  # and "{=1+1}" too
            page.write_row(0, 0, headings, bold)
            for index, row in enumerate(rows, 1):
                page.write_row(index, 0, row)
            page.set_column(0, 0, first_width)
            page.set_column(1, len(headings), 22)
            page.freeze_panes(1, 1)
            return page

        table = scenario.preset.table
        settings = ((n, v, table[n].unit, table[n].label) for n, v in scenario.values.items())
        sheet("parameters", ("parameter", "value", "unit", "label"), settings, 40)
        about = {
            "name": scenario.title,
            "verdict": verdict.text,
            "link": link,
        }
        remarks = {"remarks": " ".join(all_remarks(run, summary, verdict))}
        sheet(
            "summary",
            ("key", "value"),
            (about | run.dataset.credit() | summary | remarks).items(),
            32,
        )
        sheet("years", ("year", *years.columns), years.itertuples(), 8)
        sheet("hours", ("time", *hours.columns), [], 17).write_datetime(1, 0, hours.index[0], time)
    return _with_hours(buffer, hours)


def _with_hours(book: io.BytesIO, hours: pd.DataFrame) -> bytes:
    """Write the three million numbers as XML directly; cell by cell they take many times as long."""
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(book) as source,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            if name != _HOURS_SHEET:
                target.writestr(name, source.read(name))
        text = re.sub(
            r'(<dimension ref="A1:[A-Z]+)2"',
            rf'\g<1>{len(hours) + 1}"',
            source.read(_HOURS_SHEET).decode(),
        )
        before, time_style, after = re.split(r'<row r="2".*?<c r="A2" s="(\d+)".*?</row>', text)
        days = (hours.index.to_numpy() - np.datetime64("1899-12-30")) / np.timedelta64(1, "D")
        table = np.column_stack(
            [np.arange(2, len(hours) + 2), days, hours.to_numpy().round(4) + 0.0]
        )
        pattern = f'<row r="%d"><c s="{time_style}"><v>%.10f</v></c>{"<c><v>%.10g</v></c>" * hours.shape[1]}</row>'
        with target.open(_HOURS_SHEET, "w") as part:
            part.write(before.encode())
            for first in range(0, len(table), 2000):
                part.write(
                    "".join(
                        pattern % tuple(row) for row in table[first : first + 2000].tolist()
                    ).encode()
                )
            part.write(after.encode())
    return packed.getvalue()
