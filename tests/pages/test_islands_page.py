import json
import re

import pytest
from flask import Flask

from hourly_energy.model.islands.presets import SETTINGS
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import month_window
from hourly_energy.serving.island_runs import shared_run
from hourly_energy.serving.site import Site
from hourly_energy.sharing.islands.link_format import VIEWS

from support.client import page_request
from support.networks import islands

ONE = "zones=A_mainland_5_9_1_1_9_1_1_1_4_4_1_20&"
EXTREMES = {
    "an empty zone": "zones=A",
    "all least": ONE + "&".join(f"{p.name}={p.valid[0]}" for p in SETTINGS),
    "all most": ONE + "&".join(f"{p.name}={p.valid[1]}" for p in SETTINGS),
    "absent month and zone": ONE + "month=1999-01&zone=B&from=2002-01-01&to=2002-01-02",
}


def assert_sensible(answer, session, channel):
    assert answer[session][f"{channel}_answer"]["notices"] == []
    assert not re.search(r'[ "*£](nan|inf)\b|\{\{', json.dumps(answer, ensure_ascii=False))


@pytest.mark.parametrize("query", EXTREMES.values(), ids=list(EXTREMES))
def test_every_view_is_sensible_at_the_extremes(ask, query):
    for view, channel in [("zones", "live"), *((view, "settled") for view in VIEWS)]:
        request = page_request(f"?view={view}&{query}", path="/islands")
        assert_sensible(ask(request, "islands", channel), "islands", channel)


@pytest.mark.parametrize(
    "query", ["", "demand_elasticity=-1&backup_gw=0", "demand_elasticity=-1&offshore_wind_gw=5000"]
)
def test_demand_response_is_sensible_in_its_lesson_and_on_the_dashboard(ask, query):
    for step in ("predict", "try", "explain"):
        request = page_request(f"?step={step}&{query}", path="/lessons/8")
        assert_sensible(ask(request, "household"), "household", "live")
    answer = ask(page_request(f"?view=response&{query}"), "national", "settled")
    assert_sensible(answer, "national", "settled")
    assert ("What it is worth" in json.dumps(answer)) == bool(query)


def test_bad_zones_in_a_link_are_named_and_the_rest_is_applied(ask):
    answer = ask(page_request("?zones=A_B&cable_pct=50", path="/islands"), "islands")
    state = answer["islands"]["live_answer"]
    assert "unknown parent 'B'" in state["notices"][0]
    assert state["changes"] == {"cable_pct": 50}


def test_a_download_of_a_bad_link_is_refused_by_name(client):
    response = client.get("/download/islands.json?zones=A~A")
    assert (response.status_code, "'A' is repeated" in response.text) == (400, True)


def test_repeated_requests_share_one_dispatch(stand_in, monkeypatch):
    scenario, window = islands("Once_mainland_3_4"), month_window("calm", stand_in)
    site = Site.open(lambda: stand_in, Flask(__name__))
    totals = summarise_islands(shared_run(site, scenario, stand_in, window))
    monkeypatch.setattr("hourly_energy.serving.island_runs.simulate_islands", lambda *_: 1 / 0)
    assert summarise_islands(shared_run(site, scenario, stand_in, window)) == totals
    with pytest.raises(ZeroDivisionError):
        shared_run(site, scenario.changed({"cable_pct": 0}), stand_in, window)
