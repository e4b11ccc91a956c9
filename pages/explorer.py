"""The explorer: what the dataset in use is like."""

from typing import Any

from dash import html

from ..components.cards import hint
from ..components.charts.theme import LOOKS
from ..components.charts.time_chart import bins_for, describe_zoom, timeline_card
from ..components.controls import describe
from ..components.own_data import explorer
from ..components.own_data.atlas import atlas_cards
from ..components.own_data.looks import WEATHER_LOOKS
from ..components.widgets import Controls, Tabs
from ..links.link import PRESENTING, data_format
from ..model.parameters import Parameter
from ..reports.data_notes import demand_step_note
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import Menu, Page
from ..serving.site import Site
from .parts.data import SECTION, heading

_LABELS = {name: look.label for name, look in WEATHER_LOOKS.items()}
_LULL = Parameter(
    "lull_pct",
    10.0,
    label="A lull is below",
    unit="%",
    help="The share of capacity under which an hour counts as part of a lull.",
    valid=(0.1, 100),
    slider=(1, 50),
)
_SERIES = Parameter("series", "offshore_wind", "choice", choices=_LABELS)
_FORMAT = data_format("/data/explore", _SERIES, _LULL, PRESENTING)
_LEAD = "The weather and demand that every other page runs on."
_HOW_TO_READ = "Drag across the chart to zoom in; double-click to see all."


def _layout(site: Site, path: str) -> html.Div:
    lulls = [Controls(groups=[{"parameters": [describe(_LULL)]}]), html.Div(id="lulls")]
    return html.Div(
        [
            heading(site, path, "Explore the data", _LEAD),
            html.Section(id="about", className="card"),
            html.Div(id="atlas", className="pair"),
            html.Div(id="series"),
            timeline_card("The series over time", _HOW_TO_READ),
            html.Div(id="patterns", className="pair"),
            html.Div(lulls, className="lulls card"),
        ],
        className="data-page",
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    link, dataset = visit.link, visit.dataset
    held = {name: label for name, label in _LABELS.items() if dataset.means[name]}
    name = str(link.view["series"]) if link.view["series"] in held else next(iter(held))
    bins = bins_for(link.period, dataset)
    tabs = Tabs(name="series", label="Series", options=[*held.items()], look="chips", orFirst=True)
    lulls = explorer.lulls(dataset, name, float(link.view["lull_pct"])) if name in LOOKS else None
    note = hint(demand_step_note(dataset)) if name == "demand_gw" else None
    return {
        "about.children": explorer.about(dataset, site.url),
        "atlas.children": atlas_cards(dataset),
        "series.children": tabs,
        "period.children": describe_zoom(link.period, dataset, bins),
        "chart.figure": explorer.over_time(dataset, name, bins, visit.is_compact),
        "patterns.children": [
            explorer.seasons(dataset, name),
            explorer.correlations(dataset),
            note,
        ],
        "lulls.children": lulls,
    }


_TEXTS = tuple(
    f"{name}.children" for name in ("about", "atlas", "series", "period", "patterns", "lulls")
)
PAGES = [
    Page(
        "explorer",
        _FORMAT.path,
        Menu(SECTION, 61, "Explore"),
        _layout,
        ScenarioLinks(_FORMAT),
        Part((*_TEXTS, "chart.figure"), _live),
    )
]
