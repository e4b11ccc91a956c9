"""Islands behind cables: wires, hydrogen, or needing less?"""

from typing import Any

from dash import html

from ..components.cards import aria, card, hint, verdict_box, verdict_slot, workbench
from ..components.controls import edit_button, grouped_controls, preset_picker
from ..components.islands import editor, results
from ..components.islands.balance_chart import balance_chart
from ..components.islands.diagram import diagram
from ..components.time_chart import timeline_card
from ..components.widgets import Controls, JobPanel, Sharing, Tabs
from ..model.datasets.dataset import Dataset
from ..model.islands.presets import PRESETS, SETTINGS, rivals
from ..model.islands.summary import Summary, summarise_islands, summarise_zones
from ..model.islands.timeline import zone_timeline
from ..model.islands.windows import Window, month_window, year_window
from ..model.islands.year import summarise_plans
from ..model.periods import Period
from ..model.progress import Progress
from ..model.scenario import Scenario
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.island_runs import shared_run
from ..serving.page import Job, Menu, Page
from ..serving.site import Site
from ..sharing.data_notes import demand_step_note
from ..sharing.islands.findings import findings
from ..sharing.islands.link_format import ISLANDS, VIEWS, shown_window, shown_zone
from ..sharing.islands.verdict import judge_islands

_TEXTS = ("verdict", "figures", "remarks", "period", "diagram", "by-zone", "notes")
_LIVE_OUTPUTS = (
    *(f"{name}.children" for name in _TEXTS),
    "chart.figure",
    "conditions.groups",
    "zone-editor.zones",
    "island-views.className",
)
_HOW_TO_READ = "The two stacks are equally high in every hour. Drag across one to zoom in."


def _layout(site: Site, path: str) -> html.Div:
    downloads = [("Save scenario file", site.url("/download/islands.json"))]
    controls = [
        grouped_controls(SETTINGS, (SETTINGS[0].group,)),
        html.Div(
            [Controls(id="conditions", groups=[{"parameters": []}]), editor.MainlandLink()],
            className="conditions",
        ),
    ]
    zones = card(
        "Zones and cables",
        "Choose a zone for its hours; again for all zones.",
        html.Div(id="diagram"),
        edit_button("Edit the zones", {"set": {"view": "edit"}}, "link", reveal="island-tabs"),
    )
    year = card(
        "A whole year",
        "One month can mislead. Dispatch every hour of its year, for each plan and for yours.",
        JobPanel(id="islands-year", label="Run the whole year"),
    )
    views = [
        html.Div(id="details", className="settled on-presets on-thesis"),
        html.Div(year, className="on-presets"),
        html.Div(id="by-zone", className="on-zones"),
        html.Div(editor.zone_editor(), className="on-edit"),
    ]
    content = [
        html.H1("Islands", className="unseen"),
        html.Div([preset_picker(ISLANDS), Sharing(downloads=downloads)], className="scenario-bar"),
        verdict_slot(),
        html.Div(id="remarks"),
        html.Section(
            html.Div(id="figures", className="tiles"),
            className="card figures",
            **aria(label="Key figures"),
        ),
        html.Div(
            [zones, timeline_card("The hourly balance", _HOW_TO_READ)], className="island-pair"
        ),
        html.Div(
            Tabs(name="view", label="More results", options=list(VIEWS.items())), id="island-tabs"
        ),
        html.Div(views, id="island-views"),
        html.Div(id="notes"),
    ]
    return workbench(controls, content)


def _totals(site: Site, scenario: Scenario, dataset: Dataset, window: Window) -> Summary:
    return summarise_islands(shared_run(site, scenario, dataset, window))


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset, scenario = visit.link, visit.dataset, visit.link.scenario
    (window, notice), zone = shown_window(link, dataset), shown_zone(link)
    run = shared_run(site, scenario, dataset, window)
    totals, zones = summarise_islands(run), summarise_zones(run)
    start = scenario.preset.scenario()
    at_start = _totals(site, start, dataset, window) if scenario.changes else totals
    hours = window.part(link.period, dataset)
    period = Period(dataset.time_at(hours.start), dataset.time_at(hours.stop))
    return {
        "verdict.children": verdict_box(judge_islands(run, totals, zones)),
        "remarks.children": html.P(notice, className="remark") if notice else None,
        "figures.children": results.key_figures(totals, at_start),
        "diagram.children": diagram(run.zones, zones, zone),
        "period.children": [html.Strong(zone or "All zones"), f", {period.describe(dataset)}"],
        "chart.figure": balance_chart(zone_timeline(run, zone, hours), dataset, visit.is_compact),
        "by-zone.children": results.zone_table(zones, totals, window.title),
    }


def _controls(site: Site, visit: Visit) -> dict[str, Any]:
    """These need no solve, so a network that cannot be solved can still be edited."""
    link, dataset, scenario = visit.link, visit.dataset, visit.link.scenario
    return {
        "notes.children": hint(demand_step_note(dataset)),
        "conditions.groups": editor.conditions(scenario, dataset),
        "zone-editor.zones": editor.editor_rows(scenario),
        "island-views.className": f"at-{link.view['view']}",
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    show = _COMPARISONS.get(str(visit.link.view["view"]))
    return {"details.children": show(site, visit) if show else None}


def _four_plans(site: Site, visit: Visit) -> html.Section:
    window, _ = shown_window(visit.link, visit.dataset)
    plans = {
        title: _totals(site, plan, visit.dataset, window)
        for title, plan in rivals(visit.link.scenario).items()
    }
    return card(
        "Wires, hydrogen, or needing less?",
        "Four plans for Scotland's islands, from Chris Matthew's thesis, on your mainland and at "
        "your prices. Fuel and electricity are scaled from this month to a year. Needing less has "
        "no cost here, though it is not free.",
        results.plan_table(plans, window.title, "£m a year, at this month's rate"),
    )


def _thesis(site: Site, visit: Visit) -> list[html.Section]:
    windows = [month_window(name, visit.dataset) for name in ("calm", "windy")]
    calm, windy = (
        {key: _totals(site, p.scenario(), visit.dataset, window) for key, p in PRESETS.items()}
        for window in windows
    )
    return results.beside_the_thesis(findings(calm, windy), *(w.title for w in windows))


_COMPARISONS = {"presets": _four_plans, "thesis": _thesis}


def _whole_year(site: Site, visit: Visit, progress: Progress) -> Any:
    month, _ = shown_window(visit.link, visit.dataset)
    window = year_window(visit.dataset.time_at(month.first_h).year, visit.dataset)
    plans = summarise_plans(rivals(visit.link.scenario), visit.dataset, window, progress)
    return results.plan_table(plans, window.title, f"£m in {window.title}")


PAGES = [
    Page(
        "islands",
        ISLANDS.path,
        Menu("Islands", 40),
        _layout,
        ScenarioLinks(ISLANDS),
        Part(_LIVE_OUTPUTS, _live, lambda _: True, _controls),
        Part(
            ("details.children",), _settled, lambda visit: visit.link.view["view"] in _COMPARISONS
        ),
        Job("islands-year", _whole_year, ignores=("present", "view", "zone")),
    )
]
