import io
import zipfile
from datetime import date

import pytest

from hourly_energy.components.charts.theme import unpacked
from hourly_energy.links.national.link_formats import VIEWS
from hourly_energy.pages import page_modules, uploads
from hourly_energy.serving.build import build_app
from hourly_energy.teaching.resource_examples import TOPICS

from support.own_data import hours, meter_file
from support.programs import redis_server, sharing


def part_for(client, content, **more):
    taken = client.post("/data/upload", data=content).json
    return {"upload": taken["upload"], "role": taken["role"], "name": "meter.csv", **more}


def build(client, *parts):
    return client.post("/data/build", json={"series": parts}).json["dataset"]


@pytest.fixture(scope="module")
def key(client):
    """An awkward dataset: it starts in autumn, and has no waves at all."""
    demand, calm = hours("2022-10-20"), hours("2022-10-20", values=0, name="cf")
    return build(
        client, part_for(client, demand.to_csv()), part_for(client, calm.to_csv(), role="wave")
    )


def test_the_preview_asks_about_a_gap_and_then_reports_its_repair(client):
    part = part_for(client, meter_file(days=100))
    shown = client.post("/data/preview", json=part).json
    detected = {field["name"]: field["value"] for field in shown["main"]}
    assert detected == {
        "column": "Consumption (kWh)",
        "unit": "kWh",
        "timezone": "UTC",
        "gaps": "ask",
    }
    assert "under “Gaps over 3 hours”" in shown["error"] and shown["figure"]["data"]
    shown = client.post("/data/preview", json=part | {"options": {"gaps": "nearby"}}).json
    assert "error" not in shown and "nearest week" in shown["remarks"][-1]


def test_the_preview_gives_a_year_a_day_and_a_week_on_the_files_own_clock(client):
    german = hours("2021-01-01", tz="Europe/Berlin", name="use (kWh)") / 250
    part = part_for(client, german.tz_localize(None).to_csv())
    shown = client.post(
        "/data/preview", json=part | {"options": {"timezone": "Europe/Berlin"}}
    ).json
    facts = dict(shown["facts"])
    assert facts["Covers"] == "1 Jan 2021 to 31 Dec 2021"
    assert facts["In a year"] == "3,504\xa0kWh"
    day, week = (figure["data"][0] for figure in shown["close_ups"])
    assert unpacked(day["y"]) == pytest.approx(german.iloc[:24].to_numpy())
    assert date.fromisoformat(week["x0"][:10]).weekday() == 0
    assert unpacked(week["y"]) == pytest.approx(german.iloc[:168].to_numpy())
    assert shown["doubts"] == []


def test_a_doubt_is_shown_while_a_gap_is_still_open(client):
    part = part_for(client, hours(days=30, values=0.3, name="use (kWh)").to_csv())
    shown = client.post("/data/preview", json=part).json
    assert "Gaps over" in shown["error"] and "same value" in shown["doubts"][0]


def test_the_preview_offers_the_series_in_the_rows(client):
    rows = "".join(f"{time},Barn,1\n{time},Shop,2\n" for time in hours(days=2).index)
    part = part_for(client, "time,meter,kWh\n" + rows, role="demand")
    shown = client.post("/data/preview", json=part).json
    assert shown["error"].endswith("('Barn', 'Shop'): choose under “Rows to read”")
    assert [name for name, _ in shown["main"][1]["choices"]] == ["", "Barn", "Shop"]


@pytest.mark.parametrize(
    ("typed", "percent"),
    [
        ({"capacity": "1,000"}, "10"),
        ({"capacity": "312,5 MW"}, "32"),
        ({"capacity": "0,5 gw", "capacity_unit": "gw"}, "20"),
    ],
)
def test_boxes_take_numbers_as_people_type_them(client, typed, percent):
    part = part_for(client, hours().to_csv(), role="wave") | {"options": typed}
    assert f"factor {percent}%" in client.post("/data/preview", json=part).json["result"]


def test_halves_of_a_year_are_checked_together(client):
    halves = [part_for(client, half.to_csv()) for half in (hours()[:4000], hours()[4000:])]
    assert "error" not in client.post("/data/preview", json=halves[0] | {"shares_role": True}).json
    shown = client.post("/data/check", json={"series": halves}).json
    assert dict(shown["facts"])["Demand"] == "876\xa0GWh a year"
    assert "was joined" in shown["remarks"][0]


PAGES = [
    *(("national", "/", f"view={view}") for view in VIEWS),
    *(("household", f"/lessons/{n}", f"step={s}") for n in range(1, 8) for s in ("try", "explain")),
    *(("explorer", "/data/explore", f"series={name}") for name in ("wave", "demand_gw")),
    *(("resources", "/data/resources", f"topic={topic}") for topic in TOPICS),
]


@pytest.mark.parametrize(("session", "path", "query"), PAGES)
def test_every_page_runs_on_the_dataset_that_its_link_names(ask, key, session, path, query):
    request = {"path": path, "link": f"?v=1&data={key}&{query}"}
    for channel in ("live", "settled")[: 1 if path.startswith("/data") else 2]:
        state = ask(request, session, channel)[session][f"{channel}_answer"]
        assert state["notices"] == []
        assert f"data={key}" in state["link"]


def test_a_challenge_that_is_set_outside_the_data_says_so(ask, key):
    answer = ask({"path": "/challenges/december-2010", "link": f"?data={key}"}, "challenge")
    assert "does not cover" in str(answer)


@pytest.mark.parametrize("name", ["0" * 24, "cut-sho", "../../etc"])
def test_a_missing_dataset_is_asked_for_and_nothing_is_computed(client, ask, name):
    answer = ask({"path": "/", "link": f"?v=1&data={name}"})
    assert list(answer) == ["national"]
    assert "private or not on this server" in answer["national"]["live_answer"]["notices"][0]
    assert client.get(f"/download/hourly.csv?v=1&data={name}").status_code == 400


def test_a_downloaded_dataset_opens_under_the_same_hash(client, key):
    content = client.get(f"/download/dataset.zip?data={key}").data
    assert client.post("/data/upload", data=content).json["dataset"] == key
    assert "2022-10-20" in client.get(f"/download/hourly.csv?v=1&data={key}").text[:3000]


@pytest.mark.parametrize(
    "body",
    [[], {"series": [3]}, {"series": [{"upload": "../x"}]}, {"series": []}]
    + [{"series": [{"role": "tidal", "options": o}]} for o in ({"lag_h": []}, {"column": 1})],
)
def test_a_malformed_request_is_refused(client, body):
    response = client.post("/data/build", json=body)
    assert (response.status_code, list(response.json)) == (400, ["error"])


def test_an_upload_past_the_limit_is_refused(client, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_UPLOAD_BYTES", 100)
    response = client.post("/data/upload", data=meter_file(days=2))
    assert response.status_code == 413 and "100 MB" in response.json["error"]


def test_the_operator_can_turn_uploads_off(monkeypatch, stand_in):
    monkeypatch.setenv("HOURLY_ENERGY_UPLOADS", "off")
    closed = build_app(stand_in, page_modules()).server.test_client()
    for route in ("upload", "preview", "build"):
        assert closed.post(f"/data/{route}", data=meter_file(days=2)).status_code == 403


def test_replicas_share_uploads_through_redis(monkeypatch, stand_in, tmp_path):
    monkeypatch.setattr("hourly_energy.model.datasets.stored.cache_folder", lambda: tmp_path)
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
    with redis_server() as redis:
        for name, value in sharing(redis).items():
            monkeypatch.setenv(name, value)
        one, other = (build_app(stand_in, page_modules()).server.test_client() for _ in range(2))
        part = part_for(one, meter_file())
        other.set_cookie("hourly-energy", one.get_cookie("hourly-energy").value)
        key = build(other, part)
        assert one.get(f"/download/dataset.zip?data={key}").status_code == 200
        assert list(tmp_path.iterdir()) == []
    assert one.get(f"/download/dataset.zip?data={'0' * 24}").status_code == 503


def test_an_upload_that_is_cut_short_is_refused_on_any_server(client):
    content = meter_file(days=2)
    cut = {"CONTENT_LENGTH": str(len(content) + 9), "wsgi.input_terminated": True}
    response = client.post("/data/upload", data=content, environ_overrides=cut)
    assert (response.status_code, "cut short" in response.json["error"]) == (400, True)


def test_a_dataset_that_borrows_real_series_names_their_licence(real):
    lender = build_app(real, page_modules()).server.test_client()
    key = build(lender, part_for(lender, meter_file()))
    with zipfile.ZipFile(io.BytesIO(lender.get(f"/download/dataset.zip?data={key}").data)) as file:
        assert b"AGPL-3.0-or-later" in file.read("NOTICE.txt")
