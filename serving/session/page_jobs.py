"""A page's work as jobs. A runner finds the page by its name, and opens the link afresh."""

import importlib
from dataclasses import replace
from typing import Any

from ...model.progress import Progress
from ..exchange import Links, Visit
from ..jobs.tasks import LONG, PAGES, Task
from ..page import Page
from ..site import Site


def part_task(site: Site, page: Page, visit: Visit[Any], channel: str) -> Task:
    lane = page.parts[channel].lane(visit)
    return site.task(lane, render_part, *_whereabouts(page, visit), channel, visit.is_compact)


def edit_task(site: Site, page: Page, visit: Visit[Any], edit: object) -> Task:
    return site.task(PAGES, make_edit, *_whereabouts(page, visit), edit)


def long_task(site: Site, page: Page, visit: Visit) -> Task:
    """The same for all who have the same inputs, however they are looking at them."""
    assert page.job
    link = visit.link
    view = {**link.view, **{key: link.format.view.defaults[key] for key in page.job.ignores}}
    inputs = replace(link, view=view).showing(link.format.first_period)
    return site.task(LONG, do_job, *_whereabouts(page, replace(visit, link=inputs)))


def render_part(
    site: Site, _: Progress, module: str, name: str, address: str, channel: str, is_compact: bool
) -> dict[str, Any]:
    page, _links, visit = _open(site, module, name, address)
    return dict(page.parts[channel].render(site, replace(visit, is_compact=is_compact)))


def make_edit(site: Site, _: Progress, module: str, name: str, address: str, edit: object) -> str:
    """The address after the edit."""
    _page, links, visit = _open(site, module, name, address)
    return links.edit(site, visit.link, edit, visit.dataset).address(visit.dataset)


def do_job(site: Site, progress: Progress, module: str, name: str, address: str) -> Any:
    page, _links, visit = _open(site, module, name, address)
    assert page.job
    return page.job.work(site, visit, progress)


def _whereabouts(page: Page, visit: Visit[Any]) -> tuple[str, str, str]:
    return page.module, page.name, visit.link.address(visit.dataset)


def _open(site: Site, module: str, name: str, address: str) -> tuple[Page, Links[Any], Visit[Any]]:
    (page,) = (page for page in importlib.import_module(module).PAGES if page.name == name)
    link, dataset, _faults = page.links.open(site, address.partition("?")[0], address)
    return page, page.links, Visit(link, dataset, False)
