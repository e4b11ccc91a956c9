"""A sparse linear program whose variables and equations each have one entry for every hour."""

import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..units import Series
from . import simplex
from .dissection import dissection_order
from .interior import Problem, search

# Equations an hour, as of two full zones. With more, simplex steps grow in both number and cost.
_MOST_FOR_SIMPLEX = 6
# A month is quick as it is.
_LONGEST_UNGUIDED_H = 31 * 24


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
        self._balancers: list[np.ndarray] = []

    def variable(self, most: Series | float, cost: Series | float = 0.0) -> int:
        """Its row in the solution. It lies between 0 and `most`."""
        self._uppers.append(np.broadcast_to(most, self._hours))
        self._costs.append(np.broadcast_to(cost, self._hours))
        return len(self._uppers) - 1

    def require(self, terms: list[Term], total: Series | float, balancer: np.ndarray | int) -> None:
        """The `balancer` is a first guess, for each hour, at the variable that makes the total."""
        self._balancers.append(np.broadcast_to(balancer, self._hours))
        self._terms.append(terms)
        self._totals.append(np.broadcast_to(total, self._hours))

    def solve(self, still_solving: Callable[[], None]) -> Series:
        """Every variable in every hour, at least cost. A long solve pauses to report, or be stopped."""
        problem, values = self._problem(), None
        if len(self._terms) > _MOST_FOR_SIMPLEX:
            order = dissection_order(self._neighbours(), self._lagged(), self._hours)
            values = _by_interior_point(problem, order, still_solving)
        elif self._hours > _LONGEST_UNGUIDED_H:
            values = simplex.solve_from(problem, self._first_basis(), still_solving)
        if values is None:
            values = simplex.solve(problem, still_solving)
        return np.clip(values.reshape(self._hours, -1).T, 0.0, self._uppers)

    def _first_basis(self) -> np.ndarray:
        return (np.array(self._balancers) + np.arange(self._hours) * len(self._uppers)).ravel()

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
        if time.monotonic() - reported_s >= simplex.PAUSE_EVERY_S:
            still_solving()
            reported_s = time.monotonic()
    return values
