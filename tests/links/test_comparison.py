import base64
import json
from dataclasses import replace

import pytest

from hourly_energy.components.trees import text_in
from hourly_energy.links.analysis.comparison import Comparison, edit_comparison, read_comparison
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.model.errors import InputError
from hourly_energy.reports.titles import differing

from support.client import page_request

START = NATIONAL.start()


def scenarios(comparison):
    return [link.scenario for link in comparison.links]


@pytest.mark.parametrize("name", ["a,b:c&d=e", "=1+1", "100%.", "Café (new)", "x?"])
def test_a_comparison_survives_its_link_and_its_file(stand_in, name):
    changed = START.scenario.changed({"wave_gw": 1.5, "fossil_fallback": True}).named(name)
    assert differing([START.scenario, changed]) == ["wave_gw", "fossil_fallback"]
    village = NATIONAL.read("?preset=town&homes=800&solar_pv_gw=0.003")
    comparison = Comparison((START, replace(START, scenario=changed), village))
    read, made_on, _, faults = read_comparison(
        comparison.query(stand_in) + ").", lambda _: stand_in
    )
    assert (scenarios(read), made_on, faults) == (scenarios(comparison), "stand-in", [])
    edit = {"open_file": base64.b64encode(comparison.file(stand_in).encode()).decode()}
    opened = edit_comparison(Comparison(), edit, NATIONAL.read, stand_in).comparison
    assert scenarios(opened) == scenarios(comparison)


@pytest.mark.parametrize("version", ["v=1&", ""])  # a browser drops it with the dataset
def test_a_released_comparison_link_opens(stand_in, version):
    comparison, *_, faults = read_comparison(
        f"?{version}s1=preset:town,solar_pv_gw:15&s2=name:Less%2Bwind,preset:no_stores,wave_gw:5",
        lambda _: stand_in,
    )
    prices = {"cost_set": "zcb"} if version else {}
    assert [(s.name, s.stated) for s in scenarios(comparison)] == [
        ("", {"homes": 26e6, "solar_pv_gw": 15} | prices),
        ("Less wind", {"wave_gw": 5} | prices),
    ]
    assert faults == []


def test_a_comparison_refuses_a_13th_scenario_and_names_a_bad_link(stand_in):
    def add(comparison, text):
        edit_comparison(comparison, {"add": text}, lambda link: [NATIONAL.read(link)], stand_in)

    with pytest.raises(InputError, match="at most 12"):
        add(Comparison((START,) * 12), "/?v=1")
    with pytest.raises(InputError, match=r"link 2: .*wave_gw"):
        add(Comparison(), "Ours: http://x/?v=1\nhttp://x/?wave_gw=-1")


def compared(ask, *links, query=""):
    answer = ask(page_request(query, [{"add": "\n".join(links)}], "/compare"), "compare")
    assert answer["compare"]["live_answer"]["refusals"] == {}
    return text_in(answer["compared"]["children"]).replace("\xa0", " "), answer


def test_a_village_is_compared_in_its_own_amounts_and_currency(ask):
    village = "/?v=2&preset=town&homes=800"
    links = village + "&onshore_wind_gw=0.003", village + "&solar_pv_gw=0.002"
    text, answer = compared(ask, *links, query="?currency=eur&currency_per_gbp=1.2")
    assert "(800 homes) with onshore wind 3 MW" in text and "Onshore wind, MW30.8" in text
    assert "Cheapest that meets all demand" in text and "Cost, €k/y" in text
    assert "£" not in text and "TWh" not in text and "bn" not in text
    assert "currency=eur" in json.dumps(answer["compared"])
    assert "currency" not in answer["compare"]["live_answer"]["pins"]


def test_different_sizes_are_not_ranked(ask):
    text, _ = compared(ask, "/?v=2&preset=town&homes=800", "/?v=2&preset=gb2024")
    assert "none is ranked" in text and "Cheapest" not in text
    assert "5.6 GWh/y266 TWh/y" in text


def test_each_model_is_compared_with_its_own_kind(ask):
    homes = "/home?v=1&solar_pv_kw=4", "/home?v=2&preset=home&solar_pv_kw=4&battery_kwh=30"
    text, _ = compared(ask, *homes, "/islands?v=1&preset=islands_export&month=windy", "/?v=1")
    assert "HomesCheapest: A. My home with solar" in text
    assert "Islands, windy" in text and "Countries and towns" in text


def test_an_edit_finds_its_row_after_a_renaming_or_the_removal_of_a_twin(ask):
    def state(link, handles, *edits):
        request = page_request(link, edits, "/compare") | {"handles": handles}
        return ask(request, "compare")["compare"]["live_answer"]

    now = state("?v=2&s1=wave_gw:1&s2=wave_gw:1&s3=wave_gw:1&s4=wave_gw:2", [])
    first, second, _, last = seen = now["handles"]
    for edit in (
        {"remove": first},
        {"set": {f"name-{second}": "Second"}},
        {"set": {f"name-{last}": "Last"}},
        {"remove": last},
    ):
        now = state(now["link"], now["handles"], edit)
    assert [(row["handle"], row["name"]) for row in now["compared"]] == [
        (second, "Second"),
        (seen[2], ""),
    ]
    undone = state(now["link"], now["handles"], {"undo": now["losses"]["0"]["link"]})
    assert [row["name"] for row in undone["compared"]] == ["Second", "", "Last"]
