import pytest

from support.open_meteo import LIMITS, refusal

SITE = {"latitude": 48.25, "longitude": 7.5}


@pytest.mark.parametrize(
    ("place", "message"),
    [
        ({}, "a list of sites"),
        ({"sites": [SITE] * 9}, "1 to 8 sites"),
        ({"sites": ["Freiburg"]}, "a site needs"),
        ({"sites": [{"name": "Freiburg"}]}, "“Latitude” must be a number"),
        ({"sites": [SITE | {"timezone": "Mars"}]}, "unknown timezone"),
        ({"sites": [SITE | {"weight": "0"}]}, "“Weight” must be"),
        ({"sites": [SITE], "options": {"years": "41"}}, "“Number of years” must be from 1 to 40"),
        ({"sites": [SITE], "options": {"demand_kwh": "lots"}}, "“Yearly use” must be a number"),
    ],
)
def test_a_bad_place_is_refused_in_the_pages_words(client, service, place, message):
    for route in ("plan", "fetch"):
        response = client.post(f"/data/place/{route}", json={"place": place})
        assert response.status_code == 400
        assert message in response.json["error"]
    assert service.asked == []


def test_the_page_is_told_how_long_to_wait(client, service):
    service.mishaps[1] = lambda *_: refusal(LIMITS["minute"], 429)
    response = client.post("/data/place/fetch", json={"place": {"sites": [SITE]}})
    assert (response.status_code, response.json["wait_s"]) == (429, 60)


def test_the_page_says_when_places_are_turned_off(client, service, monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_OPEN_METEO", "off")
    assert "turned off" in client.post("/data/place/find", json={"text": "Pune"}).json["error"]
    assert service.asked == []
