"""The list of lessons, challenges and printable material."""

from dash import html

from ..components.shell import page_link
from ..components.teaching.rooms import OpenOrJoinRoom
from ..serving.page import CLASS, Menu, Page
from ..serving.site import Site

_KIT = {
    "/workshop/guide": (
        "Facilitator's guide",
        "How to lead a room, with plans of 20, 45 and 90 minutes.",
    ),
    "/workshop/worksheet": ("Worksheet", "One for each participant."),
    "/workshop/answers": ("Answer key", "Computed by the model, with solved challenges."),
}


def _layout(site: Site, path: str) -> html.Article:
    def entries(items: dict[str, tuple[str, str]]) -> html.Div:
        links = [
            page_link([html.Strong(title), html.Span(text)], site.url(path), "card entry")
            for path, (title, text) in items.items()
        ]
        return html.Div(links, className="entries")

    course = site.course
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
            OpenOrJoinRoom() if site.rooms else None,
            *(html.P(f"{fault}.", className="error", role="alert") for fault in course.faults),
            html.H2("Lessons"),
            entries(lessons),
            html.H2("Challenges for the whole country"),
            entries(challenges),
            html.H2("For teachers"),
            entries(_KIT),
        ],
        className="prose broad",
    )


PAGES = [
    Page("learn", "/lessons", Menu(CLASS, 25), _layout),
    Page("challenges", "/challenges", Menu(CLASS), _layout),
]
