"""The parameters behind a meter: the sizes of the lessons' home, with prices and a connection."""

import itertools
from dataclasses import replace
from typing import Any

import numpy as np

from ..folders import DATA
from ..household.simulate import TABLE as LESSONS
from ..parameters import Parameter, ParameterTable, Rule, read_parameters

BANDS = ("night", "midday", "peak")
NO_LIMIT_KW = 1e9

_SIZE = {"valid": (0, 1e9)}
_FROM_THE_LESSONS: dict[str, dict[str, Any]] = {
    "solar_pv_kw": {"slider": (0.5, 12), "step": 0.1, **_SIZE},
    "onshore_wind_kw": {"label": "Wind on land", "slider": (0.1, 4), "step": 0.1, **_SIZE},
    "offshore_wind_kw": {"label": "Wind at sea", "slider": (0.1, 4), "step": 0.1, **_SIZE},
    "wave_kw": {"group": "Wave", **_SIZE},
    "tidal_kw": {"group": "Tide", **_SIZE},
    "battery_kwh": {
        "slider": (1, 30),
        "help": "What it can hold and use. A home's has 5 to 15 kWh.",
    },
    "heat_store_kwh": {
        "slider": (5, 100),
        "help": "A tank for the heat pump. 250 litres hold about 10 kWh.",
    },
    "miles_per_day": {"slider": (1, 80), "help": "On average. 20 a day are 7,300 a year."},
    "miles_per_kwh": {"group": "Electric car"},
    "heat_loss_w_per_k": {
        "group": "Heat with no bill",
        "help": "Sizes a heat pump if no gas or oil is given. A snug house loses 120, and an old one 300.",
    },
    **{
        name: {"group": "Heat with no bill"}
        for name in ("indoor_c", "internal_gains_kwh", "solar_gains_kw")
    },
}


def half_hours(first_h: float, stop_h: float) -> np.ndarray:
    """Whether each half hour of the day lies in a band, which may pass midnight."""
    length_h = stop_h - first_h + 24 * (stop_h < first_h)
    return (np.arange(48) / 2 - first_h) % 24 < length_h


def _keys(band: str) -> tuple[str, str, str]:
    return f"{band}_rate", f"{band}_from_h", f"{band}_to_h"


def _sound_band(band: str) -> Rule:
    _, first, stop = names = _keys(band)

    def fault(values: list[float]) -> str | None:
        is_on, *ends_h = values
        for name, end_h in zip((first, stop), ends_h, strict=True):
            if end_h % 0.5:
                return f"{name} must be on the hour or the half hour, such as 5.5, not {end_h:g}"
        return (
            f"{first} and {stop} must differ" if is_on and not half_hours(*ends_h).any() else None
        )

    return Rule(names, fault)


def _apart(one: str, other: str) -> Rule:
    def fault(values: list[float]) -> str | None:
        overlap = (
            values[0] and values[3] and (half_hours(*values[1:3]) & half_hours(*values[4:])).any()
        )
        return f"the hours of {one}_rate and {other}_rate must not overlap" if overlap else None

    return Rule((*_keys(one), *_keys(other)), fault)


def _parameters() -> list[Parameter]:
    taken = (
        replace(replace(LESSONS[name], group="Sizes"), **changes)
        for name, changes in _FROM_THE_LESSONS.items()
    )
    return [*taken, *read_parameters(DATA / "parameters" / "home.csv")]


TABLE = ParameterTable(
    _parameters(),
    [*map(_sound_band, BANDS), *itertools.starmap(_apart, itertools.combinations(BANDS, 2))],
)
