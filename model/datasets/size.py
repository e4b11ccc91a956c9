"""How much a dataset's own demand is, and so what kind of user it describes."""

from typing import Literal

from ..units import HOURS_PER_YEAR
from .dataset import Dataset, is_own

Size = Literal["home", "town", "country"]

_LARGEST_HOME_KWH = 100_000
_LARGEST_TOWN_KWH = 5e9


def own_demand_kwh(dataset: Dataset) -> float | None:
    """In a year. None if there is none, or it is borrowed."""
    is_borrowed = any(o.series == "demand_gw" and o.is_borrowed for o in dataset.origins)
    if is_borrowed or not is_own(dataset.key):
        return None
    return float(round(dataset.means["demand_gw"] * 1e6 * HOURS_PER_YEAR)) or None


def size_of(dataset: Dataset) -> Size | None:
    if not (kwh := own_demand_kwh(dataset)):
        return None
    return "home" if kwh <= _LARGEST_HOME_KWH else "town" if kwh <= _LARGEST_TOWN_KWH else "country"


def is_a_homes(mean_gw: float) -> bool:
    return mean_gw * 1e6 * HOURS_PER_YEAR <= _LARGEST_HOME_KWH
