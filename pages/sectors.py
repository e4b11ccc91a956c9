"""Buildings, transport, industry and land: the detail behind the national totals."""

from typing import Any

from dash import Dash, html

from hourly_energy.components.analysis.frame import page_tabs
from hourly_energy.components.cards import aria, verdict_box, verdict_slot, workbench
from hourly_energy.components.controls import describe, preset_picker
from hourly_energy.components.exchange import Part, Visit, connect
from hourly_energy.components.national import dashboard, figures
from hourly_energy.components.sectors.energy import sector_cards
from hourly_energy.components.sectors.land import land_cards
from hourly_energy.components.widgets import Controls, Sharing
from hourly_energy.model.analysis.runs import RESULTS
from hourly_energy.model.errors import unknown
from hourly_energy.model.national.accounts.cautions import cautions
from hourly_energy.model.national.presets import DETAIL, TABLE, TOTALS
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.results.verdict import judge
from hourly_energy.model.national.scale import SCALE_SETTINGS, Scale, community_share
from hourly_energy.model.national.sectors.link_formats import SECTOR_FORMATS, SECTORS
from hourly_energy.model.national.simulate import simulate
from hourly_energy.serving.site import Site

_FIGURES = (
    "demand_twh",
    "biomass_twh",
    "fossil_twh",
    "land_total_kha",
    "net_emissions_mt",
    "cost_bn_gbp",
)
_ALSO = {"buildings": ("Heating", "Heating efficiency"), "transport": ("Transport",)}


def _sector(path: str) -> str:
    sector = path.strip("/").rpartition("/")[2]
    if sector not in SECTORS:
        raise unknown("sector", sector, SECTORS)
    return sector


def layout(site: Site, path: str) -> html.Div:
    sector = _sector(path)
    switch, *detail = DETAIL[sector]
    totals = TOTALS.get(sector, ())
    others = [
        p for p in TABLE.values() if p.group in _ALSO.get(sector, ()) and p.name not in totals
    ]
    groups: dict[str, dict[str, Any]] = {}
    for p in [*(TABLE[n] for n in (*detail, *totals)), *others, *SCALE_SETTINGS]:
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
        group["parameters"].append(describe(p) | {"when": when})
    controls = [
        Controls(groups=[{"parameters": [describe(TABLE[switch])]}]),
        Controls(groups=list(groups.values())),
    ]
    tabs = page_tabs(
        site, {kind.path: SECTORS[s] for s, kind in SECTOR_FORMATS.items()}, path, "Sectors"
    )
    sharing = Sharing(
        downloads=[("Save scenario file", site.url("/download/scenario.json"))], pins=True
    )
    results = [
        html.H1(SECTORS[sector], className="unseen"),
        html.Div([preset_picker(SECTOR_FORMATS[sector]), sharing], className="scenario-bar"),
        tabs,
        verdict_slot(),
        html.Section(
            [html.Div(id="figures", className="tiles"), html.P(id="share", className="hint")],
            className="card",
            **aria(label="Key figures"),
        ),
        html.Div(id="remarks"),
        html.Div(id="sector", className="findings"),
    ]
    return workbench("sectors", controls, results, settles=False)


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, sector = visit.link, _sector(visit.link.format.path)
    run, scale = simulate(link.scenario, visit.dataset), Scale.of(link.scenario, link.view)
    summary = summarise(run)
    verdict, at_start = judge(run, summary), dashboard.summary_at_start(site, visit)
    return {
        "verdict.children": verdict_box(verdict.status, verdict.headline, verdict.detail),
        "figures.children": [
            figures.figure_tile(RESULTS[key][0], key, RESULTS[key][1], summary, at_start, scale)
            for key in _FIGURES
            if key in summary
        ],
        "share.children": community_share(link.scenario, link.view),
        "remarks.children": figures.remarks(cautions(link.scenario, summary), None),
        "sector.children": land_cards(link.scenario, summary, scale)
        if sector == "land"
        else sector_cards(sector, run, summary, scale),
    }


def register(app: Dash, site: Site) -> None:
    outputs = tuple(
        f"{name}.children" for name in ("verdict", "figures", "share", "remarks", "sector")
    )
    connect(
        app, site, "sectors", lambda path, _: SECTOR_FORMATS[_sector(path)], Part(outputs, _live)
    )
