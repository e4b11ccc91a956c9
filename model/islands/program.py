"""A sparse linear program whose variables and equations each have one entry for every hour."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..errors import InputError
from ..units import Series
from .dissection import dissection_order
from .interior import Problem, search

_PATIENCE_S = 1800
_PAUSE_EVERY_S = 5.0
# Equations an hour, as of two full zones. With more, simplex steps grow in both number and cost.
_MOST_FOR_SIMPLEX = 6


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
        problem, values = self._problem(), None
        if len(self._terms) > _MOST_FOR_SIMPLEX:
            order = dissection_order(self._neighbours(), self._lagged(), self._hours)
            values = _by_interior_point(problem, order, still_solving)
        if values is None:
            values = _by_simplex(problem, still_solving)
        return np.clip(values.reshape(self._hours, -1).T, 0.0, self._uppers)

    def _lagged(self) -> frozenset[int]:
        """The equations that look back an hour."""
        return frozenset(n for n, terms in enumerate(self._terms) if any(t.lag_h for t in terms))

    def _neighbours(self) -> list[frozenset[int]]:
        used = [{term.variable for term in terms} for terms in self._terms]
        return [frozenset(n for n, other in enumerate(used) if own & other) for own in used]

    def _problem(self) -> Problem:
        """Columns and rows both go hour by hour."""
        upper, cost, totals = (
            np.column_stack(group).ravel() for group in (self._uppers, self._costs, self._totals)
        )
        length_h, every_term = self._hours, [term for terms in self._terms for term in terms]
        variables, coefficients, lags_h = map(np.array, zip(*every_term, strict=True))
        columns = (np.arange(length_h)[:, None] - lags_h) % length_h * len(self._uppers) + variables
        starts = np.r_[0, np.cumsum(np.tile([len(terms) for terms in self._terms], length_h))]
        entries = (np.tile(coefficients.astype(float), length_h), columns.ravel(), starts)
        return Problem(sparse.csr_array(entries, (len(totals), len(upper))), totals, cost, upper)


def _by_interior_point(
    problem: Problem, order: np.ndarray, still_solving: Callable[[], None]
) -> Series | None:
    values, reported_s = None, time.monotonic()
    for values in search(problem, order):  # noqa: B007
        if time.monotonic() - reported_s >= _PAUSE_EVERY_S:
            still_solving()
            reported_s = time.monotonic()
    return values


def _by_simplex(problem: Problem, still_solving: Callable[[], None]) -> Series:
    import highspy  # only now, so that the server and other commands start without it

    matrix, totals, cost, upper = problem
    solver = highspy.Highs()
    solver.silent()
    # One thread: each worker has a core, and a pool of threads does not survive a fork.
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("presolve", "off")  # it takes longer than it saves
    solver.addVars(len(upper), np.zeros(len(upper)), upper)
    solver.changeColsCost(len(upper), np.arange(len(upper)), cost)
    solver.addRows(
        len(totals), totals, totals, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    )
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
    return np.array(solver.getSolution().col_value)
