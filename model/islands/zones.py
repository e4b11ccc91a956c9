"""Zones, and the rules that make them a tree on the mainland."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..datasets.stored import is_hash
from ..errors import InputError, quoted, unknown
from ..folders import DATA
from ..parameters import Parameter, ParameterTable, Value, read_parameters

MAINLAND = "mainland"
MAX_ZONES = 50
MAX_NAME_LENGTH = 40
ZONE_TABLE = ParameterTable(read_parameters(DATA / "parameters" / "island_zone.csv"))


@dataclass(frozen=True)
class _DatasetKey(Parameter):
    def read(self, raw: object) -> str:
        key = raw.strip().lower() if isinstance(raw, str) else None
        if key is None or (key and not is_hash(key)):
            raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")
        return key

    def describe_range(self) -> str:
        return "the hash of a dataset of your own"


_WEATHER_HELP = "The zone's own wind, tide, sun and temperature; empty for the scenario's."
DETAIL_TABLE = ParameterTable(
    [
        _DatasetKey("weather", "", "choice", "Weather", group="Weather", help=_WEATHER_HELP),
        *read_parameters(DATA / "parameters" / "island_demand.csv"),
        *read_parameters(DATA / "parameters" / "island_waste.csv"),
    ]
)


class Zone(NamedTuple):
    """Links list the fields in this order, so a new one is a detail."""

    name: str
    parent: str = MAINLAND
    line_mw: float = 0.0
    wind_mw: float = 0.0
    tidal_mw: float = 0.0
    solar_mw: float = 0.0
    demand_gwh: float = 0.0
    hydrogen_gwh: float = 0.0
    heat_gwh: float = 0.0
    biogas_gwh: float = 0.0
    battery_mwh: float = 0.0
    battery_hours: float = 4.0
    electrolyser_mw: float = 0.0
    flexible_pct: float = 0.0
    given: tuple[tuple[str, Value], ...] = ()  # the details that differ from their defaults

    @property
    def detail(self) -> dict[str, Any]:
        return {**DETAIL_TABLE.defaults, **dict(self.given)}

    def record(self) -> dict[str, Any]:
        """As a file has it."""
        return dict(zip(COLUMNS, self, strict=False)) | dict(self.given)

    @property
    def generating_mw(self) -> float:
        return self.wind_mw + self.tidal_mw + self.solar_mw

    @property
    def battery_mw(self) -> float:
        return self.battery_mwh / self.battery_hours


Zones = tuple[Zone, ...]

COLUMNS = Zone._fields[:-1]
FIELDS = (*COLUMNS, *DETAIL_TABLE)


def read_zones(records: Sequence[object]) -> Zones:
    """From a name and some values for each zone. Names are matched whatever their case."""
    if not 1 <= len(records) <= MAX_ZONES:
        raise InputError(f"there must be 1 to {MAX_ZONES} zones, not {len(records):,}")
    zones = [_read_zone(number, record) for number, record in enumerate(records, 1)]
    names = {MAINLAND: MAINLAND}
    for zone in zones:
        if zone.name.casefold() == MAINLAND:
            raise InputError(f"no zone may be called {quoted(zone.name)}: that is the mainland")
        if zone.name.casefold() in names:
            raise InputError(f"the zone name {quoted(zone.name)} is repeated")
        names[zone.name.casefold()] = zone.name
    for zone in zones:
        if zone.parent.casefold() not in names:
            raise InputError(
                f"zone {quoted(zone.name)}: {unknown('parent', zone.parent, names.values())}"
            )
    tree = tuple(zone._replace(parent=names[zone.parent.casefold()]) for zone in zones)
    _refuse_loops(tree)
    return tree


def read_name(field: str, raw: object) -> str:
    if not isinstance(raw, str):
        raise InputError(f"{field} must be text, not {quoted(raw)}")
    printable = "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in raw)
    name = " ".join(unicodedata.normalize("NFC", printable).split())
    if not 1 <= len(name) <= MAX_NAME_LENGTH:
        raise InputError(f"{field} must have 1 to {MAX_NAME_LENGTH} characters, not {len(name):,}")
    return name


def behind(zones: Zones, parent: str) -> Iterator[Zone]:
    """All that hang on `parent`, however far out; each comes before its own children."""
    for zone in zones:
        if zone.parent == parent:
            yield zone
            yield from behind(zones, zone.name)


def branches(zones: Zones) -> list[Zones]:
    """Each zone on the mainland, followed by all that are behind it."""
    return [(zone, *behind(zones, zone.name)) for zone in zones if zone.parent == MAINLAND]


def _read_zone(number: int, record: object) -> Zone:
    if not isinstance(record, Mapping) or "name" not in record:
        raise InputError(f"zone {number} must have a name and values, not {quoted(record)}")
    name = read_name(f"the name of zone {number}", record["name"])
    try:
        for field in record:
            if field not in FIELDS:
                raise unknown("field", field, FIELDS)
        values = {f: float(p.read(record[f])) for f, p in ZONE_TABLE.items() if f in record}
        detail = {f: p.read(record[f]) for f, p in DETAIL_TABLE.items() if f in record}
        given = tuple(item for item in detail.items() if item[1] != DETAIL_TABLE[item[0]].default)
        parent = read_name("parent", record.get("parent", MAINLAND))
        return Zone(name, parent, **values, given=given)
    except InputError as error:
        raise InputError(f"zone {quoted(name)}: {error}") from None


def _refuse_loops(zones: Zones) -> None:
    parents = {zone.name: zone.parent for zone in zones}
    for zone in zones:
        path = [zone.name]
        while (parent := parents[path[-1]]) != MAINLAND:
            if parent in path:
                loop = " to ".join(map(quoted, [*path[path.index(parent) :], parent]))
                raise InputError(f"the lines form a loop, and never reach the mainland: {loop}")
            path.append(parent)
