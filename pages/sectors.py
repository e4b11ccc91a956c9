"""Buildings, transport, industry and land: the detail behind the national totals."""

from typing import Any

from dash import html

from ..components.cards import figures_card, verdict_box, verdict_slot, workbench
from ..components.controls import describe, preset_picker
from ..components.national import key_figures
from ..components.sectors.energy import sector_cards
from ..components.sectors.land import land_cards
from ..components.shell import page_tabs
from ..components.widgets import Controls, Sharing
from ..links.link import LinkFormat
from ..links.national.link_formats import SECTOR_FORMATS, SECTORS
from ..links.units import UNIT_SETTINGS
from ..model.datasets.dataset import Dataset
from ..model.errors import unknown
from ..model.national.model import RESULTS
from ..model.national.odds import odds_of
from ..model.national.presets import DETAIL, TABLE, TOTALS
from ..model.national.results.summary import summarise
from ..model.national.simulate import simulate
from ..model.scenario import HOMES
from ..reports.national.cautions import cautions
from ..reports.national.community import in_known_things
from ..reports.national.verdict import judge
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import COUNTRY, Menu, Page
from ..serving.site import Site
from .parts.national_results import summary_at_start

_FIGURES = (
    "demand_twh",
    "biomass_twh",
    "fossil_twh",
    "land_total_kha",
    "net_emissions_mt",
    "cost_bn_gbp",
)
_SHOWN_FOR = {HOMES: ["has_own_size", False]}  # else it stands beside the preset
_ALSO = {"buildings": ("Heating", "Heating efficiency"), "transport": ("Transport",)}


def _sector(path: str) -> str:
    sector = path.strip("/").rpartition("/")[2]
    if sector not in SECTORS:
        raise unknown("sector", sector, SECTORS)
    return sector


def _layout(site: Site, path: str) -> html.Div:
    sector = _sector(path)
    switch, *detail = DETAIL[sector]
    totals = TOTALS.get(sector, ())
    others = [
        p for p in TABLE.values() if p.group in _ALSO.get(sector, ()) and p.name not in totals
    ]
    groups: dict[str, dict[str, Any]] = {}
    for p in [*(TABLE[n] for n in (*detail, *totals)), *others, TABLE[HOMES], *UNIT_SETTINGS]:
        title = "Totals" if p.name in totals else p.group
        when = [switch, True] if p.name in detail and "embodied" not in p.name else None
        group = groups.setdefault(
            title,
            {
                "title": title,
                "open": not groups or title == "Totals",
                "when": when,
                "parameters": [],
            },
        )
        group["parameters"].append(describe(p) | {"when": _SHOWN_FOR.get(p.name, when)})
    controls = [
        Controls(groups=[{"parameters": [describe(TABLE[switch])]}]),
        Controls(groups=list(groups.values())),
    ]
    tabs = page_tabs(
        site.url, {kind.path: SECTORS[s] for s, kind in SECTOR_FORMATS.items()}, path, "Sectors"
    )
    sharing = Sharing(
        downloads=[("Save scenario file", site.url("/download/scenario.json"))], pins=True
    )
    results = [
        html.H1(SECTORS[sector], className="unseen"),
        html.Div([preset_picker(SECTOR_FORMATS[sector]), sharing], className="scenario-bar"),
        tabs,
        verdict_slot(),
        figures_card(html.P(id="share", className="hint")),
        html.Div(id="remarks"),
        html.Div(id="sector", className="findings"),
    ]
    return workbench(controls, results)


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, sector = visit.link, _sector(visit.link.format.path)
    run, units = simulate(link.scenario, visit.dataset), link.units
    summary = summarise(run)
    verdict, at_start = judge(run, summary, units), summary_at_start(site, visit)
    return {
        "verdict.children": verdict_box(verdict),
        "figures.children": [
            key_figures.figure_tile(
                RESULTS[key].label, key, link.scenario, summary, at_start, units
            )
            for key in _FIGURES
            if key in summary
        ],
        "share.children": " ".join([*units.money.remarks, *in_known_things(link.scenario)]),
        "remarks.children": key_figures.remarks(cautions(link.scenario, summary, units)),
        "sector.children": land_cards(link.scenario, summary, units)
        if sector == "land"
        else sector_cards(sector, run, units),
    }


def _checked(site: Site, visit: Visit) -> dict[str, Any]:
    scenario, units = visit.link.scenario, visit.link.units
    run, odds = simulate(scenario, visit.dataset), odds_of(scenario, visit.dataset)
    summary = summarise(run)
    return {
        "verdict.children": verdict_box(judge(run, summary, units, odds)),
        "remarks.children": key_figures.remarks(cautions(scenario, summary, units))
        + key_figures.rule_offers(run, summary, units),
    }


def _link_format(site: Site, path: str, dataset: Dataset) -> LinkFormat:
    return SECTOR_FORMATS[_sector(path)]


_OUTPUTS = tuple(f"{id_}.children" for id_ in ("verdict", "figures", "share", "remarks", "sector"))
PAGES = [
    Page(
        "sectors",
        "/sectors/*",
        Menu(
            COUNTRY,
            12,
            "Sectors",
            SECTOR_FORMATS["buildings"].path,
            "Buildings, travel, industry, land",
        ),
        _layout,
        ScenarioLinks(_link_format),
        Part(_OUTPUTS, _live),
        checked=Part(("remarks.children", "verdict.children"), _checked),
        models=("national",),
        units=UNIT_SETTINGS,
    )
]
