"""A lesson, as its Markdown file describes it. docs/teaching.md gives the format."""

import re
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from ..model.home.presets import home_presets
from ..model.household.simulate import TABLE, TECHNOLOGIES
from ..model.national.presets import TABLE as NATIONAL_TABLE
from ..model.parameters import Parameter
from ..model.periods import Period
from ..model.scenario import Preset
from . import schema
from .places import LineError, Place
from .schema import SWITCH, TEXT, Kind, at_least, list_of, number, one_of, plain, table_of

STEPS = {"predict": "Predict", "try": "Try", "explain": "Explain"}
BUTTONS = ("match", "oversupply", "store")
CURVES = ("supply", "mix", "store")

_TABLES = {"household": TABLE, "national": NATIONAL_TABLE, "home": home_presets(None)["home"].table}


def _capacity(value: object, place: Place) -> None:
    with place.blamed():
        if value != "matched":
            replace(TABLE["solar_pv_kw"], name=str(place.path[-1])).read(value)


_DAYS = {"first_day": at_least(0), "days": at_least(1)}
_OF_ITS_MODEL: dict[str, dict[str, Kind]] = {
    "household": {
        "capacity": table_of({}, dict.fromkeys((*TECHNOLOGIES, "all"), _capacity)),
        "technology": one_of("technology", TECHNOLOGIES),
        "keep_matched": SWITCH,
        "buttons": list_of(one_of("button", BUTTONS)),
        "curves": list_of(one_of("curve", CURVES)),
        "store": one_of("store", ("battery_kwh", "heat_store_kwh")),
        **_DAYS,
    },
    "national": schema.NATIONAL_START,
    "home": _DAYS,
}
_GUESS = {"question": plain, "unit": plain, "most": number, "step": number, "answer": TEXT}


def _schema(model: str) -> Kind:
    parameter = one_of("parameter", _TABLES[model])
    optional = {
        "model": TEXT,
        "controls": list_of(parameter),
        "lead": parameter,
        "worksheet": list_of(table_of({"question": plain, "answer": TEXT})),
        "headline": TEXT,
        "remark": TEXT,
        "point": plain,
    }
    required = {"title": plain, "summary": plain, "guess": table_of(_GUESS)}
    return table_of(required, schema.COMMON | optional | _OF_ITS_MODEL[model])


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
    model: Literal["household", "national", "home"]
    period: Period  # what a national lesson is about
    headline: str  # templates for the verdict of Try: one in place of its headline,
    remark: str  # and one after its detail
    point: str  # what a room should take from it
    lead: str  # the control that a phone's dock opens on, if not the first
    place: Place  # of its settings
    text_lines: dict[str, int]  # where each step's text begins

    @property
    def path(self) -> str:
        return f"/lessons/{self.number}"

    @property
    def names_zoom(self) -> bool:
        """Whether its Try tells the learner to press one of the chart's buttons."""
        return bool(re.search(r"\*\*(All|Year|Month|Week)\*\*", self.texts["try"]))

    def spelled_guess(self, guess: float) -> str:
        return f"{guess:,.6g} {self.guess.unit}".replace(" %", "%").strip()


def read_lesson(lesson_number: int, text: str) -> Lesson:
    lines = text.split("\n")
    opening, closing = _fences(lines)
    place = Place("\n" * (opening + 1) + "\n".join(lines[opening + 1 : closing]))
    settings = place.read()
    model = settings.get("model", "household")
    one_of("model", _TABLES)(model, place.at("model"))
    _schema(model)(settings, place)
    title, summary, parameters = (
        settings["title"],
        settings["summary"],
        settings.get("parameters", {}),
    )
    if model == "national":
        parameters = schema.national_start(settings, place).values
    with place.at("parameters").blamed(*parameters):
        preset = Preset.of(_TABLES[model], f"lesson{lesson_number}", title, summary, parameters)
    texts, text_lines = _texts(lines, opening, closing, place)
    return Lesson(
        lesson_number,
        title,
        summary,
        preset,
        settings.get("capacity", {}),
        settings.get("technology"),
        settings.get("keep_matched", False),
        controls=tuple(settings.get("controls", ())),
        buttons=tuple(settings.get("buttons", ())),
        curves=tuple(settings.get("curves", ())),
        store=settings.get("store", "battery_kwh"),
        first_day=int(settings.get("first_day", 0)),
        days=int(settings.get("days", 14)),
        guess=_guess(settings["guess"], place.at("guess")),
        answer=settings["guess"]["answer"],
        worksheet=[Question(q["question"], q["answer"]) for q in settings.get("worksheet", [])],
        texts=texts,
        model=model,
        period=schema.read_period(settings, place),
        headline=settings.get("headline", ""),
        remark=settings.get("remark", ""),
        point=settings.get("point", ""),
        lead=settings.get("lead", ""),
        place=place,
        text_lines=text_lines,
    )


def _fences(lines: list[str]) -> tuple[int, int]:
    """The two lines round the settings, counted from 0."""
    fences = [n for n, line in enumerate(lines) if line.rstrip() == "+++"]
    if len(fences) >= 2:
        return fences[0], fences[1]
    mistyped = (n for n, line in enumerate(lines) if re.match(r"\s*(\+|--|# Predict)", line))
    is_open = bool(fences) and not any(lines[: fences[0]])
    line = next((n for n in mistyped if n > fences[0]), fences[0]) if is_open else 0
    raise LineError(
        line + 1, f"the settings must {'end' if is_open else 'start'} with a line of +++"
    )


def _guess(settings: dict[str, Any], place: Place) -> Parameter:
    most, step = float(settings["most"]), float(settings["step"])
    if not 0 < step <= most:
        raise place.at("step" if most > 0 else "most").fault(
            "step must be above 0, and no larger than most"
        )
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


def _texts(
    lines: list[str], opening: int, closing: int, place: Place
) -> tuple[dict[str, str], dict[str, int]]:
    """Each step's template, and the line on which that begins."""
    steps = {f"# {title}": step for step, title in STEPS.items()}
    headings = [n for n in range(closing, len(lines)) if lines[n].rstrip() in steps]
    texts, first_lines = {}, {}
    for start, end in zip(headings, [*headings[1:], len(lines)], strict=False):
        heading, text = lines[start].rstrip(), "\n".join(lines[start + 1 : end])
        if steps[heading] in texts:
            place.doubts.append(LineError(start + 1, f"this second '{heading}' hides the first"))
        texts[steps[heading]] = text.strip()
        first_lines[steps[heading]] = start + 2 + text[: text.find(text.strip())].count("\n")
    for step in (step for step in STEPS if step not in texts):
        alike = (
            n
            for n in range(closing, len(lines))
            if re.match(r"# |#+ ?(pre|try|exp)", lines[n], re.I)
        )
        line = next((n for n in alike if n not in headings), len(lines) - 1)
        raise LineError(line + 1, f"the heading '# {STEPS[step]}' is missing")
    for unread in (range(opening), range(closing + 1, headings[0])):
        if (stray := next((n for n in unread if lines[n].strip()), None)) is not None:
            place.doubts.append(
                LineError(stray + 1, "this is never shown: move it under a step's heading")
            )
    return texts, first_lines
