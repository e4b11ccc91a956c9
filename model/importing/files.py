"""Turn any supported file into text: unpack it, decode it, or write its cells out as lines."""

import codecs
import csv
import gzip
import io
import json
import re
import zipfile
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError, quoted

MAX_UPLOAD_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 500_000_000
TOO_LARGE = "a file may have at most 100 MB"
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)

_TOO_LARGE_UNPACKED = "a packed file may hold at most 500 MB once unpacked"
_MAX_CELLS = 30_000_000
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_THREE_DECIMALS = re.compile(r"-?\d+\.\d{3}")


def read_file(path: str | Path) -> bytes:
    try:
        if Path(path).stat().st_size > MAX_UPLOAD_BYTES:
            raise InputError(f"{path}: {TOO_LARGE}")
        with Path(path).open("rb") as file:
            return file.read(MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def text_of(raw: bytes) -> tuple[str, list[str]]:
    """The text, and remarks on how it was found. The content decides the kind, not the name."""
    if len(raw) > MAX_UPLOAD_BYTES:
        raise InputError(TOO_LARGE)
    try:
        if raw.startswith(b"PK"):
            return _unzipped(raw)
        if raw.startswith(b"\x1f\x8b"):
            raw = _gunzipped(raw)
    except InputError:
        raise
    except ZIP_FAULTS:
        raise InputError("the packed file is damaged, cut short or has a password") from None
    return (_workbook_text(raw) if raw.startswith(_OLD_EXCEL) else _plain(raw)), []


def frame_text(frame: pd.DataFrame | pd.Series) -> str:
    """An index of times becomes the first column."""
    table = frame.to_frame(str(frame.name or "value")) if isinstance(frame, pd.Series) else frame
    if isinstance(table.index, pd.PeriodIndex):
        table = table.to_timestamp()
    if not pd.api.types.is_integer_dtype(table.index):
        table = table.reset_index(names="time", allow_duplicates=True)
    return _lines([table.columns, *table.itertuples(index=False)])


def _gunzipped(raw: bytes) -> bytes:
    if int.from_bytes(raw[-4:], "little") > MAX_UNPACKED_BYTES:
        raise InputError(f"{_TOO_LARGE_UNPACKED}; this one is larger, or is cut short")
    content = gzip.GzipFile(fileobj=io.BytesIO(raw)).read(MAX_UNPACKED_BYTES + 1)
    if len(content) > MAX_UNPACKED_BYTES:
        raise InputError(_TOO_LARGE_UNPACKED)
    return content


def _unzipped(raw: bytes) -> tuple[str, list[str]]:
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        # zipfile never gives more than the size that a member declares.
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(_TOO_LARGE_UNPACKED)
        if {"xl/workbook.xml", "content.xml"} & set(archive.namelist()):
            _check_sheets(archive)
            return _workbook_text(raw), []
        members = [
            member
            for member in archive.infolist()
            if member.file_size and not Path(member.filename).name.startswith(".")
        ]
        if not members:
            raise InputError("the zip file is empty")
        largest = max(members, key=lambda member: member.file_size)

        def first_line(member: zipfile.ZipInfo) -> bytes:
            with archive.open(member) as file:
                return file.readline(2000)

        header = first_line(largest)
        if header.startswith(b"PK"):
            raise InputError(f"{quoted(largest.filename)} is packed twice; unpack it first")
        parts = [m for m in members[:500] if first_line(m) == header] or [largest]
        names = ", ".join(quoted(member.filename) for member in parts[:5])
        remark = f"Read {len(parts)} of the {len(members)} files in the zip: {names}."
        text = "\n".join(_plain(archive.read(member)) for member in parts)
        return text, [remark] if len(members) > 1 else []


def decoded(raw: bytes) -> str:
    head = raw[:2000]
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", "replace")
    if head.count(0) > len(head) / 3:
        return raw.decode("utf-16-le" if head[0] else "utf-16-be", "replace")
    if 0 in head or head.startswith(b"%PDF"):
        raise InputError("this is not a table: use CSV, text, zip, xlsx or JSON")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def _plain(raw: bytes) -> str:
    text = decoded(raw)
    if re.match(r'\s*(\{\s*"|\[\s*\{)', text):
        return _json_text(text)
    return _epw_text(text) if text.startswith("LOCATION,") else text


def _check_sheets(archive: zipfile.ZipFile) -> None:
    """A sheet is read as a full grid, so one stray cell far away could exhaust the memory."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            sheet = archive.read(name)
            letters = max(
                re.findall(rb' r="([A-Z]{2,3})\d', sheet), key=lambda c: (len(c), c), default=b"Z"
            )
            width = sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))
            height = max(map(int, re.findall(rb'<row r="(\d{1,9})"', sheet)), default=1)
            if width * height > _MAX_CELLS:
                raise InputError(f"a sheet may span at most {_MAX_CELLS:,} cells; clear stray ones")


def _workbook_text(raw: bytes) -> str:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        sheets = map(book.get_sheet_by_name, book.sheet_names)
        sheet = max(sheets, key=lambda sheet: sheet.height)
        rows = sheet.to_python(skip_empty_area=False)
    except (CalamineError, ValueError, OverflowError, OSError):
        raise InputError("the spreadsheet is damaged, empty or has a password") from None
    if sheet.width == 1:  # a CSV file that was opened with the wrong separator
        return "\n".join(str(row[-1]) for row in rows)
    return _lines(rows)


def _json_text(text: str) -> str:
    """Open-Meteo's columns, or a list of records as PVGIS and meter services write."""
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is broken at line {error.lineno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON has a number too long, or is nested too deeply") from None
    top = content if isinstance(content, dict) else {"data": content}
    facts = [[f"# {k}: {v}"] for k, v in top.items() if isinstance(v, str | int | float)]
    if isinstance(top.get("outputs"), dict):
        facts, top = [[f"# PVGIS {top.get('inputs')}"]], top["outputs"]
    for key in ("hourly", "minutely_15", "daily", "tmy_hourly", "results", "data"):
        block, units = top.get(key), top.get(f"{key}_units")
        if isinstance(block, list) and block and all(isinstance(row, dict) for row in block):
            block = {name: [row.get(name) for row in block] for name in block[0]}
        if isinstance(block, dict) and all(isinstance(c, list) for c in block.values()):
            if len({len(column) for column in block.values()}) != 1:
                raise InputError(f"the JSON's {key} columns differ in length")
            if isinstance(units, dict):
                facts += [[f"# {name}: ({unit})"] for name, unit in units.items()]
            return _lines([*facts, list(block), *zip(*block.values(), strict=True)])
    raise InputError('the JSON has no table of times: it needs "hourly", as Open-Meteo writes')


def _epw_text(text: str) -> str:
    from pvlib.iotools import read_epw

    try:
        frame, place = read_epw(io.StringIO(text), coerce_year=2001)  # months of mixed years
    except (ValueError, KeyError, IndexError, TypeError):
        raise InputError("the EPW weather file is damaged") from None
    names = {"temp_air": "temp_air (°C)", "ghi": "ghi (W/m²)", "wind_speed": "wind_speed (m/s)"}
    facts = f"# latitude: {place['latitude']}\n# longitude: {place['longitude']}\n"
    return facts + frame_text(frame[list(names)].rename(columns=names))


def _lines(rows: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(_cell, r) for r in rows)
    return text.getvalue()


def _cell(value: object) -> str:
    if value is None:
        return ""
    text = str(value)
    if isinstance(value, float):
        # A fourth decimal shows that the point is no thousands mark.
        return text + "0" if _THREE_DECIMALS.fullmatch(text) else text.removesuffix(".0")
    return text.replace("\n", " ").replace("\r", " ")
