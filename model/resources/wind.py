"""Wind speed to output, after the ZCB methodology and the Atlas of UK Marine Renewable Energy."""

import functools
from typing import NamedTuple

import numpy as np

from ..units import HOURS_PER_YEAR, Series

AIR_KG_PER_M3 = 1.225
SHEAR = {"offshore_wind": 0.11, "onshore_wind": 1 / 7}
CUT_IN_M_S, RATED_M_S, CUT_OUT_M_S = 3.0, 12.0, 25.0

_TURBINES = {"e82": "E-82/2300", "v112": "V112/3300", "n131": "N131/3600", "v164": "V164/8000"}
_ATLAS_MW_PER_KM2 = 5
_ATLAS_LOSSES = 0.24


class PowerCurve(NamedTuple):
    """Straight lines between points, and nothing outside them."""

    speed_m_s: Series
    output: Series

    def __call__(self, speed_m_s: Series) -> Series:
        return np.interp(speed_m_s, self.speed_m_s, self.output, left=0, right=0)


def at_hub_height(speed_m_s: Series, measured_m: float, hub_m: float, shear: float) -> Series:
    return speed_m_s * (hub_m / measured_m) ** shear


def power_density_w_per_m2(speed_m_s: Series) -> Series:
    return 0.5 * AIR_KG_PER_M3 * speed_m_s**3


@functools.cache
def turbine_curve(turbine: str) -> PowerCurve:
    """The generic curve, or a maker's from the Open Energy Database as windpowerlib ships it."""
    if turbine == "generic":
        rising_m_s = np.linspace(CUT_IN_M_S, RATED_M_S, 901)
        return PowerCurve(np.r_[rising_m_s, CUT_OUT_M_S], np.r_[(rising_m_s / RATED_M_S) ** 3, 1])
    from windpowerlib import WindTurbine

    curve = WindTurbine(hub_height=200, turbine_type=_TURBINES[turbine]).power_curve
    return PowerCurve(curve.wind_speed.to_numpy(), curve.value.to_numpy() / curve.value.max())


def rayleigh_per_m_s(speed_m_s: Series, mean_m_s: float) -> Series:
    """The probability density of speeds at a site with this mean."""
    ratio = speed_m_s / mean_m_s
    return np.pi / 2 * ratio / mean_m_s * np.exp(-np.pi / 4 * ratio**2)


def rayleigh_capacity_factor(mean_m_s: float, curve: PowerCurve) -> float:
    speed_m_s = np.linspace(0, 60, 6001)
    return float(np.trapezoid(curve(speed_m_s) * rayleigh_per_m_s(speed_m_s, mean_m_s), speed_m_s))


def atlas_yield_gwh_per_km2(mean_m_s: float, curve: PowerCurve) -> float:
    """In a year, from one 5 MW turbine on each km², after losses."""
    mean_mw = _ATLAS_MW_PER_KM2 * rayleigh_capacity_factor(mean_m_s, curve) * (1 - _ATLAS_LOSSES)
    return mean_mw * HOURS_PER_YEAR / 1000
