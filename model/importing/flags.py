"""What a file says of its own values, in columns beside them: that they are invalid, or scaled."""

from collections.abc import Sequence

import numpy as np

from ..errors import quoted
from ..units import Series
from . import words
from .remarks import DOUBT, describe_rows


def drop_flagged(
    values: Series, heading: str, cells: Sequence[str], lines: np.ndarray, remarks: list[str]
) -> None:
    """A flag in words that we do not know shows by the zeros that always go with it."""
    states: dict[str, int] = {}
    codes = np.fromiter((min(states.setdefault(c[:40], len(states)), 99) for c in cells), np.int8)
    for state, code in list(states.items())[:99]:
        rows = (codes == code) & ~np.isnan(values)
        if not rows.any():
            continue
        marked = describe_rows(rows.sum(), f"marked {quoted(state)}", lines[rows][0])[:-1]
        if words.marks_invalid(heading, state):
            values[rows] = np.nan
            remarks.append(f"{marked} left out.")
        elif (
            2 < rows.sum() < len(rows)
            and not values[rows].any()
            and (values[~rows] == 0).mean() < 0.02
        ):
            remarks.append(f"{DOUBT}{marked} are all 0. If they are gaps, set dropouts to fill.")


def scale(values: Series, heading: str, factor: float, has_own_unit: bool) -> str:
    """The user's unit may allow for it, and most files have applied a transformer's ratio."""
    if has_own_unit or factor < 0 or not np.log10(factor).is_integer():
        return f"{DOUBT}The values were not multiplied by {quoted(heading)}, {factor:g}."
    values *= factor
    return f"The values were multiplied by the file's factor of {factor:g}."
