"""The scripts and styles, packed once, at addresses that a browser may keep for good."""

import gzip
import hashlib
import mimetypes
import posixpath
import re
from collections.abc import Iterable
from pathlib import Path

import dash
from flask import Response, abort, request

from ...components.first_visit.static_files import ASSETS, plotly_js, styles

_START = "start.js"
_IMPORT = re.compile(r'^import [^;]*"(.+)";', re.M)
_COMPONENT = re.compile(r"^export function ([A-Z]\w+)", re.M)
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


def _react() -> bytes:
    bundled = Path(dash.__file__).with_name("deps")
    paths = (max(bundled.glob(f"{name}@18.*.min.js")) for name in ("react", "react-dom"))
    return b"\n".join(path.read_bytes() for path in paths)


class Scripts:
    """Each file is named by its path within `assets/`."""

    def __init__(self) -> None:
        for ending, media_type in _MEDIA_TYPES.items():  # for the files that Dash serves too
            mimetypes.add_type(media_type, ending)
        self._modules = {
            path.relative_to(ASSETS).as_posix(): path.read_text(encoding="utf-8")
            for path in sorted(ASSETS.rglob("*.js"))
        }
        self.module_of = {
            component: name
            for name, source in self._modules.items()
            for component in _COMPONENT.findall(source)
        }
        self._files = {name: source.encode() for name, source in self._modules.items()}
        self._files |= {"plotly.js": _plotly(), "react.js": _react(), "styles.css": styles()}
        self._packed = {name: gzip.compress(source, 5) for name, source in self._files.items()}
        self._version = hashlib.sha256(b"".join(self._files.values())).hexdigest()[:12]

    def path(self, name: str) -> str:
        return f"/static/{self._version}/{name}"

    def needed_for(self, widgets: Iterable[str]) -> list[str]:
        """The modules that a page with these widgets imports, beginning with the entry."""
        names = list(dict.fromkeys([_START, *(self.module_of[widget] for widget in widgets)]))
        for name in names:  # which grows
            for relative in _IMPORT.findall(self._modules[name]):
                imported = posixpath.normpath(posixpath.join(name, "..", relative))
                if imported not in names:
                    names.append(imported)
        return names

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
