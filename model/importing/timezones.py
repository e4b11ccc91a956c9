"""Time zones: their names, their standard time, and the two clock changes."""

import functools
import re
import zoneinfo
from datetime import datetime, timedelta, timezone, tzinfo

import numpy as np
import pandas as pd

from ..errors import InputError, quoted
from ..units import Series

_FIXED = re.compile(r"(?:utc|gmt)?\s*([+-])(0?\d|1[0-4])(?::?([0-5]\d))?", re.I | re.A)
_ABBREVIATIONS = {
    "cet": "Europe/Berlin",
    "cest": "Europe/Berlin",
    "eet": "Europe/Helsinki",
    "wet": "Europe/Lisbon",
}


@functools.cache
def timezone_names() -> dict[str, str]:
    return {name.lower(): name for name in sorted(zoneinfo.available_timezones())}


def read_timezone(name: str) -> tzinfo:
    if match := _FIXED.fullmatch(name.strip()):
        offset = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return timezone(-offset if match[1] == "-" else offset)
    if name.strip().lower() not in timezone_names():
        raise InputError(
            f"unknown timezone {quoted(name)}; use a name such as Europe/Berlin, UTC or UTC+01:00"
        )
    return zoneinfo.ZoneInfo(timezone_names()[name.strip().lower()])


def fixed_timezone(offset_s: float) -> str:
    if abs(offset_s) > 14 * 3600:
        raise InputError(f"the file's offset from UTC, {offset_s:g} s, is more than 14 hours")
    return str(timezone(timedelta(minutes=round(offset_s / 60))))


def timezone_named_in(text: str) -> str | None:
    if fixed := re.search(r"(?:utc|gmt) ?[+-]\d\d?(:\d\d)?", text, re.I):
        return fixed[0].upper()
    for word in re.findall(r"[a-z]+/[a-z_]+|[a-z]+", text.lower().replace("t/", "t ")):
        if word in ("utc", "gmt"):
            return "UTC"
        if zone := _ABBREVIATIONS.get(word) or ("/" in word and timezone_names().get(word)):
            return zone
    return None


def standard_offset_s(zone: str, year: int) -> int:
    offsets = (read_timezone(zone).utcoffset(datetime(year, month, 15)) for month in (1, 7))
    return int(min(offset or timedelta() for offset in offsets).total_seconds())


def to_utc(clock_s: Series, zone: str, values: Series) -> Series:
    """NaN for a time that the clocks skipped. The rows' order tells a doubled hour's two apart."""
    tz = read_timezone(zone)
    if (fixed := tz.utcoffset(None)) is not None:
        return clock_s - fixed.total_seconds()

    def in_utc(is_summer: bool) -> Series:
        times = pd.DatetimeIndex(clock_s.astype("int64").astype("datetime64[s]"))
        local = times.tz_localize(tz, np.full(len(times), is_summer), nonexistent="NaT")
        utc_s = local.tz_convert(None).to_numpy("datetime64[s]").astype(float)
        utc_s[local.isna()] = np.nan
        return utc_s

    one, other = in_utc(True), in_utc(False)
    earlier_s, later_s = np.minimum(one, other), np.maximum(one, other, out=other)
    doubled = np.flatnonzero(earlier_s < later_s).tolist()
    if np.sign(np.diff(clock_s)).sum() < 0:  # newest first
        doubled = doubled[::-1]
    seen: dict[float, list[int]] = {}
    for row in doubled:
        seen.setdefault(clock_s[row], []).append(row)
    latest_s: dict[float, float] = {}
    for row in doubled:
        day, twins = clock_s[row] // 86_400, seen[clock_s[row]]
        if len(twins) == 1:
            is_later = clock_s[row] < latest_s.get(day, -np.inf)
        elif len(twins) > 2 and len(set(np.nan_to_num(values[twins[:50]]))) > 1:  # and repeated
            is_later = values[row] != values[twins[0]]
        else:
            is_later = row != twins[0]
        latest_s[day] = np.inf if is_later else max(clock_s[row], latest_s.get(day, -np.inf))
        if is_later:
            earlier_s[row] = later_s[row]
    return earlier_s
