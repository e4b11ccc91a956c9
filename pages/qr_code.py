"""A link as a QR code."""

import segno
from flask import Blueprint, request

from ..serving.site import Site

MOST_QR_BYTES = 600  # a denser code is too fine to scan from across a room


def routes(site: Site) -> Blueprint:
    codes = Blueprint("codes", __name__)

    @codes.post("/qr")
    def qr_code() -> dict[str, str]:
        link = request.get_data()
        if len(link) > MOST_QR_BYTES:
            return {
                "fault": f"This link is too long to scan: {len(link):,} characters (limit {MOST_QR_BYTES})."
            }
        return {"image": segno.make_qr(link, error="l").svg_data_uri(light="#fff", omitsize=True)}

    return codes
