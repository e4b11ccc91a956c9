"""All that the site needs to know of a page, in one declaration."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from ..components.shell import MenuEntry
from ..links.dials import Dial
from ..links.link import Link
from ..model.parameters import Parameter
from ..model.progress import Progress
from .exchange import Links, Part, Visit
from .site import Site

COUNTRY, SITE, CLASS = "Country", "Home or site", "Class"  # sections, by who is asking


class Menu(NamedTuple):
    """Where a page stands in the menu."""

    section: str
    # Orders the sections and the tabs within one. A section opens on its page of the lowest rank.
    rank: float = math.inf
    tab: str = ""  # its title within its section
    address: str = ""  # where the menu leads, if the page's path is a pattern
    about: str = ""  # with this, the section unfolds in the menu and lists the page


class Job(NamedTuple):
    """Long work on the page's link, behind the `JobPanel` whose id is `name`."""

    name: str
    work: Callable[[Site, Visit, Progress], Any]
    ignores: tuple[str, ...] = ("present",)  # keys of the link, besides the zoom


class Publishing(NamedTuple):
    """The page as one file. Only its time charts can be drawn there."""

    # Gets the controls, and the address in the file for a path of the site.
    layout: Callable[[Site, Visit, Any, Callable[[str], str]], Any]
    render: Callable[[Site, Visit], Mapping[str, Any]]  # for one position
    # Gets the author's own dials, if any. Gives the link that they all turn, and all the dials.
    start: Callable[[Site, Visit, list[Dial]], tuple[Link, list[Dial]]]
    offered: Callable[[Link], Iterable[str]] = lambda _: ()  # to the author, the likeliest first


@dataclass(frozen=True)
class Page:
    name: str  # for the scripts, and the id of its session
    path: str  # one that ends in /* stands for all below it
    menu: Menu
    layout: Callable[[Site, str], Any]  # gets the path
    links: Links[Any] | None = None
    live: Part | None = None  # follows every move of a slider
    settled: Part | None = None  # follows once it has come to rest
    job: Job | None = None
    # Overwrites some of the live part at rest. It gets a link with no zoom or tab, which change nothing.
    checked: Part | None = None
    publishing: Publishing | None = None
    # What the browser brings along from the last page that had it:
    models: Sequence[str] = ()  # the newest scenario of any of these
    units: Sequence[Parameter] = ()
    module: str = ""  # where a job's process finds this page; filled in as the app is built

    def __post_init__(self) -> None:
        if bool(self.links) != bool(self.live) or ((self.parts or self.job) and not self.live):
            raise TypeError(f"the page {self.name} needs both links and a live part, or neither")

    @property
    def parts(self) -> dict[str, Part]:
        """By the name of their channel."""
        parts = {"live": self.live, "checked": self.checked, "settled": self.settled}
        return {name: part for name, part in parts.items() if part}

    def is_at(self, path: str) -> bool:
        return fnmatchcase(path, self.path)


def menu_entries(pages: Iterable[Page], current: Page | None) -> dict[str, list[MenuEntry]]:
    """By section: the pages that it lists, or else the one on which it opens."""
    entries: dict[str, list[MenuEntry]] = {}
    for page in sorted(pages, key=lambda page: page.menu.rank):
        section, _, title, address, about = page.menu
        if about or section not in entries:
            is_here = (
                page is current if about else bool(current and current.menu.section == section)
            )
            entry = MenuEntry(title, about, address or page.path, is_here)
            entries.setdefault(section, []).append(entry)
    return entries


def section_tabs(pages: Iterable[Page]) -> dict[str, dict[str, str]]:
    """For each section, the titles of its tabs by path."""
    tabs: dict[str, dict[str, str]] = {}
    for page in sorted(pages, key=lambda page: page.menu.rank):
        if page.menu.tab:
            tabs.setdefault(page.menu.section, {})[page.path] = page.menu.tab
    return tabs
