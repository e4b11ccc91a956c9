"""How long work says how far it is."""

from collections.abc import Callable

Progress = Callable[[float, float, str], None]  # done, total, and what is going on


class OutOfTime(Exception):
    """Raised by a `Progress` to end the work. Work that has something to show may catch it."""


def silently(done: float, total: float, text: str) -> None:
    """For callers who do not ask."""
