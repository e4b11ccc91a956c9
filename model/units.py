"""Time and energy conventions. The step is one hour, so GW and GWh per step are one number."""

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]

HOURS_PER_YEAR = 8764.8  # makes 2002 to 2011 exactly ten years
MAX_HOURS = 36525 * 24  # 100 years


def mean_gw(twh_per_year: float) -> float:
    return twh_per_year * 1000 / HOURS_PER_YEAR


def twh_per_year(power_gw: Series | float) -> float:
    """The yearly energy of an hourly series, or of a constant power."""
    mean = power_gw.sum() / len(power_gw) if isinstance(power_gw, np.ndarray) else power_gw
    return float(mean) * HOURS_PER_YEAR / 1000
