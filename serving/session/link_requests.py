"""Routes that take a link as their query, and answer with something made from it."""

import re
import unicodedata
from collections.abc import Iterable

from flask import Response, request

from ...links.choosing import choose_scenario
from ...links.link import Link
from ...model.datasets.dataset import Dataset
from ..site import Site


def requested_query() -> str:
    return "?" + request.query_string.decode(errors="replace")


def linked(site: Site, query: str, models: tuple[str, ...]) -> tuple[Link, Dataset]:
    return choose_scenario(models, None, query, None, {}, site.dataset_for)


def requested_link(site: Site, models: tuple[str, ...]) -> tuple[Link, Dataset]:
    return linked(site, requested_query(), models)


def requested_origin() -> str:
    origin = f"{request.headers.get('X-Forwarded-Proto', request.scheme)}://{request.host}"
    return origin if origin.startswith(("http:", "https:")) else ""


def full_address(site: Site, link: Link, dataset: Dataset) -> str:
    return requested_origin() + site.url(link.address(dataset))


def attachment(
    content: str | Iterable[bytes], mimetype: str, link: Link, dataset: Dataset, ending: str
) -> Response:
    plain = unicodedata.normalize("NFKD", link.scenario.name).encode("ascii", "ignore").decode()
    stem = "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60] or link.scenario.preset.key
    label = "-stand-in" if dataset.is_stand_in else ""
    disposition = f'attachment; filename="{stem}{label}{ending}"'
    return Response(
        content,
        mimetype=mimetype,
        headers={"Content-Disposition": disposition},
        direct_passthrough=True,  # the web server sends a file without holding a thread
    )
