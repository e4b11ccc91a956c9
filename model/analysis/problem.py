"""What the optimiser may change, and how it judges a mix of any model."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ..datasets.dataset import Dataset
from ..errors import InputError, unknown
from ..interface import Model, Summary
from ..scenario import Scenario

Bounds = Mapping[str, tuple[float, float]]
Free = Mapping[str, tuple[object, object] | None]  # None stands for the usual bounds

DIGITS = 4  # of each capacity that is tried


class Breach(NamedTuple):
    excess: float  # in TWh of a whole country, or as much trouble as that
    text: str


class Trial(NamedTuple):
    scenario: Scenario
    cost: float
    breaches: list[Breach]


@dataclass(frozen=True)
class Problem:
    """The least cost within the bounds. A model with limits of its own extends this."""

    model: Model
    start: Scenario
    bounds: Bounds
    notes: tuple[str, ...] = ()

    runs: ClassVar[int] = 480

    @property
    def searched(self) -> list[str]:
        return list(self.bounds)

    def breaches(self, scenario: Scenario, summary: Summary) -> list[Breach]:
        return []

    def mended(self, mix: Scenario, dataset: Dataset) -> "Problem | None":
        """For a limit that is too slow to check in each run: what to search next, if this fails it."""
        return None

    def tried(self, mix: Scenario, dataset: Dataset) -> Trial:
        summary = self.model.summary_of(mix, dataset)
        return Trial(mix, summary[self.model.cost], self.breaches(mix, summary))


def read_bounds(model: Model, scenario: Scenario, free: Free | None) -> Bounds:
    """With no `free`, those that the model usually varies."""
    if not (variables := model.variables(scenario)):
        raise InputError(f"the {model.key} are too slow to optimise; sweep a parameter instead")
    if free is None:
        free = {name: None for name, variable in variables.items() if variable.is_free}
    bounds = {}
    for name, ends in free.items():
        if name not in variables:
            raise InputError(
                f"{unknown('capacity', name, variables)}: only what has a cost can be varied"
            )
        low, high = (float(model.table[name].read(end)) for end in ends or variables[name][:2])
        if low > high:
            raise InputError(f"the lower bound of {name} is above its upper bound")
        bounds[name] = (low, high)
    if not bounds:
        raise InputError("free at least one capacity")
    return bounds
