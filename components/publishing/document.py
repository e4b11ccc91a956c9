"""One HTML file with its styles, scripts and answers. It asks nothing of any network."""

import base64
import json
from collections.abc import Mapping
from html import escape
from typing import Any

from ..first_visit.overview import Overview
from ..first_visit.static_files import (
    ASSETS,
    importing_by_name,
    react_js,
    styles,
    widget_modules,
    with_imports,
)
from ..first_visit.static_html import as_html
from ..trees import nodes

_START = "publishing/start.js"
# Only the source of answers differs from a served page, and the way to other pages.
_IN_PLACE_OF = {
    "session/callbacks.js": "publishing/answers.js",
    "page/navigation.js": "publishing/navigation.js",
}
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:"
)
_LATER_WIDGETS = ("Rendered", "OwnGuess")  # that only some answers hold


def _module_for(name: str) -> str:
    return _IN_PLACE_OF.get(name, name)


def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


def _in_script(content: object) -> str:
    """No text can end the element."""
    return json.dumps(content).replace("<", "\\u003c")


def plain_document(tree: Any, overview: Overview, attributes: str = "", scripts: str = "") -> str:
    icon = _encoded((ASSETS / "icon.svg").read_bytes())
    return f"""<!DOCTYPE html>
<html lang="en-GB" class="published">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="referrer" content="no-referrer">
<title>{escape(overview.tab_title)}</title>
<meta name="description" content="{escape(overview.summary)}">
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
<style>{styles().decode()}</style>
</head>
<body {attributes}>
<div id="app">{as_html(tree, {})}</div>
{scripts}
</body>
</html>"""


def sliding_document(
    first: Any, overview: Overview, page: Mapping[str, Any], answers: tuple[bytes, bytes]
) -> str:
    """`first` is what is seen until the scripts run, and `page` what they start from."""
    used = (node["type"] for node in nodes(page["tree"]) if node["namespace"] == "hourly_energy")
    widgets = {name: widget_modules()[name] for name in (*used, *_LATER_WIDGETS)}
    sources = {
        name: importing_by_name(name, _module_for).encode()
        for name in with_imports([_START, *widgets.values()], _module_for)
    }
    imports = {name: f"data:text/javascript;base64,{_encoded(s)}" for name, s in sources.items()}
    routes: dict[str, Any] = {"pages": [], "endpoints": {}, "callbacks": {}}
    settings = {"published": "true", "root": "/"}
    settings |= {"widgets": json.dumps(widgets), "routes": json.dumps(routes)}
    packed = {**page, "values": _encoded(answers[0]), "series": _encoded(answers[1])}
    scripts = f"""<noscript><p class="banner">The sliders need JavaScript: open this file in a browser.</p></noscript>
<script id="published" type="application/json">{_in_script(packed)}</script>
<script src="data:text/javascript;base64,{_encoded(react_js())}"></script>
<script type="importmap">{_in_script({"imports": imports})}</script>
<script type="module">import "{_START}";</script>"""
    attributes = " ".join(f'data-{name}="{escape(value)}"' for name, value in settings.items())
    return plain_document(first, overview, attributes, scripts)
