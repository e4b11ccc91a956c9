"""The first HTML of an address: what a chat shows of it, and what is seen before any script runs."""

from collections.abc import Mapping
from html import escape
from typing import Any, NamedTuple

from plotly.io.json import to_json_plotly

from .overview import Overview
from .preview_image import HEIGHT_PX, WIDTH_PX
from .static_html import as_html


class Files(NamedTuple):
    """The addresses of what a page loads."""

    icon: str
    styles: str
    react: str
    start: str
    modules: list[str]  # all that it will import, so that none waits to be found by another


class Addresses(NamedTuple):
    """In full, for other programs."""

    page: str
    image: str


def document(
    tree: Any,
    overview: Overview,
    addresses: Addresses,
    files: Files,
    settings: Mapping[str, str],
    start: Mapping[str, Any],
    is_embedded: bool,
) -> str:
    """The scripts find `settings` on the body, and build the page again from `start`."""
    graph = {
        "type": "website",
        "site_name": "Hourly Energy",
        "title": overview.title,
        "description": overview.summary,
        "url": addresses.page,
        "image": addresses.image,
        "image:width": str(WIDTH_PX),
        "image:height": str(HEIGHT_PX),
        "image:alt": overview.summary,
    }
    tags = "\n".join(f'<meta property="og:{k}" content="{escape(v)}">' for k, v in graph.items())
    data = " ".join(f'data-{name}="{escape(value)}"' for name, value in settings.items())
    # These come last: in the head, they delay the first paint.
    preloads = "\n".join(f'<link rel="modulepreload" href="{one}">' for one in files.modules)
    # Plotly's encoder writes every < as an escape, so no text can end the script element.
    return f"""<!DOCTYPE html>
<html lang="en-GB" class="{"embedded" * is_embedded}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(overview.tab_title)}</title>
<meta name="description" content="{escape(overview.summary)}">
{tags}
<meta name="twitter:card" content="summary_large_image">
<link rel="icon" href="{files.icon}">
<link rel="stylesheet" href="{files.styles}">
<script defer fetchpriority="high" src="{files.react}"></script>
</head>
<body {data}>
<noscript><p class="banner">Without JavaScript you can read this answer, but not change it.</p></noscript>
<div id="app">{as_html(tree, start["state"])}</div>
<script id="first-view" type="application/json">{to_json_plotly(start)}</script>
{preloads}
<script type="module" src="{files.start}"></script>
</body>
</html>"""
