"""A sparse linear program whose variables and equations each have one entry for every hour."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..errors import InputError
from ..units import Series

if TYPE_CHECKING:
    from highspy import Highs

_PATIENCE_S = 1800
_PAUSE_EVERY_S = 5.0


class Term(NamedTuple):
    """A coefficient times a variable, in each hour's equation."""

    variable: int
    coefficient: float
    lag_h: int = 0  # the hour before the first is the last


class HourlyProgram:
    def __init__(self, hours: int) -> None:
        self._hours = hours
        self._uppers: list[Series] = []
        self._costs: list[Series] = []
        self._terms: list[list[Term]] = []
        self._totals: list[Series] = []

    def variable(self, most: Series | float, cost: Series | float = 0.0) -> int:
        """Its row in the solution. It lies between 0 and `most`."""
        self._uppers.append(np.broadcast_to(most, self._hours))
        self._costs.append(np.broadcast_to(cost, self._hours))
        return len(self._uppers) - 1

    def require(self, terms: list[Term], total: Series | float) -> None:
        self._terms.append(terms)
        self._totals.append(np.broadcast_to(total, self._hours))

    def solve(self, still_solving: Callable[[], None]) -> Series:
        """Every variable in every hour, at least cost. A long solve pauses to report, or be stopped."""
        import highspy  # only now, so that the server and other commands start without it

        solver = self._solver()
        while True:
            # The solver's clock runs on, and it resumes from where it stopped.
            solver.setOptionValue("time_limit", solver.getRunTime() + _PAUSE_EVERY_S)
            solver.run()
            status = solver.getModelStatus()
            if status != highspy.HighsModelStatus.kTimeLimit or solver.getRunTime() > _PATIENCE_S:
                break
            still_solving()
        if status != highspy.HighsModelStatus.kOptimal:
            cause = solver.modelStatusToString(status).lower()
            raise InputError(f"these zones could not be dispatched ({cause})")
        values = np.reshape(solver.getSolution().col_value, (self._hours, -1)).T
        return np.clip(values, 0.0, self._uppers)

    def _solver(self) -> "Highs":
        """Columns and rows both go hour by hour."""
        import highspy

        upper, cost, totals = (
            np.column_stack(group).ravel() for group in (self._uppers, self._costs, self._totals)
        )
        length_h, every_term = self._hours, [term for terms in self._terms for term in terms]
        variables, coefficients, lags_h = map(np.array, zip(*every_term, strict=True))
        columns = (np.arange(length_h)[:, None] - lags_h) % length_h * len(self._uppers) + variables
        lengths = np.tile([len(terms) for terms in self._terms], length_h)

        solver = highspy.Highs()
        solver.silent()
        # One thread: each worker has a core, and a pool of threads does not survive a fork.
        solver.setOptionValue("threads", 1)
        solver.setOptionValue("presolve", "off")  # it takes longer than it saves
        solver.addVars(len(upper), np.zeros(len(upper)), upper)
        solver.changeColsCost(len(upper), np.arange(len(upper)), cost)
        starts, values = np.cumsum(lengths) - lengths, np.tile(coefficients, length_h)
        solver.addRows(len(totals), totals, totals, columns.size, starts, columns.ravel(), values)
        return solver
