"""A run of any model, with its summary and its verdict."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ..links.units import TABLE_UNITS, Units
from ..model.analysis.rules import better_rules
from ..model.datasets.dataset import Dataset
from ..model.interface import Model, Summary
from ..model.islands.summary import summarise_zones
from ..model.national.odds import Odds, odds_of
from ..model.national.run import Run
from ..model.pathways.baseline import run_baseline
from ..model.pathways.simulate import PathwayRun
from ..model.pathways.weakest import Weakest, weakest_with_breakdowns
from ..model.scenario import Scenario
from .home.verdict import judge_site
from .islands.remarks import all_remarks
from .islands.verdict import judge_islands
from .national.cautions import cautions, notes_on_sources
from .national.odds import odds_in_words
from .national.prices import cost_in_words
from .national.rules import rule_remark
from .national.verdict import judge
from .pathways.verdict import judge_pathway
from .verdict import Verdict


def _national(report: "Report") -> Verdict:
    run, summary, units, odds = report.run, report.summary, report.units, report.odds
    verdict, scenario = judge(run, summary, units, odds), run.scenario
    assert odds
    more = [
        odds_in_words(scenario, odds),
        cost_in_words(scenario, summary, units),
        *(rule_remark(rule, summary, units) for rule in better_rules(run, summary)),
        *cautions(scenario, summary, units),
        *notes_on_sources(scenario, run.dataset),
    ]
    return replace(verdict, remarks=verdict.remarks + more)


def _islands(report: "Report") -> Verdict:
    run = report.run
    return replace(
        judge_islands(run, report.summary, summarise_zones(run)), remarks=all_remarks(run)
    )


_JUDGES: dict[str, Callable[["Report"], Verdict]] = {
    "national": _national,
    "home": lambda report: judge_site(report.run, report.summary, report.units),
    "islands": _islands,
    "pathway": lambda report: judge_pathway(
        report.run, report.summary, run_baseline(report.run), report.units, report.weakest
    ),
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
    def weakest(self) -> Weakest | None:
        return weakest_with_breakdowns(self.run) if isinstance(self.run, PathwayRun) else None

    @cached_property
    def odds(self) -> Odds | None:
        """Only the national model has plant that breaks down. A pathway's are its weakest year's."""
        if self.weakest:
            return self.weakest.odds
        return odds_of(self.run.scenario, self.run.dataset) if isinstance(self.run, Run) else None

    @cached_property
    def verdict(self) -> Verdict:
        """With all that qualifies it."""
        return _JUDGES[self.model.key](self)

    def without_hours(self) -> "Report":
        """With all that needs them worked out. A national run's hours take 30 MB a decade."""
        if not isinstance(self.run, Run):
            return self
        lean = Report(self.model, self.run.means, self.units)
        vars(lean).update(summary=self.summary, odds=self.odds, verdict=self.verdict)
        return lean

    def as_json(self, link: str) -> dict[str, object]:
        scenario = self.run.scenario
        return {
            "name": scenario.name,
            "preset": scenario.preset.key,
            "verdict": self.verdict.text,
            "remarks": self.verdict.remarks,
            "basis": dict(scenario.preset.basis),
            "summary": self.summary,
            **({"odds": self.odds.figures} if self.odds else {}),
            "parameters": dict(scenario.values),
            **self.run.dataset.credit(),
            "link": link,
        }
