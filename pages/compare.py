"""Compare: several scenarios side by side. Its link is a list of scenarios, not one."""

import re
from dataclasses import replace
from typing import Any

from dash import Dash, Input, Output, html, no_update

from hourly_energy.components.analysis.comparison import side_by_side
from hourly_energy.components.analysis.frame import analysis_page
from hourly_energy.components.exchange import as_sentence
from hourly_energy.components.widgets import ComparisonTools, Sharing
from hourly_energy.model.analysis.comparison import MAX_SCENARIOS, edit_comparison, read_comparison
from hourly_energy.model.analysis.link_formats import OPTIMISE, SWEEP, dashboard_address
from hourly_energy.model.analysis.sweep import Point
from hourly_energy.model.errors import InputError
from hourly_energy.model.links import Link
from hourly_energy.model.national.link_format import NATIONAL
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.national.sectors.link_formats import SECTOR_FORMATS
from hourly_energy.serving.site import Site


def layout(site: Site, path: str) -> html.Div:
    results = [html.Div(id="compared", className="job-result")]
    tools = [ComparisonTools(most=MAX_SCENARIOS)]
    return analysis_page(
        site, "/compare", "How do these scenarios differ?", Sharing(presents=False), tools, results
    )


def _answer(site: Site, text: object, edits: object) -> tuple[dict[str, Any], Any]:
    if not isinstance(text, str) or not isinstance(edits, list) or len(edits) > 2 * MAX_SCENARIOS:
        raise InputError("a request needs a link and a short list of edits")
    comparison, made_on, faults = read_comparison(text)
    dataset, refusals = site.dataset_for(made_on), {}
    sources = [replace(NATIONAL.start(), made_on=made_on)]

    def read_link(address: str) -> Link:
        path = address.partition("?")[0]
        if challenge := re.search(r"/challenges/([\w-]+)", path):
            return site.course.challenge(challenge[1]).link_format(dataset).read(address)
        return next(
            (
                kind
                for kind in (SWEEP, OPTIMISE, *SECTOR_FORMATS.values())
                if path.endswith(kind.path)
            ),
            NATIONAL,
        ).read(address)

    for index, edit in enumerate(edits):
        try:
            comparison, added = edit_comparison(comparison, edit, read_link)
            sources += added
        except InputError as error:
            refusals[str(index)] = as_sentence(str(error))
    notices = [f"Part of this link was left out: {fault}." for fault in faults[:5]]
    notices += (notice for link in sources for notice in link.notices(dataset))
    state = {
        "link": comparison.query(dataset),
        "file": comparison.file(dataset),
        "notices": notices,
        "refusals": refusals,
    }

    def render() -> list[Any]:
        points = [
            Point(scenario, summary_of(scenario, dataset)) for scenario in comparison.scenarios
        ]
        return side_by_side(comparison, points, lambda s: site.url(dashboard_address(s, dataset)))

    return state, site.answers.remember(("compare", state["link"], dataset.key), render)


def register(app: Dash, site: Site) -> None:
    @app.callback(
        Output("compare", "live_answer"),
        Output("compared", "children"),
        Input("compare", "live_request"),
    )
    def answer(request: object) -> tuple[dict[str, Any], Any]:
        fields = request if isinstance(request, dict) else {}
        try:
            state, content = _answer(site, fields.get("link"), fields.get("edits", []))
        except InputError as error:
            state, content = {"notices": [as_sentence(str(error))]}, no_update
        return state | {"id": fields.get("id")}, content
