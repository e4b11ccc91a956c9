"""Resources: how wind, waves, tides and sun become power."""

from typing import Any

from dash import Dash, html

from hourly_energy.components.controls import describe
from hourly_energy.components.exchange import Part, Visit, connect
from hourly_energy.components.own_data.frame import heading
from hourly_energy.components.own_data.resources import CARDS
from hourly_energy.components.widgets import Controls, Dock, Session, Tabs
from hourly_energy.model.resources.examples import RESOURCES, SETTINGS, TABLE, TOPICS
from hourly_energy.serving.site import Site

_LEAD = "The same methods turn your own weather files into output."


def layout(site: Site, path: str) -> html.Div:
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
    dock = Dock(children=Controls(groups=[{"parameters": sliders}]))
    return html.Div(
        [Session(id="resources"), dock, html.Div(results, className="results")],
        className="workbench",
    )


def _live(site: Site, visit: Visit) -> dict[str, Any]:
    return {"topic.children": CARDS[str(visit.link.view["topic"])](visit.link.scenario)}


def register(app: Dash, site: Site) -> None:
    connect(app, site, "resources", lambda *_: RESOURCES, Part(("topic.children",), _live))
