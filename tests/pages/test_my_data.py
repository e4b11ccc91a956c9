"""Every way to a dataset holds a stranger to the same rights."""

import base64
import csv
import json

import pytest

from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.dataset_files import is_from_files, write_dataset_file
from hourly_energy.model.datasets.own import series
from hourly_energy.model.datasets.stored import named_dataset

from support.client import CALLBACK, callback_body, page_request
from support.material import CHECKOUT
from support.own_data import hours

PRIVATE = "private or not on this server"


class Browser:
    def __init__(self, client):
        self.client = client.application.test_client()
        self.client.get("/data")
        self.dependencies = self.client.get("/_dash-dependencies").json

    def keep(self, dataset):
        return self.client.post("/data/upload", data=write_dataset_file(dataset)).json["dataset"]

    def mine(self, **changes):
        return self.client.post("/data/mine", json=changes).json

    def ask(self, session, link, edits=(), channel="live", **more):
        path = {"national": "/", "islands-years": "/islands"}.get(session, f"/{session}")
        request = page_request(link, edits, path) | more
        while True:
            body = callback_body(self.dependencies, request, session, channel)
            answer = self.client.post(CALLBACK, json=body).json["response"]
            state = answer[session][f"{channel}_answer".lstrip("_")]
            if not (state.get("working") or state.get("stage") in ("waiting", "running")):
                return state, json.dumps(answer, ensure_ascii=False)


@pytest.fixture
def owner(client):
    return Browser(client)


@pytest.fixture
def stranger(client):
    return Browser(client)


@pytest.fixture
def key(owner, stand_in, request):
    meter = hours(name="use (kWh)") / 200
    return owner.keep(
        build([series("demand", meter)], stand_in, f"Secret {request.node.name}"[:80])
    )


def test_only_a_place_alone_is_nobodys_own():
    place, files = (
        named_dataset(CHECKOUT / f"tests/released/{n}-v1.zip") for n in ("place", "dataset")
    )
    assert (is_from_files(place), is_from_files(files)) == (False, True)


def test_no_route_gives_a_stranger_what_its_owner_has_just_seen(owner, stranger, key):
    names = ("dataset.zip", "home.json", "hourly.csv", "report.html", "islands-zones.csv")
    for path in ("/home", "/data/explore", "/api/run", *(f"/download/{name}" for name in names)):
        address = (
            f"{path}?data={key}&zones=A_mainland_1" if "islands" in path else f"{path}?data={key}"
        )
        own, other = (one.client.get(address) for one in (owner, stranger))
        assert own.status_code == 200 and own.cache_control.private
        assert PRIVATE in other.text and "Secret" not in other.text
    assert (
        len({one.client.get(f"/preview/home.png?data={key}").data for one in (owner, stranger)})
        == 2
    )
    file = owner.client.get(f"/download/scenario.json?data={key}").data
    assert PRIVATE in stranger.client.post("/api/run", data=file).text
    state, _ = stranger.ask("national", "", [{"open_file": base64.b64encode(file).decode()}])
    assert PRIVATE in stranger.ask("national", state["moves_to"])[1]
    assert PRIVATE in stranger.client.post("/rooms/open", json={"link": f"?data={key}"}).text


def test_a_zone_cannot_borrow_a_private_dataset_even_from_a_cache(owner, stranger, key):
    link = f"?zones=A_mainland_1_1_0_0_5_0_0_0_0_4_0_0_weather:{key}&view=weather"
    pin = [{"add": f"/islands{link}"}]

    def shown_to(browser):
        answers = [
            browser.ask("islands", link)[1],
            browser.ask("compare", "", pin)[1],
            browser.ask("islands-years", link, channel="", action="watch")[1],
            browser.client.get(f"/download/islands-hourly.csv{link}").text,
        ]
        return ["is not here" not in answer for answer in answers]

    owner.mine(share=[key])
    assert shown_to(stranger) == [True] * 4
    owner.mine(unshare=[key])
    assert (shown_to(stranger), shown_to(owner)) == ([False] * 4, [True] * 4)
    assert key not in owner.ask("islands", link)[0]["personal"]["link"]


@pytest.mark.parametrize(
    ("page", "link"),
    [("home", "solar_pv_kw=4"), ("optimise", "preset=home"), ("compare", "s1=preset:home")],
)
def test_a_link_without_the_readings_keeps_their_size(owner, stranger, key, page, link):
    without = owner.ask(page, f"?v=2&data={key}&{link}")[0]["personal"]["link"]
    assert key not in without and "appliances_kwh=4382" in without.replace(":", "=")
    state, _ = stranger.ask(page, without)
    assert (state["notices"], state["personal"]) == ([], None)


def test_a_stranger_can_neither_list_share_nor_delete(owner, stranger, key):
    assert "no longer has" in stranger.mine(share=[key])["error"]
    assert stranger.mine(delete=[key], earlier=[key]) == {
        "datasets": [],
        "uploads": [],
        "earlier": [],
    }
    assert [(one["dataset"], one["is_shared"]) for one in owner.mine()["datasets"]] == [
        (key, False)
    ]
    for bad in ({"delete": ["../x"]}, {"share": "x"}, {"earlier": [key] * 101}):
        assert next(iter(bad)) in owner.mine(**bad)["error"]


def test_another_sites_form_cannot_replace_the_cookie(client):
    form = {"data": b"time,kWh", "content_type": "text/plain", "headers": {"Origin": "null"}}
    answer = client.application.test_client().post("/data/upload", **form)
    assert "Set-Cookie" not in answer.headers and "cookie" in answer.json["error"]


def test_a_rooms_export_outlasts_its_dataset(owner, stranger, key):
    asked = {"link": f"?data={key}", "shares": True}
    assert "personal" in owner.client.post("/rooms/open", json=asked).json
    owner.mine(share=[key])
    room = owner.client.post("/rooms/open", json=asked).json
    seat = {"code": room["code"], "token": "t" * 32}
    for deed in ({"name": "Ada"}, {"path": "/lessons/1", "guess": 50}):
        stranger.client.post("/rooms/attend", json=seat | deed)
    owner.client.post("/rooms/lead", json=room)
    before = owner.client.post("/rooms/export", json=room).text
    owner.mine(delete=[key])
    assert owner.client.post("/rooms/export", json=room).text == before
    (row,) = csv.DictReader(before.splitlines())
    assert float(row["answer"]) > 0 and row["data"].startswith("Secret")
