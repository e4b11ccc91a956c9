"""Columns that only together are one measurement: tariffs, phases, kinds of light, wind east and north."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..units import Series
from . import words
from .behaviour import taking_turns
from .units import UNITS, is_amount

_EASTWARD = re.compile(r"(?<![a-z])(u(?![a-z])|u(?=grd|wnd|wind|as\b)|east(ward)?)", re.I)
_NORTHWARD = re.compile(r"(?<![a-z])(v(?![a-z])|v(?=grd|wnd|wind|as\b)|north(ward)?)", re.I)


class Whole(NamedTuple):
    parts: list[str]
    is_vector: bool = False
    is_sure: bool = True  # else the parts may be unlike things, such as import and export

    @property
    def name(self) -> str:
        speed = f"wind speed from {' and '.join(self.parts)}"
        return speed if self.is_vector else " + ".join(self.parts)

    def of(self, parts: list[Series]) -> Series:
        """A missing part makes a gap, unless the parts take turns."""
        if self.is_vector or len(parts) == 1:
            return np.hypot(*parts) if self.is_vector else parts[0]
        is_empty = np.isnan(parts)
        is_gap = is_empty.all(axis=0) if is_empty.any(axis=0).mean() > 0.5 else is_empty.any(axis=0)
        return np.where(is_gap, np.nan, np.nansum(parts, axis=0))


def wholes(
    units: Mapping[str, str | None],
    values: Callable[[str], Series],
    use: Callable[[str], Series],
    is_part: Callable[[str], bool],
) -> list[Whole]:
    """Among the measurements in `units`. `use` gives their values, or a running total's rises."""

    def is_wind(name: str) -> bool:
        """And no region, such as `North`."""
        return bool(re.search(r"(?i)wind|^[uv]_?\d{2}", name) or (values(name) < 0).any())

    families: dict[tuple[str, ...], list[str]] = {}
    for name, unit in units.items():
        quantity = UNITS[unit].quantity if unit else ""
        if is_part(name):
            key: tuple[str, ...] = ("source",)
        elif words.PHASE.search(name) and quantity in ("", "power", "energy"):
            key = ("phases", words.PHASE.sub("", name))
        elif words.TARIFF.search(name) and is_amount(unit):
            key = ("tariffs", words.TARIFF.sub("", name))
        elif quantity in ("", "speed") and (_EASTWARD.search(name) or _NORTHWARD.search(name)):
            key = ("vector", _NORTHWARD.sub("", _EASTWARD.sub("", name)))
        else:
            continue
        families.setdefault(key, []).append(name)
    found = [
        Whole(parts, kind == "vector")
        for (kind, *_), parts in families.items()
        if len(parts) > 1
        if kind != "vector" or (len(parts) == 2 and any(map(is_wind, parts)))
    ]
    taken = {name for whole in found for name in whole.parts}
    alike: dict[tuple[str | None, str], dict[str, Series]] = {}
    for name, unit in list(units.items())[:40]:
        if name not in taken and (not unit or UNITS[unit].quantity in ("power", "energy")):
            alike.setdefault((unit, words.direction(name)), {})[name] = use(name)
    for parts in filter(None, map(taking_turns, alike.values())):
        found.append(Whole(parts, is_sure=all(map(words.TARIFF.search, parts))))
    return found
