"""Optimise: the cheapest mix that keeps within the user's limits."""

from typing import Any

from dash import html

from ..components.analysis import optimum
from ..components.analysis.frame import analysis_page
from ..components.cards import hint
from ..components.controls import describe
from ..components.widgets import Controls, JobPanel, Sharing
from ..links.analysis.optimise import AIM_SWITCHES, OPTIMISE_PATH, optimise_format, optimise_problem
from ..links.labels import in_labels
from ..links.units import CURRENCY_SETTINGS
from ..model.analysis.aims import AIMS
from ..model.analysis.home_problem import HomeProblem, matching_front
from ..model.analysis.national_problem import NationalProblem
from ..model.analysis.optimise import optimise
from ..model.analysis.robustness import in_other_orders, reliability_front
from ..model.analysis.sweep import Point
from ..model.errors import InputError
from ..model.formatting import sentence_case
from ..model.national.odds import STANDARD
from ..model.progress import Progress
from ..reports.limits import describe_limits
from ..reports.national.prices import cost_basis
from ..serving.exchange import Part, Visit
from ..serving.page import Job, Menu, Page
from ..serving.site import Site
from .parts.analysis import (
    SECTION,
    AnalysisLinks,
    analysis_tabs,
    showing_of,
    start_text,
    verdict_on,
)

_EXPLANATION = "The search runs the hourly model many times, which can take half a minute."
_SHOWN_FOR = {
    "max_unmet_hours": ["meet_standard", False],
    "max_biomass_twh": ["own_limits", True],
    "max_fossil_twh": ["own_limits", True],
}
_AIM_OF = {switch.name: AIMS[key] for key, switch in AIM_SWITCHES.items()} | {
    "meet_standard": STANDARD
}
_UNSHOWN = ("present", "month", *(parameter.name for parameter in CURRENCY_SETTINGS))


def _layout(site: Site, path: str) -> html.Div:
    limits, free = (Controls(id=id_, groups=[{"parameters": []}]) for id_ in ("settings", "free"))
    settings = [
        html.P(id="start", className="hint"),
        limits,
        html.Details(
            [html.Summary("What may change, and how far"), free], id="bounds", className="aside"
        ),
    ]
    results = [
        html.P([f"{_EXPLANATION} ", html.Strong(id="limits")], className="hint"),
        JobPanel(id="optimise-job", label="Find the cheapest mix"),
    ]
    return analysis_page(
        analysis_tabs(site, path), "What is the cheapest mix?", Sharing(), settings, results
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, limits, free = visit.link, [], []
    table = link.scenario.preset.table
    for name, parameter in link.format.view.items():
        side, _, capacity = name.partition("_")
        if side in ("free", "least", "most"):
            bound = {"when": [f"free_{capacity}", True], "context": table[capacity].label}
            free.append(describe(parameter) | ({} if side == "free" else bound))
        elif name not in _UNSHOWN:
            limits.append(describe(parameter) | {"when": _SHOWN_FOR.get(name)})
        if name in _AIM_OF:
            limits.append(describe(table[_AIM_OF[name]]) | {"when": [name, True]})
    try:
        held_to = describe_limits(optimise_problem(link, visit.dataset), link.units)
    except InputError as error:  # the settings stay, to be mended
        held_to = sentence_case(in_labels(f"{error}.", link.parameters))
    return {
        "start.children": start_text(site, visit),
        "settings.groups": [{"parameters": limits}],
        "free.groups": [{"parameters": free}],
        "bounds.open": len(limits) < 4,  # else there would be next to nothing to set
        "limits.children": held_to,
    }


def _work(site: Site, visit: Visit, progress: Progress) -> list[Any]:
    link, dataset, seed = visit.link, visit.dataset, int(visit.link.view["seed"])
    showing, problem = showing_of(site, link, dataset), optimise_problem(link, dataset)
    found = optimise(problem, dataset, seed, progress)
    start = Point(link.scenario, problem.model.summary_of(link.scenario, dataset))
    verdict = verdict_on(found.scenario, dataset, showing)
    content = optimum.best_mix(problem, start, found, verdict, showing)
    wants_front = link.view["front"] and not found.is_cut_short
    if isinstance(problem, HomeProblem) and wants_front:
        front = matching_front(problem, found, dataset, seed, progress)
        content.append(optimum.price_of_matching(front, showing))
    if not isinstance(problem, NationalProblem):
        return content
    content.append(optimum.other_orders(in_other_orders(found.scenario, dataset)))
    if wants_front:
        front = reliability_front(problem, found, dataset, seed, progress)
        content.append(optimum.price_of_reliability(front, showing))
    return [*content, hint(cost_basis(link.scenario))]


_OUTPUTS = ("start.children", "settings.groups", "free.groups", "bounds.open", "limits.children")
PAGES = [
    Page(
        "optimise",
        OPTIMISE_PATH,
        Menu(SECTION, 32, "Optimise"),
        _layout,
        AnalysisLinks(optimise_format),
        Part(_OUTPUTS, _live),
        job=Job("optimise-job", _work),
        models=("national", "home"),
        units=CURRENCY_SETTINGS,
    )
]
