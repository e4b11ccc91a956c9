"""A page is one declaration, and all else follows from it."""

import json
import re
from dataclasses import replace
from html import unescape
from types import SimpleNamespace

import pytest
from dash import html

from hourly_energy.components.trees import nodes
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app
from hourly_energy.serving.exchange import Part, ScenarioLinks
from hourly_energy.serving.page import Menu, Page

from support.client import CALLBACK, callback_body, page_request

TIDES = Page(
    "tides",
    "/tides",
    Menu("Analyse", 33, "Tides"),
    lambda site, path: html.P(id="tidal"),
    ScenarioLinks(replace(NATIONAL, path="/tides")),
    Part(
        ("tidal.children",), lambda site, visit: {"tidal.children": visit.link.scenario["tidal_gw"]}
    ),
    models=("national",),
)


def routes_of(client):
    return json.loads(unescape(re.search(r'data-routes="(.*?)"', client.get("/").text)[1]))


def shown(client, path):
    body = {
        "output": "..page.children...menu.children..",
        "outputs": [{"id": id_, "property": "children"} for id_ in ("page", "menu")],
        "inputs": [{"id": "location", "property": "pathname", "value": path}],
    }
    return client.post(CALLBACK, json=body).json["response"]


def test_one_declaration_gives_a_route_a_tab_a_session_and_answers(stand_in):
    modules = [*page_modules(), SimpleNamespace(__name__=__name__, PAGES=[TIDES])]
    client = build_app(stand_in, modules).server.test_client()
    assert {"name": "tides", "path": "/tides", "models": ["national"], "units": []} in routes_of(
        client
    )["pages"]
    assert '"Session"' in json.dumps(shown(client, "/tides"))
    assert '"href": "/tides"' in json.dumps(shown(client, "/sweep"))
    body = callback_body(
        client.get("/_dash-dependencies").json, page_request("?tidal_gw=7", path="/tides"), "tides"
    )
    assert client.post(CALLBACK, json=body).json["response"]["tidal"]["children"] == 7


def test_the_menu_keeps_its_order_and_marks_the_section(client):
    def marked(path):
        menu = shown(client, path)["menu"]["children"]
        links = [node for node in nodes(menu) if node["type"] == "A"]
        assert [link["props"]["href"] for link in links] == [
            *("/", "/pathways", "/sectors/buildings", "/islands"),
            *("/home", "/lessons", "/compare", "/data", "/how-it-works"),
        ]
        assert len(menu) == 6
        return [link["props"]["href"] for link in links if link["props"]["aria-current"] == "page"]

    assert marked("/sweep") == ["/compare"]
    assert marked("/sectors/land") == ["/sectors/buildings"]


def test_a_faulty_declaration_stops_the_app(stand_in):
    with pytest.raises(TypeError, match="both links and a live part"):
        replace(TIDES, live=None)
    with pytest.raises(TypeError, match="same path"):
        build_app(
            stand_in,
            [SimpleNamespace(__name__=__name__, PAGES=[TIDES, replace(TIDES, name="other")])],
        )
    with pytest.raises(TypeError, match="neither PAGES nor routes"):
        build_app(stand_in, [json])
