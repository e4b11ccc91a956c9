"""A page in one file: what goes into it, and what is refused before the work."""

import base64
import gzip
import json
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.components.charts.theme import packed
from hourly_energy.components.publishing.packing import Packer
from hourly_energy.serving import publishing
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.dials import challenge_dials

VARY = ("--vary", "backup_gw=40:50:2")


def packed_page(text):
    return json.loads(re.search(r'id="published" type="application/json">(.*?)</script>', text)[1])


def values_in(text):
    return gzip.decompress(base64.b64decode(packed_page(text)["values"])).decode()


def published(client, **asked):
    answer = client.post("/publish", json={"action": "start", "path": "/", "link": "", **asked})
    while answer.is_json and answer.status_code == 200:
        answer = client.post("/publish", json={"action": "watch", "path": "/", "link": "", **asked})
    return answer


@given(st.lists(st.floats(-1e9, 1e9, width=32) | st.just(np.nan), min_size=1, max_size=50))
def test_a_series_keeps_three_digits_of_its_largest_value_and_its_gaps(values):
    packer, values = Packer(), np.array(values)
    packer.add({"chart.figure": [{"data": [{"y": packed(values)}]}]})
    lines, planes = map(gzip.decompress, packer.packed())
    ((_, power),) = json.loads(lines.partition(b"\n")[0])["shapes"]
    low, high = np.frombuffer(planes, "u1").reshape(2, -1).astype(int)
    codes = low | high << 8
    steps = np.cumsum((codes >> 1) ^ -(codes & 1)).astype("i2")
    back = np.where(steps == -32768, np.nan, steps * 10.0**power)
    assert back == pytest.approx(
        values, abs=np.fmax.reduce(abs(values), initial=0) / 599, nan_ok=True
    )


def test_a_name_stays_text_and_the_file_names_its_data_and_its_link(command, no_data, tmp_path):
    name = "%3C/script%3E%3Cimg+src=x%3E%22s"
    out, link = tmp_path / "page.html", f"/?v=2&preset=gb2024&name={name}"
    (page,) = command.json("publish", "--link", link, *VARY, "--out", out)["pages"]
    text = out.read_text(encoding="utf-8")
    assert page["positions"] == 2 and "<img src=x" not in text and "&lt;img src=x&gt;" in text
    assert packed_page(text)["state"]["title"] == '</script><img src=x>"s'
    assert "Stand-in" in text and "backup_gw=50" in values_in(text)
    assert not re.search(r'(src|href)="(?!data:|http://127)', text)


def test_a_share_that_slides_makes_the_others_give_way(command, no_data, tmp_path):
    command.json("publish", "--vary", "heat_pump_share_pct=60,80", "--out", tmp_path / "p.html")
    assert "heat_pump_share_pct=60&resistance_share_pct=30" in values_in(
        (tmp_path / "p.html").read_text()
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "choose at least one slider"),
        (
            ["--vary", "wave_gw=0:9:50", "tidal_gw=0:9:41"],
            "at most 2,000 positions, and these make 2,050",
        ),
        (
            ["--vary", *(f"{n}_gw=1,2" for n in ("wave", "tidal", "hydro", "nuclear"))],
            "at most 3 sliders",
        ),
        (["--vary", "wave_gw=1,2", "wave_gw=3,4"], "wave_gw is chosen twice"),
        (["--vary", "wave_gw=1:1:5"], "at least two different positions"),
        (["--vary", "homes=10,20"], "publish each size apart"),
        (
            ["--vary", "heat_pump_share_pct=1,2", "gas_boiler_share_pct=1,2"],
            "only one of the heating",
        ),
        (["--preset", "islands_bau", "--vary", "cable_pct=50,90"], "only a dashboard, a site"),
        (
            ["--link", "/challenges/no-wind", "--vary", "offshore_wind_gw=1,2"],
            "offshore_wind_gw is locked",
        ),
        (["--link", "/lessons/99"], "unknown lesson"),
        ([*VARY, "--course", "x"], "either --out page.html or --course"),
    ],
)
def test_what_cannot_be_published_is_named(command, no_data, tmp_path, arguments, cause):
    assert cause in command.refusal("publish", *arguments, "--out", tmp_path / "page.html")
    assert not list(tmp_path.glob("*.html"))


def test_too_large_a_page_is_refused_after_a_few_runs(command, no_data, tmp_path, monkeypatch):
    runs, answer = [], publishing.Publication.answer
    monkeypatch.setattr(publishing, "MAX_BYTES", 1_000_000)
    monkeypatch.setattr(publishing.Publication, "answer", lambda *a: runs.append(1) or answer(*a))
    grids = ("offshore_wind_gw=0:300:40", "appliances_twh=0:300:40")
    assert "would have about" in command.refusal(
        "publish", "--vary", *grids, "--out", tmp_path / "p"
    )
    assert len(runs) < 10


def test_a_meters_hours_go_in_only_if_their_owner_says_so(command, no_data, tmp_path, monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
    hours = np.arange("2023-01-01T00", "2024-01-01T00", dtype="datetime64[h]")
    rows = (f"{hour}:00Z,{0.2 + n % 7 / 10}" for n, hour in enumerate(hours))
    (meter := tmp_path / "meter.csv").write_text("time,kWh\n" + "\n".join(rows))
    command.json("build", "--series", "demand", meter, "--out", tmp_path / "home.zip")
    words = [
        "publish",
        "--preset",
        "home",
        "--dataset",
        tmp_path / "home.zip",
        "--out",
        tmp_path / "p",
    ]
    assert command(*words, "--vary", "solar_pv_kw=1,2") == 2 and "--include-readings" in command.err
    assert not (tmp_path / "p").exists()
    command.json(*words, "--vary", "solar_pv_kw=1,2", "--include-readings")


def test_the_dialogs_boxes_are_in_the_pages_units(client):
    link = "?v=2&preset=town&solar_pv_gw=0.012"
    offer = client.post("/publish", json={"action": "offer", "path": "/", "link": link}).json
    solar = offer["offered"][0]
    assert (solar["name"], solar["unit"], solar["to"]) == ("solar_pv_gw", "MW", "24")
    page = published(client, link=link, sliders=[solar | {"to": "1,000", "count": "5"}])
    (dial,) = packed_page(page.text)["dials"]  # it opens on the scenario's own 12 MW
    assert (dial["stops"], dial["start"]) == ({"solar_pv_gw": [0, 0.012, 0.5, 0.75, 1]}, 1)
    refusal = published(client, link=link, sliders=[solar | {"to": "lots", "count": "3"}])
    assert refusal.json["error"].startswith("“Solar panels” must be a number")


def test_every_published_challenge_starts_unsolved_and_has_a_position_that_solves_it(real):
    for challenge in load_course(real).challenges.values():
        dials, fixed = challenge_dials(challenge)
        knobs = [dial.knobs[0] for dial in dials]
        solving = {p.name: challenge.solution[p.name] for p, *_ in knobs}
        assert all(solving[knob.parameter.name] in knob.stops for knob in knobs)
        start = challenge.preset.scenario().changed(fixed)
        assert start.changed(solving).values == challenge.solution.values
        assert not challenge.tried(start, real)[0].is_solved, challenge.key
