"""Reduce hours to as many points as a chart can show, without losing the extremes."""

from dataclasses import dataclass

import numpy as np

from .units import Series

_WIDTHS_H = (1, 2, 3, 6, 12, 24, 48, 96, 168, 336)


@dataclass(frozen=True)
class Bins:
    """Equal runs of hours; the last may be shorter."""

    hours: slice
    width_h: int

    @classmethod
    def over(cls, hours: slice, most: int) -> "Bins":
        least_h = -(-(hours.stop - hours.start) // most)
        fortnights_h = -(-least_h // 336) * 336
        return cls(hours, next((w for w in _WIDTHS_H if w >= least_h), fortnights_h))

    @property
    def starts(self) -> np.ndarray:
        return np.arange(0, self.hours.stop - self.hours.start, self.width_h)

    @property
    def sizes(self) -> np.ndarray:
        return np.minimum(self.hours.stop - self.hours.start - self.starts, self.width_h)

    def mean(self, series: Series | float) -> Series:
        if not isinstance(series, np.ndarray):
            return np.full(len(self.starts), float(series))
        return self.total(series) / self.sizes

    def total(self, series: np.ndarray) -> Series:
        return np.add.reduceat(series[self.hours], self.starts, dtype=float)

    def lowest(self, series: Series) -> Series:
        return np.minimum.reduceat(series[self.hours], self.starts)

    def highest(self, series: Series) -> Series:
        return np.maximum.reduceat(series[self.hours], self.starts)
