"""Pathways: from today to 2050, with every year run on all the weather."""

from typing import Any

from dash import html

from ..components.cards import aria, card, figures_card, hint, verdict_box, verdict_slot, workbench
from ..components.controls import edit_button, preset_picker, years_picker
from ..components.pathways import results
from ..components.pathways.charts import baseline_among, fleet_chart, others_beside, outcome_charts
from ..components.pathways.controls import leading_slips, pathway_controls
from ..components.widgets import Chart, Downloads, OverlayTools, Sharing, YearBar, YearLine
from ..links.link import Link
from ..links.pathways.link_format import PATHWAYS
from ..links.pathways.view import on_dashboard, pathway_in, shown_year, sliders_in_year
from ..links.units import CURRENCY_SETTINGS
from ..model.datasets.dataset import Dataset
from ..model.pathways.baseline import run_baseline
from ..model.pathways.model import summarise_pathway
from ..model.pathways.pathway import SLIP_SETTINGS
from ..model.pathways.scope import is_power_only
from ..model.pathways.simulate import PathwayRun, simulate_pathway
from ..model.pathways.table import TABLE
from ..model.pathways.tracks import flattened
from ..model.pathways.weakest import weakest_with_breakdowns
from ..reports.pathways.assumptions import slipped_to
from ..reports.pathways.verdict import judge_pathway
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import COUNTRY, Menu, Page, Publishing
from ..serving.site import Site
from .parts.published import WEATHER_ALONE, at_its_hardest, likeliest_first, scenario_layout

_QUESTION = "Does every year to 2050 hold?"
_INVITATION = "Make something late, and watch the red."
_HOW_TO_READ = (
    "Pick a year on the line, and the sliders set it. That makes it a key year ◆, which you can drag. "
    "Between key years, everything moves at an even pace."
)
_OVERLAYS = "Up to three pathways are drawn together in the charts above."


class _PathwayLinks(ScenarioLinks):
    """The controls show one year, and the link holds them all."""

    def state(self, link: Link, dataset: Dataset) -> dict[str, Any]:
        state, pathway, year = super().state(link, dataset), pathway_in(link), shown_year(link)
        base, changes = sliders_in_year(pathway, year)
        is_own = pathway.is_community or pathway.is_resized
        traits = {"power_only": is_power_only(pathway), "has_own_size": is_own}
        traits |= leading_slips(pathway)
        return state | {
            "base": {
                n: v for n, v in {**state["base"], **base}.items() if v != TABLE.defaults.get(n)
            }
            | traits,
            "changes": {n: v for n, v in state["changes"].items() if n not in base} | {**changes},
            "view": {**link.view, "year": year},
            "asides": slipped_to(pathway, year, link.units),
            "span": [pathway.years[0], pathway.years[-1]],
            "keyYears": list(pathway.key_years),
        }


def _layout(site: Site, path: str) -> html.Div:
    briefing = ("Briefing", site.url("/download/briefing.html"))
    exports = [
        ("Download a briefing (two pages)", briefing[1]),
        ("Download every year (CSV)", site.url("/download/pathway-years.csv")),
        ("Download a workbook (Excel)", site.url("/download/pathway.xlsx")),
    ]
    downloads = [("Save scenario file", site.url("/download/pathway.json")), *exports]
    sharing = Sharing(downloads=downloads, leading=briefing, publishes=True)
    presets = [(key, preset.title) for key, preset in PATHWAYS.presets.items()]
    line = [YearLine(id="year-line"), YearBar(id="year-bar"), Chart(id="chart", label="The fleet")]
    content = [
        html.Div([html.H1(_QUESTION), html.P(_INVITATION)], className="intro"),
        html.Div([preset_picker(PATHWAYS), years_picker(), sharing], className="scenario-bar"),
        verdict_slot(),
        html.Section([*line, hint(_HOW_TO_READ)], className="card years-card"),
        html.Section(
            html.Div(
                [html.Div(id="figures", className="tiles"), html.Div(id="offers")],
                className="lead-figures",
            ),
            className="card figures",
            **aria(label="Key figures"),
        ),
        html.Div(id="details", className="settled", tabIndex=-1),
        html.Section(Chart(id="outcomes"), className="card", **aria(label="Year by year")),
        html.Section(id="odds", className="card odds", **aria(label="The weakest year")),
        card("Side by side", _OVERLAYS, html.Div(id="overlaid"), OverlayTools(presets=presets)),
        html.Div(id="tables", className="findings"),
        card("Take it with you", "Each file holds the link.", Downloads(downloads=exports)),
        html.Div(id="sources", className="sources"),
    ]
    return html.Div(workbench(pathway_controls(), content), id="pathway", className="pathway")


def _run(visit: Visit) -> PathwayRun:
    return simulate_pathway(visit.link.scenario, visit.dataset)


def _dashboard(site: Site, visit: Visit, year: int) -> str:
    return site.url(on_dashboard(visit.link, year).address(visit.dataset))


def _at_once(site: Site, visit: Visit) -> dict[str, Any]:
    return {"year-bar.address": _dashboard(site, visit, shown_year(visit.link))}


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, run, units = visit.link, _run(visit), visit.link.units
    summary, others = summarise_pathway(run), others_beside(run, link)
    verdict = judge_pathway(run, summary, baseline_among(others), units)
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    asking = {"set": {"advice": True}}
    return {
        "verdict.children": verdict_box(verdict),
        "year-line.years": results.year_marks(run, run.short_years),
        "chart.figure": [fleet_chart(run, units, visit.is_compact)],
        "outcomes.figure": list(outcome_charts(run, others, units).values()),
        "figures.children": results.pathway_tiles(run, summary, units),
        "offers.children": edit_button("What would help?", asking, reveal="details"),
        "overlaid.children": results.overlay_table(run, summary, others, units),
        "sources.children": list(map(hint, [*units.money.remarks, *verdict.remarks, *basis])),
    }


def _checked(site: Site, visit: Visit) -> dict[str, Any]:
    run, units = _run(visit), visit.link.units
    weakest = weakest_with_breakdowns(run)
    verdict = judge_pathway(run, summarise_pathway(run), run_baseline(run), units, weakest)
    address = _dashboard(site, visit, weakest.year)
    return {
        "odds.children": results.weakest_card(run, weakest, address, units),
        "verdict.children": verdict_box(verdict),
        "year-line.years": results.year_marks(run, weakest.over),
    }


def _waiting(site: Site, visit: Visit) -> dict[str, Any]:
    wait = card("What would help?", "Changes are being run on every year. This takes some seconds.")
    return {"details.children": wait if visit.link.view["advice"] else None}


def _settled(site: Site, visit: Visit) -> dict[str, Any]:
    run, units, advice = _run(visit), visit.link.units, None
    if visit.link.view["advice"]:
        cards = results.pathway_advice(run, weakest_with_breakdowns(run), units)
        advice = [*cards, edit_button("Hide the advice", {"set": {"advice": False}}, "link")]
    return {"details.children": advice, "tables.children": results.pathway_tables(run, units)}


def _published_layout(site: Site, visit: Visit, controls: Any, url: object) -> html.Div:
    lead = html.Section(Chart(id="chart"), className="card")
    rest = html.Section(Chart(id="outcomes"), className="card", **aria(label="Year by year"))
    below = [figures_card(), rest, html.Div(id="sources", className="sources")]
    return scenario_layout(visit, controls, [lead, *below], [WEATHER_ALONE])


def _published(site: Site, visit: Visit) -> dict[str, Any]:
    """With no line of years, the short hours lead."""
    run, units = _run(visit), visit.link.units
    summary, others = summarise_pathway(run), others_beside(run, visit.link)
    verdict = judge_pathway(run, summary, baseline_among(others), units)
    lead, *charts = outcome_charts(run, others, units).values()
    fleet = fleet_chart(run, units)
    lead["layout"]["meta"]["look"], fleet["layout"]["meta"]["look"] = "lead", ""
    return {
        "verdict.children": verdict_box(verdict),
        "chart.figure": [lead],
        "outcomes.figure": [fleet, *charts],
        "figures.children": results.pathway_tiles(run, summary, units),
        "sources.children": list(map(hint, verdict.remarks)),
    }


def _offered(link: Link) -> list[str]:
    pathway = pathway_in(link)
    leading = [name for name in SLIP_SETTINGS if leading_slips(pathway)[f"{name}_leads"]]
    others = [*SLIP_SETTINGS, *flattened(pathway.key_years), "fossil_gas_price", "carbon_price"]
    return likeliest_first(link, leading, others)


_TEXTS = ("verdict", "figures", "offers", "overlaid", "sources")
_LIVE = (
    *(f"{name}.children" for name in _TEXTS),
    *("year-line.years", "year-bar.address", "chart.figure", "outcomes.figure"),
)
PAGES = [
    Page(
        "pathways",
        PATHWAYS.path,
        Menu(COUNTRY, 11, "Pathways", about="From today to 2050, year by year"),
        _layout,
        _PathwayLinks(PATHWAYS),
        Part(_LIVE, _live, _at_once, is_many_runs=lambda _: True),
        Part(
            ("details.children", "tables.children"), _settled, _waiting, is_many_runs=lambda _: True
        ),
        checked=Part(("odds.children", "verdict.children", "year-line.years"), _checked),
        publishing=Publishing(_published_layout, _published, at_its_hardest, _offered),
        models=("pathway",),
        units=CURRENCY_SETTINGS,
    )
]
