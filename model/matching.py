"""How well a supply matches a demand, hour by hour."""

from typing import NamedTuple

import numpy as np

from .units import Series

WEATHER_SOURCES = ("onshore_wind", "offshore_wind", "wave", "tidal", "solar_pv")


class Matching(NamedTuple):
    demand_met_pct: float
    time_met_pct: float


def matching(demand_kw: Series, unmet_kw: Series) -> Matching:
    demand_kwh = float(demand_kw.sum())
    if demand_kwh <= 0:
        return Matching(100.0, 100.0)
    met_hours = int(np.count_nonzero(unmet_kw <= 1e-9))
    return Matching(
        max(100 * (1 - float(unmet_kw.sum()) / demand_kwh), 0.0), 100 * met_hours / len(unmet_kw)
    )
