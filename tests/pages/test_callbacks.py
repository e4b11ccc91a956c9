import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.links.national.link_formats import NATIONAL, VIEWS
from hourly_energy.model.national.presets import DEFAULT_PRESET, TABLE
from hourly_energy.pages import national

from support.client import CALLBACK, callback_body, page_request
from support.strategies import scenarios

JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.sampled_from(["backup_gw", "from", "preset", "in", "é", ""]),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(
            st.sampled_from(
                ["set", "reset", "zoom", "open_file", "from", "name", "preset", "wave_gw"]
            ),
            inner,
            max_size=2,
        )
    ),
    max_leaves=5,
)


@given(st.lists(JUNK, max_size=3))
def test_any_edit_is_applied_or_refused_in_words(ask, edits):
    state = ask(page_request(edits=edits))["national"]["live_answer"]
    assert NATIONAL.read(state["link"])
    assert all(message.endswith(".") for message in state["refusals"].values())


@pytest.mark.parametrize("request_", [None, [], {"link": 5}, page_request(edits=[{}] * 999)])
def test_a_malformed_request_gets_a_notice(ask, request_):
    assert "request" in ask(request_)["national"]["live_answer"]["notices"][0]


@pytest.mark.parametrize(
    "change",
    [
        *({"output": one} for one in ("x", [])),
        *({"outputs": one} for one in ([], 1)),
        *({"inputs": one} for one in ([], [5], [{}])),
        {"state": [{}]},
        {"changedPropIds": 5},
        {"streamCancel": 1},
    ],
)
def test_a_body_that_no_page_sends_is_refused(client, change):
    sound = callback_body(client.get("/_dash-dependencies").json, page_request())
    for body in (json.dumps(sound | change), "{}", "[]", "null", "", "[" * 100_000):
        response = client.post(CALLBACK, data=body, content_type="application/json")
        assert (response.status_code, list(response.json)) == (400, ["error"])


@pytest.mark.parametrize(
    "edit", [{"set": {"preset": "gb2024"}}, {"reset": None}, {"open_file": "eyJ2ZXJzaW9uIjoyfQ=="}]
)
def test_whatever_replaces_a_scenario_can_be_undone(ask, edit):
    def state(link, *edits):
        return ask(page_request(link, edits))["national"]["live_answer"]

    after = state("?name=Mine&wave_gw=3", {"set": {"tidal_gw": 4}}, edit)
    undone = state(after["link"], {"undo": after["losses"]["1"]["link"]})
    assert (undone["name"], undone["changes"]) == ("Mine", {"wave_gw": 3, "tidal_gw": 4})
    assert state("", edit)["losses"] == {}


def test_a_refused_edit_loses_no_other(ask):
    edits = [{"set": {"wave_gw": 5}}, {"set": {"backup_gw": "-1"}}, {"set": {"tidal_gw": 6}}]
    state = ask(page_request("?backup_gw=60", edits))["national"]["live_answer"]
    assert state["changes"] == {"wave_gw": 5, "tidal_gw": 6, "backup_gw": 60}
    assert list(state["refusals"]) == ["1"]


def test_a_zoom_outside_the_data_is_named(ask):
    answer = ask(page_request("?from=1990&to=1991"))
    assert "outside the data" in answer["national"]["live_answer"]["notices"][0]
    assert answer["chart"]["figure"][0]["data"]


def test_a_repeated_link_is_answered_from_the_cache(ask, monkeypatch):
    first = ask(page_request("?wave_gw=7"))
    monkeypatch.setattr(national, "simulate", None)
    assert ask(page_request("?wave_gw=7.0&utm_source=mail")) == first


@settings(max_examples=25)
@given(scenarios(DEFAULT_PRESET), st.sampled_from(list(VIEWS)))
def test_any_scenario_renders_without_nan(ask, stand_in, scenario, view):
    query = replace(NATIONAL.start(), scenario=scenario).query(stand_in) + f"&view={view}"
    for channel in ("live", "settled"):
        text = json.dumps(ask(page_request(query), channel=channel))
        assert not any(word in text for word in ('"nan', " nan", '"inf"', " inf "))


@pytest.mark.parametrize("view", VIEWS)
def test_a_country_with_nothing_in_it_renders(ask, view):
    zeros = "&".join(f"{n}=0" for n in TABLE if n.endswith(("_gw", "_twh", "_gwh", "_per_k")))
    request = page_request(f"?{zeros}&view={view}&from=2005-01-01T05&to=2005-01-01T05")
    assert "All demand is met" in json.dumps(ask(request)["verdict"])
    assert ask(request, channel="settled")["details"]["children"]


def test_a_name_stays_out_of_headers(client):
    response = client.get("/download/scenario.json?name=%22%0D%0AX-Evil:+%3Cb%3E%C3%A9")
    assert (
        response.headers["Content-Disposition"] == 'attachment; filename="x-evil-b-e-stand-in.json"'
    )
    assert "Stand-in" in response.json["dataset"]["note"]


def test_a_download_from_a_bad_link_names_the_cause(client):
    response = client.get("/download/hourly.csv?wave_gw=<b>")
    assert (response.status_code, response.mimetype) == (400, "text/plain")
    assert "wave_gw must be a number" in response.text


def test_a_batch_of_sizing_is_made_by_jobs_and_what_is_left_is_handed_back(client, monkeypatch):
    monkeypatch.setattr("hourly_energy.serving.bounded_work.MOST_YEARS", 30)
    dependencies = client.get("/_dash-dependencies").json
    link, edits = (
        "?wave_gw=17",
        [{"size": "backup_gw"}, {"set": {"tidal_gw": 40}}, {"size": "x"}] * 2,
    )
    refusals = []
    while edits:
        body = callback_body(dependencies, page_request(link, edits))
        state = client.post(CALLBACK, json=body).json["response"]["national"]["live_answer"]
        assert state["working"] or not state["unmade"]  # the content may wait for a job too
        link, edits = state["link"], edits[len(edits) - state["unmade"] :]
        refusals += state["refusals"].values()
    assert set(state["changes"]) == {"wave_gw", "backup_gw", "tidal_gw"}
    assert len(refusals) == 2 and "Unknown capacity" in refusals[0]


@pytest.mark.parametrize(
    ("page", "path", "link", "period"),
    [
        ("national", "/", "?from=2004-06-01&to=2004-06-07", "1 to 7 Jun 2004"),
        ("challenge", "/challenges/december-2010", "", "1 to 31 Dec 2010"),
        ("challenge", "/challenges/no-wind", "", "Hardest fortnight"),
    ],
)
def test_a_page_opens_on_its_own_period_or_else_the_hardest(ask, page, path, link, period):
    shown = json.dumps(ask(page_request(link, path=path), page)["period"])
    assert period in shown and ("Hardest" in shown) == ("Hardest" in period)


def test_an_empty_tornado_chart_says_why(run_job):
    request = page_request("?kind=tornado&backup_gw=300&offshore_wind_gw=300", path="/sweep")
    assert "No small change moves" in str(run_job("sweep-job", request))


@pytest.mark.parametrize(("number", "typed", "locked"), [(1, "4,000", 4000), (2, "70%", 70)])
def test_a_guess_is_read_as_people_type_it(ask, number, typed, locked):
    request = page_request(edits=[{"set": {"guess": typed}}], path=f"/lessons/{number}")
    assert ask(request, "household")["household"]["live_answer"]["view"]["guess"] == locked
