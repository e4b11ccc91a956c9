"""My home: panels, a battery, a heat pump and a car, with what they do to the bill."""

from dataclasses import replace
from typing import Any

from dash import html

from ..components.cards import figures_card, verdict_box, verdict_slot, workbench
from ..components.charts.time_chart import bins_for, describe_zoom, period_heading, timeline_card
from ..components.controls import HARDEST, grouped_controls
from ..components.household.own_home import home_tiles, hours_chart, months_card, sizes_card
from ..components.widgets import Sharing
from ..links.analysis.optimise import OPTIMISE_PATH
from ..links.choosing import model_of
from ..links.household.link_format import HOME_PATH, home_format
from ..links.units import CURRENCY_SETTINGS
from ..model.analysis.sweep import sweep, usual_axes
from ..model.household.bill import summarise_own_home
from ..model.household.flows import hardest_week
from ..model.household.own_home import HOME_TABLE
from ..model.household.simulate import simulate_home
from ..model.parameters import Parameter, Value
from ..reports.household.home_report import judge_own_home
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import Menu, Page
from ..serving.site import Site
from .parts.downloads import scenario_downloads

_MAIN = ("solar_pv_kw", "battery_kwh", "appliances_kwh")
# The page's groups in their order, by the table's. A lesson's prices have no part in the bill.
_GROUPS = {
    "Tariff": "Tariff",
    "Heating": "Heat pump",
    "Stores": "Heat pump",
    "Car": "Electric car",
    "Battery and roof": "Battery and roof",
    "What it costs": "What it costs",
    "Appliances": "Pattern and other supply",
    "Supply": "Pattern and other supply",
}
_SIZES_SHOWN = 5  # of panels, and of battery
_HOW_TO_READ = "The black line is what the home uses. Colours above it are stored or sold."


def _is_shown_when(parameter: Parameter) -> list[Value] | None:
    is_nightly = parameter.name.startswith("night_") and parameter.name != "night_rate"
    return ["night_rate", True] if is_nightly else None


def _layout(site: Site, path: str) -> html.Div:
    parameters = [replace(HOME_TABLE[name], group="The home") for name in _MAIN] + [
        replace(p, group=title)
        for group, title in _GROUPS.items()
        for p in HOME_TABLE.values()
        if p.group == group and p.name not in _MAIN
    ]
    controls = grouped_controls(
        [*parameters, *CURRENCY_SETTINGS], ("The home", "Tariff"), when=_is_shown_when
    )
    intro = html.Div(html.H1("What would panels and a battery do for my home?"), className="intro")
    sharing = Sharing(downloads=scenario_downloads(site), pins=True)
    periods = {"Hardest": HARDEST, "Best": {"best_week": None}}
    results = [
        html.Div([intro, sharing], className="scenario-bar"),
        verdict_slot(),
        timeline_card("The home's power over time", _HOW_TO_READ, "of-home", periods=periods),
        figures_card(),
        html.Div(id="remarks"),
        html.Div(id="details", className="settled"),
    ]
    return workbench(controls, results)


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset, money = visit.link, visit.dataset, visit.link.units.money
    run = simulate_home(link.scenario, dataset)
    summary = summarise_own_home(run)
    verdict = judge_own_home(run, summary, money)
    period = hardest_week(run) if link.follows_opening else link.period
    bins = bins_for(period, dataset)
    title = "Hardest week" if link.follows_opening else ""
    return {
        "verdict.children": verdict_box(verdict),
        "figures.children": home_tiles(summary, money),
        "remarks.children": [html.P(text, className="remark") for text in verdict.remarks],
        "period.children": period_heading(
            title, describe_zoom(period, dataset, bins), visit.is_compact
        ),
        "chart.figure": hours_chart(run, bins, visit.is_compact),
    }


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    scenario, dataset = visit.link.scenario, visit.dataset
    model = model_of(visit.link)
    points = sweep(model, scenario, usual_axes(model, scenario, _SIZES_SHOWN), dataset)
    sizes = sizes_card(points, visit.link.units.money, site.url(OPTIMISE_PATH))
    return {"details.children": [sizes, months_card(simulate_home(scenario, dataset))]}


_TEXTS = tuple(f"{id_}.children" for id_ in ("verdict", "figures", "remarks", "period"))
PAGES = [
    Page(
        "home",
        HOME_PATH,
        Menu("My home", 45),
        _layout,
        ScenarioLinks(lambda site, path, dataset: home_format(dataset)),
        Part((*_TEXTS, "chart.figure"), _live),
        Part(("details.children",), _settled),
        models=("home",),
        units=CURRENCY_SETTINGS,
    )
]
