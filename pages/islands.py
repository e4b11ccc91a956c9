"""Islands behind cables: wires, hydrogen, or needing less?"""

from typing import Any

from dash import html

from ..components.cards import card, figures_card, hint, verdict_box, verdict_slot, workbench
from ..components.charts.time_chart import timeline_card
from ..components.controls import edit_button, grouped_controls, preset_picker
from ..components.islands import editor, tables
from ..components.islands.balance_chart import balance_chart
from ..components.islands.diagram import diagram
from ..components.islands.key_figures import key_figures, prices_note, span_note
from ..components.islands.thesis import beside_the_thesis
from ..components.widgets import Controls, JobPanel, Sharing, Tabs
from ..links.islands.link_format import ISLANDS, VIEWS, shown_window, shown_zone
from ..model.datasets.dataset import Dataset
from ..model.formatting import span
from ..model.interface import Summary
from ..model.islands.plans import has_scottish_zones, rivals
from ..model.islands.presets import LEVERS, PRESETS, SETTINGS
from ..model.islands.summary import summarise_islands
from ..model.islands.timeline import zone_timeline
from ..model.islands.windows import Window, month_window, year_around, years
from ..model.islands.year import every_year, totals_of
from ..model.periods import Period
from ..model.progress import Progress
from ..model.scenario import Scenario
from ..reports.data_notes import demand_step_note
from ..reports.islands.findings import biogas_findings, demand_findings, findings
from ..reports.islands.remarks import remarks, weather_credit
from ..reports.islands.verdict import judge_islands
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.islands.runs import lane_for_a_year, shared_run, weather_finder
from ..serving.jobs import tasks
from ..serving.page import COUNTRY, Job, Menu, Page
from ..serving.site import Site
from .parts.island_zone import zone_view

_TEXTS = ("verdict", "figures", "remarks", "span", "period", "diagram", "by-zone", "credits")
_LIVE_OUTPUTS = (
    *(f"{name}.children" for name in (*_TEXTS, "notes", "prices", "zone-view")),
    "chart.figure",
    "conditions.groups",
    "zone-editor.totals",
    "island-views.className",
    "islands-years.label",
)
_THESIS_PRICES = ("wind_gbp_per_kw", "tidal_gbp_per_kw", "solar_gbp_per_kw")
_APPLIED = (
    "Each is applied to your zones: their cables, plant, stores and demand change in the same "
    "proportions as Scotland's. Your biogas stays as it is."
)
_HOW_TO_READ = "The two stacks are equally high in every hour. Drag across one to zoom in."


def _exports(site: Site) -> list[tuple[str, str]]:
    return [
        ("Download the zones (CSV)", site.url("/download/islands-zones.csv")),
        ("Download every hour (CSV)", site.url("/download/islands-hourly.csv")),
        ("Download a workbook (Excel)", site.url("/download/islands.xlsx")),
    ]


def _layout(site: Site, path: str) -> html.Div:
    downloads = [("Save scenario file", site.url("/download/islands.json")), *_exports(site)]
    controls = [
        grouped_controls(
            [p for p in SETTINGS if p.name not in LEVERS],
            (SETTINGS[0].group,),
            when=lambda p: ["plant_prices", "thesis"] if p.name in _THESIS_PRICES else None,
        ),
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
    all_years = card(
        "Good years and bad",
        "Dispatch your zones in every hour of the data, a year at a time.",
        JobPanel(id="islands-years", label="Run every year"),
    )
    views = [
        html.Div(id="details", className="settled"),
        html.Div(id="by-zone", className="on-zones"),
        html.Div(all_years, className="on-years"),
        html.Div(id="zone-view"),
    ]
    content = [
        html.H1("Islands", className="unseen"),
        html.Div(
            [preset_picker(ISLANDS), Sharing(downloads=downloads, pins=True)],
            className="scenario-bar",
        ),
        verdict_slot(),
        html.Div(id="remarks"),
        figures_card(html.P(id="prices", className="hint")),
        html.Div(id="span"),
        html.Div(
            [zones, timeline_card("The hourly balance", _HOW_TO_READ)], className="island-pair"
        ),
        html.Div(
            Tabs(name="view", label="More results", options=list(VIEWS.items())), id="island-tabs"
        ),
        html.Div(views, id="island-views"),
        html.Div(id="notes"),
        html.Div(id="credits"),
    ]
    return workbench(controls, content)


def _totals(site: Site, scenario: Scenario, dataset: Dataset, window: Window) -> Summary:
    return summarise_islands(shared_run(site, scenario, dataset, window))


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset, scenario = visit.link, visit.dataset, visit.link.scenario
    (window, notice), zone = shown_window(link, dataset), shown_zone(link)
    run = shared_run(site, scenario, dataset, window)
    summaries = totals_of(run)
    totals, zones = summaries.whole, summaries.zones
    start = scenario.preset.scenario()
    at_start = _totals(site, start, dataset, window) if scenario.changes else totals
    hours = window.part(link.period, dataset)
    period = Period(dataset.time_at(hours.start), dataset.time_at(hours.stop))
    return {
        "verdict.children": verdict_box(judge_islands(run, totals, zones)),
        "remarks.children": [html.P(t, className="remark") for t in (notice, *remarks(run)) if t],
        "span.children": span_note(window, year_around(window, dataset)),
        "figures.children": key_figures(totals, at_start),
        "diagram.children": diagram(run.zones, zones, zone),
        "period.children": [html.Strong(zone or "All zones"), f", {period.describe(dataset)}"],
        "chart.figure": balance_chart(zone_timeline(run, zone, hours), dataset, visit.is_compact),
        "by-zone.children": tables.zone_tables(summaries, _exports(site)),
        "zone-editor.totals": editor.derived_totals(run),
        "credits.children": hint(weather_credit(run.own_weather)),
    }


def _controls(site: Site, visit: Visit) -> dict[str, Any]:
    """These need no solve, so a network that cannot be solved can still be edited."""
    link, dataset, scenario = visit.link, visit.dataset, visit.link.scenario
    count = len(years(dataset))
    return {
        "notes.children": hint(demand_step_note(dataset)),
        "prices.children": prices_note(scenario),
        "conditions.groups": editor.conditions(scenario, dataset),
        "zone-view.children": zone_view(site, visit),
        "islands-years.label": f"Run all {span(count)}" if count > 1 else "Run the year",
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
    applied = "" if has_scottish_zones(visit.link.scenario) else _APPLIED
    return card(
        "Wires, hydrogen, or needing less?",
        "Four plans for Scotland's islands, from Chris Matthew's thesis, on your mainland and at "
        f"your prices, in {window.title}. {applied}",
        tables.plan_table(plans, window),
    )


def _thesis(site: Site, visit: Visit) -> list[html.Section]:
    windows = [month_window(name, visit.dataset) for name in ("calm", "windy")]
    calm, windy = (
        {key: _totals(site, p.scenario(), visit.dataset, window) for key, p in PRESETS.items()}
        for window in windows
    )
    found = findings(calm, windy), demand_findings(visit.dataset), biogas_findings()
    return beside_the_thesis(*found, *(w.title for w in windows))


_COMPARISONS = {"presets": _four_plans, "thesis": _thesis}


def _every_year(site: Site, visit: Visit, progress: Progress) -> html.Div:
    done = every_year(visit.link.scenario, visit.dataset, progress, weather_finder(site))
    return tables.year_tables(done, visit.dataset)


def _lane(visit: Visit) -> tasks.Lane:
    window, _ = shown_window(visit.link, visit.dataset)
    return lane_for_a_year(visit.link.scenario, tasks.PAGES) if window.is_year else tasks.PAGES


PAGES = [
    Page(
        "islands",
        ISLANDS.path,
        Menu(COUNTRY, 13, "Islands", about="Zones behind a thin cable"),
        _layout,
        ScenarioLinks(ISLANDS),
        Part(_LIVE_OUTPUTS, _live, _controls, _lane),
        Part(("details.children",), _settled, lane=_lane),
        Job("islands-years", _every_year, ignores=("name", "present", "view", "zone", "month")),
        models=("islands",),
    )
]
