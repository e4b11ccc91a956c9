"""What the three Data pages share."""

from dash import html

from hourly_energy.components.cards import aria
from hourly_energy.components.shell import menu
from hourly_energy.components.theme import INK, LOOKS, Look
from hourly_energy.model.datasets.dataset_files import SERIES
from hourly_energy.model.wording import sentence_case
from hourly_energy.serving.site import Site

_PAGES = {"/data": "Your own data", "/data/explore": "Explore", "/data/resources": "Resources"}
_COLOURS = {"demand_gw": INK, "temperature_c": LOOKS["heating"].colour}

SERIES_LOOKS = {
    name: LOOKS.get(name) or Look(sentence_case(label), _COLOURS[name])
    for name, label in SERIES.items()
}


def heading(site: Site, path: str, title: str, lead: str) -> html.Div:
    pages = html.Nav(menu(site.url, _PAGES, path), className="subpages", **aria(label="Data pages"))
    return html.Div([pages, html.H1(title), html.P(lead)], className="data-heading")
