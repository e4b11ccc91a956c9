"""What a run leaves behind: the flows of every step, hour by hour or as their means."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, get_args, get_origin, get_type_hints

import numpy as np

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from ..units import Series, mean_gw
from .profiles import daily_gw
from .recording import T, YearEnds
from .shortage import negligible_gw
from .steps.backup import Backup, backup_plant
from .steps.demand import CoolingFlows, FlexibleIndustry, appliance_shape
from .steps.demand_response import ResponseFlows
from .steps.electricity_store import StoreFlows
from .steps.fuel_plant import Converters, converters
from .steps.generation import Fleet, fleet
from .steps.grid import GridFlows
from .steps.heat import HeatFlows, boiler_fuel_per_heat
from .steps.outcome import Extremes, FuelFlows
from .steps.vehicles import VehicleFlows


@dataclass(frozen=True, eq=False, kw_only=True)
class Logs(Generic[T]):
    """A field for each log that a step writes. A step that may be skipped defaults to None."""

    heat: HeatFlows[T]
    vehicles: VehicleFlows[T]
    store: StoreFlows[T]
    fuels: FuelFlows[T]
    cooling: CoolingFlows[T] | None = None
    long_store: StoreFlows[T] | None = None
    response: ResponseFlows[T] | None = None
    grid: GridFlows[T] | None = None


def _tuple_in(hint: Any) -> type[Any]:
    origin = get_origin(hint)
    return origin if hasattr(origin, "_fields") else _tuple_in(get_args(hint)[0])


LOGS = {name: _tuple_in(hint) for name, hint in get_type_hints(Logs).items()}


@dataclass(frozen=True, eq=False, kw_only=True)
class Record(Logs[T], ABC):
    """A formula that only adds and scales these gives the same flow for a `Run` and its `Means`."""

    scenario: Scenario
    dataset: Dataset
    industry: FlexibleIndustry[T]

    @abstractmethod
    def weather(self, name: str) -> T: ...

    @abstractmethod
    def daily_gw(self, parameter: str, use: str) -> T:
        """A yearly energy, spread by the daily profile of its use."""

    @abstractmethod
    def like_appliances_gw(self, parameter: str) -> T:
        """A yearly energy, spread as the dataset's demand is."""

    def logged(self, log: str, field: str) -> T | float:
        """From a step that may have been skipped."""
        flows = getattr(self, log)
        return getattr(flows, field) if flows else 0.0

    def steady_gw(self, parameter: str) -> float:
        return mean_gw(self.scenario[parameter])

    @cached_property
    def negligible_gw(self) -> float:
        return negligible_gw(self.scenario)

    @property
    def negligible_twh(self) -> float:
        """In a mean year: what one negligible hour would add."""
        return self.negligible_gw / 1000 / self.dataset.years

    def is_short(self, unmet_gw: Series) -> np.ndarray:
        """Written so that a NaN could never count as a met hour."""
        return ~(unmet_gw <= self.negligible_gw)

    @cached_property
    def fleet(self) -> Fleet:
        return fleet(self.scenario, self.dataset)

    @cached_property
    def converters(self) -> Converters:
        return converters(self.scenario)

    @cached_property
    def backup(self) -> Backup:
        return backup_plant(self.scenario)

    @cached_property
    def boiler_fuel_per_heat(self) -> dict[str, float]:
        return boiler_fuel_per_heat(self.scenario)


@dataclass(frozen=True, eq=False, kw_only=True)
class Means(Record[float]):
    """Every series as its mean over all hours, and what means cannot tell."""

    extremes: Extremes
    unmet_driving_hours: int
    waiting_end_gwh: float
    year_ends: YearEnds

    def weather(self, name: str) -> float:
        return self.dataset.means[name]

    def daily_gw(self, parameter: str, use: str) -> float:
        return self.steady_gw(parameter)

    def like_appliances_gw(self, parameter: str) -> float:
        return self.steady_gw(parameter)


@dataclass(frozen=True, eq=False, kw_only=True)
class Run(Record[Series]):
    electricity_per_heat: Series
    means: Means  # of all the dataset's hours, even in a part
    first_hour: int = 0
    release: Callable[[], None] | None = None  # frees the memory of series that lie on disk

    @property
    def hours(self) -> int:
        return len(self.electricity_per_heat)

    def weather(self, name: str) -> Series:
        return self._own_hours(getattr(self.dataset.weather, name))

    def daily_gw(self, parameter: str, use: str) -> Series:
        return np.tile(daily_gw(self.scenario, parameter, use), self.hours // 24)

    def like_appliances_gw(self, parameter: str) -> Series:
        shape = appliance_shape(self.scenario, self.dataset)
        return self.steady_gw(parameter) * self._own_hours(shape)

    def parts(self, years: int) -> Iterator["Run"]:
        """So many calendar years at a time, so that the ledger's formulas need little memory."""
        starts = [hours.start for hours in self.dataset.calendar_years.values()][::years]
        for first, end in zip(starts, [*starts[1:], self.hours], strict=True):
            if self.release:
                self.release()
            yield self.part(slice(first, end))

    def part(self, hours: slice) -> "Run":
        """These hours of a whole run, which must make whole days."""
        logs: dict[str, Any] = {
            name: type(flows)(*(series[hours] for series in flows))
            for name in (*LOGS, "industry")
            if (flows := getattr(self, name))
        }
        per_heat = self.electricity_per_heat[hours]
        return replace(self, electricity_per_heat=per_heat, first_hour=hours.start, **logs)

    def _own_hours(self, series: Series) -> Series:
        return series[self.first_hour : self.first_hour + self.hours]
