import json
import re

import pytest

from hourly_energy.model.household.simulate import TABLE, TECHNOLOGIES

from support.client import page_request

EXTREMES = {
    "as it starts": "",
    "no capacity": "&".join(f"{name}_kw=0" for name in TECHNOLOGIES),
    "no demand": "appliances_kwh=0&heat_loss_w_per_k=0&miles_per_day=0",
    "all least": "&".join(f"{n}={p.valid[0]}" for n, p in TABLE.items() if p.is_numeric),
    "all most": "&".join(f"{n}={p.valid[1]}" for n, p in TABLE.items() if p.is_numeric),
}


@pytest.mark.parametrize("query", EXTREMES.values(), ids=list(EXTREMES))
@pytest.mark.parametrize("number", range(1, 8))
def test_every_step_is_sensible_at_the_extremes(ask, number, query):
    for step, channel in [
        ("predict", "live"),
        ("try", "live"),
        ("try", "settled"),
        ("explain", "live"),
    ]:
        answer = ask(
            page_request(f"?step={step}&{query}", path=f"/lessons/{number}"), "household", channel
        )
        assert answer["household"][f"{channel}_answer"]["notices"] == []
        assert not re.search(r'[ "*£](nan|inf)\b|\{\{', json.dumps(answer, ensure_ascii=False))


def try_and_explain(ask, number, query):
    def shown(step, part):
        request = page_request(f"?step={step}&{query}", path=f"/lessons/{number}")
        return json.dumps(ask(request, "household")[part], ensure_ascii=False)

    return shown("try", "verdict"), shown("explain", "text")


@pytest.mark.parametrize(
    "query", ["", "offshore_wind_kw=3&battery_kwh=150", "heat_store_kwh=2000&offshore_wind_kw=0.45"]
)
@pytest.mark.parametrize("number", range(2, 8))
def test_try_and_explain_give_the_same_share(ask, number, query):
    verdict, text = try_and_explain(ask, number, query)
    assert f"<strong>{re.search(r'meets (.+?%)', verdict)[1]}</strong>" in text


def test_a_near_miss_is_not_rounded_to_100(ask):
    shares = []
    for battery_kwh in range(12, 19):
        verdict, text = try_and_explain(ask, 3, f"offshore_wind_kw=3&battery_kwh={battery_kwh}")
        shares.append(re.search(r"meets (.+?%)", verdict)[1])
        assert f"<strong>{shares[-1]}</strong>" in text
    assert any(re.fullmatch(r"99\.9\d+%", share) for share in shares)


@pytest.mark.parametrize("query", ["heat_store_kwh=800&offshore_wind_kw=1", "heat_store_kwh=800"])
def test_a_store_does_not_change_what_the_home_is_said_to_need(ask, query):
    verdict, text = try_and_explain(ask, 5, query)
    assert f"from {re.search(r'needs ([0-9,]+)', verdict)[1]} kWh of electricity" in text


def test_lesson_4_shows_the_cost_of_the_prices_that_it_asks_for(ask):
    costs = []
    for price in (50, 100):
        verdict, text = try_and_explain(ask, 4, f"onshore_wind_gbp_per_mwh={price}")
        costs.append(int(re.search(r"costs £(\d+)", verdict)[1]))
        assert f"for £{costs[-1]} a year" in text
    assert costs == [165, 330]


def test_lesson_8_leads_with_a_chart_in_which_the_pink_shows(ask):
    request = page_request("?step=try&demand_elasticity=-0.28", path="/lessons/8")
    lead = ask(request, "household")["chart"]["figure"][0]
    names = [trace["name"] for trace in lead["data"]]
    assert "Turned down" in names and "Offshore wind" not in names


def test_a_qr_code_is_drawn_unless_it_would_not_scan(client):
    assert (
        client.post("/qr", data="http://192.168.1.9:8050/?v=1")
        .json["image"]
        .startswith("data:image/svg")
    )
    assert "too long to scan" in client.post("/qr", data="x" * 601).json["error"]
