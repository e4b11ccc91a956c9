"""What every lesson has: its heading, and the predict, try and explain steps."""

from collections.abc import Callable
from typing import Any

from dash import html

from ...links.link import Link
from ...model.errors import InputError
from ...model.formatting import sentence_case
from ...teaching.course import Course
from ...teaching.lesson import STEPS, Lesson
from ...teaching.lesson_text import LessonText
from ..cards import aria, tile, workbench
from ..controls import describe
from ..markdown import markdown
from ..shell import page_link
from ..widgets import Sharing, Steps, Widget
from .rooms import LazyResults

OUTPUTS = ("lesson.className", "text.children", "outcome.children")


class Guess(Widget):
    """A box and a slider for the `parameter`, and the button that locks it in."""


class OwnGuess(Widget):
    """The guess that was locked in, if any, with its `unit`."""


class Onward(Widget):
    """Leads from Try to Explain, and from there, with this `text`, to the page `after`."""


class PlotFitter(Widget):
    """Fits the page's first plot into what the words above it leave of the screen."""


def lesson_frame(
    url: Callable[[str], str],
    course: Course,
    lesson: Lesson,
    controls: list[Any],
    results: list[Any],
) -> html.Div:
    before, after = (course.after(lesson, steps) for steps in (-1, 1))
    onward = url((after or next(iter(course.challenges.values()))).path)
    heading = [
        page_link(f"Lesson {lesson.number} of {len(course.lessons)}", url("/lessons")),
        html.H1(lesson.title),
    ]
    steps = Steps(options=list(STEPS.items()), before=before and url(before.path), after=onward)
    guess = [html.H2(lesson.guess.help), Guess(parameter=describe(lesson.guess))]
    onward_text = f"Next: {after.title}" if after else "On to the challenges"
    content = [
        html.Div([html.Div(heading), steps, Sharing(publishes=True)], className="lesson-bar"),
        html.Div(id="outcome", className="on-explain"),
        html.Div(id="text", className="lesson-text", tabIndex=-1, **aria(live="polite")),
        html.Section(guess, className="card guess on-predict"),
        *results,
        html.Div(Onward(text=onward_text, after=onward), className="onward"),
    ]
    bench = workbench(controls, content, lesson.lead)
    return html.Div([bench, PlotFitter(), LazyResults()], id="lesson", className="lesson")


def frame_content(lesson: Lesson, link: Link, text: LessonText) -> dict[str, Any]:
    step, outcome = str(link.view["step"]), None
    words: Any
    try:
        outcome = _outcome(lesson, text) if step == "explain" else None
        words = markdown(text.fill(lesson.texts[step]))
    except InputError as error:  # a teacher's text may fail at the learner's settings
        words = html.P(f"{sentence_case(str(error))}.", className="error")
    return {
        "lesson.className": f"lesson at-{step}{' names-zoom' if lesson.names_zoom else ''}",
        "text.children": words,
        "outcome.children": outcome,
    }


def _outcome(lesson: Lesson, text: LessonText) -> html.Section:
    unit = lesson.guess.unit
    tiles = [OwnGuess(unit=unit), tile("The answer", text.spelled_answer(), unit)]
    content = [html.H2(lesson.guess.help), html.Div(tiles, className="tiles")]
    return html.Section(content, className="card answer")
