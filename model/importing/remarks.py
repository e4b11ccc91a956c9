"""What the reader tells the user: repairs that it made, and doubts that it cannot settle."""

import re
from collections.abc import Sequence

from ..errors import quoted
from ..formatting import counted

DOUBT = "Check: "  # starts a remark that the user should act on, or rule out

_HEIGHT = re.compile(r"(?<!\d)\d{1,3} ?m(?![a-z])")


class Personal(str):
    """A remark that names a file or a meter. It is shown to their owner, and stored as `plain`."""

    plain: str

    def __new__(cls, text: str, plain: str = "") -> "Personal":
        remark = super().__new__(cls, text)
        remark.plain = plain
        return remark


def impersonal(remark: str) -> str:
    return remark.plain if isinstance(remark, Personal) else remark


def without_meter_number(label: str) -> str:
    """A meter's number may have letters, and come in groups, so every word with a digit goes."""
    has_number = len(re.findall(r"\d", _HEIGHT.sub("", label))) > 2
    return re.sub(r"(?:[^\W_]|[-./])*\d[^\W_]*", "#", label) if has_number else label


def some_of(names: Sequence[str]) -> str:
    return ", ".join(map(quoted, names[:6])) + ", …" * (len(names) > 6)


def describe_rows(count: int, what: str, line: int) -> str:
    return f"{counted(count, 'row')} {what} (first at line {line})."
