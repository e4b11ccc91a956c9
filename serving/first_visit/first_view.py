"""What an address gives at once: its page with the answer in it, and a picture for a chat."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from dash import Dash
from flask import Response, request

from ...components.first_visit.document import Addresses, Files, document
from ...components.first_visit.overview import Overview
from ...components.first_visit.preview_image import preview_png
from ...components.first_visit.static_files import widget_modules
from ...components.shell import shell
from ...components.trees import filled, nodes, plain
from ...links.query import is_embedded
from ...model.settings import EMBED, PUBLIC_URL
from ..page import Page
from ..session.answering import first_answer
from ..session.link_requests import requested_origin, requested_query
from ..session.router import dataset_content, find_page, page_content, routes_for_browser
from ..site import Site
from .scripts import Scripts

_IMAGE = "/preview/"
_IMAGE_LIFETIME_S = 3600


class _View(NamedTuple):
    tree: Any
    overview: Overview
    start: dict[str, Any]  # what the scripts make the same page from


@dataclass(frozen=True)
class _FirstViews:
    site: Site
    pages: Sequence[Page]
    scripts: Scripts
    settings: dict[str, str]

    def page(self, **_matched: str) -> Response:
        site, query = self.site, requested_query()
        view = self._view(request.path, query)
        _, path = find_page(site, self.pages, site.url(request.path))
        origin, query = self.settings["public"] or requested_origin(), query.rstrip("?")
        image = f"{_IMAGE}{path.strip('/') or 'index'}.png"
        addresses = Addresses(*(origin + site.url(one) + query for one in (path, image)))
        text = document(
            view.tree,
            view.overview,
            addresses,
            self._files(view.tree),
            self.settings,
            view.start,
            is_embedded(query),
        )
        return Response(text, mimetype="text/html", headers={"Cache-Control": "no-cache"})

    def image(self, name: str) -> Response:
        view = self._view("/" if name == "index" else f"/{name}", requested_query())
        # Named by what it shows, so that links which differ only in their trackers share it.
        png = self.site.answers.remember(
            ("preview", view.overview), lambda: preview_png(view.overview)
        )
        response = Response(png, mimetype="image/png")
        response.cache_control.max_age = (
            0 if view.start["state"].get("working") else _IMAGE_LIFETIME_S
        )
        return response

    def _files(self, tree: Any) -> Files:
        widgets = (node["type"] for node in nodes(tree) if node["namespace"] == "hourly_energy")
        names = ["styles.css", "react.js", *self.scripts.needed_for(widgets)]
        styles, react, start, *modules = (self.site.url(self.scripts.path(n)) for n in names)
        return Files(self.site.url("/assets/icon.svg"), styles, react, start, modules)

    def _view(self, path: str, query: str) -> _View:
        site, pathname = self.site, self.site.url(path)
        page, path = find_page(site, self.pages, pathname)
        content = page_content(site, self.pages, pathname) | dataset_content(site, query)
        state: dict[str, Any] = {}
        is_phone = "Mobile" in request.user_agent.string
        if page and any(node["type"] == "Session" for node in nodes(content["page.children"])):
            asked = {"path": path, "link": query, "compact": is_phone}
            is_browser = "text/html" in request.accept_mimetypes.values()
            state, answer = first_answer(site, page, asked, can_ask_again=is_browser)
            content |= answer
        frame = plain(shell(site.url, site.dataset))
        tree = filled(frame, content)
        start = {"shell": frame, "content": content, "state": state, "isCompact": is_phone}
        return _View(tree, Overview.of(tree, state.get("title", "")), start)


def add_first_views(app: Dash, site: Site, pages: Sequence[Page]) -> None:
    """Call this once all routes and callbacks stand: each page lists them for the scripts."""
    scripts = Scripts()
    widgets = {widget: site.url(scripts.path(name)) for widget, name in widget_modules().items()}
    settings = {
        "root": site.url("/"),
        "plotly": site.url(scripts.path("plotly.js")),
        "widgets": json.dumps(widgets),
        # Stands in for localhost in links that go to other devices.
        "public": PUBLIC_URL.read(),
        "embeds": "true" if EMBED.read() else "",
        "routes": json.dumps(routes_for_browser(app, pages)),
    }
    views = _FirstViews(site, pages, scripts, settings)
    for rule in app.server.url_map.iter_rules():
        if rule.rule in ("/", "/<path:path>"):  # Dash's own, which give an empty page
            app.server.view_functions[rule.endpoint] = views.page
    app.server.add_url_rule(f"{_IMAGE}<path:name>.png", "preview", views.image)
    app.server.add_url_rule("/static/<version>/<path:name>", "scripts", scripts.send)
