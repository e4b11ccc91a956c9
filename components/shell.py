"""What surrounds every page."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from dash import html

from ..model.datasets.dataset import RECENT_KEY, Dataset, is_own
from ..model.formatting import sentence_case
from .cards import aria
from .widgets import FetchYears, Notices, SizeOffer


class MenuEntry(NamedTuple):
    title: str
    about: str
    path: str
    is_here: bool


def page_link(content: Any, href: str, look: str = "", **attributes: Any) -> html.A:
    """A link within the site, followed without loading the scripts again."""
    extra: dict[str, Any] = {"data-page": "", **attributes}
    return html.A(content, href=href, className=look, **extra)


def shell(url: Callable[[str], str], dataset: Dataset) -> html.Div:
    brand = [html.Img(src=url("/assets/icon.svg"), alt=""), html.Span("Hourly Energy")]
    home = page_link(brand, url("/"), "brand", **aria(label="Hourly Energy"))
    banner = html.Div(dataset_banner(url, dataset), id="banner")
    return html.Div(
        [
            html.Header([html.Div([home, html.Nav(id="menu")], className="masthead"), banner]),
            html.Main(id="page"),
            Notices(),
            html.Footer(dataset.note, id="credit"),
        ]
    )


def missing_dataset_banner(fault: str, upload_url: str | None) -> html.P:
    text: list[Any] = [f"{sentence_case(fault)}. "]
    if upload_url:
        asks = {"data-asks-for-dataset": ""}
        text.append(page_link("Open the file", upload_url, "button primary", **asks))
    return _own_banner(text, "missing")


def fetching_banner() -> html.Div:
    text = html.Span("This link runs on Britain's weather of 2016 to 2025, which is fetched once.")
    return html.Div([text, FetchYears(), _leave_button()], className="banner own missing")


def dataset_banner(url: Callable[[str], str], dataset: Dataset) -> html.P | None:
    if dataset.key == RECENT_KEY:
        return _own_banner([f"Running on {dataset.title}."], "recent")
    if not is_own(dataset.key):
        return html.P(dataset.note, className="banner") if dataset.is_stand_in else None
    text = ["Running on ", page_link(dataset.title, url("/data/explore"))]
    if borrowed := [origin for origin in dataset.origins if origin.is_borrowed]:
        lender = "invented stand-in data" if "stand-in" in borrowed[0].source else "Britain"
        text.append(f", with {len(borrowed)} of its 7 series borrowed from {lender}")
    return _own_banner([*text, ". ", SizeOffer()])


def _own_banner(text: list[Any], look: str = "") -> html.P:
    return html.P([html.Span(text), _leave_button()], className=f"banner own {look}", role="status")


def _leave_button() -> html.Button:
    leaves: dict[str, Any] = {"data-default-dataset": ""}
    return html.Button("Use the default data", type="button", className="link", **leaves)


def menu(url: Callable[[str], str], sections: Mapping[str, list[MenuEntry]]) -> list[Any]:
    def section(title: str, entries: list[MenuEntry]) -> Any:
        if not entries[0].about:
            return _marked_link(title, url(entries[0].path), entries[0].is_here)
        links = [
            _marked_link(
                [html.Strong(e.title), html.Small(e.about)], url(e.path), e.is_here, "item"
            )
            for e in entries
        ]
        here = next((entry.title for entry in entries if entry.is_here), "")
        summary = html.Summary(
            [title, html.Span(here and f": {here}")], className="here" if here else ""
        )
        return html.Details([summary, html.Div(links)], className="menu")

    return [section(*item) for item in sections.items()]


def _marked_link(content: Any, href: str, is_here: bool, look: str = "") -> html.A:
    return page_link(content, href, look, **aria(current="page" if is_here else "false"))


def page_tabs(
    url: Callable[[str], str],
    pages: Mapping[str, str],
    current: str,
    label: str,
    look: str = "tabs",
) -> html.Nav:
    links = [_marked_link(title, url(path), path == current) for path, title in pages.items()]
    return html.Nav(links, className=look, **aria(label=label))


def not_found(url: Callable[[str], str], fault: str) -> html.Article:
    return html.Article(
        [
            html.H1("Page not found"),
            html.P(f"This address leads nowhere: {fault}."),
            page_link("Go to the dashboard", url("/"), "button"),
        ],
        className="prose",
    )
