"""A meter's running total, and the use between its readings."""

from typing import Literal

import numpy as np
import pandas as pd

from ..errors import InputError
from ..units import Series
from .remarks import describe_rows

_FEWEST_RISES = 8
_LONGEST_SPREAD_S = 3 * 3600  # as long as the gaps that are interpolated
_JUMP = 500  # times a high rate of use: another meter, and no load


def is_running_total(values: Series, says_so: bool) -> Literal["yes", "no", "perhaps"]:
    """It rises or rests, and falls only to start again. Use itself falls as often as it rises."""
    known = _steadied(values[~np.isnan(values)])
    changes = np.diff(known)
    rises, is_fall = changes[changes > 0], changes < 0
    if not rises.size or known.min() < 0 or 5 * is_fall.sum() > len(rises):
        return "no"
    is_high = np.median(known) > 200 * np.median(rises)
    if len(rises) < _FEWEST_RISES:
        return "yes" if len(rises) > 1 and (says_so or is_high) else "no"
    restarts = known[1:][is_fall] < known[:-1][is_fall] / 2
    if (~restarts).sum() > 1 + len(rises) / 50:
        return "no"
    is_ramp = np.ptp(rises) < 1e-6 * rises.max()  # as only made-up use is
    return "perhaps" if is_ramp and not (says_so or is_high) else "yes"


def differences(
    utc_s: Series, totals: Series, lines: np.ndarray, remarks: list[str]
) -> tuple[Series, Series, Series]:
    """The start, the use and the length of each interval. The use is NaN where it is unknown."""
    is_kept = ~np.isnan(totals)
    if is_kept.sum() < 2:
        raise InputError("a running total needs two or more readings")
    totals = totals.copy()
    totals[is_kept] = _steadied(totals[is_kept])
    if (is_dip := _dips(totals[is_kept])).any():
        first = lines[is_kept][is_dip][0]
        remarks.append(describe_rows(is_dip.sum(), "where the total only dips left out", first))
        is_kept[is_kept] = ~is_dip
    utc_s, totals, lines = utc_s[is_kept], totals[is_kept], lines[is_kept]
    spans_s, use = np.diff(utc_s), np.diff(totals).round(9)
    if (use > 0).any():
        rates = use / spans_s
        is_jump = rates > _JUMP * np.quantile(rates[use > 0], 0.9, method="lower")
        is_jump &= use > totals[1:] / 100
        ordinary = use[(use > 0) & ~is_jump]
        is_long = spans_s > max(_LONGEST_SPREAD_S, 1.5 * np.median(spans_s))
        is_unknown = is_jump | (is_long & (use > np.quantile(ordinary, 0.9)))
        is_break = is_jump | (use < 0)
        use = np.where(use < 0, _across_restart(totals, use, 2 * ordinary.max()), use)
        use[is_unknown] = np.nan
        if is_break.any():
            first = lines[1:][is_break][0]
            remarks.append(describe_rows(is_break.sum(), "where the total starts again", first))
    return utc_s[:-1], np.where(use < 0, np.nan, use), spans_s


def _steadied(totals: Series) -> Series:
    """Without the slips of a last digit that wavers."""
    changes = np.diff(totals)
    if not (changes < 0).any():
        return totals
    slip = 2.5 * np.abs(changes[changes != 0]).min()
    stretches = np.r_[0, np.cumsum(changes < -slip)]
    highest = np.asarray(pd.Series(totals).groupby(stretches).cummax())
    return highest if (highest - totals).max() < slip < np.ptp(totals) / 4 else totals


def _dips(totals: Series) -> np.ndarray:
    """A logger that fails writes 0, or a stale reading, and then goes on from where it was."""
    is_dip, changes = np.zeros(len(totals), bool), np.diff(totals)
    moves = np.flatnonzero(changes)
    if not (changes > 0).any():
        return is_dip
    usual = np.median(changes[changes > 0])
    falls, backs = moves[:-1], moves[1:]
    is_back = (changes[falls] < 0) & (totals[backs + 1] >= totals[falls])
    is_back &= (totals[falls + 1] > 0) | (totals[falls] > 20 * usual)  # else a dull day's total
    for fall, back in zip(falls[is_back], backs[is_back], strict=True):
        is_dip[fall + 1 : back + 1] = True
    return is_dip


def _across_restart(totals: Series, use: Series, most: float) -> Series:
    """What a dial that rolled over, or began again from 0, has counted since."""
    before, after = totals[:-1], totals[1:]
    to_top = 10 ** np.ceil(np.log10(np.maximum(before, 1))) - before
    has_rolled = (to_top <= most) & (before > 100 * most)
    was_resting = np.r_[False, use[:-1] == 0]
    is_known = (after <= most) & ((after > 0) | was_resting | has_rolled)
    return np.where(is_known, after + to_top * has_rolled, np.nan)
