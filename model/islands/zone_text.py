"""Zones as the value of one parameter: `Eigg_mainland_5_2~Muck_Eigg_1_0.5`.

The two separators are among the few marks that a link carries without escaping.
"""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import unquote

from ..errors import InputError, quoted
from ..parameters import Parameter, as_text
from .zones import Zone, Zones, read_zones

_ESCAPES = str.maketrans({"%": "%25", "_": "%5F", "~": "%7E"})


def zones_as_text(zones: Iterable[Zone]) -> str:
    return "~".join("_".join(as_text(v).translate(_ESCAPES) for v in zone) for zone in zones)


@functools.lru_cache(maxsize=32)
def zones_from_text(text: str) -> Zones:
    """Values left off the end of a zone take their defaults."""
    rows = [part.split("_") for part in text.split("~") if part]
    for row in rows:
        if len(row) > len(Zone._fields):
            most = len(Zone._fields)
            raise InputError(f"zone {quoted(row[0])} has {len(row)} values; the most is {most}")
    return read_zones([dict(zip(Zone._fields, map(unquote, row), strict=False)) for row in rows])


@dataclass(frozen=True)
class ZonesParameter(Parameter):
    """Takes a file's list or a link's text, and holds the text."""

    def read(self, raw: object) -> str:
        if isinstance(raw, str):
            return zones_as_text(zones_from_text(raw))
        if isinstance(raw, list | tuple):
            return zones_as_text(read_zones(raw))
        raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")

    def describe_range(self) -> str:
        return "a list of zones"
