"""Results go to standard output, and everything else to standard error."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from hourly_energy.model.errors import InputError

LOCAL_SITE = "http://127.0.0.1:8050"  # where `serve` listens unless told otherwise


def notice(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def print_json(content: Mapping[str, object]) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """The first column to the left, the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        print(first.ljust(widths[0]), *map(str.rjust, rest, widths[1:]), sep="  ")


def write_file(path: str, pieces: Iterable[bytes]) -> None:
    try:
        with Path(path).open("wb") as file:
            file.writelines(pieces)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    notice(f"Wrote {path}")
