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
    if size_gwh <= 1e-20:
        return 0.0
    # d × 2 × room / size if d > 0, else d × 2 × level / size. The next hour waits for the level,
    # so this form, with one operation on it, is the faster.
    return 2 * max(deviation_gw, 0.0) - abs(deviation_gw) * (2 / size_gwh) * level_gwh
