"""A link as a QR code, by way of a short link if it is too long to scan."""

from typing import Any
from urllib.parse import urlsplit

import segno
from flask import Blueprint, redirect, request

from ..components.short_link import lost_link_page
from ..links.query import without_trailing_marks
from ..model.errors import InputError, Unavailable
from ..model.formatting import sentence_case
from ..serving.rooms.rates import Rate, TooOften
from ..serving.rooms.short_links import ShortLinks
from ..serving.site import Site
from ..serving.storage.backends import open_records
from ..teaching.rooms.store import LIFETIME_DAYS

MOST_QR_BYTES = 600  # a denser code is too fine to scan from across a room


def routes(site: Site) -> Blueprint:
    codes = Blueprint("codes", __name__)
    links = ShortLinks(open_records("links")) if site.rooms else None
    rate = Rate(300, 3600, "too many short links have been made from this address in an hour")

    def shortened(url: str) -> str:
        if not links:
            raise InputError("this server keeps no short links")
        try:
            parts = urlsplit(url)
        except ValueError:
            raise InputError("it is not an address") from None
        rate.check(request.remote_addr)
        name = links.shorten(f"{parts.path.removeprefix(site.prefix[:-1])}?{parts.query}")
        short = f"{parts.scheme}://{parts.netloc}{site.url(f'/s/{name}')}"
        if len(short.encode()) > MOST_QR_BYTES:
            raise InputError("its host's name is too long")
        return short

    @codes.post("/qr")
    def qr_code() -> dict[str, object]:
        link, more = request.get_data(), dict[str, object]()
        if len(link) > MOST_QR_BYTES:
            try:
                short = shortened(link.decode(errors="replace"))
            except (InputError, TooOften, Unavailable) as error:
                size = f"{len(link):,} characters (limit {MOST_QR_BYTES})"
                return {
                    "error": f"This link is too long to scan: {size}. {sentence_case(str(error))}."
                }
            link, more = short.encode(), {"url": short, "days": LIFETIME_DAYS}
        image = segno.make_qr(link, error="l").svg_data_uri(light="#fff", omitsize=True)
        return {"image": image, **more}

    @codes.get("/s/<name>")
    def short_link(name: str) -> Any:
        try:
            if not links:
                raise InputError("this server keeps no short links")
            return redirect(site.url(links.address(without_trailing_marks(name))))
        except (InputError, Unavailable) as error:
            status = 404 if isinstance(error, InputError) else 503
            return lost_link_page(site.url, str(error)), status

    return codes
