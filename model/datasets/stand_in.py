"""An invented decade, so that the product runs without the real one.

Seeded noise and the seasons decide the order of the hours; the real decade's percentiles decide
their values. It resembles Britain, and validates nothing.
"""

from datetime import datetime

import numpy as np

from ..units import HOURS_PER_YEAR, Series
from .dataset import STAND_IN_KEY, Dataset, Weather

NOTE = (
    "Stand-in data: this weather is invented, so the results are only an illustration. "
    "Get the real ten years with: hourly-energy data --download"
)
_HOURS = 87_648
_SEED = 2002

_PERCENTILES = (0, 1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99, 100)
# fmt: off
_REAL_VALUES = {
    "onshore_wind": (0, .01, .02, .04, .08, .13, .18, .24, .325, .43, .56, .75, .88, .99, 1),
    "offshore_wind": (0, .04, .094, .145, .221, .294, .368, .447, .534, .634, .749, .879, .95, 1, 1),
    "wave": (0, .012, .042, .073, .119, .159, .202, .253, .312, .369, .444, .532, .615, .75, .9),
    "tidal": (0, 0, 0, 0, .01, .04, .092, .16, .228, .3, .436, .643, .795, .94, .98),
    "solar_pv": (0, 0, 0, 0, 0, 0, 0, .004, .046, .108, .194, .324, .405, .54, .66),
    "demand_gw": (21, 23.7, 26, 27.8, 30.9, 33.5, 35.6, 37.9, 39.8, 41.7, 44, 47.6, 50.5, 54.6, 60),
    "temperature_c": (-5, -1.1, 1.4, 3.05, 5.6, 7.36, 8.9, 10.24, 11.8, 13.2, 14.5, 16.2, 17.5, 20, 24),
}
_DEMAND_BY_HOUR_GW = (32, 31, 31, 30, 30, 32, 36, 39, 41, 42, 42, 42,
                      42, 41, 41, 41, 43, 43, 43, 42, 40, 38, 34, 32)
# fmt: on


def stand_in() -> Dataset:
    order = _order_of_hours(np.random.RandomState(_SEED))  # this generator never changes
    series = {name: _with_real_values(order[name], _REAL_VALUES[name]) for name in Weather._fields}
    series["temperature_c"] = np.repeat(series["temperature_c"], 24)
    return Dataset(STAND_IN_KEY, "Stand-in decade", NOTE, datetime(2002, 1, 1), Weather(**series))


def _order_of_hours(random: np.random.RandomState) -> dict[str, Series]:
    hour = np.arange(_HOURS)

    def noise(memory_h: float) -> Series:
        damping = 1 + (2 * np.pi * np.fft.rfftfreq(_HOURS) * memory_h) ** 2
        smooth = np.fft.irfft(np.fft.rfft(random.standard_normal(_HOURS)) / damping)
        return (smooth - smooth.mean()) / smooth.std()

    def season(peak_day: float) -> Series:
        return np.cos(2 * np.pi * (hour - 24 * peak_day) / HOURS_PER_YEAR)

    wind = 0.8 * noise(11) + 0.42 * noise(60)
    warmth = season(205) + 0.32 * noise(13) + 0.28 * noise(110) + 0.06 * wind
    weekend = (hour // 24 + 1) % 7 >= 5
    daily_gw = np.array(_DEMAND_BY_HOUR_GW)[hour % 24]
    tide = np.cos(2 * np.pi * hour / 12.4206) + 0.3 * np.cos(2 * np.pi * hour / 12)
    return {
        "onshore_wind": wind + 0.5 * season(5) + 0.4 * noise(11),
        "offshore_wind": wind + 0.6 * season(0) + 0.1 * noise(11),
        "wave": 0.72 * noise(14) + 0.3 * noise(70) + 0.74 * season(5) + 0.05 * wind,
        "tidal": np.abs(tide),
        "solar_pv": _sun_height(hour, season(172)) * np.exp(0.25 * noise(8) - 0.06 * wind),
        "demand_gw": daily_gw - 5 * weekend + 2.9 * season(0) - 1.6 * warmth + 1.2 * noise(6),
        "temperature_c": warmth[12::24],
    }


def _sun_height(hour: np.ndarray, summer: Series) -> Series:
    """The sine of the sun's elevation over central Britain."""
    latitude, tilt = np.radians(53), np.radians(23.44) * summer
    turn = np.cos(2 * np.pi * (hour % 24 - 12.5) / 24)
    return np.sin(latitude) * np.sin(tilt) + np.cos(latitude) * np.cos(tilt) * turn


def _with_real_values(order: Series, values: tuple[float, ...]) -> Series:
    ranked = np.empty(len(order))
    ranked[np.argsort(order)] = np.interp(np.linspace(0, 100, len(order)), _PERCENTILES, values)
    return ranked
