"""Run a teacher's file as it loads, so that a slip is named then and not in front of a class."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, quoted
from ..model.formatting import amount, with_unit
from ..model.periods import Period
from .challenge import Challenge
from .lesson import Lesson
from .lesson_links import lesson_format
from .lesson_text import LessonText, TextError
from .national_facts import OutOfFuel
from .places import LineError

LineOf = Callable[[int], int]  # from a template's own line to the file's


def try_lesson(lesson: Lesson, dataset: Dataset) -> None:
    place = lesson.place
    _covers(lesson, dataset)
    with place.at("capacity").blamed():
        text = LessonText(lesson, lesson_format(lesson, dataset).read(""), dataset)
    with _placed(place.at("guess", "answer").line_within):
        if not 0 <= (answer := text.answer()) <= lesson.guess.valid[1]:
            place.at("guess", "most").doubt(
                f"nobody can guess the answer, which is {amount(answer)}"
            )
    for template, line_of in _templates(lesson):
        with _placed(line_of):
            place.doubts.extend(
                LineError(line_of(line), doubt) for line, doubt in text.check(template)
            )


def _templates(lesson: Lesson) -> Iterator[tuple[str, LineOf]]:
    yield lesson.headline, lesson.place.at("headline").line_within
    yield lesson.remark, lesson.place.at("remark").line_within
    for index, question in enumerate(lesson.worksheet):
        yield question.answer, lesson.place.at("worksheet", index, "answer").line_within
    for step, text in lesson.texts.items():
        yield text, functools.partial(int.__add__, lesson.text_lines[step] - 1)


@contextlib.contextmanager
def _placed(line_of: LineOf) -> Iterator[None]:
    try:
        yield
    except TextError as error:
        if not isinstance(error.__cause__, OutOfFuel):  # other data may well have enough
            raise LineError(line_of(error.line), error.fault) from error


def try_challenge(challenge: Challenge, dataset: Dataset) -> None:
    """Its period may be meant for the teacher's own data. Only its names can then be checked."""
    is_covered = _covers(challenge, dataset)
    runnable = challenge if is_covered else replace(challenge, period=Period())
    solution, _ = runnable.tried(challenge.solution, dataset)
    if not is_covered:
        return
    for goal, value, is_met in solution.goals:
        if not is_met:
            challenge.place.at("solution").doubt(
                f"the solution misses {quoted(goal.label)}, with {with_unit(value, goal.unit)} "
                f"on {dataset.title}"
            )


def _covers(page: Lesson | Challenge, dataset: Dataset) -> bool:
    try:
        page.period.hours(dataset)
    except InputError:
        covered = Period().describe(dataset)
        page.place.at("from" if page.period.start else "to").doubt(
            f"this period is outside the data, which covers {covered}"
        )
        return False
    return True
