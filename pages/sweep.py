"""Sweep: how a result changes with one parameter, with two, or with each in turn."""

from typing import Any

from dash import Dash, html

from hourly_energy.components.analysis import charts
from hourly_energy.components.analysis.frame import STARTING_POINT, analysis_page
from hourly_energy.components.cards import card
from hourly_energy.components.controls import describe
from hourly_energy.components.exchange import Visit, connect
from hourly_energy.components.jobs import connect_job, job_panel
from hourly_energy.components.widgets import Chart, Controls, Sharing, Tabs
from hourly_energy.model.analysis.link_formats import SWEEP, dashboard_address, sweep_axes
from hourly_energy.model.analysis.runs import RESULTS, result_of
from hourly_energy.model.analysis.sweep import NUDGE_PCT, sweep, tornado
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.progress import Progress
from hourly_energy.model.scenario import Scenario
from hourly_energy.model.wording import amount
from hourly_energy.serving.site import Site

_SHOWN_FOR = {"x": ["kind", "curves", "map"], "y": ["kind", "map"]}


def layout(site: Site, path: str) -> html.Div:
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
        site,
        "/sweep",
        "Which slider matters?",
        Sharing(),
        settings,
        [job_panel("sweep", "Run the sweep")],
    )


def _work(site: Site, visit: Visit, progress: Progress) -> html.Section:
    link, dataset = visit.link, visit.dataset
    result, title = str(link.view["result"]), link.scenario.title
    start = result_of(summary_of(link.scenario, dataset), result)

    def address(scenario: Scenario) -> str:
        return site.url(dashboard_address(scenario, dataset))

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


def register(app: Dash, site: Site) -> None:
    connect(app, site, "sweep", lambda *_: SWEEP, STARTING_POINT)
    connect_job(app, site, "sweep", lambda *_: SWEEP, _work)
