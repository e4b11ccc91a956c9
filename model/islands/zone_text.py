"""Zones as the value of one parameter: `Eigg_mainland_5_2~Muck_Eigg_1_0.5_car-km:4000`.

The separators are among the few marks that a link carries without escaping.
"""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import unquote

from ..errors import InputError, quoted
from ..parameters import Parameter, as_text
from .zones import COLUMNS, Zone, Zones, read_zones

_ESCAPES = str.maketrans({"%": "%25", "_": "%5F", "~": "%7E"})


def zones_as_text(zones: Iterable[Zone]) -> str:
    return "~".join(map(_zone_as_text, zones))


def _zone_as_text(zone: Zone) -> str:
    details = (f"{name.replace('_', '-')}:{as_text(value)}" for name, value in zone.given)
    return "_".join([*(as_text(value).translate(_ESCAPES) for value in zone[:-1]), *details])


@functools.lru_cache(maxsize=32)
def zones_from_text(text: str) -> Zones:
    """Values left off the end of a zone take their defaults."""
    return read_zones([_record(part.split("_")) for part in text.split("~") if part])


def _record(words: list[str]) -> dict[str, str]:
    """Only the first two words are names, and so may hold a colon of their own."""
    row = [*words[:2], *(word for word in words[2:] if ":" not in word)]
    if len(row) > len(COLUMNS):
        raise InputError(f"zone {quoted(row[0])} has {len(row)} values; the most is {len(COLUMNS)}")
    record = dict(zip(COLUMNS, map(unquote, row), strict=False))
    for key, value in (word.split(":", 1) for word in words[2:] if ":" in word):
        if record.setdefault(field := key.replace("-", "_"), value) != value:
            raise InputError(f"zone {quoted(row[0])}: {quoted(field)} is given twice")
    return record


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
