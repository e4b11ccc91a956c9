"""A sparse linear program whose variables and equations each have one entry for every hour."""

from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..units import Series

_PATIENCE_S = 600.0


class Term(NamedTuple):
    """A coefficient times a variable, in each hour's equation."""

    columns: np.ndarray
    coefficient: float


class HourlyProgram:
    def __init__(self, hours: int) -> None:
        self._hours = hours
        self._uppers: list[Series] = []
        self._costs: list[Series] = []
        self._equations: list[tuple[list[Term], Series]] = []

    def variable(self, most: Series | float, cost: Series | float = 0.0) -> np.ndarray:
        """Its column in each hour. It lies between 0 and `most`."""
        first = len(self._uppers) * self._hours
        self._uppers.append(np.broadcast_to(most, self._hours))
        self._costs.append(np.broadcast_to(cost, self._hours))
        return np.arange(first, first + self._hours)

    def require(self, terms: list[Term], total: Series | float) -> None:
        self._equations.append((terms, np.broadcast_to(total, self._hours)))

    def solve(self) -> Series:
        """The value of every column at least cost."""
        import highspy  # only now, so that the server and other commands start without it

        upper = np.concatenate(self._uppers)
        totals = np.concatenate([total for _, total in self._equations])
        tables = [np.column_stack([t.columns for t in terms]) for terms, _ in self._equations]
        columns = np.concatenate([table.ravel() for table in tables])
        coefficients = np.concatenate(
            [np.tile([t.coefficient for t in terms], self._hours) for terms, _ in self._equations]
        )
        lengths = np.repeat([len(terms) for terms, _ in self._equations], self._hours)

        solver = highspy.Highs()
        solver.silent()
        # One thread: each worker has a core, and a pool of threads does not survive a fork.
        solver.setOptionValue("threads", 1)
        solver.setOptionValue("time_limit", _PATIENCE_S)
        solver.addVars(len(upper), np.zeros(len(upper)), upper)
        solver.changeColsCost(len(upper), np.arange(len(upper)), np.concatenate(self._costs))
        starts = np.cumsum(lengths) - lengths
        solver.addRows(len(totals), totals, totals, len(columns), starts, columns, coefficients)
        solver.run()
        status = solver.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            cause = solver.modelStatusToString(status).lower()
            raise InputError(f"these zones could not be dispatched ({cause})")
        return np.clip(solver.getSolution().col_value, 0.0, upper)
