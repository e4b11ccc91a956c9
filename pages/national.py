"""The dashboard: one scenario of the national model."""

from dataclasses import replace
from typing import Any

from dash import html

from ..components.cards import figures_card, verdict_slot, workbench
from ..components.charts.time_chart import timeline_card
from ..components.controls import grouped_controls, preset_picker, years_picker
from ..components.national import dashboard
from ..components.national.matching import at_a_glance
from ..components.trees import plain
from ..components.widgets import Sharing
from ..links.dials import Dial, relabelled
from ..links.link import Link
from ..links.national.link_formats import NATIONAL
from ..links.units import UNIT_SETTINGS
from ..model.national.accounts.costs import PLANT
from ..model.national.presets import MAIN, TABLE
from ..model.national.results.reliance import is_electricity_only
from ..model.national.results.summary import is_backup_flat_out, summarise
from ..model.national.simulate import simulate
from ..model.parameters import Parameter, Value
from ..model.scenario import HOMES
from ..reports.national.cautions import notes_on_sources
from ..reports.national.prices import cost_basis
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import COUNTRY, Menu, Page, Publishing
from ..serving.site import Site
from .parts.downloads import scenario_downloads
from .parts.national_results import OPEN_VIEW, summary_at_start
from .parts.published import WEATHER_ALONE, at_its_hardest, likeliest_first, scenario_layout

_ALL_DEMAND = replace(
    TABLE["appliances_twh"],
    label="Electricity demand",
    group="Demand",
    slider=(0, 900),
    help="All the electricity that is used, with network losses. It follows the recorded ups and downs of grid demand.",
)
_QUESTION = "Can this mix keep the lights on in every hour?"
_INVITATION = "Move a slider, and watch the red."
_OPEN_GROUPS = ("Demand", "Generation", "Backup and stores", "Cables and cleaner plant")


def _is_shown_when(parameter: Parameter) -> list[Value] | None:
    if parameter.name in ("appliances_twh", "heat_store_gwh"):
        return ["electricity_only", parameter is _ALL_DEMAND]
    if parameter.name == HOMES:  # else it stands beside the preset
        return ["has_own_size", False]
    return ["unit", "person"] if parameter.name == "people_per_home" else None


def _layout(site: Site, path: str) -> html.Div:
    downloads = scenario_downloads(site)
    bar = html.Div(
        [
            preset_picker(NATIONAL),
            years_picker(),
            Sharing(downloads=downloads, pins=True, publishes=True),
        ],
        className="scenario-bar",
    )
    controls = grouped_controls(
        [_ALL_DEMAND, *(p for p in MAIN if p.name != HOMES), TABLE[HOMES], *UNIT_SETTINGS],
        _OPEN_GROUPS,
        PLANT,
        _is_shown_when,
    )
    return workbench(
        controls,
        [
            html.Div([html.H1(_QUESTION), html.P(_INVITATION)], className="intro"),
            bar,
            verdict_slot(),
            *dashboard.results_layout(),
        ],
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    run, dataset = simulate(visit.link.scenario, visit.dataset), visit.dataset
    alone = site.answers.remember(("alone", dataset.key), lambda: plain(at_a_glance(dataset)))
    summary = summarise(run)
    lead = "backup_gw" if is_backup_flat_out(run.scenario, summary) else ""
    return {"alone.children": alone, "dock.lead": lead} | dashboard.live_results(
        visit.link, run, summary, summary_at_start(site, visit), visit.is_compact
    )


def _checked(site: Site, visit: Visit) -> dict[str, Any]:
    run, at_start = simulate(visit.link.scenario, visit.dataset), summary_at_start(site, visit)
    return dashboard.checked_results(run, summarise(run), at_start, visit.link.units)


def _published_layout(site: Site, visit: Visit, controls: Any, url: object) -> html.Div:
    how = "The colours are supply and the black line is demand. Red is what nothing met."
    results = [
        timeline_card("Supply and demand over time", how, has_strip=True),
        figures_card(),
        html.Div(id="remarks"),
    ]
    scenario = visit.link.scenario
    notes = WEATHER_ALONE, cost_basis(scenario), *notes_on_sources(scenario, visit.dataset)
    return scenario_layout(visit, controls, results, notes)


def _published(site: Site, visit: Visit) -> dict[str, Any]:
    return dashboard.published_results(visit.link, simulate(visit.link.scenario, visit.dataset))


def _published_start(site: Site, visit: Visit, dials: list[Dial]) -> tuple[Link, list[Dial]]:
    if is_electricity_only(visit.link.scenario):
        dials = relabelled(dials, _ALL_DEMAND.name, _ALL_DEMAND.label)
    return at_its_hardest(site, visit, dials)


def _offered(link: Link) -> list[str]:
    usual = (
        "offshore_wind_gw",
        "backup_gw",
        "electricity_store_gwh",
        "solar_pv_gw",
        "onshore_wind_gw",
    )
    return likeliest_first(link, (n for n in usual if link.scenario[n]), (p.name for p in MAIN))


PAGES = [
    Page(
        "national",
        NATIONAL.path,
        Menu(COUNTRY, 10, "Dashboard", about="One mix, for a country or a town"),
        _layout,
        ScenarioLinks(NATIONAL),
        Part((*dashboard.LIVE_OUTPUTS, "alone.children", "dock.lead"), _live),
        OPEN_VIEW,
        checked=Part(dashboard.CHECKED_OUTPUTS, _checked),
        publishing=Publishing(_published_layout, _published, _published_start, _offered),
        models=("national",),
        units=UNIT_SETTINGS,
    )
]
