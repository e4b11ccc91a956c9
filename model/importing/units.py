"""The units that a column may have, and how each becomes the model's own."""

import re
import unicodedata
from typing import NamedTuple


class Unit(NamedTuple):
    quantity: str
    scale: float  # to MW, MWh, a fraction, °C, m/s, m, s, W/m², Wh/m² or pence or cents a kWh
    offset: float = 0.0


UNITS = {
    **{f"{p}W": Unit("power", s) for p, s in (("", 1e-6), ("k", 1e-3), ("M", 1), ("G", 1e3))},
    **{f"{p}Wh": Unit("energy", s) for p, s in (("", 1e-6), ("k", 1e-3), ("M", 1), ("G", 1e3))},
    "fraction": Unit("share", 1),
    "%": Unit("share", 0.01),
    "°C": Unit("temperature", 1),
    "°F": Unit("temperature", 5 / 9, -160 / 9),
    "K": Unit("temperature", 1, -273.15),
    "m/s": Unit("speed", 1),
    "km/h": Unit("speed", 1 / 3.6),
    "mph": Unit("speed", 0.44704),
    "knots": Unit("speed", 1852 / 3600),
    "m": Unit("height", 1),
    "ft": Unit("height", 0.3048),
    "s": Unit("period", 1),
    "W/m²": Unit("irradiance", 1),
    "kW/m²": Unit("irradiance", 1000),
    "Wh/m²": Unit("irradiation", 1),
    "kWh/m²": Unit("irradiation", 1000),
    "J/m²": Unit("irradiation", 1 / 3600),
    "kJ/m²": Unit("irradiation", 1 / 3.6),
    "MJ/m²": Unit("irradiation", 1000 / 3.6),
    "J/cm²": Unit("irradiation", 10 / 3.6),
    **{f"{coin}/kWh": Unit("price", 1) for coin in "pc"},
    **{
        f"{sign}/{per}": Unit("price", s)
        for sign in "£€$¤"
        for per, s in (("kWh", 100), ("MWh", 0.1))
    },
}
_MONEY = {
    "p": "p pence",
    "c": "c ct cts cent cents ¢ eurocent öre øre ore rp gr",
    "£": "£ gbp",
    "€": "€ eur euro",
    "$": "$ usd aud cad nzd",
    "¤": "currency chf czk dkk huf nok pln ron sek kr",
}
_SPELLINGS = {name.lower(): name for name in UNITS} | {
    **dict.fromkeys(("c", "degc", "deg c", "celsius", "degree celsius", "â°c", "ºc"), "°C"),
    **dict.fromkeys(("f", "degf", "fahrenheit"), "°F"),
    **{
        name.lower().replace("/", per).replace("²", square): name
        for name in UNITS
        if name.endswith("²")
        for per, square in (("/", "2"), ("/", "^2"), ("/", "â²"), ("", "-2"), ("", "**-2"))
    },
    **{
        f"{prefix}watt{hours}{plural}": f"{short}W{'h' * bool(hours)}"
        for prefix, short in (("", ""), ("kilo", "k"), ("mega", "M"), ("giga", "G"))
        for hours in ("", "hour", "-hour")
        for plural in ("", "s")
    },
    **{
        f"{word}{per}{energy.lower()}": f"{sign}/{energy}"
        for sign, words in _MONEY.items()
        for word in words.split()
        for per in ("/", "per", "_per_", "_")
        for energy in ("kWh", "MWh")
        if f"{sign}/{energy}" in UNITS
    },
    **dict.fromkeys(("kn", "kt", "kts"), "knots"),
    **{"kmh": "km/h", "mp/h": "mph", "sec": "s", "kwh/hh": "kWh"},
    **{"percent": "%", "pct": "%", "p.u.": "fraction", "cf": "fraction"},
}
# Such as `UsageKwh` or `kWhUsed`. `PeakWh` has no kilo.
_JOINED = re.compile(
    r"(?:[KMG][Ww][Hh]?|(?<!ea|ee)k[Ww][Hh]?|[mg]wh|(?<=[a-fh-jln-z])Wh|(?<=eak|eek)Wh)$"
    r"|^[kKM][Ww][Hh](?=[A-Z])"
)


def find_unit(text: str) -> str | None:
    return _SPELLINGS.get(text.strip().lower()) or _SPELLINGS.get(text.replace(" ", "").lower())


def is_amount(unit: str | None) -> bool:
    """Whether values add up over time, as energy does, and are no level, as power is."""
    return unit is not None and UNITS[unit].quantity in ("energy", "irradiation")


def without_unit(cell: str) -> tuple[str, str]:
    """A cell such as `4.2 kWh` as its number and its unit."""
    match = re.fullmatch(r"([-+]?[\d.,]{1,30}) ?(\D{1,8})", cell)
    unit = find_unit(match[2]) if match else None
    return (match[1], unit) if match and unit else (cell, "")


def column_unit(name: str, below: str, surroundings: str) -> str | None:
    """From the header, the line below it, or a comment that names the column."""
    named, name = re.escape(name), unicodedata.normalize("NFKC", name)
    candidates = [
        *re.findall(r"[(\[]([^()\[\]]{1,20})[)\]]", f"{name} {below}"),
        below.strip("()[]"),
        name if len(name) > 1 else "",
        *re.findall(
            rf"(?im)^[\W\d]{{0,6}}{named}(?::|\. |  | ?= ).*\((?:in )?([^()]+)\)\W*$", surroundings
        ),
        *re.findall(rf"(?i)\b{named} in ([^\s,;]+)", surroundings),
        *re.findall(r"(?i)\b(?:in|en) ([^\s)]+)\)?$", name),
        *re.findall(r"(?i)(?=(?:^|[\s_(\[])([^\s_(\[]{1,8}(?: ?/ ?|[_ ]per[_ ]|_)[km]wh))", name),
        *re.findall(r"(?i)(?:^|[_ ])((?:[kmg] ?)?wh(?:/hh)?|[kmg]w|c|cf|m/s|km/h)(?:$|[_ ])", name),
        *re.findall(r"(?i)[(\[]([kmg]?wh?)[ ,]+(?:avg|average|mean|total|sum|ac|dc)[)\]]", name),
        *(_JOINED.findall(name) if not re.search("(?i)per|price|cost|rate|cent", name) else ()),
        *re.findall(r"(?im)^\W{0,3}units?\W{1,4}([^\s,;\"]+)\W*$", surroundings),
    ]
    return next(filter(None, map(find_unit, candidates)), None)
