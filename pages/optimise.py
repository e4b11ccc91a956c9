"""Optimise: the cheapest mix that keeps within the user's limits."""

from typing import Any

from dash import html

from ..components.analysis.charts import cost_against, result_title
from ..components.analysis.frame import analysis_page
from ..components.cards import card, table, verdict_box
from ..components.controls import describe
from ..components.national.costs import CAVEATS
from ..components.shell import page_link
from ..components.widgets import Chart, Controls, JobPanel, Sharing
from ..links.analysis.link_formats import (
    AIM_SWITCHES,
    OPTIMISE,
    describe_limits,
    optimise_limits,
    optimise_problem,
)
from ..model.analysis.aims import AIMS
from ..model.analysis.limits import DEFAULT_BOUNDS, pose
from ..model.analysis.optimise import in_other_orders, optimise, reliability_front
from ..model.analysis.sweep import Point
from ..model.formatting import amount, counted
from ..model.national.presets import TABLE
from ..model.national.results.summary import summary_of
from ..model.progress import Progress
from ..reports.national.cautions import left_out_twh
from ..reports.national.verdict import judged_point
from ..reports.verdict import accepted
from ..serving.page import Job, Menu, Page
from ..serving.session.exchange import Part, ScenarioLinks, Visit
from ..serving.site import Site
from .parts.analysis import SECTION, STARTING_POINT, analysis_tabs, on_dashboard

_EXPLANATION = (
    "The search runs the hourly model a few thousand times, which takes about half a minute. "
    "Every carrier must be met, and no fuel store may end emptier than it began."
)
_CUT_SHORT = "The search reached this server's time limit, so a cheaper mix is likely to exist."
_SHOWN_FOR = {
    "max_unmet_hours": ["meet_standard", False],
    "max_biomass_twh": ["own_limits", True],
    "max_fossil_twh": ["own_limits", True],
}
_AIM_OF = {switch.name: AIMS[key] for key, switch in AIM_SWITCHES.items()}


def _layout(site: Site, path: str) -> html.Div:
    limits, free = [], []
    for name, parameter in OPTIMISE.view.items():
        side, _, capacity = name.partition("_")
        if side in ("free", "least", "most"):
            bound = {"when": [f"free_{capacity}", True], "context": TABLE[capacity].label}
            free.append(describe(parameter) | ({} if side == "free" else bound))
        elif name != "present":
            limits.append(describe(parameter) | {"when": _SHOWN_FOR.get(name)})
        if name in _AIM_OF:
            limits.append(describe(TABLE[_AIM_OF[name]]) | {"when": [name, True]})
    settings = [
        html.P(id="start", className="hint"),
        Controls(groups=[{"parameters": limits}]),
        html.Details(
            [html.Summary("What may change, and how far"), Controls(groups=[{"parameters": free}])],
            className="aside",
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
    link = visit.link
    limits = pose(link.scenario, visit.dataset, DEFAULT_BOUNDS, **optimise_limits(link)).limits
    return {**STARTING_POINT.render(site, visit), "limits.children": describe_limits(limits)}


def _work(site: Site, visit: Visit, progress: Progress) -> list[Any]:
    link, dataset, seed = visit.link, visit.dataset, int(visit.link.view["seed"])
    address = on_dashboard(site, dataset)
    problem = optimise_problem(link, dataset)
    found = optimise(problem, dataset, seed, progress)
    before, after = summary_of(link.scenario, dataset), found.summary
    rows = [
        (f"{TABLE[n].label}, {TABLE[n].unit}", amount(link.scenario[n]), amount(found.scenario[n]))
        for n in problem.bounds
    ]
    rows += [(result_title(key), amount(before[key]), amount(after[key])) for key in AIMS]
    unmet = f", and leaves {amount(twh)} TWh a year unmet" if (twh := left_out_twh(before)) else ""
    verdict = judged_point(found.scenario, dataset)[1].headed(
        f"Best found: £{after['cost_bn_gbp']:,.2f} bn a year, with {counted(int(after['unmet_hours']), 'short hour')}",
        f"{link.scenario.title} costs £{before['cost_bn_gbp']:,.2f} bn, with {before['unmet_hours']:,}{unmet}. "
        + (_CUT_SHORT if found.is_cut_short else "A search cannot prove that nothing is cheaper."),
    )
    orders = in_other_orders(found.scenario, dataset)
    content = [
        verdict_box(accepted(verdict)),
        card(
            "The mix",
            " ".join(
                [
                    describe_limits(problem.limits),
                    *(found.notes or ["It touches none of its bounds."]),
                ]
            ),
            table("The mix", ("", "Start", "Best found"), rows, "narrow"),
            html.P(
                page_link("Open it on the dashboard", address(found.scenario), "button primary"),
                className="onward",
            ),
        ),
        card(
            "If the years had come in another order",
            "The mix is tuned to this order of years, and can fail if a hard winter comes before the "
            "stores have filled. If it does, ask for more gas in stock.",
            table(
                "Other orders",
                ("First year", *map(str, orders)),
                [("Short hours, all carriers", *map(amount, orders.values()))],
            ),
        ),
    ]
    if link.view["front"] and not found.is_cut_short:
        front = [
            Point(f.scenario, f.summary)
            for f in reliability_front(problem, found, dataset, seed, progress)
        ]
        labels = [f"{point.summary['unmet_hours']:,} h" for point in front]
        chart = Chart(
            figure=cost_against(front, "unmet_hours", labels, address, True),
            label="Cost against short hours",
        )
        content.append(
            card(
                "The price of reliability",
                "The best found for each allowance in the time that a job has. Click one to open it.",
                chart,
            )
        )
    return [*content, html.P(CAVEATS, className="hint")]


PAGES = [
    Page(
        "optimise",
        OPTIMISE.path,
        Menu(SECTION, 32, "Optimise"),
        _layout,
        ScenarioLinks(OPTIMISE),
        Part((*STARTING_POINT.outputs, "limits.children"), _live),
        job=Job("optimise-job", _work),
        carries=("scenario",),
    )
]
