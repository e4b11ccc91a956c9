"""A lesson, as its Markdown file describes it. docs/teaching.md gives the format."""

import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..model.errors import InputError
from ..model.household.simulate import TABLE, TECHNOLOGIES
from ..model.national.presets import TABLE as NATIONAL_TABLE
from ..model.parameters import Parameter, read_number
from ..model.periods import Period
from ..model.scenario import Preset
from .files import NUMBER, checked, chosen_from, national_start, read_toml

STEPS = {"predict": "Predict", "try": "Try", "explain": "Explain"}
BUTTONS = ("match", "oversupply", "store")
CURVES = ("supply", "mix", "store")

_REQUIRED = {"title": str, "summary": str, "guess": dict}
_OPTIONAL = {
    "version": NUMBER,
    "model": str,
    "parameters": dict,
    "controls": list,
    "worksheet": list,
    "headline": str,
    "remark": str,
    "point": str,
}
_TABLES = {"household": TABLE, "national": NATIONAL_TABLE}
_NATIONAL_ONLY: dict[str, Any] = {"preset": str, "from": str, "to": str}
_HOUSEHOLD_ONLY = {
    "capacity": dict,
    "technology": str,
    "keep_matched": bool,
    "buttons": list,
    "curves": list,
    "store": str,
    "first_day": NUMBER,
    "days": NUMBER,
}


class Question(NamedTuple):
    text: str
    answer: str  # a template


@dataclass(frozen=True, eq=False)
class Lesson:
    number: int
    title: str
    summary: str
    preset: Preset  # without any supply
    capacity: dict[str, Any]  # where the page's supply starts: kW, or "matched"
    technology: str | None  # the one charted first, if all five stand side by side
    keep_matched: bool
    controls: tuple[str, ...]
    buttons: tuple[str, ...]
    curves: tuple[str, ...]
    store: str
    first_day: int
    days: int
    guess: Parameter
    answer: str  # an expression
    worksheet: list[Question]
    texts: dict[str, str]  # a template for each step
    is_national: bool
    period: Period  # what a national lesson is about
    headline: str  # templates for the verdict of Try: one in place of its headline,
    remark: str  # and one after its detail
    point: str  # what a room should take from it

    @property
    def path(self) -> str:
        return f"/lessons/{self.number}"

    def spelled_guess(self, guess: float) -> str:
        return f"{guess:,.6g} {self.guess.unit}".replace(" %", "%").strip()


def read_lesson(number: int, text: str) -> Lesson:
    parts = re.split(r"^\+\+\+[ \t]*$", text, maxsplit=2, flags=re.M)
    if len(parts) != 3:
        raise InputError("a lesson starts with its settings between two lines of +++")
    # The line breaks before the settings keep the parser's line numbers true.
    settings = read_toml(parts[0].count("\n") * "\n" + parts[1])
    (model,) = chosen_from("model", [settings.get("model", "household")], _TABLES)
    is_national, table = model == "national", _TABLES[model]
    checked(settings, _REQUIRED, _OPTIONAL | (_NATIONAL_ONLY if is_national else _HOUSEHOLD_ONLY))
    title, summary, capacity = settings["title"], settings["summary"], settings.get("capacity", {})
    for name in chosen_from("technology", list(capacity), (*TECHNOLOGIES, "all")):
        if capacity[name] != "matched":
            replace(TABLE["solar_pv_kw"], name=name).read(capacity[name])
    technology, store = settings.get("technology"), settings.get("store", "battery_kwh")
    chosen_from("technology", [technology] if technology else [], TECHNOLOGIES)
    chosen_from("store", [store], ("battery_kwh", "heat_store_kwh"))
    questions = [
        checked(q, {"question": str, "answer": str}) for q in settings.get("worksheet", [])
    ]
    parameters = national_start(settings).values if is_national else settings.get("parameters", {})
    return Lesson(
        number,
        title,
        summary,
        Preset.of(table, f"lesson{number}", title, summary, parameters),
        capacity,
        technology,
        settings.get("keep_matched", False),
        chosen_from("parameter", settings.get("controls", []), table),
        chosen_from("button", settings.get("buttons", []), BUTTONS),
        chosen_from("curve", settings.get("curves", []), CURVES),
        store,
        int(read_number("first_day", settings.get("first_day", 0))),
        int(read_number("days", settings.get("days", 14))),
        _guess(settings["guess"]),
        settings["guess"]["answer"],
        [Question(q["question"], q["answer"]) for q in questions],
        _texts(parts[2]),
        is_national,
        Period.read(settings.get("from"), settings.get("to")),
        *(settings.get(key, "") for key in ("headline", "remark", "point")),
    )


def _guess(settings: dict[str, Any]) -> Parameter:
    checked(settings, {"question": str, "unit": str, "most": NUMBER, "step": NUMBER, "answer": str})
    most, step = read_number("most", settings["most"]), read_number("step", settings["step"])
    if not 0 < step <= most:
        raise InputError("step must be above 0, and no larger than most")
    return Parameter(
        "guess",
        0.0,
        label="Your guess",
        unit=settings["unit"],
        help=settings["question"],
        valid=(0, most),
        slider=(0, most),
        step=step,
    )


def _texts(body: str) -> dict[str, str]:
    _, *parts = re.split(r"^# (Predict|Try|Explain)[ \t]*$", body, flags=re.M)
    texts = {name.lower(): text.strip() for name, text in zip(parts[::2], parts[1::2], strict=True)}
    if missing := [title for step, title in STEPS.items() if step not in texts]:
        raise InputError(f"the heading '# {missing[0]}' is missing")
    return texts
