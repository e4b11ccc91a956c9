"""When an hour counts as short."""

import numpy as np

from ..units import Series

UNMET_THRESHOLD_GW = 1e-6


def is_short(unmet_gw: Series) -> np.ndarray:
    """Written so that a NaN could never count as a met hour."""
    return ~(unmet_gw <= UNMET_THRESHOLD_GW)
