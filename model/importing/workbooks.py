"""A spreadsheet as text, within memory and time that suit the size of its file.

calamine builds each sheet as a full grid, with a copy of a shared text in every cell that uses it,
and cannot be interrupted. In each of its formats a tiny file can so ask for gigabytes. Watching it
in a process of its own bounds them all, where checks beforehand would need a parser for each.
"""

import contextlib
import subprocess
import sys
import tempfile
from collections.abc import Iterator

import psutil

from ..errors import InputError
from . import cells
from .lines import BLOCK_CHARACTERS

_BASE_BYTES, _BYTES_PER_BYTE = 180_000_000, 60
_BASE_CPU_S, _CPU_S_PER_BYTE = 3.0, 3e-6
_WATCH_EVERY_S = 0.005


def workbook_text(raw: bytes) -> Iterator[str]:
    with (
        tempfile.TemporaryFile() as book,
        tempfile.TemporaryFile("w+", encoding="utf-8", newline="") as text,
    ):
        book.write(raw)
        book.seek(0)
        # -P, or `numbers.py` beside the script would hide the standard library's.
        command = [sys.executable, "-P", cells.__file__]
        with subprocess.Popen(command, stdin=book, stdout=text, stderr=subprocess.DEVNULL) as child:
            try:
                status = _watched(child, len(raw))
            finally:
                with contextlib.suppress(psutil.NoSuchProcess):
                    for process in _family(child)[:0:-1] if child.poll() is None else ():
                        process.kill()
                child.kill()
        if status == cells.DAMAGED:
            raise InputError("the spreadsheet is damaged, empty or has a password")
        if status != 0:  # it also aborts when the system refuses it memory
            raise InputError(
                "the spreadsheet spans far more cells or text than a file of its size should; "
                "clear stray cells far from the table and repeated ones, or save it as CSV"
            )
        text.seek(0)
        yield from iter(lambda: text.read(BLOCK_CHARACTERS), "")


def _family(child: "subprocess.Popen[bytes]") -> list[psutil.Process]:
    """On Windows, the Python of a virtual environment only launches the real one."""
    process = psutil.Process(child.pid)
    return [process, *process.children(recursive=True)]


def _watched(child: "subprocess.Popen[bytes]", file_bytes: int) -> int | None:
    """Its exit status, or None once it takes too much."""
    while child.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess, subprocess.TimeoutExpired):
            family = _family(child)
            held = sum(process.memory_info().rss for process in family)
            cpu_s = sum(sum(process.cpu_times()[:2]) for process in family)
            if (
                held > _BASE_BYTES + _BYTES_PER_BYTE * file_bytes
                or cpu_s > _BASE_CPU_S + _CPU_S_PER_BYTE * file_bytes
            ):
                return None
            child.wait(_WATCH_EVERY_S)
    return child.returncode
