"""The list of lessons, challenges and printable material."""

from dash import html

from ..components.teaching.course_list import course_list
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
    rooms = OpenOrJoinRoom() if site.rooms else None
    return course_list(site.course, site.url, rooms, _KIT)


PAGES = [
    Page("learn", "/lessons", Menu(CLASS, 25), _layout),
    Page("challenges", "/challenges", Menu(CLASS), _layout),
]
