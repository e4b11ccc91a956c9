"""An order for the equations of many hours that keeps their Cholesky factor sparse.

Nested dissection: cut the equations in two where the cut is shortest, and put the cut after both
halves. A general order by minimum degree leaves many times the work.
"""

import functools

import numpy as np

Group = frozenset[int]


def dissection_order(neighbours: list[Group], lagged: Group, hours: int) -> np.ndarray:
    """Each hour has the same equations, which share variables with their `neighbours` in a tree.

    Those that are `lagged` share one with the hour before too, and the first hour with the last.
    """
    per_hour = len(neighbours)

    def rows(group: Group, length_h: int) -> np.ndarray:
        return (np.arange(length_h)[:, None] * per_hour + np.array(sorted(group), int)).ravel()

    @functools.cache
    def centre(group: Group) -> tuple[int, list[Group]]:
        """The equation that leaves the smallest parts, and those parts."""
        cuts = [(one, _parts(group - {one}, neighbours)) for one in sorted(group)]
        return min(cuts, key=lambda cut: max(map(len, cut[1]), default=0))

    @functools.cache
    def order(group: Group, length_h: int) -> np.ndarray:
        if len(group) == 1 or not length_h:
            return rows(group, length_h)
        if 0 < len(group & lagged) < length_h:
            half_h = length_h // 2
            later = cut_at_start(group, length_h - half_h)
            return np.concatenate([order(group, half_h), later + half_h * per_hour])
        middle, parts = centre(group)
        pieces = [order(part, length_h) for part in parts]
        return np.concatenate([*pieces, rows(frozenset({middle}), length_h)])

    def cut_at_start(group: Group, length_h: int) -> np.ndarray:
        unlagged = [order(part, 1) for part in _parts(group - lagged, neighbours)]
        rest = order(group, length_h - 1) + per_hour
        return np.concatenate([rest, *unlagged, rows(group & lagged, 1)])

    return cut_at_start(frozenset(range(per_hour)), hours)


def _parts(group: Group, neighbours: list[Group]) -> list[Group]:
    parts, left = [], set(group)
    while left:
        part = [left.pop()]
        for one in part:
            part += neighbours[one] & left
            left -= neighbours[one]
        parts.append(frozenset(part))
    return parts
