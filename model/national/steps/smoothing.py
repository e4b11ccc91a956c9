"""The rule by which stores even out the day: take in better hours, give in worse ones."""

from ...compiled import inlined, kernel
from ...units import Series


@kernel
def deviate(power_gw: Series, window_h: int, out_gw: Series) -> None:
    """Each hour less the mean of the window centred on it, wrapping round the ends."""
    hours, half = len(power_gw), window_h // 2
    total = 0.0
    for h in range(-half, half + 1):
        total += power_gw[h]
    per_hour = 1 / window_h
    for h in range(hours):
        out_gw[h] = power_gw[h] - total * per_hour
        # Negative indices wrap, at both ends.
        total += power_gw[h + half + 1 - hours] - power_gw[h - half]


@inlined
def wish_gw(deviation_gw: float, level_gwh: float, size_gwh: float) -> float:
    """What a store would like to take (negative: give). It is keener the more room it has."""
    keenness = 2 / size_gwh if size_gwh > 1e-12 else 0.0
    return deviation_gw * keenness * (size_gwh - level_gwh if deviation_gw > 0 else level_gwh)
