"""Sweep: how a result changes with one parameter, with two, or with each in turn."""

from typing import Any

from dash import html

from ..components.analysis import charts
from ..components.analysis.frame import analysis_page
from ..components.cards import card
from ..components.controls import describe
from ..components.jobs import job_panel
from ..components.widgets import Chart, Controls, Sharing, Tabs
from ..model.analysis.sweep import NUDGE_PCT, sweep, tornado
from ..model.formatting import amount
from ..model.national.results.summary import summary_of
from ..model.progress import Progress
from ..serving.exchange import ScenarioLinks, Visit
from ..serving.page import Job, Menu, Page
from ..serving.site import Site
from ..sharing.national.analysis_links import SWEEP, sweep_axes
from ..sharing.national.key_figures import RESULTS, result_of
from .parts.analysis import SECTION, STARTING_POINT, analysis_tabs, on_dashboard

_SHOWN_FOR = {"x": ["kind", "curves", "map"], "y": ["kind", "map"]}


def _layout(site: Site, path: str) -> html.Div:
    names = [name for name in SWEEP.view if name not in ("kind", "present")]
    settings = [
        html.P(id="start", className="hint"),
        Tabs(
            name="kind",
            label="Kind of sweep",
            options=list(SWEEP.view["kind"].choices.items()),
            look="chips",
        ),
        Controls(
            groups=[
                {
                    "parameters": [
                        describe(SWEEP.view[n]) | {"when": _SHOWN_FOR.get(n[0])} for n in names
                    ]
                }
            ]
        ),
    ]
    return analysis_page(
        analysis_tabs(site, path),
        "Which slider matters?",
        Sharing(),
        settings,
        [job_panel("sweep", "Run the sweep")],
    )


def _work(site: Site, visit: Visit, progress: Progress) -> html.Section:
    link, dataset = visit.link, visit.dataset
    result, title = str(link.view["result"]), link.scenario.title
    start = result_of(summary_of(link.scenario, dataset), result)
    address = on_dashboard(site, dataset)
    figure: Any
    if link.view["kind"] == "tornado":
        figure = charts.tornado_chart(
            tornado(link.scenario, result, dataset, progress)[:15], start, result, address
        )
        how = f"It is now {amount(start)}. Each parameter is moved {NUDGE_PCT}% on its own; those at 0 are left out."
    else:
        axes = sweep_axes(link)
        points, how = (
            sweep(link.scenario, axes, dataset, progress),
            "Each point is a run of all the years.",
        )
        if len(axes) == 2:
            figure = charts.heat_map(axes, points, result, address)
        else:
            shown = dict.fromkeys((result, "unmet_twh", "cost_bn_gbp"))
            figure = [charts.curve(axes[0], points, key, address) for key in shown]
    hint = f"From {title}. {how} Click to open a scenario."
    return card(charts.result_title(result), hint, Chart(figure=figure, label=RESULTS[result][0]))


PAGES = [
    Page(
        "sweep",
        SWEEP.path,
        Menu(SECTION, 31, "Sweep"),
        _layout,
        ScenarioLinks(SWEEP),
        STARTING_POINT,
        job=Job("sweep", _work),
        carries=("scenario",),
    )
]
