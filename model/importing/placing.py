"""From times as they are written to UTC: what a stamp marks, its year, and the clock changes."""

from datetime import datetime

import numpy as np
import pandas as pd

from ..errors import InputError
from ..units import Series
from . import timezones
from .readings import EPOCH, moment
from .remarks import DOUBT, describe_rows
from .stamps import DAY_S
from .steps import DAILY_S, usual_step_s
from .time_columns import ROWS_IN_A_YEAR, TYPICAL_YEAR, Times

_IF_NOT = "If they mark starts, set stamps to start."


def with_midnights_mended(times: Times) -> Times:
    """Some files write the end of a day as 00:00 of that same day."""
    clock_s = times.clock_s
    midnights = np.flatnonzero(clock_s % DAY_S == 0)
    is_late = np.zeros(len(midnights), bool)
    for side in (-1, 1):
        ahead_s = clock_s[np.clip(midnights + side, 0, len(clock_s) - 1)] - clock_s[midnights]
        is_late |= (ahead_s >= 21 * 3600) & (ahead_s < DAY_S)
    if len(clock_s) < 8 * len(midnights) or is_late.sum() <= 0.6 * len(midnights):
        return times
    # In shuffled rows any time may stand beside midnight.
    if (np.abs(np.diff(clock_s)) <= 3 * 3600).mean() < 0.8:
        return times
    mended_s = clock_s.copy()
    mended_s[midnights[is_late]] += DAY_S
    return times._replace(clock_s=mended_s, marks="end")


def as_one_year(times: Times, remarks: list[str]) -> Times:
    """A typical year is made of months from different years."""
    if times.is_yearless:
        year = moment(times.clock_s.min()).year
        remarks.append(f"The file names no year, so it was placed in {year}, from 1 January.")
    if len(times.clock_s) not in ROWS_IN_A_YEAR or np.ptp(times.clock_s) < 367 * DAY_S:
        return times
    within_s = times.clock_s - (times.marks == "end")  # 24:00 belongs to the day before
    dates = pd.DatetimeIndex(within_s.astype("int64").astype("datetime64[s]"))
    day_of_year = dates.day_of_year - 1 - (dates.is_leap_year & (dates.month > 2))
    start_s = (datetime(TYPICAL_YEAR, 1, 1) - EPOCH).total_seconds()
    clock_s = start_s + day_of_year.to_numpy() * DAY_S + times.clock_s - within_s // DAY_S * DAY_S
    is_one_year = len(clock_s) * usual_step_s(clock_s) == 365 * DAY_S
    if dates.year.nunique() < 3 or not is_one_year or len(np.unique(clock_s)) < len(clock_s):
        return times
    remarks.append(f"A typical year, placed in {TYPICAL_YEAR}.")
    return times._replace(clock_s=clock_s, is_yearless=True)


def stamps_end(times: Times, zone: str, is_flow: bool, remarks: list[str]) -> bool:
    """By the heading, or by days that run from one step after midnight to midnight."""
    first_s, last_s = times.clock_s.min(), times.clock_s.max()
    if times.marks == "end" and usual_step_s(times.clock_s) < DAILY_S:
        remarks.append(f"The file's times mark the end of each interval. {_IF_NOT}")
        return True
    if times.marks or not is_flow or -last_s % DAY_S > 60 or last_s - first_s < DAY_S / 2:
        return False
    step_s = usual_step_s(times.clock_s)
    if step_s > 3600 or min(first_s % DAY_S, -first_s % DAY_S) <= min(60, step_s / 5):
        return False
    days = f"The times run from {moment(first_s):%H:%M} to midnight"
    offset_s = times.offset_s[times.clock_s.argmin()]
    if np.isnan(offset_s):
        offset = timezones.read_timezone(zone).utcoffset(moment(first_s))
        offset_s = offset.total_seconds() if offset else 0
    if offset_s == step_s or not 0 <= step_s - first_s % DAY_S <= min(60, step_s / 5):
        remarks.append(
            f"{DOUBT}{days}, and were read as starts. If each ends its interval, set stamps to end."
        )
        return False
    remarks.append(f"{days}, so each was read as the end of its interval. {_IF_NOT}")
    return True


def in_utc(times: Times, zone: str, values: Series, are_ends: bool) -> Series:
    """NaN for a time that the clocks skipped."""
    has_offset = ~np.isnan(times.offset_s)
    if has_offset.all():
        return times.clock_s - times.offset_s
    if times.is_yearless:  # such years know no summer time
        zone = timezones.fixed_timezone(timezones.standard_offset_s(zone, TYPICAL_YEAR))

    def converted(back_s: float) -> Series:
        utc_s = timezones.to_utc(times.clock_s - back_s if back_s else times.clock_s, zone, values)
        utc_s += times.elapsed_s + back_s
        return np.subtract(times.clock_s, times.offset_s, out=utc_s, where=has_offset)

    if not are_ends:
        return converted(0)
    # The interval that ends as the clocks change is stamped by the new time, or by the old.
    tries = converted(0), converted(usual_step_s(times.clock_s))
    return max(tries, key=lambda utc_s: len(np.unique(utc_s[~np.isnan(utc_s)])))


def remark_on_clock_changes(
    times: Times, utc_s: Series, values: Series, lines: np.ndarray, zone: str, remarks: list[str]
) -> None:
    if (skipped := np.flatnonzero(np.isnan(utc_s) & ~np.isnan(values))).size:
        line, when = lines[skipped[0]], moment(times.clock_s[skipped[0]])
        fixed = timezones.fixed_timezone(timezones.standard_offset_s(zone, when.year))
        if len(skipped) == (~np.isnan(values)).sum():
            raise InputError(
                f"line {line}: {when:%Y-%m-%d %H:%M} does not exist in {zone}, as the clocks went forward"
            )
        left_out = describe_rows(skipped.size, "in the hour that clocks skip left out", line)
        remarks.append(
            f"{DOUBT}{left_out} That is right if they are filler. Only if the file's clock "
            f"never changes for summer, set timezone to {fixed}."
            if values[skipped].any()
            else left_out
        )
    if times.is_yearless or not np.isscalar(times.elapsed_s) or not np.isnan(times.offset_s).all():
        return
    if (lone := timezones.lone_doubled_rows(times.clock_s, utc_s, zone)).size:
        when, taken = (moment(seconds[lone[0]]) for seconds in (times.clock_s, utc_s))
        remarks.append(
            f"Line {lines[lone[0]]}: {when:%Y-%m-%d %H:%M} occurs twice in {zone}, but once in the "
            f"file. It was taken as {taken:%H:%M} UTC."
        )
