"""plotly.js, served so that the first chart comes sooner than by Dash's own route."""

import gzip
import re

from flask import Blueprint, Response, request

from ..components.static_files import plotly_js

_YEAR_S = 365 * 86_400
# The module wrapper makes a browser parse all 5 MB once more, and does nothing in a page.
_WRAPPED = re.compile(
    rb"(/\*\*.*?\*/)\s*\(\s*function\(root, factory\).{0,300}?\(\) => \{\s*"
    rb"(\"use strict\";var Plotly=.*window\.Plotly = Plotly;)\s*return Plotly;\s*\}\)\);\s*",
    re.S,
)


def routes() -> Blueprint:
    scripts = Blueprint("scripts", __name__)
    source = plotly_js()
    if match := _WRAPPED.fullmatch(source):
        source = b"\n".join(match.groups())
    packed = gzip.compress(source, 5)  # once, and not for every visitor

    @scripts.get("/plotly.js")
    def plotly() -> Response:
        is_packed = "gzip" in request.accept_encodings
        response = Response(packed if is_packed else source, mimetype="text/javascript")
        response.cache_control.max_age = _YEAR_S  # its address holds its version
        if is_packed:
            response.content_encoding = "gzip"
        return response

    return scripts
