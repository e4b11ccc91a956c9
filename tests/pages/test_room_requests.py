import zlib
from ipaddress import IPv4Address

import pytest

from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app
from hourly_energy.teaching.challenge import Challenge

from support.client import page_request

ADA = "a" * 32


@pytest.fixture
def post(client, request):
    """Each test comes from an address of its own."""

    def post(what, **body):
        place = {"REMOTE_ADDR": str(IPv4Address(zlib.crc32(request.node.name.encode())))}
        return client.post(f"/rooms/{what}", json=body, environ_base=place)

    return post


@pytest.fixture
def room(post):
    room = post("open").json
    post("attend", code=room["code"], token=ADA, name="Ada")
    return room


def test_only_the_facilitators_key_leads_exports_or_deletes(post, room):
    (ada,) = post("lead", **room).json["people"]
    for key in (ADA, ada["id"], "", None, 5, post("open").json["key"]):
        for what in ("lead", "export", "delete"):
            refused = post(what, code=room["code"], key=key, command={"door": "closed"})
            assert refused.status_code == 403 and "private link" in refused.json["error"]
    assert post("attend", code=room["code"], token=ada["id"]).json == {"isOpen": True, "you": None}
    assert "Ada" in post("export", **room).text
    assert post("delete", **room).status_code == 200
    assert post("attend", code=room["code"], token=ADA).status_code == 404


def test_a_receipt_saves_a_run_only_for_the_mix_that_earned_it(post, room, ask, monkeypatch):
    path, runs, tried = "/challenges/keep-the-lights-on", [], Challenge.tried
    monkeypatch.setattr(Challenge, "tried", lambda *given: runs.append(1) or tried(*given))

    def best(link, receipt):
        screen = post("attend", code=room["code"], token=ADA, path=path, link=link, receipt=receipt)
        return screen.json["place"]["sent"], len(runs)

    post("lead", **room, command={"go": path})
    receipt = ask(page_request("?backup_gw=110", path=path), "challenge")["receipt"]["children"]
    assert best("?backup_gw=110", receipt) == ("110 GW", 0)
    assert best("?backup_gw=110", receipt.replace("110.0", "1.0")) == ("110 GW", 1)
    assert best("?backup_gw=105", receipt) == ("105 GW", 2)


def test_a_refusal_comes_with_the_screen(post, room):
    screen = post("attend", code=room["code"], token=ADA, path="/lessons/2", guess="700").json
    assert screen["refusal"] == "Your guess must be from 0 to 100%, not 700."
    assert screen["you"] == {"name": "Ada", "number": 1}


@pytest.mark.parametrize("what", ["open", "attend", "lead", "export", "delete"])
@pytest.mark.parametrize(
    "body", ["", "[]", "{", "[" * 9999, '{"a": "' + "x" * 30_000 + '"}'], ids=range(5)
)
def test_a_malformed_request_is_refused_in_words(client, what, body):
    refused = client.post(f"/rooms/{what}", data=body, content_type="application/json")
    assert refused.status_code == 400 and "JSON object" in refused.json["error"]


@pytest.mark.parametrize("value", [None, 1e999, [], {}, "\ud800", "x" * 9000], ids=range(6))
def test_no_field_can_break_a_request(post, room, value):
    for field in ("code", "token", "name", "path", "guess", "link", "receipt"):
        for path, deed in (("/lessons/2", "guess"), ("/challenges/keep-the-lights-on", "link")):
            body = {"code": room["code"], "token": ADA, "path": path, deed: ""} | {field: value}
            assert post("attend", **body).status_code < 500
    for action in ("plan", "go", "reveal", "discuss", "rename", "remove", "hide_names", "door"):
        assert post("lead", **room, command={action: value}).status_code < 500
    assert post("export", **room, origin=value).status_code == 200
    assert post("open", link=value).status_code < 500


def test_a_hall_behind_one_address_is_not_slowed_by_one_rough_phone(post, room):
    rough = [post("attend", code=room["code"], token="r" * 32).status_code for _ in range(601)]
    assert 429 in rough
    wrong = [post("attend", code="BBBBBB", token=f"{n:032}").status_code for n in range(1201)]
    assert 429 in wrong
    assert post("attend", code=room["code"], token=ADA).json["you"]
    assert post("lead", **room).status_code == 200


def test_one_address_cannot_take_all_the_rooms(post):
    assert [post("open").status_code for _ in range(61)][-2:] == [200, 429]


LONG = "/?v=1&name=" + "x" * 700


def test_a_long_link_is_scanned_through_a_short_one(client):
    assert "url" not in client.post("/qr", data="http://hall:8050/?v=1").json
    code, again = (client.post("/qr", data=f"http://hall:8050{LONG}").json for _ in range(2))
    assert code["image"] and code["url"].startswith("http://hall:8050/s/")
    for url in (code["url"], again["url"] + "."):
        assert client.get(url).location == LONG
    lost = client.get("/s/<b>")
    assert lost.status_code == 404 and "30 days" in lost.text


@pytest.mark.parametrize(
    "path", ["//elsewhere/", "/\\elsewhere", "/.//elsewhere", "/?" + "x" * 8000], ids=range(4)
)
def test_a_short_link_leads_only_to_this_site(client, path):
    assert "image" not in client.post("/qr", data=f"http://hall{path}?{'x' * 700}").json


def test_an_operator_can_turn_rooms_off(monkeypatch, stand_in, tmp_path):
    monkeypatch.setenv("HOURLY_ENERGY_ROOMS", "off")
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
    client = build_app(stand_in, page_modules()).server.test_client()
    assert "turned off" in client.post("/rooms/open", json={}).json["error"]
    assert "keeps no short links" in client.post("/qr", data=f"http://hall{LONG}").json["error"]
    assert list(tmp_path.iterdir()) == []
