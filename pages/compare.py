"""Compare: several scenarios side by side. Its link is a list of scenarios, not one."""

import functools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Any

from dash import html

from ..components.analysis.comparison import Column, side_by_side
from ..components.analysis.frame import analysis_page
from ..components.cards import hint
from ..components.widgets import ComparisonTools, Sharing
from ..links.analysis.comparison import (
    MAX_SCENARIOS,
    Comparison,
    edit_comparison,
    links_in,
    read_comparison,
)
from ..links.analysis.optimise import OPTIMISE_PATH, optimise_format
from ..links.analysis.sweep import SWEEP_PATH, sweep_format
from ..links.choosing import format_of_link, path_of
from ..links.link import Link
from ..links.national.link_formats import NATIONAL
from ..links.pathways.link_format import PATHWAYS
from ..links.rows import Handles
from ..links.scenario_files import ON_PATHWAYS
from ..links.units import CURRENCY_SETTINGS, Currency
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.parameters import Parameter
from ..model.scenario import Scenario
from ..reports.report import Report
from ..reports.titles import title_of, titles_of
from ..serving.exchange import Part, Visit, offer_for_browser
from ..serving.page import Menu, Page
from ..serving.site import Site
from .parts.analysis import SECTION, analysis_tabs, showing_of

_PATH = "/compare"
# The dashboard itself may stand under any prefix, so it is the other pages that are listed.
_NO_SCENARIO = re.compile(r"(?<!/)/(how-it-works|(lessons|workshop|data|join|room|s)(/[\w-]+)?)$")
_KINDS = {
    "national": "Countries and towns",
    "home": "Homes",
    "community": "Villages",
    "company": "Companies",
    "islands": "Islands",
}


@dataclass(frozen=True)
class _Compared:
    comparison: Comparison
    sources: list[Link]  # the links that its scenarios came from
    made_on: str | None = None  # as a file said, when it was opened
    loss: str = ""
    handles: Handles = ()

    def address(self, dataset: Dataset) -> str:
        return _PATH + self.comparison.query(dataset)

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return {}

    @property
    def scenarios(self) -> list[Scenario]:
        return [link.scenario for link in self.comparison.links]

    def with_each(self, change: Callable[[Link], Link]) -> "_Compared":
        links = tuple(map(change, self.comparison.links))
        return replace(self, comparison=replace(self.comparison, links=links))

    def notices(self, dataset: Dataset) -> list[str]:
        return [notice for link in self.sources for notice in link.notices(dataset)]


class _ComparisonLinks:
    most_edits = 2 * MAX_SCENARIOS

    def open(self, site: Site, path: str, text: str) -> tuple[_Compared, Dataset, list[str]]:
        comparison, made_on, dataset, faults = read_comparison(text, site.dataset_for)
        sources = [replace(NATIONAL.start(), made_on=made_on)]
        return _Compared(comparison, sources), dataset, faults

    def edit(self, site: Site, link: _Compared, edit: object, dataset: Dataset) -> _Compared:
        read_link = functools.partial(_read_pasted, site, dataset)
        comparison, handles, added = edit_comparison(
            link.comparison, edit, read_link, dataset, link.handles
        )
        is_file = isinstance(edit, dict) and "open_file" in edit and added
        made_on = added[0].made_on if is_file else None
        gone = (
            one for h, one in link.comparison.by_handle(link.handles).items() if h not in handles
        )
        loss = "".join(f"“{title_of(one.scenario)}” was removed." for one in gone)
        return _Compared(comparison, link.sources + added, made_on, loss, handles)

    def state(self, link: _Compared, dataset: Dataset) -> dict[str, Any]:
        comparison, handles = link.comparison, list(link.comparison.by_handle(link.handles))
        titles = titles_of(link.scenarios, Currency.of(comparison.view))
        listed = zip(handles, link.scenarios, titles, strict=True)
        return {
            "link": comparison.query(dataset),
            "handles": handles,
            "pins": comparison.pins(dataset),
            "offer": offer_for_browser(comparison.links, dataset),
            "file": comparison.file(dataset),
            "compared": [{"handle": h, "name": s.name, "title": title} for h, s, title in listed],
        }


def _read_pasted(site: Site, dataset: Dataset, address: str) -> list[Link]:
    path = path_of(address)
    if challenge := re.search(r"/challenges/([\w-]+)", path):
        return [site.course.challenge(challenge[1]).link_format(dataset).read(address)]
    if path.endswith(_PATH):
        return links_in(address, dataset)
    if path.endswith(PATHWAYS.path):
        raise InputError(ON_PATHWAYS)
    if other := _NO_SCENARIO.search(path):
        raise InputError(
            f"it leads to {other[0]}, which holds no scenario; copy a link from the dashboard"
        )
    analyses = {SWEEP_PATH: sweep_format, OPTIMISE_PATH: optimise_format}
    format_for = next((f for end, f in analyses.items() if path.endswith(end)), format_of_link)
    return [format_for(address, dataset).read(address)]


def _layout(site: Site, path: str) -> html.Div:
    return analysis_page(
        analysis_tabs(site, path),
        "How do these scenarios differ?",
        Sharing(presents=False),
        [ComparisonTools(most=MAX_SCENARIOS)],
        [html.Div(id="compared", className="job-result")],
    )


def _live(site: Site, visit: Visit[_Compared]) -> dict[str, Any]:
    """Only scenarios of one model, under the same conditions, share a table."""
    comparison, dataset = visit.link.comparison, visit.dataset
    links, money = comparison.links, Currency.of(comparison.view)
    titles = titles_of([link.scenario for link in links], money)
    groups: dict[str, list[Column]] = {}
    for letter, title, link in zip(ascii_uppercase, titles, links, strict=False):
        showing = showing_of(site, replace(link, view={**link.view, **comparison.view}), dataset)
        report = Report.of(showing.model, link.scenario, dataset, showing.units).without_hours()
        title_of_kind = _KINDS.get(link.scenario.preset.key) or _KINDS[showing.model.key]
        kind = [title_of_kind, *(str(link.view[k]) for k in link.format.conditions)]
        groups.setdefault(", ".join(kind), []).append(Column(letter, title, report, showing))
    content = [
        part
        for kind, columns in groups.items()
        for part in ([html.H2(kind)] if len(groups) > 1 else []) + side_by_side(columns)
    ]
    nothing = "Nothing to compare yet. Pin your scenario, or paste your colleagues' links."
    content = content or [html.P(nothing, className="card")]
    return {"compared.children": [*map(hint, money.remarks), *content]}


PAGES = [
    Page(
        "compare",
        _PATH,
        Menu(SECTION, 30, "Compare"),
        _layout,
        _ComparisonLinks(),
        Part(("compared.children",), _live),
        units=CURRENCY_SETTINGS,
    )
]
