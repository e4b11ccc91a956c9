"""The habits of well-known sources, which their files do not spell out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from .tables import TextTable


@dataclass(frozen=True)
class Source:
    name: str
    sign: str  # a pattern that its header or comments hold
    timezone: str | None = None
    dates: str = "auto"
    decimal: str | None = None
    units: Mapping[str, str] = field(default_factory=dict)  # by a pattern of the column's name
    no_value: Mapping[str, float] = field(default_factory=dict)  # likewise


_SOURCES = (
    Source(
        "NESO",
        r"settlement.?date.*settlement.?period",
        "Europe/London",
        "day_first",
        units={".*": "MW"},
    ),
    Source(
        "SMARD",
        r"auflösung|^datum( von)?\t(anfang|uhrzeit|datum bis)\t.*\[mwh\]",
        "Europe/Berlin",
        "day_first",
        "comma",
    ),
    Source(
        "SMARD",
        r"(calculated|original) resolutions|^(date\t(start|time of day)|start date)\t.*\[mwh\]",
        "Europe/Berlin",
        decimal="point",
    ),
    Source("ENTSO-E", r"\bmtu\b|total load.*[(\[]mw", dates="day_first", units={".*": "MW"}),
    Source("Gridwatch", r"^id\ttimestamp\t", "UTC", units={"(?!frequency|id$).*": "MW"}),
    Source("Renewables.ninja", r"renewables\.ninja", "UTC", units={"national.*": "fraction"}),
    Source(
        "PVGIS",
        r"pvgis",
        "UTC",
        units={"p": "W", r"g.?\(.\)": "W/m²", "t2m": "°C", "ws10m": "m/s"},
    ),
    Source("Open-Meteo", r"utc_offset_seconds", units={"wind_?(speed|gusts).*": "km/h"}),
    Source(
        "NDBC",
        r"^yy(yy)?\tmm\tdd\thh\t",
        "UTC",
        units={"wvht": "m", "[ad]pd": "s", "wspd|gst": "m/s", "[aw]tmp": "°C"},
        no_value={"pres|bar": 9999, "wdir|wd|mwd|[aw]tmp|dewp": 999, ".*": 99},
    ),
)
_PLAIN = Source("plain table", "")
_FACTS = {
    "latitude": r"\blat(?:itude)?",
    "longitude": r"\blon(?:gitude)?",
    "utc_offset_seconds": "utc_offset_seconds",
    "capacity_kw": r'(?:"capacity|nominal power|peak_power)',
}


def recognise(table: TextTable) -> Source:
    text = "\t".join(table.names) + "\n" + table.surroundings
    return next((s for s in _SOURCES if re.search(s.sign, text, re.I)), _PLAIN)


def habit(habits: Mapping[str, object], column: str) -> object:
    return next((v for name, v in habits.items() if re.fullmatch(name, column, re.I)), None)


def facts(table: TextTable) -> dict[str, float]:
    """Figures given above the table, as `name: value` or as a small table of their own."""
    text = table.surroundings
    if small := re.search(r"(?im)^(.*utc_offset_seconds([,;\t|]|\"[,;\t|]).*)\n(.*)", text):
        names, values = (small[n].split(small[2][-1]) for n in (1, 3))
        text = "\n".join(f"{n}: {v}" for n, v in zip(names, values, strict=False)) + "\n" + text
    found = {
        name: re.search(rf"{sign}\b[^:\n]{{0,50}}:[\s\"',;]*(-?\d{{1,9}}([.,]\d+)?)", text, re.I)
        for name, sign in _FACTS.items()
    }
    return {name: float(match[1].replace(",", ".")) for name, match in found.items() if match}
