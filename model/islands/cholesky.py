"""Solve `A Θ Aᵀ y = r` for one sparse `A` and many positive diagonals `Θ`.

SciPy has no sparse Cholesky factor. Its LU factor finds the pattern anew each time, and fails on
the vanishing pivots that end an interior-point search.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..compiled import inlined, kernel
from ..units import Series

_ROUNDING, _LEAST_PIVOT = 1e-15, 1e-20


class _Columns(NamedTuple):
    starts: np.ndarray
    rows: np.ndarray
    values: Series


class NormalEquations:
    """The order of the matrix's rows decides how sparse the factor is."""

    def __init__(self, matrix: sparse.csr_array) -> None:
        self.matrix, self._transposed = matrix, matrix.T.tocsr()
        size = matrix.shape[0]
        pattern = _compressed(abs(matrix) @ abs(self._transposed))
        counts, links = np.zeros(size + 1, np.int64), np.full((2, size), -1)
        _trace(pattern, links, counts[1:], np.empty(0, np.uint32))
        starts = np.cumsum(counts)
        rows = np.empty(starts[-1], np.uint32)
        _trace(pattern, links, starts.copy(), rows)
        self._factor = _Columns(starts, rows, np.empty(len(rows)))  # below the diagonal
        self._inverse_pivots = np.empty(size)

    def factorise(self, weights: Series) -> None:
        weighted, size = self.matrix.copy(), self.matrix.shape[0]
        weighted.data *= weights[weighted.indices]
        given = _compressed(weighted @ self._transposed)
        work, links = np.zeros(size), np.full((4, size), -1)
        _factorise(given, self._factor, self._inverse_pivots, work, links)

    def solve(self, totals: Series) -> Series:
        solution = totals.copy()
        _substitute(self._factor, self._inverse_pivots, solution)
        return solution


def _compressed(symmetric: sparse.csr_array) -> _Columns:
    starts, rows = symmetric.indptr.astype(np.int64), symmetric.indices.astype(np.uint32)
    return _Columns(starts, rows, symmetric.data)


@kernel
def _trace(pattern: _Columns, links: np.ndarray, ends: np.ndarray, rows: np.ndarray) -> None:
    """Count the factor's entries in each column, and list their rows if there is room."""
    parent, last_row = links[0], links[1]
    for row in range(len(parent)):
        last_row[row] = row
        for at in range(pattern.starts[row], pattern.starts[row + 1]):
            column = np.int64(pattern.rows[at])
            while column < row and last_row[column] != row:
                if parent[column] < 0:
                    parent[column] = row
                if len(rows):
                    rows[ends[column]] = row
                ends[column] += 1
                last_row[column] = row
                column = parent[column]


@kernel
def _factorise(
    given: _Columns, factor: _Columns, inverse_pivots: Series, work: Series, links: np.ndarray
) -> None:
    """`L D Lᵀ`, left-looking. Each finished panel queues at the row of its next entry.

    A panel is a run of columns with the same rows below it, and is named by its last column.
    """
    starts, rows, values = factor
    first, behind, place, width = links[0], links[1], links[2], links[3]
    own = 0  # columns of the present panel that are finished
    for column in range(len(work)):
        for at in range(given.starts[column], given.starts[column + 1]):
            if given.rows[at] >= column:
                work[given.rows[at]] = given.values[at]
        least, panel = _ROUNDING * work[column] + _LEAST_PIVOT, first[column]
        while panel >= 0:
            following, left = behind[panel], starts[panel + 1] - place[panel]
            _subtract(factor, inverse_pivots, work, panel, width[panel], left)
            if left > 1:
                place[panel] += 1
                row = rows[place[panel]]
                behind[panel], first[row] = first[row], panel
            panel = following
        start, end = starts[column], starts[column + 1]
        _subtract(factor, inverse_pivots, work, column - 1, own, end - start + 1)
        # The pivot of a row that is empty, or depends on those before it, is only rounding.
        inverse_pivots[column] = 1 / (max(work[column], 0.0) + least)
        work[column], own = 0.0, own + 1
        for at in range(start, end):
            values[at], work[rows[at]] = work[rows[at]], 0.0
        if start == end:
            own = 0
        elif rows[start] != column + 1 or starts[column + 2] - end != end - start - 1:
            place[column], width[column], row, own = start, own, rows[start], 0
            behind[column], first[row] = first[row], column


@inlined
def _subtract(
    factor: _Columns, inverse_pivots: Series, work: Series, last: int, width: int, left: int
) -> None:
    """Apply the `left` last entries of a panel's columns: four in one pass, which halves the time."""
    starts, rows, values = factor
    column = last + 1 - width
    while column <= last:
        a = np.uint64(starts[column + 1] - left)
        scale_a = values[a] * inverse_pivots[column]
        if column + 3 > last:
            for n in range(np.uint64(left)):
                work[rows[a + n]] -= scale_a * values[a + n]
            column += 1
            continue
        b = np.uint64(starts[column + 2] - left)
        c = np.uint64(starts[column + 3] - left)
        d = np.uint64(starts[column + 4] - left)
        scale_b = values[b] * inverse_pivots[column + 1]
        scale_c = values[c] * inverse_pivots[column + 2]
        scale_d = values[d] * inverse_pivots[column + 3]
        for n in range(np.uint64(left)):
            half = scale_a * values[a + n] + scale_b * values[b + n]
            work[rows[a + n]] -= half + scale_c * values[c + n] + scale_d * values[d + n]
        column += 4


@kernel
def _substitute(factor: _Columns, inverse_pivots: Series, totals: Series) -> None:
    starts, rows, values = factor
    for column in range(len(totals)):
        scale = totals[column] * inverse_pivots[column]
        for at in range(np.uint64(starts[column]), np.uint64(starts[column + 1])):
            totals[rows[at]] -= scale * values[at]
    for column in range(len(totals) - 1, -1, -1):
        total = totals[column]
        for at in range(np.uint64(starts[column]), np.uint64(starts[column + 1])):
            total -= values[at] * totals[rows[at]]
        totals[column] = total * inverse_pivots[column]
