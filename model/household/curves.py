"""How matching changes with more supply, another mix or a bigger store."""

from typing import NamedTuple

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from .results import outcome, yearly_supply_kwh
from .sizing import matched, supply_pct, wind_and_sun, with_values

_SUPPLY_PCT = (0, 25, 50, 75, 100, 120, 150, 200, 250, 300)
_SOLAR_PCT = (0, 5, 10, 15, 18, 21, 23, 25, 28, 32, 40, 50, 60, 70, 80, 90, 100)
_STORE_KWH = (1, 3, 10, 30, 100, 300, 1000, 3000, 10000)


class Curve(NamedTuple):
    x: tuple[float, ...]
    demand_met_pct: list[float]
    here: float  # where the scenario itself lies on the x axis


def _met_pct(scenario: Scenario, dataset: Dataset) -> float:
    return outcome(scenario, dataset)["demand_met_pct"]


def against_supply(scenario: Scenario, dataset: Dataset) -> Curve:
    met_pct = [_met_pct(matched(scenario, dataset, pct), dataset) for pct in _SUPPLY_PCT]
    return Curve(_SUPPLY_PCT, met_pct, supply_pct(scenario, dataset))


def against_mix(scenario: Scenario, dataset: Dataset) -> Curve:
    met_pct = [_met_pct(wind_and_sun(scenario, dataset, pct), dataset) for pct in _SOLAR_PCT]
    return Curve(_SOLAR_PCT, met_pct, solar_share_pct(scenario, dataset))


def against_store(scenario: Scenario, dataset: Dataset, store: str) -> Curve:
    runs = (with_values(scenario, **{store: float(kwh)}) for kwh in _STORE_KWH)
    return Curve(_STORE_KWH, [_met_pct(run, dataset) for run in runs], scenario[store])


def solar_share_pct(scenario: Scenario, dataset: Dataset) -> float:
    made_kwh = yearly_supply_kwh(scenario, dataset)
    return 100 * made_kwh["solar_pv"] / (sum(made_kwh.values()) or 1)


def best_solar_pct(scenario: Scenario, dataset: Dataset) -> int:
    """To the nearest percent. The curve has one peak, so a coarse pass finds its neighbourhood."""

    def met_pct(solar_pct: int) -> float:
        return _met_pct(wind_and_sun(scenario, dataset, solar_pct), dataset)

    near = max(range(0, 101, 10), key=met_pct)
    return max(range(max(near - 9, 0), min(near + 10, 101)), key=met_pct)
