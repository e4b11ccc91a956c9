"""Fill a lesson's text with numbers from the model. docs/teaching.md lists the names it may use."""

import contextlib
import functools
import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from weakref import WeakKeyDictionary

from jinja2 import StrictUndefined, Template, Undefined, meta, nodes
from jinja2.sandbox import SandboxedEnvironment

from ..links.link import Link
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.formatting import amount, percent
from ..model.home.simulate import SiteRun, simulate_site
from ..model.household.curves import best_solar_pct, solar_share_pct
from ..model.household.results import heat_balance, outcome, yearly_need_kwh
from ..model.household.simulate import TABLE, TECHNOLOGIES
from ..model.household.sizing import (
    alone,
    matched_alone,
    store_needed_kwh,
    supply_pct,
    wind_and_sun,
)
from ..model.interface import Summary
from ..model.national.presets import DEFAULT_PRESET
from ..model.national.results.summary import summary_of
from ..model.national.run import Run
from ..model.national.simulate import simulate
from ..model.parameters import read_number
from ..model.scenario import Scenario
from ..model.work import TooMuchWork
from ..reports.verdict import Verdict
from .home_facts import home_names
from .lesson import Lesson
from .lesson_links import charted, tidy
from .national_facts import national_names
from .schema import BRACED

_UNOPENED = re.compile(r"\{ *[a-z_]\w*[.( ][^{}\n]*\}\}")
_FOUND = WeakKeyDictionary[Dataset, dict[object, object]]()
_MOST_FOUND = 1000


class TextError(InputError):
    def __init__(self, lesson: Lesson, line: int, fault: str) -> None:
        super().__init__(f"in the text of lesson {lesson.number}: {fault}")
        self.line, self.fault = line, fault  # the line within that text


class _Met(float):
    """A share of demand or time, which a text must spell as the verdict does: 99.97 is not 100."""


def _spelled(value: object) -> object:
    if isinstance(value, _Met):
        return percent(value).removesuffix("%")
    if callable(value) and not isinstance(value, Undefined):
        raise InputError("a function needs brackets after its name")
    if isinstance(value, Mapping):
        raise InputError(
            f"this holds many figures; add one after a dot, such as .{next(iter(value), '')}"
        )
    return amount(value) if isinstance(value, int | float) else value


def _environment() -> SandboxedEnvironment:
    return SandboxedEnvironment(undefined=StrictUndefined, finalize=_spelled)


@functools.lru_cache(maxsize=256)
def _template(text: str) -> Template:
    return _environment().from_string(text)


def _line_of(error: Exception) -> int:
    """Jinja puts the template's own lines into the traceback."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == "<template>"]
    return getattr(error, "lineno", None) or (lines and lines[-1]) or 1


class LessonText:
    def __init__(self, lesson: Lesson, link: Link, dataset: Dataset) -> None:
        self._lesson, self._link, self._dataset = lesson, link, dataset

    @functools.cached_property
    def national_run(self) -> Run:
        return simulate(self._link.scenario, self._dataset)

    @functools.cached_property
    def home_run(self) -> SiteRun:
        return simulate_site(self._link.scenario, self._dataset)

    def _run_for_names(self) -> Run:
        """Only Try draws it. Elsewhere it would lie idle beside the other runs that a text asks for."""
        is_drawn = self._link.view["step"] == "try"
        return self.national_run if is_drawn else simulate(self._link.scenario, self._dataset)

    def fill(self, text: str) -> str:
        with self._naming_faults():
            is_plain = "{" not in text  # most Try steps, which then cost a slider no second run
            return text if is_plain else _template(text).render(self._names)

    def worded(self, verdict: Verdict) -> Verdict:
        """The verdict of Try, in the lesson's own words where it has any."""
        headline, remark = self.fill(self._lesson.headline), self.fill(self._lesson.remark)
        if headline:  # green would seem to approve of it
            status = "neutral" if verdict.status == "met" else verdict.status
            verdict = Verdict(status, headline, f"{verdict.headline}.")
        return replace(verdict, detail=f"{verdict.detail} {remark}".strip())

    def answer(self) -> float:
        with self._naming_faults():
            evaluate = _environment().compile_expression(
                self._lesson.answer, undefined_to_none=False
            )
            value = evaluate(self._names)
            number = read_number(
                "the answer", str(value) if isinstance(value, Undefined) else value
            )
        return value if isinstance(value, _Met) else number

    def spelled_answer(self) -> str:
        return str(_spelled(self.answer()))

    def check(self, text: str) -> list[tuple[int, str]]:
        """Fill it, and look at the names in its other branches too. Gives doubts, with their lines."""
        self.fill(text)
        tree = _environment().parse(text)
        doubts = []
        for words in tree.find_all(nodes.TemplateData):
            if unopened := _UNOPENED.search(words.data):
                line = words.lineno + words.data.count("\n", 0, unopened.start())
                raise TextError(self._lesson, line, f"{quoted(unopened[0])} lacks a {{")
            doubts += [
                (
                    words.lineno + words.data.count("\n", 0, raw.start()),
                    f"{quoted(raw[0])} is shown just as it is typed; for its value, put it in {{{{ }}}}",
                )
                for raw in self._unfilled.finditer(words.data)
                if not raw[0].startswith("`")
            ]
        strangers = meta.find_undeclared_variables(tree) - self._names.keys()
        own = {node.name for node in tree.find_all(nodes.Name) if node.ctx != "load"}
        tested = {id(n.node) for n in tree.find_all((nodes.Test, nodes.Filter))}  # `is defined`
        for name in tree.find_all(nodes.Name):
            if name.name in strangers - own and id(name) not in tested:
                fault = unknown("name", name.name, self._names)
                raise TextError(self._lesson, name.lineno, str(fault))
        for part in tree.find_all(nodes.Getattr):
            owner = getattr(part.node, "name", "")
            facts = None if owner in own or id(part) in tested else self._names.get(owner)
            if isinstance(facts, dict) and part.attr not in (*facts, *dir(facts)):
                raise TextError(self._lesson, part.lineno, str(unknown("name", part.attr, facts)))
        return doubts

    @functools.cached_property
    def _unfilled(self) -> re.Pattern[str]:
        """Single braces, or one of our names with none. Code between backticks is meant so."""
        uses = [
            rf"{name}\.({'|'.join(fact)})\b"
            if isinstance(fact, Mapping)
            else rf"{name}\((['\")]|\w+=)"
            for name, fact in self._names.items()
        ]
        return re.compile(rf"`[^`]*`|{BRACED.pattern}|\b({'|'.join(uses)})\S*")

    @contextlib.contextmanager
    def _naming_faults(self) -> Iterator[None]:
        try:
            yield
        except TooMuchWork:
            raise
        except Exception as error:  # a template is a small program, and can fail in any way
            fault = re.sub(
                r"'dict object' has no attribute ('.*')|('.*') is undefined",
                r"unknown name \1\2",
                str(error),
            )
            raise TextError(self._lesson, _line_of(error), fault.rstrip(".")) from error

    @functools.cached_property
    def _names(self) -> dict[str, object]:
        if self._lesson.model != "household":
            is_home = self._lesson.model == "home"
            names = (
                home_names(self._lesson, self.home_run)
                if is_home
                else national_names(self._lesson, self._run_for_names())
            )
            return {n: self._shared(n, v) if callable(v) else v for n, v in names.items()}
        home, dataset = charted(self._link), self._dataset
        technology = self._link.view.get("technology")
        of_the_lesson: dict[str, Callable[..., object]] = {
            "alone": lambda *args, **changes: self._facts(self._alone(*args, **changes)),
            "store_needed": self._store_needed_kwh,
            "best_mix": self._best_mix,
            "nation": self._nation,
        }
        return {
            "technology": TECHNOLOGIES[str(technology)] if technology else "your mix",
            "home": home.values,
            "start": self._lesson.preset.values,
            "mine": self._facts(home),
            "heat": lambda: heat_balance(home, dataset),
            **{name: self._shared(name, find) for name, find in of_the_lesson.items()},
        }

    def _shared(self, name: str, find: Callable[..., object]) -> Callable[..., object]:
        """For what no learner's settings change, so that a whole hall needs it only once."""
        # With no reference to this text, whose run would then stay in memory until a collection.
        known, preset = _FOUND.setdefault(self._dataset, {}), self._lesson.preset

        def found(*given: object, **changes: object) -> object:
            key = preset, repr((name, given, changes))
            if (fact := known.get(key)) is None:
                if len(known) > _MOST_FOUND:  # a text may pass the learner's settings in
                    known.clear()
                fact = known[key] = find(*given, **changes)
            return fact

        return found

    def _facts(self, home: Scenario) -> Summary:
        dataset = self._dataset
        facts = outcome(home, dataset)
        facts |= {key: _Met(facts[key]) for key in ("demand_met_pct", "time_met_pct")}
        facts |= {
            "need_kwh": yearly_need_kwh(home, dataset),
            "supply_pct": supply_pct(home, dataset),
            "solar_pct": solar_share_pct(home, dataset),
        }
        return facts | {f"{name}_kw": home[f"{name}_kw"] for name in TECHNOLOGIES}

    def _alone(
        self, technology: str, supply_pct: float = 100, kw: float | None = None, **changes: object
    ) -> Scenario:
        """The lesson's own home on one technology, whatever the learner has moved."""
        if technology not in TECHNOLOGIES:
            raise unknown("technology", technology, TECHNOLOGIES)
        home = self._lesson.preset.scenario().changed(changes)
        if kw is None:
            return matched_alone(
                home, self._dataset, technology, read_number("supply_pct", supply_pct)
            )
        return alone(
            home, technology, float(replace(TABLE[f"{technology}_kw"], name="kw").read(kw))
        )

    def _store_needed_kwh(self, technology: str, supply_pct: float = 100) -> float | str:
        home = self._alone(technology, supply_pct)
        home = alone(home, technology, tidy(home[f"{technology}_kw"]))  # as the buttons size it
        try:
            return store_needed_kwh(home, self._dataset, self._lesson.store)
        except InputError:
            return "more than any"

    def _best_mix(self) -> Summary:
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
