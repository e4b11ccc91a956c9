"""The thesis's four plans, on a user's own zones and terms."""

import math
from dataclasses import replace

from ..scenario import Scenario
from .presets import LEVERS, PRESETS, SETTINGS, TABLE, listed_zones
from .zones import ZONE_TABLE, Zone, Zones

_SLIDERS = [p.name for p in SETTINGS if p.group == TABLE["cable_pct"].group]
_PLAN = {"zones", "demand_saved_pct", *LEVERS, *_SLIDERS}
_SCALED = ("line_mw", "wind_mw", "tidal_mw", "solar_mw", "demand_gwh", "hydrogen_gwh", "heat_gwh")
# What a plan adds to zones that have none, in proportion to this.
_ADDED = {"electrolyser_mw": "generating_mw", "battery_mwh": "demand_gwh"}


def rivals(scenario: Scenario) -> dict[str, Scenario]:
    """Each plan on this scenario's zones, mainland and prices, and then itself if it differs."""
    terms = {name: value for name, value in scenario.values.items() if name not in _PLAN}
    plans = {p.title: replace(p.scenario(), values={**p.values, **terms}) for p in PRESETS.values()}
    if not has_scottish_zones(scenario):
        plans = {title: _applied(plan, scenario) for title, plan in plans.items()}
    return plans | ({"Yours": scenario} if _PLAN & scenario.changes.keys() else {})


def has_scottish_zones(scenario: Scenario) -> bool:
    """Those of its preset, whatever they are called, and in any order."""

    def unnamed(zones: Zones) -> list[Zone]:
        parents = {zone.name: zone.line_mw for zone in zones}
        bare = (z._replace(name="", parent=str(parents.get(z.parent))) for z in zones)
        return sorted((zone for zone in bare if zone != Zone("", zone.parent)), key=repr)

    return unnamed(listed_zones(scenario)) == unnamed(listed_zones(scenario.start))


def _applied(plan: Scenario, own: Scenario) -> Scenario:
    """The user's zones, changed as the plan changes Scotland's from the preset that they began with."""
    before, after, zones = listed_zones(own.start), listed_zones(plan), listed_zones(own)

    def ratio(field: str) -> float:
        return _total(after, field) / _total(before, field)

    def changed(zone: Zone) -> dict[str, object]:
        scaled = zone._replace(**{f: getattr(zone, f) * ratio(f) for f in _SCALED})
        added = {
            field: getattr(zone, field) * ratio(field)
            if _total(before, field) and _total(zones, field)
            else getattr(scaled, per) * _total(after, field) / _total(after, per)
            for field, per in _ADDED.items()
        }
        record = scaled.record() | added
        record |= {f: min(record[f], p.valid[1]) for f, p in ZONE_TABLE.items()}
        return record | {
            "flexible_pct": after[0].flexible_pct if zone.demand_gwh or zone.given else 0
        }

    return plan.changed({"zones": list(map(changed, zones))})


def _total(zones: Zones, field: str) -> float:
    return math.fsum(getattr(zone, field) for zone in zones)
