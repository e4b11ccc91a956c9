"""A live room: the page on which people join, and the facilitator's."""

from dash import html

from ..components.teaching.rooms import JoinRoom, LeadRoom
from ..model.errors import InputError
from ..serving.page import CLASS, Menu, Page
from ..serving.site import Site
from ..teaching.rooms.records import LONGEST_NAME
from ..teaching.rooms.screens import catalogue
from .room_requests import ROOMS_ARE_OFF


def _code(site: Site, path: str) -> str:
    if not site.rooms:
        raise InputError(ROOMS_ARE_OFF)
    return path.strip("/").partition("/")[2].upper()


def _join(site: Site, path: str) -> html.Article:
    return html.Article(
        JoinRoom(code=_code(site, path), longest=LONGEST_NAME), className="prose join"
    )


def _lead(site: Site, path: str) -> LeadRoom:
    return LeadRoom(code=_code(site, path), longest=LONGEST_NAME, **catalogue(site.course))


PAGES = [
    Page("join_by_code", "/join", Menu(CLASS), _join),
    Page("join", "/join/*", Menu(CLASS), _join),
    Page("room", "/room/*", Menu(CLASS), _lead),
]
