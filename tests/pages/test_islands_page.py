import itertools
import json
import re

import pandas as pd
import pytest

from hourly_energy.components.trees import nodes, text_in
from hourly_energy.links.islands.link_format import VIEWS
from hourly_energy.model.islands.presets import SETTINGS
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import month_window
from hourly_energy.model.islands.zones import DETAIL_TABLE
from hourly_energy.serving.islands.runs import lane_for_a_year, shared_run
from hourly_energy.serving.jobs.tasks import LARGE_ISLANDS, PAGES
from hourly_energy.serving.site import Site
from hourly_energy.teaching.course import load_course

from support.client import page_request
from support.large_networks import large_network
from support.networks import islands

ONE = "zones=A_mainland_5_9_1_1_9_1_1_1_4_4_1_20&"


def with_detail(end):
    sizes = (
        f"{n.replace('_', '-')}:{p.valid[end]}" for n, p in DETAIL_TABLE.items() if p.is_numeric
    )
    return f"{ONE[:-1]}_demand-from-parts:true_biogas-from-waste:true_{'_'.join(sizes)}"


def all_settings(end):
    return ONE + "&".join(f"{p.name}={p.valid[end]}" for p in SETTINGS if p.is_numeric)


EXTREMES = {
    "an empty zone": "zones=A",
    "all least": all_settings(0),
    "all most": all_settings(1),
    "no detail yet": "zones=A_mainland_demand-from-parts:true_biogas-from-waste:true",
    "least detail": with_detail(0),
    "most detail": with_detail(1),
    "a year": ONE + "month=2004&from=2004-02-28&to=2004-03-01",
    "absent month and zone": ONE + "month=1999-01&zone=B&from=2002-01-01&to=2002-01-02",
}


def assert_sensible(answer, session, channel):
    assert answer[session][f"{channel}_answer"]["notices"] == []
    assert not re.search(r'[ "*£](nan|inf)\b|\{\{', json.dumps(answer, ensure_ascii=False))


@pytest.mark.parametrize("query", EXTREMES.values(), ids=list(EXTREMES))
def test_every_view_is_sensible_at_the_extremes(ask, query):
    for view, channel in itertools.product(VIEWS, ("live", "settled")):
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
    site = Site.open(lambda: stand_in, load_course())
    totals = summarise_islands(shared_run(site, scenario, stand_in, window))
    monkeypatch.setattr(
        "hourly_energy.serving.islands.runs.simulate_islands", lambda *_, **__: 1 / 0
    )
    assert summarise_islands(shared_run(site, scenario, stand_in, window)) == totals
    with pytest.raises(ZeroDivisionError):
        shared_run(site, scenario.changed({"cable_pct": 0}), stand_in, window)


def figures_in(content, label):
    """A table's figures, by the headings of their row and their column."""
    (table,) = (node for node in nodes(content) if node["props"].get("aria-label") == label)
    rows = [n["props"]["children"] for n in nodes(table) if n["type"] == "Tr"]
    (_, *headings), *body = ([text_in(cell) for cell in row] for row in rows)
    return pd.DataFrame(
        [[float(cell.replace(",", "")) for cell in row[1:]] for row in body],
        [row[0] for row in body],
        headings,
    )


def test_the_tables_on_the_page_balance(ask):
    query = "?preset=islands_independence&month=2003-03&cable_pct=30"
    by_zone = ask(page_request(query, path="/islands"), "islands")["by-zone"]["children"]
    plans = ask(page_request(query, path="/islands"), "islands", "settled")["details"]["children"]
    for table in (
        figures_in(by_zone, "Electricity by zone"),
        figures_in(plans, "Electricity in March 2003").T,
    ):
        assert table["Battery losses"].any() and table["Electrolysis"].any()
        for first, last in (("Generation", "Unserved"), ("Demand", "Curtailed")):
            total = table.loc[:, first:last].sum(axis=1)
            assert list(total) == pytest.approx(list(table["All in"]), rel=0.01)
        assert list(table["All in"]) == list(table["All out"])


def test_missing_weather_is_named_and_its_tab_still_works(ask):
    answer = ask(
        page_request(f"?view=weather&zones=A_mainland_weather:{'0' * 24}", path="/islands"),
        "islands",
    )
    assert "Zone 'A' has its own weather" in text_in(answer["verdict"]["children"])
    assert "Use the scenario's weather" in text_in(answer["zone-view"]["children"])
    assert answer["figures"]["children"] is None


@pytest.mark.parametrize("ending", ["-hourly.csv", "-zones.csv", ".xlsx"])
def test_an_export_is_named_for_its_window_or_refused_with_the_cause(client, ending):
    response = client.get(f"/download/islands{ending}?name=Coll&zones=A_mainland_1_2&month=2004-02")
    assert f"coll-stand-in-2004-02{ending}" in response.headers["Content-Disposition"]
    response.close()
    refused = client.get(f"/download/islands{ending}?zones=A_mainland_weather:{'0' * 24}")
    assert (refused.status_code, "is not here" in refused.text) == (400, True)


def test_only_a_year_of_many_zones_waits_in_the_slow_lane():
    assert lane_for_a_year(islands(large_network(10, "chain")), PAGES) is PAGES
    assert lane_for_a_year(islands(large_network(20, "chain")), PAGES) is LARGE_ISLANDS
