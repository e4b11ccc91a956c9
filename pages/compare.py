"""Compare: several scenarios side by side. Its link is a list of scenarios, not one."""

import functools
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from dash import html

from ..components.analysis.comparison import side_by_side
from ..components.analysis.frame import analysis_page
from ..components.widgets import ComparisonTools, Sharing
from ..links.analysis.comparison import (
    MAX_SCENARIOS,
    Comparison,
    edit_comparison,
    links_in,
    read_comparison,
)
from ..links.analysis.link_formats import OPTIMISE, SWEEP
from ..links.link import Link
from ..links.national.link_formats import NATIONAL, SECTOR_FORMATS
from ..links.query import without_trailing_marks
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.parameters import Parameter
from ..reports.national.verdict import judged_point
from ..serving.page import Menu, Page
from ..serving.session.exchange import Part, Visit, offer_for_browser
from ..serving.site import Site
from .parts.analysis import SECTION, analysis_tabs, on_dashboard

_PATH = "/compare"
# The dashboard itself may stand under any prefix, so it is the other pages that are listed.
_NOT_NATIONAL = re.compile(
    r"(?<!/)/(islands|how-it-works|home|(lessons|workshop|data|join|room|s)(/[\w-]+)?)$"
)


class _Compared(NamedTuple):
    comparison: Comparison
    sources: list[Link]  # the links that its scenarios came from
    made_on: str | None = None  # as a file said, when it was opened

    def address(self, dataset: Dataset) -> str:
        return _PATH + self.comparison.query(dataset)

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return {}

    def notices(self, dataset: Dataset) -> list[str]:
        return [notice for link in self.sources for notice in link.notices(dataset)]


class _ComparisonLinks:
    most_edits = 2 * MAX_SCENARIOS

    def open(self, site: Site, path: str, text: str) -> tuple[_Compared, Dataset, list[str]]:
        comparison, made_on, faults = read_comparison(text)
        sources = [replace(NATIONAL.start(), made_on=made_on)]
        return _Compared(comparison, sources), site.dataset_for(made_on), faults

    def edit(self, site: Site, link: _Compared, edit: object, dataset: Dataset) -> _Compared:
        read_link = functools.partial(_read_pasted, site, dataset)
        comparison, added = edit_comparison(link.comparison, edit, read_link)
        is_file = isinstance(edit, dict) and "open_file" in edit and added
        return _Compared(comparison, link.sources + added, added[0].made_on if is_file else None)

    def is_heavy(self, link: _Compared, edit: object) -> bool:
        return False

    def state(self, link: _Compared, dataset: Dataset) -> dict[str, Any]:
        comparison = link.comparison
        listed = zip(comparison.handles(), comparison.scenarios, comparison.titles(), strict=True)
        return {
            "link": comparison.query(dataset),
            "offer": offer_for_browser(None, dataset),
            "file": comparison.file(dataset),
            "compared": [{"handle": h, "name": s.name, "title": title} for h, s, title in listed],
        }


def _read_pasted(site: Site, dataset: Dataset, address: str) -> list[Link]:
    path = without_trailing_marks(re.split("[?#]", address)[0]).rstrip("/")
    if challenge := re.search(r"/challenges/([\w-]+)", path):
        return [site.course.challenge(challenge[1]).link_format(dataset).read(address)]
    if path.endswith(_PATH):
        return links_in(address)
    if other := _NOT_NATIONAL.search(path):
        raise InputError(
            f"it leads to {other[0]}, which holds no national scenario; copy a link from the dashboard"
        )
    others = (SWEEP, OPTIMISE, *SECTOR_FORMATS.values())
    return [next((kind for kind in others if path.endswith(kind.path)), NATIONAL).read(address)]


def _layout(site: Site, path: str) -> html.Div:
    return analysis_page(
        analysis_tabs(site, path),
        "How do these scenarios differ?",
        Sharing(presents=False),
        [ComparisonTools(most=MAX_SCENARIOS)],
        [html.Div(id="compared", className="job-result")],
    )


def _live(site: Site, visit: Visit[_Compared]) -> dict[str, Any]:
    comparison, dataset = visit.link.comparison, visit.dataset
    judged = [judged_point(scenario, dataset) for scenario in comparison.scenarios]
    points, verdicts = [point for point, _ in judged], [verdict for _, verdict in judged]
    address = on_dashboard(site, dataset)
    return {"compared.children": side_by_side(comparison, points, verdicts, address)}


PAGES = [
    Page(
        "compare",
        _PATH,
        Menu(SECTION, 30, "Compare"),
        _layout,
        _ComparisonLinks(),
        Part(("compared.children",), _live),
    )
]
