"""Choose the page by its path, and wire up what each declares. The query is each page's own business."""

import functools
from collections.abc import Sequence
from typing import Any

from dash import Dash, Input, Output, html
from flask import request

from ...components.shell import (
    dataset_banner,
    fetching_banner,
    menu,
    missing_dataset_banner,
    not_found,
)
from ...components.trees import plain_content
from ...components.widgets import Session
from ...links.link import dataset_key_in
from ...links.query import without_trailing_marks
from ...model.errors import InputError, Unavailable
from ...model.formatting import sentence_case
from ...model.national.presets import DEFAULT_PRESET
from ..bodies import requested_json
from ..datasets.recent import NotFetched
from ..page import Page, menu_entries
from ..site import Site
from .answering import connect_job, connect_part


def add_pages(app: Dash, site: Site, pages: Sequence[Page]) -> None:
    for key in ("name", "path"):
        if len({getattr(page, key) for page in pages}) < len(pages):
            raise TypeError(f"two pages have the same {key}")
    _route(app, site, pages)
    app.server.before_request(functools.partial(_refuse_malformed_call, app))
    for page in pages:
        for channel in page.parts:
            connect_part(app, site, page, channel)
        if page.job:
            connect_job(app, site, page, page.job.name)


def routes_for_browser(app: Dash, pages: Sequence[Page]) -> dict[str, Any]:
    """What `assets/page/routes.js` reads. An endpoint is named by its function, a callback by its input."""
    server = app.server
    rules = [(*rule.endpoint.partition("."), rule.rule) for rule in server.url_map.iter_rules()]
    return {
        "pages": [
            {"name": p.name, "path": p.path, "models": p.models, "units": [u.name for u in p.units]}
            for p in pages
        ],
        "endpoints": {name: path for group, _, name, path in rules if group in server.blueprints},
        "callbacks": {
            "{id}.{property}".format(**callback["inputs"][0]): output
            for output, callback in app.callback_map.items()
        },
        "defaultScenario": f"preset={DEFAULT_PRESET.key}",
    }


def find_page(site: Site, pages: Sequence[Page], pathname: str) -> tuple[Page | None, str]:
    """The page at a browser's pathname, and its path within the site."""
    within = pathname[:200].removeprefix(site.url("/").rstrip("/"))
    path = "/" + without_trailing_marks(within).strip("/")
    return next((page for page in pages if page.is_at(path)), None), path


def page_content(site: Site, pages: Sequence[Page], pathname: str) -> dict[str, Any]:
    page, path = find_page(site, pages, pathname)
    try:
        if not page:
            raise InputError(f"there is no page at {path}")
        later = {"settles": bool(page.settled), "checks": bool(page.checked)}
        session = Session(id=page.name, **later) if page.live else None
        content = [session, page.layout(site, path)]
    except InputError as error:
        content = [not_found(site.url, str(error))]
    return plain_content(
        {
            "page.children": html.Div(content, key=path),
            "menu.children": menu(site.url, menu_entries(pages, page)),
        }
    )


def dataset_content(site: Site, query: str) -> dict[str, Any]:
    """The banner and the credit for the dataset in the address."""
    banner: html.P | html.Div | None
    try:
        dataset = site.dataset_for(dataset_key_in(query))
        banner, credit = dataset_banner(site.url, dataset), dataset.note
    except NotFetched:
        banner, credit = fetching_banner(), ""
    except Unavailable as error:
        banner, credit = html.P(f"{sentence_case(str(error))}.", className="banner"), ""
    except InputError as error:
        upload_url = site.url("/data") if site.own_data.takes_uploads else None
        banner, credit = missing_dataset_banner(str(error), upload_url), ""
    return plain_content({"banner.children": banner, "credit.children": credit})


def _refuse_malformed_call(app: Dash) -> tuple[dict[str, str], int] | None:
    """Dash trusts the body to be as its own renderer sends it."""
    if request.method != "POST" or request.path != "/_dash-update-component":
        return None
    match requested_json():
        case {"output": str(output), "outputs": outputs, "inputs": [dict(given)], **rest}:
            names = (name.split(".") for name in output.strip(".").split("..."))
            trigger = {key: given.get(key) for key in ("id", "property")}
            changed = [f"{trigger['id']}.{trigger['property']}"]
            if (
                app.callback_map.get(output, {}).get("inputs") == [trigger]
                and outputs == [{"id": id_, "property": name} for id_, name in names]
                and all(
                    item in [("changedPropIds", changed), ("state", [])] for item in rest.items()
                )
            ):
                return None
    return {"error": "this is no request of a page; reload the page"}, 400


def _route(app: Dash, site: Site, pages: Sequence[Page]) -> None:
    @app.callback(
        Output("page", "children"), Output("menu", "children"), Input("location", "pathname")
    )
    def show(pathname: object) -> list[Any]:
        return list(page_content(site, pages, str(pathname or "")).values())

    @app.callback(
        Output("banner", "children"), Output("credit", "children"), Input("location", "search")
    )
    def name_the_dataset(search: object) -> list[Any]:
        return list(dataset_content(site, str(search or "")).values())
