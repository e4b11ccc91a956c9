"""A page's work as jobs. A runner finds the page by its name, and opens the link afresh."""

import importlib
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ...components.trees import plain_content
from ...model.progress import Progress
from ..exchange import Links, Visit
from ..jobs.tasks import LONG, PAGES, Lane, Task
from ..page import Page
from ..site import Site


def part_task(site: Site, page: Page, visit: Visit[Any], channel: str) -> Task:
    lane = page.parts[channel].lane(visit)
    return _task(site, page, visit, lane, render_part, channel, visit.is_compact)


def edit_task(site: Site, page: Page, visit: Visit[Any], edit: object) -> Task:
    return _task(site, page, visit, PAGES, make_edit, edit)


def long_task(site: Site, page: Page, visit: Visit) -> Task:
    """The same for all who have the same inputs, however they are looking at them."""
    assert page.job
    link, plain = visit.link, {"name": "", **visit.link.format.view.defaults}
    inputs, _ = link.changed_where_valid({key: plain[key] for key in page.job.ignores})
    visit = replace(visit, link=inputs.showing(link.format.first_period))
    return _task(site, page, visit, LONG, do_job)


def render_part(
    site: Site, _: Progress, module: str, name: str, address: str, channel: str, is_compact: bool
) -> dict[str, Any]:
    page, _links, visit = _open(site, module, name, address)
    return plain_content(page.parts[channel].render(site, replace(visit, is_compact=is_compact)))


def make_edit(
    site: Site, _: Progress, module: str, name: str, address: str, edit: object
) -> tuple[str, str]:
    """The address after the edit, and what it threw away."""
    _page, links, visit = _open(site, module, name, address)
    link = links.edit(site, visit.link, edit, visit.dataset)
    return link.address(visit.dataset), link.loss


def do_job(site: Site, progress: Progress, module: str, name: str, address: str) -> Any:
    page, _links, visit = _open(site, module, name, address)
    assert page.job
    return page.job.work(site, visit, progress)


def _task(
    site: Site, page: Page, visit: Visit[Any], lane: Lane, work: Callable[..., Any], *more: object
) -> Task:
    whereabouts = page.module, page.name, visit.link.address(visit.dataset)
    return site.task(lane, work, *whereabouts, *more, datasets=visit.dataset_keys)


def _open(site: Site, module: str, name: str, address: str) -> tuple[Page, Links[Any], Visit[Any]]:
    (page,) = (page for page in importlib.import_module(module).PAGES if page.name == name)
    link, dataset, _faults = page.links.open(site, address.partition("?")[0], address)
    return page, page.links, Visit(link, dataset, False)
