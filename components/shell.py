"""What surrounds every page."""

from collections.abc import Callable, Mapping
from html import escape
from importlib.metadata import version
from typing import Any

from dash import Dash, Input, Output, dcc, html

from hourly_energy.components.cards import aria
from hourly_energy.model.datasets.dataset import Dataset, is_own
from hourly_energy.model.errors import InputError
from hourly_energy.model.links import dataset_key_in
from hourly_energy.model.wording import sentence_case
from hourly_energy.serving.site import Site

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
    banner = html.Div(_banner(url, dataset), id="banner")
    return html.Div(
        [
            dcc.Location(id="location"),
            html.Header([html.Div([home, html.Nav(id="menu")], className="masthead"), banner]),
            html.Main(id="page"),
            html.Footer(dataset.note, id="credit"),
        ]
    )


def name_the_dataset(app: Dash, site: Site) -> None:
    """Keep the banner and the credit true to the dataset in the address."""

    @app.callback(
        Output("banner", "children"),
        Output("credit", "children"),
        Input("location", "search"),
        Input("location", "pathname"),  # a missing dataset may have arrived since
        prevent_initial_call=False,
    )
    def name(search: object, _: object) -> tuple[html.P | None, str]:
        try:
            dataset = site.dataset_for(dataset_key_in(str(search or "")))
        except InputError as error:
            text: list[Any] = [f"{sentence_case(str(error))}. "]
            if site.own_data.takes_uploads:
                asks = {"data-asks-for-dataset": ""}
                text.append(page_link("Open the file", site.url("/data"), "button primary", **asks))
            return _own_banner(text, "missing"), ""
        return _banner(site.url, dataset), dataset.note


def _banner(url: Callable[[str], str], dataset: Dataset) -> html.P | None:
    if not is_own(dataset.key):
        return html.P(dataset.note, className="banner") if dataset.is_stand_in else None
    text = ["Running on ", page_link(dataset.title, url("/data/explore"))]
    if borrowed := [origin for origin in dataset.origins if origin.is_borrowed]:
        lender = "invented stand-in data" if "stand-in" in borrowed[0].source else "Britain"
        text.append(f", with {len(borrowed)} of its 7 series borrowed from {lender}")
    return _own_banner([*text, "."])


def _own_banner(text: list[Any], look: str = "") -> html.P:
    leaves: dict[str, Any] = {"data-default-dataset": ""}
    button = html.Button("Use the default data", type="button", className="link", **leaves)
    return html.P([html.Span(text), button], className=f"banner own {look}", role="status")


def menu(url: Callable[[str], str], entries: Mapping[str, str], current: str) -> list[html.A]:
    return [
        page_link(title, url(path), **aria(current="page" if path == current else "false"))
        for path, title in entries.items()
    ]
