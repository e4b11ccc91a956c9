"""The requests behind "As a page with sliders": what may slide, and the job that makes the file."""

from typing import Any

from flask import Blueprint, Response

from ..links.dials import MAX_POSITIONS, through_own_value, usual_range
from ..links.edits import as_typed
from ..links.labels import in_labels
from ..links.link import Link
from ..model.analysis.sweep import Axis, axis
from ..model.errors import InputError, Unavailable, quoted
from ..model.formatting import sentence_case
from ..model.parameters import as_text
from ..model.progress import Progress
from ..model.settings import PUBLIC_URL
from ..model.typed_numbers import plainly_spelled
from ..serving.bodies import requested_json
from ..serving.exchange import Visit
from ..serving.jobs.tasks import PUBLISHING
from ..serving.page import Page
from ..serving.publishing import Publication
from ..serving.servers.turns import standing_aside
from ..serving.session.link_requests import attachment, requested_origin
from ..serving.site import Site
from . import page_at

_WAIT_S = 0.5


def routes(site: Site) -> Blueprint:
    api = Blueprint("publish", __name__)

    @api.post("/publish")
    def publish() -> Response | dict[str, Any]:
        """Answers how the job stands, and in the end with the file."""
        asked = requested_json()
        if not isinstance(asked, dict):
            raise InputError("a request needs a path, a link and an action")
        path, action = str(asked.get("path")), asked.get("action")
        page, visit = _opened(site, path, str(asked.get("link")))
        if action == "offer":
            return {"offered": _offered(page, visit.link), "most": MAX_POSITIONS}
        if site.own_data.personal(visit.dataset_keys) and asked.get("withReadings") is not True:
            raise InputError("this would hold your own readings, so say whether it may")
        try:
            axes = _axes(visit.link, asked.get("sliders", []))
            origin = PUBLIC_URL.read() or requested_origin()
            if axes or visit.link.format.model:  # a lesson's own sliders take runs to find
                Publication.of(site, page, visit, axes, origin)
        except InputError as error:
            raise InputError(in_labels(str(error), visit.link.parameters)) from error
        address = visit.link.address(visit.dataset)
        task = site.task(
            PUBLISHING, _make, path, address, axes, origin, datasets=visit.dataset_keys
        )
        with standing_aside():
            if action == "start":
                site.jobs.start(task)
            status = site.jobs.leave(task) if action == "cancel" else site.jobs.wait(task, _WAIT_S)
        if status.stage == "failed":
            raise InputError(in_labels(status.text, visit.link.parameters))
        if status.stage == "done":
            return attachment(
                status.result, "text/html", visit.link, visit.dataset, "-sliders.html"
            )
        return {"text": status.text, "percent": round(status.done_pct)}

    @api.errorhandler(InputError)
    @api.errorhandler(Unavailable)
    def refuse(error: InputError | Unavailable) -> tuple[dict[str, str], int]:
        return {"error": f"{sentence_case(str(error))}."}, 503 if isinstance(
            error, Unavailable
        ) else 400

    return api


def _opened(site: Site, path: str, text: str) -> tuple[Page, Visit]:
    if not ((page := page_at(path)) and page.links and page.publishing):
        raise InputError(f"{quoted(path)} is no page that can be published")
    link, dataset, _ = page.links.open(site, path, text)
    return page, Visit(link, dataset, False)


def _offered(page: Page, link: Link) -> list[dict[str, Any]]:
    """In the units of the page."""
    assert page.publishing
    return [
        {"name": name, "label": shown.label, "unit": shown.unit, "from": first, "to": last}
        for name in page.publishing.offered(link)
        for shown, factor in [link.units.box(link.scenario.preset.table[name])]
        for first, last in [
            [as_text(float(f"{end * factor:.6g}")) for end in usual_range(link, name)]
        ]
    ]


def _axes(link: Link, sliders: object) -> list[Axis]:
    if not (isinstance(sliders, list) and all(isinstance(one, dict) for one in sliders)):
        raise InputError(f"sliders must be a list, not {quoted(sliders)}")
    axes = []
    for slider in sliders[:10]:
        parameter = link.scenario.preset.table.find(str(slider.get("name")))
        ends = {end: slider.get(end) for end in ("from", "to")}
        typed = as_typed(ends, dict.fromkeys(ends, parameter), link.units)
        count = plainly_spelled(str(slider.get("count")), "")
        axes.append(axis(link.scenario, parameter.name, typed["from"], typed["to"], count))
    return [through_own_value(link, one) for one in axes]


def _make(
    site: Site, progress: Progress, path: str, address: str, axes: list[Axis], origin: str
) -> str:
    page, visit = _opened(site, path, address)
    return Publication.of(site, page, visit, axes, origin).document(progress)
