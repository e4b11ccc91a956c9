"""The list of a course's lessons and challenges."""

from collections.abc import Callable, Mapping
from typing import Any

from dash import html

from ...teaching.course import Course
from ..shell import page_link

Entries = Mapping[str, tuple[str, str]]  # by path: a title, and a sentence


def course_list(
    course: Course, url: Callable[[str], str], rooms: Any = None, kit: Entries | None = None
) -> html.Article:
    def section(title: str, items: Entries | None) -> list[Any]:
        links = [
            page_link([html.Strong(name), html.Span(text)], url(path), "card entry")
            for path, (name, text) in (items or {}).items()
        ]
        return [html.H2(title), html.Div(links, className="entries")] if links else []

    lessons = {s.path: (f"{s.number}. {s.title}", s.summary) for s in course.lessons.values()}
    challenges = {
        c.path: (c.preset.title, c.preset.description) for c in course.challenges.values()
    }
    return html.Article(
        [
            html.H1("Learn to match supply and demand"),
            html.P(
                "Start with one home. Guess, try it on real weather, then see why. No knowledge is needed."
            ),
            rooms,
            *(html.P(f"{fault}.", className="error", role="alert") for fault in course.faults),
            *section("Lessons", lessons),
            *section("Challenges for the whole country", challenges),
            *section("For teachers", kit),
        ],
        className="prose broad",
    )
