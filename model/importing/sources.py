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
    ends: str = "(?!)"  # the columns that hold the mean of the interval before their stamp
    instants: str = "(?!)"  # those that hold the sunlight at their stamp, and no mean
    parts: str = "(?!)"  # those that only together are the whole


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
    Source(
        "Renewables.ninja",
        r"renewables\.ninja",
        "UTC",
        units={"national.*": "fraction", "wind_speed": "m/s"},
    ),
    Source("Octopus", r"value.inc.vat", units={r".*value.(in|ex)c.vat": "p/kWh"}),
    Source("PV_Live", r"\b(gsp|pes)_id\tdatetime_gmt\t", "UTC", ends=".*"),
    Source("n3rgy", r"\bprimaryvalue\t", "UTC", ends=".*"),
    Source("NEM12", r"^# nem12$", "UTC+10:00"),
    Source("Green Button", r"^# green button$"),
    Source("NSRDB", r"^\W?nsrdb\b", instants="[gd][hn]i"),
    Source(
        "PVGIS",
        r"pvgis|irradiance.time.offset|\tg[bd]?\([ih]\)\t",
        "UTC",
        units={"p": "W", r"g.?\(.\)": "W/m²", "t2m": "°C", "ws10m": "m/s"},
        instants=r"g.?\(.\).*|ghi.*",
        parts=r"g[bdr]\(i\)",
    ),
    Source(
        "Open-Meteo",
        r"utc_offset_seconds|\tshortwave_radiation",
        units={"wind_?(speed|gusts).*": "km/h"},
        ends="(?!.*instant).*(_radiation|_irradiance).*",
        instants=".*_instant.*",
    ),
    Source(
        "NDBC",
        r"^yy(yy)?\tmm\tdd\thh\t",
        "UTC",
        units={"wvht": "m", "[ad]pd": "s", "wspd|gst": "m/s", "[aw]tmp": "°C"},
        no_value={"pres|bar": 9999, "wdir|wd|mwd|[aw]tmp|dewp": 999, ".*": 99},
    ),
)
_PLAIN = Source("plain table", "")


def recognise(table: TextTable) -> Source:
    text = "\t".join(table.names) + "\t\n" + table.surroundings
    return next((s for s in _SOURCES if re.search(s.sign, text, re.I | re.M)), _PLAIN)


def habit(habits: Mapping[str, object], column: str) -> object:
    return next((v for name, v in habits.items() if names(name, column)), None)


def names(pattern: str, column: str) -> bool:
    return bool(re.fullmatch(pattern, column, re.I))
