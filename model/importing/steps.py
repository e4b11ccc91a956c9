"""How long each row lasts, and rows that break the step of the others."""

import numpy as np
import pandas as pd

from ..units import Series
from .stamps import DAY_S

DAILY_S = 23 * 3600  # the shortest day
LONGEST_HELD_S = DAY_S
_STEADY_ROWS = 6


def usual_step_s(times_s: Series) -> float:
    """Of times in any order. Whole minutes, from a minute up."""
    gaps_s = np.diff(np.sort(times_s))
    gaps_s = gaps_s[gaps_s > 0]
    return float(_in_whole_minutes(np.asarray(np.median(gaps_s)))) if gaps_s.size else 3600.0


def _in_whole_minutes(gaps_s: Series) -> Series:
    return np.where(gaps_s < 60, gaps_s, np.round(gaps_s / 60) * 60)


def _local_step_s(gaps_s: Series) -> Series:
    """A median sees past missing rows, and follows a change."""
    if (gaps_s == gaps_s[0]).all():
        return _in_whole_minutes(gaps_s)
    window = pd.Series(gaps_s).rolling(9, center=True, min_periods=1)
    return _in_whole_minutes(window.quantile(0.5, "lower").to_numpy())


def _gaps_s(utc_s: Series, stamps_end: bool) -> Series:
    gaps_s = np.diff(utc_s)
    return np.r_[gaps_s[0], gaps_s] if stamps_end else np.r_[gaps_s, gaps_s[-1]]


def lengths_s(utc_s: Series, has_value: np.ndarray, stamps_end: bool) -> Series:
    """For each row with a value: the step of the rows, or of the values if these keep their own."""
    if len(utc_s) == 1:
        return np.full(1, 3600.0)
    gaps_s = _in_whole_minutes(_gaps_s(utc_s, stamps_end))
    # Among many missing rows the median gap is long, though the step is what it was.
    longest_s = np.fmax(_steady_s(gaps_s), _steady_s(gaps_s[::-1])[::-1])
    longest_s[np.isnan(longest_s)] = _commonest(gaps_s)
    of_rows_s = _local_step_s(gaps_s)
    of_rows_s = np.where(of_rows_s > 1.4 * longest_s, longest_s, of_rows_s)[has_value]
    if has_value.all() or has_value.sum() < 3:
        return of_rows_s
    gaps_s = _in_whole_minutes(_gaps_s(utc_s[has_value], stamps_end))
    return np.fmax(of_rows_s, np.minimum(_steady_s(gaps_s), gaps_s))


def _steady_s(gaps_s: Series) -> Series:
    """For each, the latest that came several times running."""
    counts = np.diff(np.flatnonzero(np.r_[True, np.diff(gaps_s) != 0, True]))
    is_steady = np.repeat(counts >= min(_STEADY_ROWS, len(gaps_s)), counts)
    return np.asarray(pd.Series(np.where(is_steady, gaps_s, np.nan)).ffill().bfill())


def _commonest(numbers: Series) -> float:
    found, counts = np.unique(numbers, return_counts=True)
    return found[counts.argmax()]


def daily_rows(clock_s: Series, values: Series) -> np.ndarray:
    """One more row each day, off the others' step or on another's stamp, that sums the day up."""
    none, step_s = np.zeros(len(values), bool), usual_step_s(clock_s)
    per_day = round(DAY_S / step_s)
    if not 8 <= per_day < len(values):
        return none
    phases_s = clock_s % step_s
    is_off = phases_s != _commonest(phases_s[:1000])
    if not is_off.any() and (np.diff(clock_s) > 0).all():
        return none
    order = np.lexsort((np.nan_to_num(np.abs(values)), clock_s))
    is_odd = is_off.copy()
    is_odd[order[1:]] |= np.diff(clock_s[order]) == 0  # the larger of two
    if not 0 < is_odd.mean() <= 2 / per_day:
        return none
    in_slot = clock_s % DAY_S == _commonest(clock_s[is_odd] % DAY_S)
    is_odd &= in_slot
    known = ~np.isnan(values)
    if is_odd.sum() < len(values) / (per_day + 1) / 2 or not (known & ~is_odd).any():
        return none
    day_sum = values[known & ~is_odd].mean() * per_day
    is_sum = 0.5 * abs(day_sum) < abs(np.nansum(values[is_odd])) / is_odd.sum() < 2 * abs(day_sum)
    # A row at 23:59 may also stand for 24:00, but not if that has a row of its own.
    before_s = clock_s[is_odd] - (phases_s[is_odd] - _commonest(phases_s[:1000])) % step_s
    is_spare = is_off[is_odd] & np.isin(before_s, clock_s) & np.isin(before_s + step_s, clock_s)
    if not is_sum and not (is_spare.sum() > 1 and is_spare.mean() >= 0.5):
        return none
    for end in (order, order[::-1]):  # at either end of the file, a total may have no twin
        rest = end[1:][~is_odd[end[1:]]][:per_day]
        total = np.nansum(values[rest])
        is_odd[end[0]] |= in_slot[end[0]] and abs(values[end[0]] - total) < 0.02 * abs(total)
    return is_odd


def lone_days(utc_s: Series) -> np.ndarray:
    """Stretches of a row a day, in a file of finer rows."""
    is_day = np.abs(np.diff(utc_s) - DAY_S) <= 3600
    if is_day.sum() < 2 or usual_step_s(utc_s) >= DAILY_S:
        return np.zeros(len(utc_s), bool)
    is_day &= np.r_[is_day[1:], False] | np.r_[False, is_day[:-1]]
    return np.r_[is_day, is_day[-1]]


def on_the_step(utc_s: Series) -> Series:
    """Stamps that waver about the hour, or a finer step, with the early ones moved up to it."""
    step_s = min(usual_step_s(utc_s), 3600)
    phases_s = utc_s % step_s
    if step_s < 300 or 3600 % step_s or not np.ptp(phases_s):
        return utc_s
    # The stamps fill an arc of the step's circle. Cut the circle in the middle of what is empty.
    counts = np.bincount((phases_s / step_s * 60).astype(int), minlength=60)
    filled = np.flatnonzero(counts > len(utc_s) / 2000)
    widths = np.diff(np.r_[filled, filled[0] + 60])
    cut_s = (filled[widths.argmax()] + (widths.max() + 1) / 2) % 60 / 60 * step_s
    moved_s = np.where(phases_s >= max(cut_s, step_s / 3), utc_s - phases_s + step_s, utc_s)

    def merged(times_s: Series) -> np.ndarray:
        return np.diff(times_s // step_s) == 0

    if widths.max() < 15 or 2 * merged(moved_s).sum() >= merged(utc_s).sum():
        return utc_s
    return np.where(np.r_[merged(moved_s), False], utc_s, moved_s)


def is_logged_on_change(utc_s: Series, values: Series, says_so: bool) -> bool:
    """Rows come in bursts, unlike those of a steady logger that misses some."""
    gaps_s = np.diff(utc_s)
    if len(gaps_s) < 2 or gaps_s.max() <= 1.5 * gaps_s.min():
        return False
    usual_s = float(np.median(gaps_s))
    counted_s = np.minimum(gaps_s, max(3600, 4 * usual_s))  # so that one outage weighs little
    if usual_s >= DAILY_S or counted_s[gaps_s > 1.5 * usual_s].sum() < 0.05 * counted_s.sum():
        return says_so and usual_s < DAILY_S and bool((gaps_s > 1.5 * usual_s).any())
    steps = gaps_s / _local_step_s(gaps_s)
    is_long = steps > 1.5
    if says_so or is_long.sum() < 3:
        return says_so
    share = counted_s[is_long].sum() / counted_s.sum()
    is_off_step = (np.abs(steps - steps.round())[is_long] > 0.2).mean() > 0.3
    # Among few distinct values, a steady logger would write one twice running.
    chance = ((np.unique(values, return_counts=True)[1] / len(values)) ** 2).sum()
    never_repeats = chance > 0.1 and chance * len(values) > 10 and np.diff(values).all()
    return bool(share > 0.5 and usual_s < 1800) or bool(
        share > 0.2 and (is_off_step or never_repeats)
    )


def held_s(utc_s: Series) -> Series:
    """Each reading holds until the next. Before a long silence, it sees out its hour."""
    gaps_s = np.r_[np.diff(utc_s), np.inf]
    return np.where(gaps_s <= LONGEST_HELD_S, gaps_s, 3600 - utc_s % 3600)


def repeats_each_hour(utc_s: Series, values: Series) -> bool:
    """Whether finer rows only ever change on the hour."""
    changes_s = utc_s[1:][np.abs(np.diff(values)) > 0]
    is_fine = len(changes_s) >= 12 and len(values) >= 2 * len(changes_s)
    return is_fine and not np.ptp(changes_s % 3600) and usual_step_s(utc_s) < 3600
