"""Key years, and the values that they give to the years between.

A pathway's values hold its first year under the usual names, and its key years under dated ones,
such as `2035.nuclear_gw`.
"""

import bisect
import re
from collections.abc import Mapping
from typing import Any

from ..national.presets import TABLE as NATIONAL
from ..parameters import Parameter, Value, Values

KeyYears = dict[int, dict[str, Value]]
Track = list[tuple[int, Value]]  # the years that set one parameter, from the first on

_DATED = re.compile(r"(\d{4})(?:\.(.+))?", re.A | re.S)


def dated(year: int, name: str) -> str:
    return f"{year}.{name}"


def undated(name: object) -> tuple[int, str] | None:
    """A year alone, which stands for a whole key year, gives an empty name."""
    match = isinstance(name, str) and name[:1].isdigit() and _DATED.fullmatch(name)
    return (int(match[1]), match[2] or "") if match else None


def key_years_in(values: Values) -> KeyYears:
    """The earliest first."""
    years: KeyYears = {}
    for name, value in values.items():
        if name[0].isdigit() and (parts := undated(name)):
            years.setdefault(parts[0], {})[parts[1]] = value
    return dict(sorted(years.items()))


def flattened(key_years: Mapping[int, Values]) -> dict[str, Value]:
    return {dated(y, name): v for y, values in key_years.items() for name, v in values.items()}


def with_key_years_at(values: Values, places: Mapping[int, int]) -> dict[str, Value]:
    """Each of these key years in its new place. One whose place is 0 is left out."""
    moved = {places.get(year, year): own for year, own in key_years_in(values).items()}
    start = {name: value for name, value in values.items() if not undated(name)}
    return start | flattened({year: own for year, own in moved.items() if year})


def with_dates(given: Mapping[Any, Any]) -> dict[str, Any]:
    """A year that holds a table of values gives a dated name to each."""
    flat: dict[str, Any] = {}
    for name, value in given.items():
        is_table = isinstance(value, Mapping) and str(name).isdigit()
        flat |= {dated(name, n): value[n] for n in value} if is_table else {str(name): value}
    return flat


def tracks_in(values: Values) -> dict[str, Track]:
    """A key year that sets one share holds the others of its set where they last were."""
    tracks: dict[str, Track] = {}
    for year, settings in key_years_in(values).items():
        shares = (
            n for name in settings for n in NATIONAL.share_sets.get(NATIONAL[name].shares, ())
        )
        for name in dict.fromkeys([*settings, *shares]):
            track = tracks.setdefault(name, [(int(values["first_year"]), values[name])])
            track.append((year, settings.get(name, track[-1][1])))
    return tracks


def value_in(year: int, track: Track, parameter: Parameter) -> Value:
    """A number runs linearly, and stays level after the last year. A choice changes in its year."""
    place = max(bisect.bisect_right(track, year, key=lambda point: point[0]), 1)
    since, before = track[place - 1]
    if year <= since or place == len(track) or not parameter.is_numeric:
        return before
    until, after = track[place]
    exact = float(before) + (float(after) - float(before)) * (year - since) / (until - since)
    if parameter.kind == "odd":
        return exact // 2 * 2 + 1
    if parameter.kind == "whole":
        return float(round(exact))
    return before if before == after else tidied(exact)


def tidied(value: float) -> float:
    """Short enough for a link, which must give the very scenario that was run."""
    return float(f"{value:.7g}")
