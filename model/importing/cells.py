"""Write cells out as lines of text.

Also the script that does so for a spreadsheet in a process of its own, which must start quickly:
so it imports nothing from the package.
"""

import csv
import re
import sys
from collections.abc import Iterable, Iterator
from types import SimpleNamespace
from typing import Any

DAMAGED, TOO_LARGE = 65, 66  # the script's exit statuses

_THREE_DECIMALS = re.compile(r"-?\d+\.\d{3}")


def as_lines(rows: Iterable[Iterable[Any]]) -> Iterator[str]:
    # A writer returns what its file's `write` does: here, the line.
    writer = csv.writer(SimpleNamespace(write=str), delimiter="\t", lineterminator="\n")
    return (writer.writerow(map(_cell, row)) for row in rows)


def _cell(value: object) -> str:
    if value is None:
        return ""
    text = str(value)
    if isinstance(value, float):
        # A fourth decimal shows that the point is no thousands mark.
        return text + "0" if _THREE_DECIMALS.fullmatch(text) else text.removesuffix(".0")
    return text.replace("\n", " ").replace("\r", " ")


def _print_longest_sheet() -> None:
    from python_calamine import CalamineWorkbook

    book = CalamineWorkbook.from_filelike(sys.stdin.buffer)
    sheet = max(map(book.get_sheet_by_name, book.sheet_names), key=lambda sheet: sheet.height)
    if sheet.start is None:
        return
    rows, margin = sheet.iter_rows(), [""] * sheet.start[1]
    with open(sys.stdout.fileno(), "w", encoding="utf-8", newline="", closefd=False) as out:
        if sheet.width == 1:  # a CSV file that was opened with the wrong separator
            out.writelines(f"{row[-1]}\n" for row in rows)
        else:
            out.writelines(as_lines([] if r.count("") == len(r) else [*margin, *r] for r in rows))


if __name__ == "__main__":
    try:
        _print_longest_sheet()
    except BaseException as error:  # a panic in calamine is no Exception
        is_too_large = isinstance(error, MemoryError) or "limit exceeded" in str(error)
        sys.exit(TOO_LARGE if is_too_large else DAMAGED)
