"""plotly.js and our own scripts, served so that the first chart comes sooner than by Dash's routes."""

import gzip
import hashlib
import mimetypes
import re

from flask import Flask, Response, request

from ..components.static_files import ASSETS, plotly_js

_YEAR_S = 365 * 86_400
# Python asks Windows's registry, which may call these plain text. A browser then refuses them.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# The module wrapper makes a browser parse all 5 MB once more, and does nothing in a page.
_WRAPPED = re.compile(
    rb"(/\*\*.*?\*/)\s*\(\s*function\(root, factory\).{0,300}?\(\) => \{\s*"
    rb"(\"use strict\";var Plotly=.*window\.Plotly = Plotly;)\s*return Plotly;\s*\}\)\);\s*",
    re.S,
)


def _plotly() -> bytes:
    source = plotly_js()
    return b"\n".join(match.groups()) if (match := _WRAPPED.fullmatch(source)) else source


def _our_scripts() -> bytes:
    """Joined, since each request of a first visit waits its turn."""
    return b"\n".join(path.read_bytes() for path in sorted(ASSETS.glob("*.js")))


def add_scripts(server: Flask) -> list[str]:
    """The addresses of plotly.js and of our scripts. Each holds a hash, so it may be kept."""
    for ending, media_type in _MEDIA_TYPES.items():  # for the files that Dash serves
        mimetypes.add_type(media_type, ending)
    return [_add(server, "/plotly.js", _plotly()), _add(server, "/scripts.js", _our_scripts())]


def _add(server: Flask, path: str, source: bytes) -> str:
    packed = gzip.compress(source, 5)  # once, and not for every visitor

    def script() -> Response:
        is_packed = "gzip" in request.accept_encodings
        response = Response(packed if is_packed else source, mimetype="text/javascript")
        response.cache_control.max_age = _YEAR_S
        if is_packed:
            response.content_encoding = "gzip"
        return response

    server.add_url_rule(path, path, script)
    return f"{path}?{hashlib.sha256(source).hexdigest()[:12]}"
