"""Choose the page by its path, and wire up what each declares. The query is each page's own business."""

from collections.abc import Sequence
from typing import Any

from dash import Dash, Input, Output, html
from flask import Flask

from ..components.shell import dataset_banner, menu, missing_dataset_banner, not_found
from ..components.widgets import Session
from ..model.errors import InputError
from ..model.national.presets import DEFAULT_PRESET
from ..sharing.links import dataset_key_in
from ..sharing.national.scale import SCALE_SETTINGS
from ..sharing.query import without_trailing_marks
from .answering import connect_job, connect_part
from .page import Page, menu_entries
from .site import Site


def add_pages(app: Dash, site: Site, pages: Sequence[Page]) -> None:
    for key in ("name", "path"):
        if len({getattr(page, key) for page in pages}) < len(pages):
            raise TypeError(f"two pages have the same {key}")
    _route(app, site, pages)
    _name_the_dataset(app, site)
    for page in pages:
        for channel in page.parts:
            connect_part(app, site, page, channel)
        if page.job:
            connect_job(app, site, page, page.job.name)
        if page.callbacks:
            page.callbacks(app, site)


def routes_for_browser(server: Flask, pages: Sequence[Page]) -> dict[str, Any]:
    """What `assets/routes.js` reads. An endpoint is named by its function."""
    rules = [(*rule.endpoint.partition("."), rule.rule) for rule in server.url_map.iter_rules()]
    return {
        "pages": [{"name": p.name, "path": p.path, "carries": p.carries} for p in pages],
        "endpoints": {name: path for group, _, name, path in rules if group in server.blueprints},
        "scaleKeys": [parameter.name for parameter in SCALE_SETTINGS],
        "defaultScenario": f"preset={DEFAULT_PRESET.key}",
    }


def _route(app: Dash, site: Site, pages: Sequence[Page]) -> None:
    sections = menu_entries(pages)
    titles = {address: section for section, address in sections.items()}

    @app.callback(
        Output("page", "children"),
        Output("menu", "children"),
        Input("location", "pathname"),
        prevent_initial_call=False,
    )
    def show(pathname: object) -> tuple[Any, Any]:
        within = str(pathname or "")[:200].removeprefix(site.url("/").rstrip("/"))
        path = "/" + without_trailing_marks(within).strip("/")
        page = next((page for page in pages if page.is_at(path)), None)
        try:
            if not page:
                raise InputError(f"there is no page at {path}")
            session = Session(id=page.name, settles=bool(page.settled)) if page.live else None
            content = [session, page.layout(site, path)]
        except InputError as error:
            content = [not_found(site.url, str(error))]
        current = sections[page.menu.section] if page else ""
        return html.Div(content, key=path), menu(site.url, titles, current)


def _name_the_dataset(app: Dash, site: Site) -> None:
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
            upload_url = site.url("/data") if site.own_data.takes_uploads else None
            return missing_dataset_banner(str(error), upload_url), ""
        return dataset_banner(site.url, dataset), dataset.note
