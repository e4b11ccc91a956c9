"""Wave height and period to output, after chapter 4 of the Atlas of UK Marine Renewable Energy."""

from typing import NamedTuple

import numpy as np

from ..units import Series

SEA_KG_PER_M3 = 1027.0
GRAVITY_M_S2 = 9.81
# The energy period as a multiple of each kind. The peak's is the usual one for a JONSWAP sea.
TO_ENERGY_PERIOD = {"zero_crossing": 1.14, "energy": 1.0, "peak": 0.9}


class PowerMatrix(NamedTuple):
    """Output by significant height (rows) and energy period (columns); nothing outside it."""

    height_m: Series
    period_s: Series
    output: Series

    def __call__(self, height_m: Series, period_s: Series) -> Series:
        from scipy.interpolate import RegularGridInterpolator

        grid = (self.height_m, self.period_s)
        lookup = RegularGridInterpolator(grid, self.output, bounds_error=False, fill_value=0)
        return lookup((height_m, period_s))


def group_speed_m_s(period_s: Series, depth_m: float = np.inf) -> Series:
    period_s = np.maximum(period_s, 1e-3)
    if np.isinf(depth_m):
        return GRAVITY_M_S2 * period_s / (4 * np.pi)
    # Newton's method on the dispersion relation, kd tanh(kd) = ω²d/g, from Eckart's estimate.
    target = (2 * np.pi / period_s) ** 2 * depth_m / GRAVITY_M_S2
    kd = target / np.sqrt(np.tanh(target))
    for _ in range(5):
        kd = kd - (kd * np.tanh(kd) - target) / (np.tanh(kd) + kd * (1 - np.tanh(kd) ** 2))
    phase_m_s = 2 * np.pi / period_s * depth_m / kd
    return phase_m_s / 2 * (1 + 2 * kd / np.sinh(np.minimum(2 * kd, 700)))


def power_kw_per_m(height_m: Series, energy_period_s: Series, depth_m: float = np.inf) -> Series:
    speed_m_s = group_speed_m_s(energy_period_s, depth_m)
    return 0.0623 * SEA_KG_PER_M3 * GRAVITY_M_S2 * height_m**2 * speed_m_s / 1000


def generic_output(
    height_m: Series, period_s: Series, depth_m: float, rated_height_m: float, rated_period_s: float
) -> Series:
    """A machine that takes a fixed share of the waves' power, up to its rated sea."""
    rated = power_kw_per_m(np.array(rated_height_m), np.array(rated_period_s), depth_m)
    return np.minimum(power_kw_per_m(height_m, period_s, depth_m) / rated, 1)
