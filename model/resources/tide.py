"""Tidal streams from the two main harmonics: the moon's M2 and the sun's S2."""

import numpy as np

from ..units import Series
from .wave import SEA_KG_PER_M3

M2_H, S2_H = 12.4206, 12.0
SPRING_NEAP_DAYS = 1 / (1 / S2_H - 1 / M2_H) / 24
# The new moon of 6 January 2000, in hours since 1970: the two harmonics are in step.
SPRING_TIDE_H = 263_106
_SAMPLES_PER_HOUR = 12


def stream_m_s(hours: Series, spring_m_s: float, neap_m_s: float, lag_h: float) -> Series:
    """Signed speed at `hours` since 1970, UTC. A site's lag delays its whole tide."""
    turn = 2 * np.pi * (hours - SPRING_TIDE_H - lag_h)
    moon_m_s, sun_m_s = (spring_m_s + neap_m_s) / 2, (spring_m_s - neap_m_s) / 2
    return moon_m_s * np.cos(turn / M2_H) + sun_m_s * np.cos(turn / S2_H)


def power_density_w_per_m2(speed_m_s: Series) -> Series:
    return 0.5 * SEA_KG_PER_M3 * np.abs(speed_m_s) ** 3


def turbine_output(speed_m_s: Series, cut_in_m_s: float, rated_m_s: float) -> Series:
    share = np.minimum(np.abs(speed_m_s) / rated_m_s, 1) ** 3
    return np.where(np.abs(speed_m_s) < cut_in_m_s, 0.0, share)


def hourly_output(
    hours: Series,
    spring_m_s: float,
    neap_m_s: float,
    lag_h: float,
    cut_in_m_s: float,
    rated_m_s: float,
) -> Series:
    """The mean over each hour that starts at `hours`: a stream changes a lot in one."""
    total = np.zeros(len(hours))
    for within_h in (np.arange(_SAMPLES_PER_HOUR) + 0.5) / _SAMPLES_PER_HOUR:
        speed_m_s = stream_m_s(hours + within_h, spring_m_s, neap_m_s, lag_h)
        total += turbine_output(speed_m_s, cut_in_m_s, rated_m_s)
    return total / _SAMPLES_PER_HOUR
