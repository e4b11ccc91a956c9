"""Results go to standard output, and everything else to standard error."""

import contextlib
import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tqdm import tqdm

from ..model import disk
from ..model.progress import Progress

LOCAL_SITE = "http://127.0.0.1:8050"  # where `serve` listens unless told otherwise


def notice(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


@contextlib.contextmanager
def progress_bar() -> Iterator[Progress]:
    """It appears with the first report, so a refusal stays one line."""
    bars: list[tqdm] = []

    def progress(done: float, total: float, text: str) -> None:
        if not bars:
            bars.append(
                tqdm(total=100, bar_format="{percentage:3.0f}%|{bar:20}| {desc}", mininterval=0.3)
            )
        bars[0].set_description_str(text, refresh=False)
        bars[0].update(min(100 * done / total, 100) - bars[0].n)

    try:
        yield progress
    finally:
        for bar in bars:
            bar.close()


def print_json(content: Mapping[str, object]) -> None:
    print(json.dumps(content, indent=2, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """The first column to the left, the others to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        print(first.ljust(widths[0]), *map(str.rjust, rest, widths[1:]), sep="  ")


def write_file(path: str, pieces: Iterable[bytes]) -> None:
    disk.write_file(path, pieces)
    notice(f"Wrote {path}")
