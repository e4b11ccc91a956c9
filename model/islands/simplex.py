"""HiGHS's dual simplex, which pauses now and then to report, or be stopped."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ..errors import InputError
from ..units import Series
from .interior import Problem

if TYPE_CHECKING:
    from highspy import Highs

PAUSE_EVERY_S = 5.0
_PATIENCE_S = 1800
# Each costs more than it saves once the start is close.
_WITHOUT_SAFEGUARDS = {
    "simplex_dual_edge_weight_strategy": 0,
    "simplex_scale_strategy": 0,
    "dual_simplex_cost_perturbation_multiplier": 0.0,
}


def solve(problem: Problem, still_solving: Callable[[], None]) -> Series:
    solver = _loaded(problem)
    if (values := _run(solver, still_solving)) is None:
        cause = solver.modelStatusToString(solver.getModelStatus()).lower()
        raise InputError(f"these zones could not be dispatched ({cause})")
    return values


def solve_from(
    problem: Problem, basic: np.ndarray, still_solving: Callable[[], None]
) -> Series | None:
    """From a guess at the `basic` variables, in a quarter of the steps. None if it goes astray."""
    from highspy import HighsBasis, HighsBasisStatus

    solver, basis = _loaded(problem), HighsBasis()
    for name, value in _WITHOUT_SAFEGUARDS.items():
        solver.setOptionValue(name, value)
    solver.setOptionValue("simplex_iteration_limit", 3 * len(basic))
    columns = np.full(len(problem.cost), HighsBasisStatus.kLower, object)
    columns[basic] = HighsBasisStatus.kBasic
    basis.col_status, basis.row_status = columns.tolist(), [HighsBasisStatus.kLower] * len(basic)
    basis.valid, basis.alien = True, False
    solver.setBasis(basis)
    return _run(solver, still_solving)


def _loaded(problem: Problem) -> "Highs":
    from highspy import Highs  # only now, so that the server and other commands start without it

    matrix, totals, cost, upper = problem
    solver = Highs()
    solver.silent()
    # One thread: each worker has a core, and a pool of threads does not survive a fork.
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("presolve", "off")  # it takes longer than it saves
    solver.addVars(len(upper), np.zeros(len(upper)), upper)
    solver.changeColsCost(len(upper), np.arange(len(upper)), cost)
    solver.addRows(
        len(totals), totals, totals, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    )
    return solver


def _run(solver: "Highs", still_solving: Callable[[], None]) -> Series | None:
    from highspy import HighsModelStatus

    while True:
        # The solver's clock runs on, and it resumes from where it stopped.
        solver.setOptionValue("time_limit", solver.getRunTime() + PAUSE_EVERY_S)
        solver.run()
        status = solver.getModelStatus()
        if status != HighsModelStatus.kTimeLimit or solver.getRunTime() > _PATIENCE_S:
            break
        still_solving()
    return np.array(solver.getSolution().col_value) if status == HighsModelStatus.kOptimal else None
