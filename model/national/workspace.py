"""Memory for one run's hourly series."""

from typing import Any, TypeVar

import numpy as np

from ..units import Series

Flows = TypeVar("Flows", bound=tuple[Any, ...])

_SERIES_PER_RUN = 40


class Workspace:
    """Hands out rows of one block.

    The allocator keeps one big block for the next run, but gives many small arrays back to the
    system, and fetching those again takes longer than the model does.
    """

    def __init__(self, hours: int) -> None:
        self._rows = iter(np.empty((_SERIES_PER_RUN, hours)))
        self.scratch = self.series()

    def series(self) -> Series:
        return next(self._rows)

    def flows(self, kind: type[Flows]) -> Flows:
        """A named tuple of unfilled series."""
        return kind(*(self.series() for _ in kind._fields))  # type: ignore[attr-defined]
