"""What the table of zones can do. Each edit gives zones that are checked like any others."""

import itertools
from typing import Any

from ...model.errors import unknown
from ...model.islands.stock import DEMAND_STOCK, WASTE_STOCK, likely_stock
from ...model.islands.zones import DETAIL_TABLE, FIELDS, ZONE_TABLE, Zone, Zones, read_name
from ..edits import as_typed

Records = list[dict[str, Any]]

ZONE_PARAMETERS = {**ZONE_TABLE, **DETAIL_TABLE}
_STOCKS = {"demand_from_parts": DEMAND_STOCK, "biogas_from_waste": WASTE_STOCK}


def with_value(zones: Zones, index: int, field: str, raw: object) -> Records:
    """A zone that is renamed keeps the zones behind it."""
    old, records = zones[index], [zone.record() for zone in zones]
    if field not in FIELDS:
        raise unknown("field", field, FIELDS)
    if field == "name":
        raw = read_name("a zone's name", raw)
        _move_children(records, old.name, raw)
    elif field in _STOCKS and raw is True:
        records[index] = _switched_on(old, field)
    records[index] |= as_typed({field: raw}, ZONE_PARAMETERS)
    return records


def with_detail_in_all(zones: Zones, switch: object) -> Records:
    if not isinstance(switch, str) or switch not in _STOCKS:
        raise unknown("detail", switch, _STOCKS)
    return [_switched_on(zone, switch) for zone in zones]


def with_new_zone(zones: Zones) -> Records:
    taken = {zone.name.casefold() for zone in zones}
    number = next(n for n in itertools.count(len(zones) + 1) if f"zone {n}" not in taken)
    new = Zone(f"Zone {number}", line_mw=5, wind_mw=10, demand_gwh=10)
    return [zone.record() for zone in (*zones, new)]


def without_zone(zones: Zones, gone: Zone) -> Records:
    """The zones behind it move up to its parent."""
    records = [zone.record() for zone in zones if zone is not gone]
    _move_children(records, gone.name, gone.parent)
    return records


def _switched_on(zone: Zone, switch: str) -> dict[str, Any]:
    """A zone that has none of this detail yet starts from an estimate."""
    record, names = zone.record() | {switch: True}, _STOCKS[switch]
    if record.keys().isdisjoint(names):
        record |= {name: size for name, size in likely_stock(zone).items() if name in names}
    return record


def _move_children(records: Records, old: str, new: str) -> None:
    for record in records:
        if record["parent"] == old:
            record["parent"] = new
