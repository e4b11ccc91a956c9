"""The scripts and styles, packed once, at addresses that a browser may keep for good."""

import gzip
import hashlib
import mimetypes
import re
from collections.abc import Iterable
from pathlib import Path

from flask import Response, abort, request

from ...components.first_visit.static_files import (
    modules,
    plotly_js,
    react_js,
    styles,
    widget_modules,
    with_imports,
)

_START = "start.js"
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


class Scripts:
    """Each file is named by its path within `assets/`."""

    def __init__(self) -> None:
        for ending, media_type in _MEDIA_TYPES.items():  # for the files that Dash serves too
            mimetypes.add_type(media_type, ending)
        self._files = {name: source.encode() for name, source in modules().items()}
        self._files |= {"plotly.js": _plotly(), "react.js": react_js(), "styles.css": styles()}
        self._packed = {name: gzip.compress(source, 5) for name, source in self._files.items()}
        self._version = hashlib.sha256(b"".join(self._files.values())).hexdigest()[:12]

    def path(self, name: str) -> str:
        return f"/static/{self._version}/{name}"

    def needed_for(self, widgets: Iterable[str]) -> list[str]:
        """The modules that a page with these widgets imports, beginning with the entry."""
        return with_imports([_START, *map(widget_modules().__getitem__, widgets)])

    def send(self, version: str, name: str) -> Response:
        if name not in self._files:
            abort(404)
        is_packed = "gzip" in request.accept_encodings
        body = (self._packed if is_packed else self._files)[name]
        response = Response(body, mimetype=_MEDIA_TYPES[Path(name).suffix])
        if is_packed:
            response.content_encoding = "gzip"
        # During an upgrade, a page of one version may ask a server of another.
        if version == self._version:
            response.cache_control.max_age = _YEAR_S
            response.cache_control.immutable = True
        return response
