"""The points whose weather stands for a place, found by name or by coordinates."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import InputError, quoted, unknown
from ..importing.timezones import read_timezone
from ..parameters import Parameter, ParameterTable
from . import allowance
from .names import country_of, doubt_about, lies_in
from .service import Service

WHERE = {"coast": "Land and coast", "land": "Land only", "sea": "At sea"}
SITE_OPTIONS = ParameterTable(
    [
        Parameter(
            "where",
            "coast",
            "choice",
            "Stands for",
            help="A coast adds the wind and waves of any sea nearby.",
            choices=WHERE,
        ),
        Parameter(
            "weight", 1.0, label="Weight", valid=(0.001, 1e6), help="Its share among the sites."
        ),
    ]
)
_NUMBERS = [
    Parameter("latitude", 0.0, valid=(-90, 90)),
    Parameter("longitude", 0.0, valid=(-180, 180)),
    Parameter("population", 0.0, valid=(0, 5e9)),
]
_DEGREES = r"([+-]?\d+(?:\.\d*)?|[+-]?\.\d+)\s*°?\s*"
_COORDINATES = re.compile(rf"\(?{_DEGREES}([NS]?)\s*[,;\s]\s*{_DEGREES}([EW]?)\)?", re.I | re.A)
_POSTCODE = re.compile(r"\d{3} \d{2}")  # as in Sweden
_LONGEST_NAME = 120
_MOST_FOUND = 6


class Site(NamedTuple):
    name: str
    region: str
    latitude: float
    longitude: float
    population: float  # 0 if it is not known
    timezone: str
    where: str
    weight: float

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.name, self.region)))


def position(latitude: float, longitude: float) -> str:
    north, east = "NS"[latitude < 0], "EW"[longitude < 0]
    return f"{abs(latitude):.2f}°{north} {abs(longitude):.2f}°{east}"


def read_site(fields: object) -> Site:
    """Coordinates are rounded to about a kilometre: enough for weather, and nobody's address."""
    if not isinstance(fields, Mapping):
        raise InputError(f"a site needs {', '.join(Site._fields)}")
    for name in fields:
        if name not in Site._fields:
            raise unknown("setting of a site", name, SITE_OPTIONS)
    fields = {"population": 0, **fields}
    latitude, longitude, population = (
        round(float(p.read(fields.get(p.name))), 2) + 0.0 for p in _NUMBERS
    )
    where, weight = (p.read(fields.get(p.name, p.default)) for p in SITE_OPTIONS.values())
    name, region, zone = (
        "".join(filter(str.isprintable, str(fields.get(key) or "")[:_LONGEST_NAME]))
        for key in ("name", "region", "timezone")
    )
    # Out at sea, the clocks follow the longitude.
    zone = str(read_timezone(zone or f"UTC{round(longitude / 15):+03}:00"))
    name = name or position(latitude, longitude)
    return Site(name, region, latitude, longitude, population, zone, str(where), float(weight))


class Found(NamedTuple):
    sites: list[Site]  # the likeliest first
    doubt: str = ""  # why the first must not be taken unasked


def find_sites(text: str, service: Service) -> Found:
    text = " ".join(text.replace("−", "-").split())
    if not 2 <= len(text) <= _LONGEST_NAME or not text.isprintable():
        raise InputError(
            f"a place is a name of 2 to {_LONGEST_NAME} letters, or coordinates such as 48.0,7.85"
        )
    with allowance.turn():
        if (typed := _COORDINATES.fullmatch(text)) and not _POSTCODE.fullmatch(text):
            return Found([_at_coordinates(typed, service)])
        found, doubt = _named(text, service), ""
        name, _, region = (part.strip() for part in text.partition(","))
        if region and not found:  # a search by the name alone also knows the smaller regions
            anywhere = _named(name, service, 100)
            if not (found := [one for one in anywhere if lies_in(one, region)]):
                found, doubt = anywhere, f"no {quoted(name)} was found in {quoted(region)}"
        if not found:
            raise InputError(
                f"no place called {quoted(text)} was found; try a town nearby, "
                "or coordinates such as 48.0,7.85"
            )
        sites = [_with_clock(result, service) for result in found[:_MOST_FOUND]]
    return Found(sites, doubt or doubt_about(name, bool(region), found))


def _named(name: str, service: Service, count: int = _MOST_FOUND) -> list[dict[str, Any]]:
    results = service.ask("search", {"name": name, "count": count}).get("results") or []
    if not (isinstance(results, list) and all(isinstance(one, dict) for one in results)):
        raise InputError("Open-Meteo's reply is no list of places")
    return results


def _with_clock(result: dict[str, Any], service: Service) -> Site:
    """A country may have no time zone of its own."""
    site = _from_result(result)
    if result.get("timezone"):
        return site
    return site._replace(timezone=_probed(site, service).timezone)


def _from_result(result: dict[str, Any]) -> Site:
    """The service leaves out any number that is 0."""
    within = dict.fromkeys((str(result.get("admin1") or ""), country_of(result)))
    region = ", ".join(name for name in within if name and name != result.get("name"))
    known = {key: result[key] for key in Site._fields if result.get(key) is not None}
    try:
        return read_site({"latitude": 0, "longitude": 0, **known, "region": region})
    except InputError as error:
        raise InputError(f"Open-Meteo's reply is faulty: {error}") from error


def _at_coordinates(typed: re.Match[str], service: Service) -> Site:
    north, ns, east, ew = typed.groups()
    latitude = -abs(float(north)) if ns.upper() == "S" else float(north)
    longitude = -abs(float(east)) if ew.upper() == "W" else float(east)
    return _probed(read_site({"latitude": latitude, "longitude": longitude}), service)


def _probed(site: Site, service: Service) -> Site:
    """One day's weather tells the time zone, and the elevation, which is 0 at sea."""
    point = {"latitude": site.latitude, "longitude": site.longitude}
    day = dict.fromkeys(("start_date", "end_date"), "2020-01-01")
    asked = {"hourly": "temperature_2m", "models": "era5", "timezone": "auto"}
    reply = service.ask("archive", point | day | asked)
    where = "sea" if reply.get("elevation") == 0 else "coast"
    zone = reply.get("timezone")
    is_nautical = str(zone).startswith("Etc/")  # whose names have the sign reversed
    return _from_result(point | {"timezone": None if is_nautical else zone, "where": where})
