"""The scripts and styles of every page, each joined and packed once."""

import gzip
import hashlib
import mimetypes
import re
from pathlib import Path

import dash
from flask import Flask, Response, request

from ...components.first_visit.static_files import ASSETS, plotly_js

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
    """As a function, which is compiled in the background, and run when no slider is moving."""
    source = plotly_js()
    if not (match := _WRAPPED.fullmatch(source)):
        return source
    return b"%b\n(window.holdPlotly ?? ((run) => run()))((function () {%b\n}));" % match.groups()


def _joined(pattern: str) -> bytes:
    """Since each request of a first visit waits its turn."""
    return b"\n".join(path.read_bytes() for path in sorted(ASSETS.glob(pattern)))


def add_scripts(server: Flask) -> dict[str, str]:
    """The address of each file. It holds a hash, so the file may be kept."""
    for ending, media_type in _MEDIA_TYPES.items():  # for the files that Dash serves
        mimetypes.add_type(media_type, ending)
    bundled = Path(dash.__file__).with_name("deps")
    react = [max(bundled.glob(f"{n}@18.*.min.js")).read_bytes() for n in ("react", "react-dom")]
    return {
        "plotly": _add(server, "/plotly.js", _plotly()),
        "scripts": _add(server, "/scripts.js", b"\n".join([*react, _joined("*.js")])),
        "styles": _add(server, "/styles.css", _joined("*.css")),
    }


def _add(server: Flask, path: str, source: bytes) -> str:
    media_type = _MEDIA_TYPES[Path(path).suffix]
    packed = gzip.compress(source, 5)  # once, and not for every visitor

    def script() -> Response:
        is_packed = "gzip" in request.accept_encodings
        response = Response(packed if is_packed else source, mimetype=media_type)
        response.cache_control.max_age = _YEAR_S
        if is_packed:
            response.content_encoding = "gzip"
        return response

    server.add_url_rule(path, path, script)
    return f"{path}?{hashlib.sha256(source).hexdigest()[:12]}"
