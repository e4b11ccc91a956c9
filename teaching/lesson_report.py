"""A lesson's run as one JSON object."""

from collections.abc import Mapping
from typing import Any

from ..model.datasets.dataset import Dataset
from ..model.home.simulate import simulate_site
from ..model.household.results import outcome, summarise_home, yearly_need_kwh
from ..model.household.simulate import TECHNOLOGIES, simulate_home
from ..model.household.sizing import alone, matched_alone
from ..model.national.simulate import simulate
from ..model.periods import Period
from ..reports.household.verdict import judge_home
from .home_facts import home_facts
from .lesson import Lesson
from .national_facts import lesson_period, national_facts, period_facts


def lesson_report(
    lesson: Lesson, changes: Mapping[str, object], dataset: Dataset
) -> dict[str, Any]:
    """With no capacity among the changes: each technology, sized to the demand or else 1 kW."""
    home = lesson.preset.scenario().changed(changes)
    report = {
        "lesson": lesson.number,
        "title": lesson.title,
        "parameters": dict(home.values),
        **dataset.credit(),
    }
    if lesson.model == "home":
        return report | {"summary": home_facts(simulate_site(home, dataset))}
    if lesson.model == "national":
        period = lesson_period(lesson, dataset)
        find = national_facts if lesson.period == Period() else period_facts
        facts = find(simulate(home, dataset), period)
        return report | {"period": period.describe(dataset), "summary": facts}
    if any(f"{name}_kw" in changes for name in TECHNOLOGIES):
        run = simulate_home(home, dataset)
        return report | {
            "summary": summarise_home(run),
            "verdict": judge_home(run, "your mix").text,
        }
    has_demand = yearly_need_kwh(home, dataset) > 1e-9
    homes = {
        n: matched_alone(home, dataset, n) if has_demand else alone(home, n, 1.0)
        for n in TECHNOLOGIES
    }
    return report | {
        "technologies": {name: outcome(sized, dataset) for name, sized in homes.items()}
    }
