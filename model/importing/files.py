"""Turn any supported file into text: unpack it, decode it, or write its cells out as lines."""

import codecs
import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import AnyStr

import pandas as pd
from charset_normalizer import from_bytes

from ..disk import as_path, trying_to
from ..errors import InputError, quoted
from .archives import ZIP_FAULTS, gunzipped, open_zip, unzipped
from .cells import as_lines
from .epw import epw_table
from .json_tables import json_text
from .lines import BLOCK_CHARACTERS, Lines, split_lines
from .meter_formats import green_button_text, is_green_button, is_nem12, nem12_text
from .remarks import Personal
from .workbooks import workbook_text

MAX_UPLOAD_BYTES = 100_000_000
MAX_UNPACKED_BYTES = 500_000_000
TOO_LARGE = "a file may have at most 100 MB"

_TOO_LARGE_UNPACKED = "a packed file may hold at most 500 MB once unpacked"
_MAX_EPW_CHARACTERS = 20_000_000
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"

Source = Callable[[], Iterator[bytes]]  # gives its pieces from the start, each time it is called


def read_file(path: str | Path, field: str) -> bytes:
    source = as_path(path, field)
    with trying_to(f"read {path}"):
        if source.stat().st_size > MAX_UPLOAD_BYTES:
            raise InputError(f"{path}: {TOO_LARGE}")
        with source.open("rb") as file:
            return file.read(MAX_UPLOAD_BYTES + 1)


def lines_of(content: bytes | pd.DataFrame | pd.Series) -> tuple[Lines, list[str]]:
    """The text, and remarks on how it was found. The content decides the kind, not the name."""
    if not isinstance(content, bytes):
        return split_lines(_frame_text(content)), []
    if len(content) > MAX_UPLOAD_BYTES:
        raise InputError(TOO_LARGE)
    try:
        if content.startswith(b"PK"):
            text, remarks = _zip_text(content)
            return split_lines(text), remarks
        if content.startswith(b"\x1f\x8b"):
            if int.from_bytes(content[-4:], "little") > MAX_UNPACKED_BYTES:
                raise InputError(f"{_TOO_LARGE_UNPACKED}; this one is larger, or is cut short")
            return split_lines(_text(partial(gunzipped, content))), []
    except InputError:
        raise
    except ZIP_FAULTS:
        raise InputError("the packed file is damaged, cut short or has a password") from None
    return split_lines(_text(partial(_pieces, content))), []


def decoded(raw: bytes) -> str:
    return "".join(_decoded(partial(_pieces, raw)))


def _frame_text(frame: pd.DataFrame | pd.Series) -> Iterator[str]:
    """An index of times becomes the first column."""
    table = frame.to_frame(str(frame.name or "value")) if isinstance(frame, pd.Series) else frame
    if isinstance(table.index, pd.PeriodIndex):
        table = table.to_timestamp()
    if not pd.api.types.is_integer_dtype(table.index):
        table = table.reset_index(names="time", allow_duplicates=True)
    return as_lines(itertools.chain([table.columns], table.itertuples(index=False)))


def _pieces(raw: bytes) -> Iterator[bytes]:
    return (raw[at : at + BLOCK_CHARACTERS] for at in range(0, len(raw), BLOCK_CHARACTERS))


def _head(source: Source) -> bytes:
    return next(source(), b"")[:2000]


def _zip_text(raw: bytes) -> tuple[Iterator[str], list[str]]:
    archive = open_zip(raw)
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(_TOO_LARGE_UNPACKED)
    if {"xl/workbook.xml", "xl/workbook.bin", "content.xml"} & set(archive.namelist()):
        return workbook_text(raw), []
    members = {
        member: partial(unzipped, archive, member)
        for member in archive.infolist()
        if member.file_size and not Path(member.filename).name.startswith(".")
    }
    if not members:
        raise InputError("the zip file is empty")
    largest = max(members, key=lambda member: member.file_size)
    first_lines = {m: io.BytesIO(_head(members[m])).readline() for m in [largest, *members][:501]}
    header = first_lines[largest]
    if header.startswith(b"PK"):
        raise InputError(f"{quoted(largest.filename)} is packed twice; unpack it first")
    parts = [m for m in list(members)[:500] if first_lines[m] == header] or [largest]
    names = ", ".join(quoted(member.filename) for member in parts[:5])
    read = f"Read {len(parts)} of the {len(members)} files in the zip"
    remark = Personal(f"{read}: {names}.", f"{read}.")
    text = (piece for m in parts for piece in itertools.chain(_text(members[m]), "\n"))
    return text, [remark] if len(members) > 1 else []


def _text(source: Source) -> Iterator[str]:
    if _head(source).startswith(_OLD_EXCEL):
        return workbook_text(b"".join(_at_most(source(), MAX_UPLOAD_BYTES, TOO_LARGE)))
    pieces = _decoded(source)
    start = next(pieces, "")
    pieces = itertools.chain([start], pieces)
    if re.match(r'\s*(\{\s*"|\[\s*[{[])', start):
        return json_text(
            "".join(_at_most(pieces, MAX_UPLOAD_BYTES, "JSON may have at most 100 MB"))
        )
    if is_green_button(start):
        fault = "XML may have at most 100 MB"
        return green_button_text("".join(_at_most(pieces, MAX_UPLOAD_BYTES, fault)))
    if is_nem12(start):
        return nem12_text(split_lines(pieces))
    if start.startswith("LOCATION,"):
        fault = "an EPW weather file may have at most 20 MB"
        facts, hours = epw_table(
            "\n".join(split_lines(_at_most(pieces, _MAX_EPW_CHARACTERS, fault)))
        )
        return itertools.chain([facts], _frame_text(hours))
    return pieces


def _at_most(pieces: Iterable[AnyStr], most: int, fault: str) -> Iterator[AnyStr]:
    for piece in pieces:
        if (most := most - len(piece)) < 0:
            raise InputError(fault)
        yield piece


def _decoded(source: Source) -> Iterator[str]:
    def pieces() -> Iterator[bytes]:
        return _at_most(source(), MAX_UNPACKED_BYTES, _TOO_LARGE_UNPACKED)

    match = from_bytes(b"".join(_sample(pieces())), cp_isolation=_ENCODINGS).best()
    if match is None:
        raise InputError(
            "this is not a table in UTF-8, UTF-16 or Windows-1252, or a zip or xlsx file"
        )
    encoding = "utf_8_sig" if match.encoding == "utf_8" else match.encoding
    return codecs.iterdecode(pieces(), encoding, "replace")


def _sample(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """The start and the first letters beyond ASCII, uncut. A whole file may not fit in memory."""
    for index, piece in enumerate(pieces):
        if index == 0 or not piece.isascii():
            yield piece
        if not piece.isascii() and piece[-1:].isascii():
            return
