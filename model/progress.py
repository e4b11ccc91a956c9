"""How long work says how far it is."""

from collections.abc import Callable

Progress = Callable[[float, float, str], None]  # done, total, and what is going on


def silently(done: float, total: float, text: str) -> None:
    """For callers who do not ask."""
