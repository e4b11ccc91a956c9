"""Scenario files of the ZCB team's JavaScript tool. Each holds its differences from `zcb2019`."""

import csv
import functools
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...model.errors import InputError, quoted
from ...model.folders import DATA
from ...model.formatting import counted
from ...model.national.presets import PRESETS, TABLE
from ...model.national.prices import COST_SET, ZCB
from ...model.parameters import read_number
from ...model.scenario import Scenario, join_faults
from .shares import uneven_shares

_RULES = {"average": "guarded", "basic": "greedy"}
_BOILERS = {
    "methane": "gas",
    "hydrogen": "hydrogen",
    "synthfuel": "oil",
    "biomass": "biomass",
    "solid_fuel": "coal",
}
_CONDITIONS = ("hot_water", "0C", "10C")
_BOILER_DEFAULTS_PCT = {"biomass": (80, 85, 90), "solid_fuel": (70, 70, 70)}
_MOST_LISTED = 40


@functools.cache
def _one_to_one() -> dict[str, tuple[str, float]]:
    """Their key: our parameter, and the factor between them."""
    with (DATA / "js_tool_keys.csv").open(encoding="utf-8", newline="") as file:
        return {row["key"]: (row["parameter"], float(row["scale"])) for row in csv.DictReader(file)}


def _is_theirs(content: Mapping[str, Any]) -> bool:
    """An empty object is one too: their default, with no differences."""
    sections = {key.split(".")[0] for key in _one_to_one()}
    sections |= {
        "use_flat_profiles",
        "energy_industry_use",
        "heatstore",
        "units_mode",
        "number_of_households",
    }
    return "version" not in content and (not content or not sections.isdisjoint(content))


def _flat(
    content: Mapping[str, Any], prefix: str = "", depth: int = 0
) -> Iterator[tuple[str, object]]:
    for key, value in content.items():
        if isinstance(value, dict) and depth < 5:
            yield from _flat(value, f"{prefix}{key}.", depth + 1)
        else:
            yield prefix + key, value


class _File:
    """Hands out values, and remembers which keys each of our parameters came from."""

    def __init__(self, content: Mapping[str, Any]) -> None:
        self.unused = dict(_flat(content))
        self.changes: dict[str, object] = {}
        self.sources = {name: key for key, (name, _) in _one_to_one().items()}
        self._taken: list[str] = []

    def _take(self, key: str, default: object) -> object:
        if section := next((s for s in self.unused if key.startswith(f"{s}.")), None):
            raise InputError(
                f"{section} must hold keys and values, not {quoted(self.unused[section])}"
            )
        self._taken.append(key)
        return self.unused.pop(key, default)

    def number(self, key: str, default: float = 0) -> float:
        number = read_number(key, self._take(key, default))
        if number < 0 and not key.startswith(("emissions_balance", "space_heating.base")):
            raise InputError(f"{key} must not be negative, but is {number:g}")
        return number

    def flag(self, key: str) -> bool:
        value = self._take(key, 0)
        word = str(value).strip().lower()
        if word not in ("0", "1", "0.0", "1.0", "true", "false"):
            raise InputError(f"{key} must be 0 or 1, not {quoted(value)}")
        return word in ("1", "1.0", "true")

    def rule(self, key: str) -> str:
        value = str(self._take(key, "average")).strip().lower()
        if value not in _RULES:
            raise InputError(f"{key} must be average or basic, not {quoted(value)}")
        return _RULES[value]

    def give(self, **values: object) -> None:
        for name, value in values.items():
            self.changes[name] = round(value, 10) if isinstance(value, float) else value
            self.sources[name] = " and ".join(self._taken)
        self._taken = []


def read_js_tool_file(content: Mapping[str, Any]) -> Scenario | None:
    if not _is_theirs(content):
        return None
    file, start = _File(content), PRESETS["zcb2019"].scenario().changed({COST_SET: ZCB})
    for key, (name, scale) in _one_to_one().items():
        value = file.number(key, start[name] / scale) * scale
        file.give(**{name: float(round(value)) if TABLE[name].kind == "whole" else value})
    _give_combined(file)
    if not any(file.changes[name] for name in TABLE.share_sets["backup"]):
        file.changes |= {"backup_gw": 0, "backup_methane_share_pct": 100}
    scenario, faults = start.changed_where_valid(file.changes)

    def in_their_words(text: str) -> str:
        return re.sub(
            r"\w+",
            lambda w: f"{file.sources[w[0]]} (our {w[0]})" if w[0] in file.sources else w[0],
            text,
        )

    if faults:
        raise InputError(in_their_words(join_faults(faults)))
    notes = [in_their_words(note) for note in uneven_shares(scenario, by_name=True)]
    opened = "This file from the Zero Carbon Britain tool is now open."
    if unused := [key[:80] for key in file.unused]:
        more = f", and {len(unused) - _MOST_LISTED} more" if len(unused) > _MOST_LISTED else ""
        keys = f"{', '.join(unused[:_MOST_LISTED])}{more}"
        opened += f"\n{counted(len(unused), 'key')} of it {'is' if len(unused) == 1 else 'are'} not used: {keys}."
    return replace(scenario, notes=(opened, *notes))


def _give_combined(file: _File) -> None:
    """Parameters of ours that stand for several of theirs, with their defaults."""
    number = file.number
    file.give(profiles="flat" if file.flag("use_flat_profiles") else "smooth")
    file.give(fossil_fallback=file.flag("fossil_fuels.allow_use_for_backup"))
    file.give(vehicle_to_grid=file.flag("transport.V2G_enabled"))
    rule = file.rule("transport.smart_charge_type")
    file.give(ev_charging=rule if file.flag("transport.smart_charging_enabled") else "scheduled")
    own = "energy_industry_use.electricity"
    file.give(grid_loss_pct=number(f"{own}_grid_loss_prc", 7) + number(f"{own}_own_use_prc"))
    for theirs, ours in _BOILERS.items():
        defaults = zip(_CONDITIONS, _BOILER_DEFAULTS_PCT.get(theirs, (90, 90, 90)), strict=True)
        each_pct = [
            number(f"heating_systems.{theirs}.efficiency_{when}", pct) for when, pct in defaults
        ]
        file.give(**{f"{ours}_boiler_efficiency_pct": sum(each_pct) / 3 if all(each_pct) else 0.0})
    ways = ("electric_storage.charge", "electric_storage.discharge")
    file.give(electricity_store_rule=file.rule("electric_storage.type"))
    file.give(electricity_store_gw=max(number(f"{way}_capacity_GW", 50) for way in ways))
    charge, discharge = (number(f"{way}_efficiency", 0.95) for way in ways)
    file.give(electricity_store_efficiency_pct=100 * charge * discharge)
    gas = number("power_to_X.prc_gas", 0.44) * number("power_to_X.gas_efficiency", 0.6)
    both = gas + number("power_to_X.prc_liquid", 0.56) * number("power_to_X.liquid_efficiency", 0.6)
    file.give(power_to_x_efficiency_pct=100 * both, power_to_x_methane_pct=100 * gas / (both or 1))
