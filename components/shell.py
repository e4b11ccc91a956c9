"""What surrounds every page."""

from collections.abc import Callable, Mapping
from html import escape
from importlib.metadata import version
from typing import Any

from dash import dcc, html

from hourly_energy.components.cards import aria
from hourly_energy.model.datasets.dataset import Dataset

_INDEX = """<!DOCTYPE html>
<html lang="en-GB">
<head>
{%metas%}
<title>{%title%}</title>
<meta name="description" content="Can wind, wave, tide, sun, stores and backup meet demand in \
every hour of ten real years?">
<link rel="icon" href="ROOT_URLassets/icon.svg">
{%css%}
<script id="plotly" async src="PLOTLY_URL"></script>
</head>
<body data-root="ROOT_URL" data-public="PUBLIC_URL">
<noscript>Hourly Energy needs JavaScript.</noscript>
{%app_entry%}
{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


def index_page(url: Callable[[str], str], public_url: str) -> str:
    """`public_url` stands in for localhost in links that go to other devices."""
    plotly = f"/plotly.js?{version('plotly')}"
    page = _INDEX.replace("ROOT_URL", url("/")).replace("PLOTLY_URL", url(plotly))
    return page.replace("PUBLIC_URL", escape(public_url.rstrip("/")))


def page_link(content: Any, href: str, look: str = "", **attributes: Any) -> html.A:
    """A link within the site, followed without loading the scripts again."""
    extra: dict[str, Any] = {"data-page": "", **attributes}
    return html.A(content, href=href, className=look, **extra)


def shell(url: Callable[[str], str], dataset: Dataset) -> html.Div:
    brand = [html.Img(src=url("/assets/icon.svg"), alt=""), html.Span("Hourly Energy")]
    home = page_link(brand, url("/"), "brand", **aria(label="Hourly Energy"))
    banner = html.P(dataset.note, className="banner") if dataset.is_stand_in else None
    return html.Div(
        [
            dcc.Location(id="location"),
            html.Header([html.Div([home, html.Nav(id="menu")], className="masthead"), banner]),
            html.Main(id="page"),
            html.Footer(dataset.note),
        ]
    )


def menu(url: Callable[[str], str], entries: Mapping[str, str], current: str) -> list[html.A]:
    return [
        page_link(title, url(path), **aria(current="page" if path == current else "false"))
        for path, title in entries.items()
    ]
