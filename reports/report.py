"""A run of any model, with its summary and its verdict."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..links.units import TABLE_UNITS, Units
from ..model.datasets.dataset import Dataset
from ..model.interface import Model, Summary
from ..model.islands.simulate import IslandRun
from ..model.islands.summary import summarise_zones
from ..model.national.run import Run
from ..model.scenario import Scenario
from .home.verdict import judge_site
from .islands.remarks import remarks
from .islands.verdict import judge_islands
from .national.cautions import cautions, notes_on_sources
from .national.verdict import judge
from .verdict import Verdict


def _national(run: Run, summary: Summary, units: Units) -> Verdict:
    verdict, scenario = judge(run, summary, units), run.scenario
    more = [*cautions(scenario, summary, units), *notes_on_sources(scenario, run.dataset)]
    return replace(verdict, remarks=verdict.remarks + more)


def _islands(run: IslandRun, summary: Summary, units: Units) -> Verdict:
    return replace(judge_islands(run, summary, summarise_zones(run)), remarks=remarks(run))


_JUDGES: dict[str, Callable[[Any, Summary, Units], Verdict]] = {
    "national": _national,
    "home": judge_site,
    "islands": _islands,
}


@dataclass(frozen=True, eq=False)
class Report:
    model: Model
    run: Any
    units: Units = TABLE_UNITS

    @classmethod
    def of(cls, model: Model, scenario: Scenario, dataset: Dataset, units: Units) -> "Report":
        return cls(model, model.simulate(scenario, dataset), units)

    @cached_property
    def summary(self) -> Summary:
        return self.model.summarise(self.run)

    @cached_property
    def verdict(self) -> Verdict:
        """With all that qualifies it."""
        return _JUDGES[self.model.key](self.run, self.summary, self.units)

    def as_json(self, link: str) -> dict[str, object]:
        scenario = self.run.scenario
        return {
            "name": scenario.name,
            "preset": scenario.preset.key,
            "verdict": self.verdict.text,
            "remarks": self.verdict.remarks,
            "basis": dict(scenario.preset.basis),
            "summary": self.summary,
            "parameters": dict(scenario.values),
            **self.run.dataset.credit(),
            "link": link,
        }
