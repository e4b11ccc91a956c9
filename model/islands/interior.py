"""Mehrotra's interior-point method, whose few dozen steps do not grow in number with the network.

It is ours because libraries are too slow: on a month of 20 zones with stores, HiGHS's HiPO takes
over 4 times as long, PIQP 8 times, HiGHS's IPX 10 times and Clarabel over 20 times.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..units import Series
from .cholesky import NormalEquations

_MOST_STEPS = 150
_GAP = 1e-11  # a value times its reduced cost: small enough for the least tie-break to tell
_IMBALANCE = 1e-6
_NO_ROOM = 1e-9  # a variable with less stays at 0
_IGNORED = 1e-8  # the imbalance that those leave, which no price could remove
_DAMPING = 1e-7  # bounds the weight of a variable that no limit holds
_SHORT_OF_LIMIT = 0.9  # longer steps leave a star of zones off centre, and slow


class Problem(NamedTuple):
    """Least `cost @ x`, where `matrix @ x = totals` and `0 ≤ x ≤ upper`."""

    matrix: sparse.csr_array
    totals: Series
    cost: Series
    upper: Series


def search(problem: Problem, order: np.ndarray) -> Iterator[Series | None]:
    """None after each step, and last the solution, unless rounding has hidden it."""
    is_free = problem.upper > _NO_ROOM
    matrix, totals = problem.matrix[order][:, is_free], problem.totals[order]
    cost, upper = problem.cost[is_free], problem.upper[is_free]
    equations = NormalEquations(matrix)
    # Two rows: the distance from the lower and the upper limit, and the price of each.
    room = np.array([upper, upper]) / 2
    prices = np.maximum([cost, -cost], 0) + 100
    reduced = cost.copy()
    for _ in range(_MOST_STEPS):
        lack, gap = totals - matrix @ room[0], np.vdot(room, prices) / room.size
        if gap < _GAP and np.abs(lack).max() < _IMBALANCE:
            solution = np.zeros(len(is_free))
            solution[is_free] = room[0]
            yield solution
            return
        if not gap > _GAP**2:
            return
        lack[np.abs(lack) < _IGNORED] = 0
        with np.errstate(all="ignore"):  # a search that diverges ends above
            _step(equations, lack, gap, room, prices, reduced)
        yield None


def _step(
    equations: NormalEquations,
    lack: Series,
    gap: float,
    room: Series,
    prices: Series,
    reduced: Series,
) -> None:
    """Moves `room`, `prices` and the `reduced` costs in place."""
    stiffness = prices / room
    weights = 1 / (stiffness[0] + stiffness[1] + _DAMPING / (room[0] + room[1]))
    equations.factorise(weights)

    def towards(aim: Series) -> tuple[Series, Series, Series, float, float]:
        """Newton's direction for prices of `aim`, and the share of it that keeps all positive."""
        pull = aim[0] - aim[1] - reduced
        relief = equations.solve(lack - equations.matrix @ (weights * pull)) @ equations.matrix
        move = weights * (relief + pull) * [[1.0], [-1.0]]
        change = aim - prices - stiffness * move
        shares = (
            1 / max(1, -(part / whole).min()) for part, whole in ((move, room), (change, prices))
        )
        return move, change, relief, next(shares), next(shares)

    move, change, _, primal, dual = towards(np.zeros((2, 1)))
    reachable = np.vdot(room + primal * move, prices + dual * change) / room.size
    move, change, relief, primal, dual = towards((reachable**3 / gap**2 - move * change) / room)
    room += _SHORT_OF_LIMIT * primal * move
    prices += _SHORT_OF_LIMIT * dual * change
    reduced -= _SHORT_OF_LIMIT * dual * relief
