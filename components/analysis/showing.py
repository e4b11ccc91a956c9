"""How an analysis shows one model's results and parameters."""

from collections.abc import Callable
from typing import NamedTuple

from ...links.units import Units
from ...model.formatting import with_unit
from ...model.interface import Model, Summary
from ...model.scenario import Scenario
from ...reports.changes import heading


class Showing(NamedTuple):
    model: Model
    units: Units
    address: Callable[[Scenario], str]  # of a scenario on its model's own page

    def label(self, key: str) -> str:
        return self.model.results[key].label

    def unit(self, key: str) -> str:
        return self.units.total(self.model.results[key].unit).name

    def title(self, key: str) -> str:
        return heading(self.label(key), self.unit(key))

    def value(self, summary: Summary, key: str) -> float | None:
        """None for a result that this scenario lacks."""
        factor = self.units.total(self.model.results[key].unit).factor
        return summary[key] * factor if key in summary else None

    def words(self, summary: Summary, key: str) -> str:
        return with_unit(self.value(summary, key) or 0, self.unit(key))

    def cost(self, summary: Summary) -> str:
        return self.units.cost(summary[self.model.cost], self.model.results[self.model.cost].unit)

    def parameter_title(self, name: str) -> str:
        parameter = self.model.table[name]
        return heading(parameter.label, self.units.total(parameter.unit).name)
