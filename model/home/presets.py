"""A home, a village and a company. Each starts from the dataset's own demand, if that is of its size."""

import functools
from dataclasses import replace
from typing import Any

from ..datasets.dataset import Dataset
from ..formatting import rounded_up
from ..parameters import Parameter, ParameterTable, Value
from ..scenario import Preset, Scenario
from .demand import appliances
from .meter import metered
from .table import NO_LIMIT_KW, TABLE

_SITE = {
    "burst_kw": 0,
    "standing_p_per_day": 0,
    "solar_gbp_per_kw": 700,
    "solar_upkeep_gbp_per_kw": 12,
    "solar_lifetime_years": 30,
    "battery_gbp_per_kwh": 280,
    "battery_kw": NO_LIMIT_KW,
    "battery_hours": 2,
    "battery_efficiency_pct": 87,
}
_VILLAGE = _SITE | {
    "appliances_kwh": 2.5e6,
    "demand_shape": "grid",
    "onshore_wind_kw": 1500,
    "solar_pv_kw": 1500,
    "battery_kwh": 1000,
    "roof_kw": 5000,
    "export_limit_kw": 1500,
    "import_p_per_kwh": 18,
    "export_p_per_kwh": 7,
    "discount_pct": 4,
}
_COMPANY = _SITE | {
    "appliances_kwh": 87.648e6,
    "demand_shape": "flat",
    "onshore_wind_kw": 20_000,
    "solar_pv_kw": 15_000,
    "roof_kw": 120_000,
    **dict.fromkeys(("onshore_wind_contract", "offshore_wind_contract", "solar_pv_contract"), True),
    "import_p_per_kwh": 10,
    "export_p_per_kwh": 4,
    "discount_pct": 6,
}
_SITES = {
    "community": (
        "A village",
        "About 750 homes, with a turbine, a solar farm and a shared battery.",
        _VILLAGE,
        1000,
    ),
    "company": ("A company", "A steady 10 MW, with contracts for wind and sun.", _COMPANY, 20_000),
}
ONLY_OF_A_HOME = ("Heat pump", "Heat with no bill", "Electric car", "Heat store")
_WORDS = {
    "solar_pv_kw": {"label": "Solar farm", "help": "The most that it can give."},
    "onshore_wind_kw": {"help": "The most that it can give. One large turbine is 3 to 6 MW."},
    "battery_kwh": {"help": "What it can hold and use."},
    "appliances_kwh": {
        "help": "Of all who share the connection. A steady 1 MW uses 8,765 MWh a year."
    },
}


def is_large(scenario: Scenario) -> bool:
    return scenario.preset.key in _SITES


def _table_for(times: float) -> ParameterTable:
    """With sliders for a site that is about this many homes."""

    def one(name: str, **words: Any) -> Parameter:
        p = TABLE[name]
        if p.unit in ("kW", "kWh", "kWh/y") and p.group not in ONLY_OF_A_HOME:
            step = p.step * times / 2 if p.step > 0.01 else times / 10
            return replace(
                p, slider=(step * bool(p.slider[0]), p.slider[1] * times), step=step, **words
            )
        return p

    return ParameterTable([one(name, **_WORDS.get(name, {})) for name in TABLE], TABLE.rules)


TABLES = {"home": TABLE} | {key: _table_for(times) for key, (*_, times) in _SITES.items()}


@functools.lru_cache(maxsize=16)
def _presets(kwh: float, is_a_home: bool, panels_kw: float) -> dict[str, Preset]:
    own: dict[str, Value] = {"appliances_kwh": kwh} if kwh else {}
    if panels_kw:  # its hours are already what the panels left of the bursts
        own |= {"existing_solar_kw": rounded_up(panels_kw, 2), "burst_kw": 0}
    presets = [Preset.of(TABLE, "home", "My home", "", own if is_a_home else {})]
    own = own | {"demand_shape": "grid"} if own and not is_a_home else {}
    for key, (title, about, values, _) in _SITES.items():
        presets.append(Preset.of(TABLES[key], key, title, about, values | own))
    return {preset.key: preset for preset in presets}


def home_presets(dataset: Dataset | None) -> dict[str, Preset]:
    meter = dataset and metered(dataset)
    return (
        _presets(meter.yearly_kwh, meter.is_a_home, meter.panels_kw)
        if meter
        else _presets(0, False, 0)
    )


def without_meter(scenario: Scenario, dataset: Dataset) -> Scenario:
    """For other data, with all the use that this one's meter stood for."""
    preset, use = home_presets(None)[scenario.preset.key], appliances(scenario, dataset)
    use_kwh = dataset.yearly(use.steady_kw + use.burst_share * scenario["burst_kw"])
    of_the_meter = {
        n: preset.values[n] for n in ("burst_kw", "demand_shape") if n not in scenario.changes
    }
    return replace(scenario, preset=preset).changed(
        of_the_meter | {"appliances_kwh": round(use_kwh)}
    )
