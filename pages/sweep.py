"""Sweep: how a result changes with one parameter, with two, or with each in turn."""

from typing import Any

from dash import html

from ..components.analysis import charts
from ..components.analysis.charts import Address
from ..components.analysis.frame import analysis_page
from ..components.cards import card, verdict_box
from ..components.controls import describe
from ..components.shell import page_link
from ..components.widgets import Chart, Controls, JobPanel, Sharing, Tabs
from ..links.analysis.link_formats import SWEEP, sweep_axes
from ..model.analysis.aims import AIMS
from ..model.analysis.sweep import NUDGE_PCT, Axis, Point, cheapest_within_aim, sweep, tornado
from ..model.datasets.dataset import Dataset
from ..model.formatting import amount, listed, with_unit
from ..model.national.presets import TABLE
from ..model.national.results.summary import summary_of
from ..model.progress import Progress
from ..reports.national.cautions import left_out_twh
from ..reports.national.changes import describe_value
from ..reports.national.key_figures import FLATTERED, RESULTS, result_of
from ..reports.national.verdict import judged_point
from ..reports.verdict import Verdict, accepted
from ..serving.page import Job, Menu, Page
from ..serving.session.exchange import ScenarioLinks, Visit
from ..serving.site import Site
from .parts.analysis import SECTION, STARTING_POINT, analysis_tabs, on_dashboard

_SHOWN_FOR = {
    "x": ["kind", "curves", "map"],
    "y": ["kind", "map"],
    **{
        f"{key}_{end}": [f"{key}_has_range", True]
        for key in "xy"
        for end in ("from", "to", "count")
    },
}


def _layout(site: Site, path: str) -> html.Div:
    result, *axes = (
        describe(p) | {"when": _SHOWN_FOR.get(n)}
        for n, p in SWEEP.view.items()
        if n not in ("kind", "present")
    )
    aims = [describe(TABLE[name]) | {"when": ["result", key]} for key, name in AIMS.items()]
    settings = [
        html.P(id="start", className="hint"),
        Tabs(
            name="kind",
            label="Kind of sweep",
            options=list(SWEEP.view["kind"].choices.items()),
            look="chips",
        ),
        Controls(groups=[{"parameters": [result, *aims, *axes]}]),
    ]
    return analysis_page(
        analysis_tabs(site, path),
        "Which slider matters?",
        Sharing(),
        settings,
        [JobPanel(id="sweep-job", label="Run the sweep")],
    )


def _work(site: Site, visit: Visit, progress: Progress) -> list[Any]:
    link, dataset = visit.link, visit.dataset
    result, title = str(link.view["result"]), link.scenario.title
    start = result_of(summary_of(link.scenario, dataset), result)
    address = on_dashboard(site, dataset)
    figure: Any
    best = None
    if link.view["kind"] == "tornado":
        swings = tornado(link.scenario, result, dataset, progress)
        if not swings:
            why = (
                f"It is {with_unit(start, RESULTS[result][1])}, and stays so when any one parameter "
                f"moves {NUDGE_PCT}% either way. Show another result, or vary one parameter further."
            )
            return [card(f"No small change moves “{RESULTS[result][0]}”", why)]
        figure = charts.tornado_chart(swings[:15], start, result, address)
        how = f"It is now {amount(start)}. Each parameter is moved {NUDGE_PCT}% on its own; those at 0 are left out."
    else:
        axes = sweep_axes(link)
        points, how = (
            sweep(link.scenario, axes, dataset, progress),
            "Each point is a run of all the years.",
        )
        if result in AIMS:
            best = _best_point(axes, points, result, address, dataset)
        if result in FLATTERED and any(left_out_twh(point.summary) for point in points):
            how += " Where demand goes unmet, this result leaves that out, and so looks better."
        if len(axes) == 2:
            figure = charts.heat_map(axes, points, result, address)
        else:
            shown = dict.fromkeys((result, "unmet_twh", "cost_bn_gbp"))
            figure = [charts.curve(axes[0], points, key, address) for key in shown]
    chart = Chart(figure=figure, label=RESULTS[result][0])
    return [
        best,
        card(charts.result_title(result), f"From {title}. {how} Click to open a scenario.", chart),
    ]


def _best_point(
    axes: list[Axis], points: list[Point], result: str, address: Address, dataset: Dataset
) -> html.Div:
    best = cheapest_within_aim(points, result)
    if not best:
        why = "Try a wider range, or another parameter. A point must also keep to the standard for short hours."
        return verdict_box(Verdict("short", "No point here meets the aim", why))
    scenario, (label, unit) = best.scenario, RESULTS[result]
    where = listed([describe_value(TABLE[a.name], scenario[a.name]) for a in axes])
    figures = f"{label}: {with_unit(best.summary[result], unit)}, at £{best.summary['cost_bn_gbp']:,.2f} bn a year."
    verdict = judged_point(scenario, dataset)[1].headed(
        f"Cheapest point within the aim: {where}", figures
    )
    opens = page_link("Open it on the dashboard", address(scenario), "button")
    return html.Div([verdict_box(accepted(verdict)), html.P(opens, className="onward")])


PAGES = [
    Page(
        "sweep",
        SWEEP.path,
        Menu(SECTION, 31, "Sweep"),
        _layout,
        ScenarioLinks(SWEEP),
        STARTING_POINT,
        job=Job("sweep-job", _work),
        carries=("scenario",),
    )
]
