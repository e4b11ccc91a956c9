"""Resources: how wind, waves, tides and sun become power."""

from typing import Any

from dash import html

from ..components.cards import workbench
from ..components.controls import describe
from ..components.own_data.resources import CARDS
from ..components.widgets import Controls, Tabs
from ..serving.exchange import Part, ScenarioLinks, Visit
from ..serving.page import Menu, Page
from ..serving.site import Site
from ..teaching.resource_examples import RESOURCES, SETTINGS, TABLE, TOPICS
from .parts.data import SECTION, heading

_LEAD = "The same methods turn your own weather files into output."


def _layout(site: Site, path: str) -> html.Div:
    sliders = [
        describe(TABLE[name]) | {"when": ["topic", topic]}
        for topic, names in SETTINGS.items()
        for name in names
    ]
    results = [
        heading(site, path, "From weather to power", _LEAD),
        Tabs(name="topic", label="Resource", options=list(TOPICS.items())),
        html.Div(id="topic", className="settled"),
    ]
    return workbench(Controls(groups=[{"parameters": sliders}]), results)


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    return {"topic.children": CARDS[str(visit.link.view["topic"])](visit.link.scenario)}


PAGES = [
    Page(
        "resources",
        RESOURCES.path,
        Menu(SECTION, 62, "Resources"),
        _layout,
        ScenarioLinks(RESOURCES),
        Part(("topic.children",), _live),
    )
]
