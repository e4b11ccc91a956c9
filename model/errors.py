"""The errors that users are told of in one line."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. The message is one line that names the field and the cause."""


class Unavailable(Exception):
    """The input is sound, but the server cannot take the work or reach its storage just now."""


def quoted(value: object) -> str:
    """Show a user's value in a message: short, and on one line."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:57]}…"


def unknown(kind: str, name: object, known: Iterable[str]) -> InputError:
    """Refuse a name, and suggest what was probably meant."""
    names = list(known)
    if len(names) <= 8:
        hint = f"; choose from {', '.join(names)}"
    else:
        close = difflib.get_close_matches(str(name)[:80].lower(), names, n=1)
        hint = f"; did you mean {close[0]}?" if close else ""
    return InputError(f"unknown {kind} {quoted(name)}{hint}")
