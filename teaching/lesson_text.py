"""Fill a lesson's text with numbers from the model. docs/teaching.md lists the names it may use."""

import functools
from collections.abc import Callable
from typing import Any

from jinja2 import StrictUndefined, Template, TemplateError
from jinja2.sandbox import SandboxedEnvironment

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, unknown
from ..model.formatting import amount
from ..model.household.curves import best_solar_pct, solar_share_pct
from ..model.household.results import HomeSummary, heat_balance, outcome
from ..model.household.simulate import TECHNOLOGIES
from ..model.household.sizing import (
    alone,
    matched_alone,
    store_needed_kwh,
    supply_pct,
    wind_and_sun,
)
from ..model.national.presets import DEFAULT_PRESET
from ..model.national.results.summary import summary_of
from ..model.parameters import read_number
from ..model.scenario import Scenario
from ..sharing.links import Link
from .lesson import Lesson
from .lesson_links import charted
from .national_facts import national_names


def _environment() -> SandboxedEnvironment:
    return SandboxedEnvironment(
        undefined=StrictUndefined,
        finalize=lambda value: amount(value) if isinstance(value, int | float) else value,
    )


@functools.lru_cache(maxsize=256)
def _template(text: str) -> Template:
    return _environment().from_string(text)


class LessonText:
    def __init__(self, lesson: Lesson, link: Link, dataset: Dataset) -> None:
        self._lesson, self._link, self._dataset = lesson, link, dataset

    def fill(self, text: str) -> str:
        return self._guarded(lambda: _template(text).render(self._names))

    def answer(self) -> float:
        expression = self._lesson.answer
        value = self._guarded(lambda: _environment().compile_expression(expression)(self._names))
        return read_number(f"the answer of lesson {self._lesson.number}", value)

    def _guarded(self, work: Callable[[], Any]) -> Any:
        try:
            return work()
        except (TemplateError, InputError, ArithmeticError, TypeError) as error:
            raise InputError(f"in the text of lesson {self._lesson.number}: {error}") from error

    @functools.cached_property
    def _names(self) -> dict[str, object]:
        if self._lesson.is_national:
            return national_names(self._lesson, self._link.scenario, self._dataset)
        home, dataset = charted(self._link), self._dataset
        technology = self._link.view.get("technology")
        return {
            "technology": TECHNOLOGIES[str(technology)] if technology else "your mix",
            "home": home.values,
            "start": self._lesson.preset.values,
            "mine": self._facts(home),
            "heat": lambda: heat_balance(home, dataset),
            "alone": lambda *args, **changes: self._facts(self._alone(*args, **changes)),
            "store_needed": self._store_needed_kwh,
            "best_mix": self._best_mix,
            "nation": self._nation,
        }

    def _facts(self, home: Scenario) -> HomeSummary:
        dataset = self._dataset
        shares = {
            "supply_pct": supply_pct(home, dataset),
            "solar_pct": solar_share_pct(home, dataset),
        }
        capacities = {f"{name}_kw": home[f"{name}_kw"] for name in TECHNOLOGIES}
        return outcome(home, dataset) | shares | capacities

    def _alone(
        self, technology: str, supply_pct: float = 100, kw: float | None = None, **changes: object
    ) -> Scenario:
        """The lesson's own home on one technology, whatever the learner has moved."""
        if technology not in TECHNOLOGIES:
            raise unknown("technology", technology, TECHNOLOGIES)
        home = self._lesson.preset.scenario().changed(changes)
        if kw is None:
            return matched_alone(home, self._dataset, technology, supply_pct)
        return alone(home, technology, float(kw))

    def _store_needed_kwh(self, technology: str, supply_pct: float = 100) -> float | str:
        try:
            return store_needed_kwh(
                self._alone(technology, supply_pct), self._dataset, self._lesson.store
            )
        except InputError:
            return "more than any"

    def _best_mix(self) -> HomeSummary:
        home = self._lesson.preset.scenario()
        return self._facts(wind_and_sun(home, self._dataset, best_solar_pct(home, self._dataset)))

    def _nation(self) -> dict[str, float]:
        """Zero Carbon Britain 2013, with its GW, GWh and TWh also as kW and kWh per household."""
        scenario = DEFAULT_PRESET.scenario()
        totals = {**scenario.values, **summary_of(scenario, self._dataset)}
        facts = {name: value for name, value in totals.items() if not isinstance(value, str)}
        for ending, new, factor in (
            ("_gw", "_kw", 1e6),
            ("_gwh", "_kwh", 1e6),
            ("_twh", "_kwh", 1e9),
        ):
            facts |= {
                name.removesuffix(ending) + new: value * factor / scenario["households"]
                for name, value in facts.items()
                if name.endswith(ending)
            }
        return facts
