"""Choose the page by its path. The query is each page's own business."""

from collections.abc import Callable
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from dash import Dash, Input, Output, html

from hourly_energy.components.shell import menu, name_the_dataset, page_link, shell
from hourly_energy.model.errors import InputError
from hourly_energy.model.query import without_trailing_marks
from hourly_energy.pages import (
    challenge,
    compare,
    explorer,
    islands,
    learn,
    lesson,
    method,
    national,
    optimise,
    own_data,
    resources,
    sectors,
    sweep,
    workshop,
)
from hourly_energy.serving.site import Site


class _Route(NamedTuple):
    layout: Callable[[Site, str], Any]
    section: str  # its entry in the menu


_MENU = {
    "/": "Dashboard",
    "/sectors/buildings": "Sectors",
    "/compare": "Analyse",
    "/islands": "Islands",
    "/lessons": "Learn",
    "/data": "Data",
    "/how-it-works": "About",
}
_ROUTES = {
    "/": _Route(national.layout, "/"),
    "/islands": _Route(islands.layout, "/islands"),
    "/lessons": _Route(learn.layout, "/lessons"),
    "/lessons/*": _Route(lesson.layout, "/lessons"),
    "/challenges": _Route(learn.layout, "/lessons"),
    "/challenges/*": _Route(challenge.layout, "/lessons"),
    "/workshop/guide": _Route(workshop.guide, "/lessons"),
    "/workshop/worksheet": _Route(workshop.worksheet, "/lessons"),
    "/workshop/answers": _Route(workshop.answers, "/lessons"),
    "/sectors/*": _Route(sectors.layout, "/sectors/buildings"),
    "/compare": _Route(compare.layout, "/compare"),
    "/sweep": _Route(sweep.layout, "/compare"),
    "/optimise": _Route(optimise.layout, "/compare"),
    "/data": _Route(own_data.layout, "/data"),
    "/data/explore": _Route(explorer.layout, "/data"),
    "/data/resources": _Route(resources.layout, "/data"),
    "/how-it-works": _Route(method.layout, "/how-it-works"),
}


def register(app: Dash, site: Site) -> None:
    app.layout = shell(site.url, site.dataset)
    name_the_dataset(app, site)
    live = (
        national,
        sectors,
        compare,
        sweep,
        optimise,
        islands,
        lesson,
        challenge,
        workshop,
        explorer,
        resources,
    )
    for page in live:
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
        route = next((r for pattern, r in _ROUTES.items() if fnmatchcase(path, pattern)), None)
        try:
            if not route:
                raise InputError(f"there is no page at {path}")
            content = route.layout(site, path)
        except InputError as error:
            content = _not_found(site, error)
        return html.Div(content, key=path), menu(site.url, _MENU, route.section if route else "")


def _not_found(site: Site, error: InputError) -> html.Article:
    return html.Article(
        [
            html.H1("Page not found"),
            html.P(f"This address leads nowhere: {error}."),
            page_link("Go to the dashboard", site.url("/"), "button"),
        ],
        className="prose",
    )
