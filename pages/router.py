"""Choose the page by its path. The query is each page's own business."""

from typing import Any

from dash import Dash, Input, Output, html

from hourly_energy.components.shell import menu, page_link, shell
from hourly_energy.model.errors import InputError
from hourly_energy.model.query import without_trailing_marks
from hourly_energy.pages import method, national
from hourly_energy.serving.site import Site

_PAGES = {"/": national, "/how-it-works": method}
_MENU = {"/": "Dashboard", "/how-it-works": "How it works"}


def register(app: Dash, site: Site) -> None:
    app.layout = shell(site.url, site.dataset)
    for page in _PAGES.values():
        page.register(app, site)

    @app.callback(
        Output("page", "children"),
        Output("menu", "children"),
        Input("location", "pathname"),
        prevent_initial_call=False,
    )
    def show(pathname: object) -> tuple[Any, Any]:
        within = str(pathname or "")[:200].removeprefix(site.url("/").rstrip("/"))
        path = "/" + without_trailing_marks(within).strip("/")
        section = "/" + path.split("/")[1]
        try:
            if section not in _PAGES:
                raise InputError(f"there is no page at {path}")
            content = _PAGES[section].layout(site, path)
        except InputError as error:
            content = _not_found(site, error)
        return html.Div(content, key=path), menu(site.url, _MENU, section)


def _not_found(site: Site, error: InputError) -> html.Article:
    return html.Article(
        [
            html.H1("Page not found"),
            html.P(f"This address leads nowhere: {error}."),
            page_link("Go to the dashboard", site.url("/"), "button"),
        ],
        className="prose",
    )
