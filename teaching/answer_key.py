"""The worksheet's answers, from the model."""

from typing import NamedTuple

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..reports.changes import describe_changes
from .challenge import Challenge
from .course import Course
from .lesson_links import lesson_format
from .lesson_text import LessonText


class Solution(NamedTuple):
    title: str
    address: str
    text: str


def lesson_answers(course: Course, dataset: Dataset) -> dict[str, list[tuple[str, str]]]:
    """Questions and answers, under each lesson's heading."""
    answers = {}
    for lesson in course.lessons.values():
        try:
            text = LessonText(lesson, lesson_format(lesson, dataset).start(), dataset)
            guess = f"{text.spelled_answer()} {lesson.guess.unit}".replace(" %", "%")
            items = [
                (lesson.guess.help, guess),
                *((q.text, text.fill(q.answer)) for q in lesson.worksheet),
            ]
        except InputError as error:
            items = [("No answer:", str(error))]
        answers[f"{lesson.number}. {lesson.title}"] = items
    return answers


def challenge_answers(course: Course, dataset: Dataset) -> list[Solution]:
    return [_solution(challenge, dataset) for challenge in course.challenges.values()]


def _solution(challenge: Challenge, dataset: Dataset) -> Solution:
    changes, title = challenge.solution.changes, challenge.preset.title
    try:
        link, _ = challenge.link_format(dataset).read("").changed_where_valid(changes)
        progress, _ = challenge.tried(link.scenario, dataset)
    except InputError as error:
        return Solution(title, challenge.path, f"{error}.")
    moves = describe_changes(challenge.preset.scenario(), changes, link.units)
    score = f"Score: {challenge.spelled_score(progress.score)}."
    return Solution(
        title,
        link.address(dataset),
        f"{moves}. {score if progress.is_solved else 'This misses a goal here.'}",
    )
