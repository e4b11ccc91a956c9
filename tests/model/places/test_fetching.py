import json
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

from hourly_energy import InputError, place
from hourly_energy.model.places import allowance, fetching
from hourly_energy.model.places.place import newest_year, read_years
from hourly_energy.model.places.records import ON_LAND, Request
from hourly_energy.model.places.service import Service
from hourly_energy.model.places.sites import find_sites

from support.material import read_json
from support.open_meteo import LIMITS, refusal

INLAND = {"at": "Freiburg", "where": "land"}  # one search, and then one request a year


@pytest.fixture
def clock(monkeypatch):
    """It starts at 00:30:15 UTC, and moves only while the fetching sleeps."""
    clock = SimpleNamespace(slept_s=0, monotonic=lambda: 0)
    clock.time = lambda: 20_000 * 86_400 + 1815 + clock.slept_s
    clock.sleep = lambda seconds: setattr(clock, "slept_s", clock.slept_s + seconds)
    for module in (allowance, fetching):
        monkeypatch.setattr(module, "time", clock)
    return clock


def changing(change):
    def mishap(status, reply, headers):
        change(reply)
        return status, reply, headers

    return mishap


def without_values(name, hours):
    def change(reply):
        for hour in hours:
            reply["hourly"][name][hour] = None

    return changing(change)


def test_the_last_ten_years_come_from_one_reanalysis(service):
    dataset = place("Stromness")
    assert list(dataset.calendar_years) == list(range(newest_year() - 9, newest_year() + 1))
    assert {query.get("models") for _, query in service.asked} == {None, "era5", "era5_ocean"}


def test_no_year_is_fetched_twice(service):
    place("Freiburg", years=(2019, 2021))
    place("Freiburg", years=(2018, 2021), turbine="v112")
    assert sorted(service.years_asked()) == [2018, 2019, 2020, 2021]
    assert service.years_asked("marine") == [2021]


def test_two_users_of_one_place_take_turns_and_share_its_years(service):
    service.delay_s = 0.02
    with ThreadPoolExecutor() as pool:
        one, other = pool.map(lambda _: place(INLAND, years=(2019, 2021)), range(2))
    assert one.key == other.key
    assert service.most_at_once == 1
    assert sorted(service.years_asked()) == [2019, 2020, 2021]


@pytest.mark.parametrize(
    ("mishap", "message"),
    [
        (lambda *_: refusal("Something is\nwrong"), "answered 400: 'Something is wrong'"),
        (lambda *_: refusal(LIMITS["day"], 429), "today is used up, until midnight UTC"),
        (lambda *_: (501, b"<html>Down</html>", {}), "answered 501"),
        (lambda *_: (200, b"<html>Log in</html>", {}), "not its JSON"),
        (lambda _, reply, __: (200, json.dumps(reply).encode()[:9000], {}), "cut short"),
        (lambda *_: (200, b"{", {"Content-Length": 99}), "the connection broke off"),
        (lambda *_: (200, b" " * 6_000_000, {}), "did not come to an end"),
        (changing(lambda r: r["hourly"]["time"].pop()), "8,831 of 8,832 hours"),
        (changing(lambda r: r["hourly"]["temperature_2m"].pop()), "hours of 'temperature_2m'"),
        (changing(lambda r: r["hourly"].pop("wind_speed_100m")), "lacks 'wind_speed_100m'"),
        (changing(lambda r: r["hourly"].update(temperature_2m="warm")), "not a table"),
        (changing(lambda r: r["hourly"].update(temperature_2m=[99] * 8832)), "outside -90 to 60"),
        (changing(lambda r: r["hourly_units"].update(temperature_2m="°F")), "in '°F'"),
        (changing(lambda r: r.update(utc_offset_seconds=3600)), "other hours"),
        (without_values("shortwave_radiation", range(400)), "radiation' for 400 hours"),
    ],
)
def test_a_bad_reply_is_named_and_only_its_year_is_asked_for_again(service, mishap, message):
    service.mishaps[3] = mishap
    with pytest.raises(InputError, match=f"weather of 2020 for Freiburg: .*{message}.* is kept"):
        place(INLAND, years=(2019, 2021))
    place(INLAND, years=(2019, 2021))
    assert service.years_asked() == [2021, 2020, 2020, 2019]


def test_a_real_reply_for_other_days_is_refused(service):
    sample = read_json("user-files/open-meteo-forecast-2025.json")
    service.mishaps[2] = lambda *_: (200, sample, {})
    with pytest.raises(InputError, match="sent 168 of 8,808 hours"):
        place(INLAND, years=2021)


def test_silence_times_out(service, monkeypatch):
    monkeypatch.setattr("hourly_energy.model.places.service.TIMEOUT_S", 0.1)
    given_up = threading.Event()
    service.mishaps[1] = lambda *answer: given_up.wait() and answer
    try:
        with pytest.raises(InputError, match=r"timed out after 0\.1 s"):
            place("Freiburg")
    finally:
        given_up.set()


BROKEN_OFF = b'{"latitude":Unexpected error while streaming data: timeoutReached'


@pytest.mark.parametrize(
    ("fault", "message"),
    [((502, b"", {}), "502"), ((503, b"", {}), "503"), ((200, BROKEN_OFF, {}), "broke off")],
)
def test_a_passing_fault_of_the_service_is_tried_twice_more(service, fault, message):
    service.mishaps |= dict.fromkeys((2, 3, 6, 7, 8), lambda *_: fault)
    assert place(INLAND, years=2021).hours == 8760
    with pytest.raises(InputError, match=message):
        place(INLAND, years=2020)


def test_a_refusal_just_after_the_hour_needs_a_minutes_wait(service, clock):
    clock.slept_s = 1800
    service.mishaps[2] = lambda *_: refusal(LIMITS["hour"], 429)
    place(INLAND, years=2021)
    assert clock.slept_s == 1860


@pytest.mark.parametrize(
    ("name", "doubt"),
    [
        ("Scotland", "is a region.*Scotland, South Dakota"),
        ("Newport", "several places.*Wales.*Rhode Island"),
        ("Strom", "no place is called just 'Strom'.*Stromness"),
        ("Pune, Peru", "no 'Pune' was found in 'Peru'.*Pune, Maharashtra"),
    ],
)
def test_a_doubtful_match_is_named_and_not_taken(service, name, doubt):
    with pytest.raises(InputError, match=doubt):
        place(name)
    assert not service.years_asked()


@pytest.mark.parametrize(
    ("name", "label", "timezone"),
    [
        ("Nuuk, Greenland", "Nuuk, Sermersooq, Greenland", "America/Nuuk"),
        ("brazil", "Brazil", "America/Cuiaba"),
        ("Scotland, South Dakota", "Scotland, South Dakota, United States", "America/Chicago"),
        ("Sydney", "Sydney, NSW, Australia", "Australia/Sydney"),
    ],
)
def test_a_sure_match_has_its_country_and_its_clock(service, name, label, timezone):
    (site, *_), doubt = find_sites(name, Service.configured())
    assert (site.label, site.timezone, doubt) == (label, timezone, "")


def test_a_few_nulls_are_filled_and_reported(service):
    service.mishaps[2] = without_values("wind_speed_100m", [100, *range(500, 548)])
    short, long = place(INLAND, years=2021).origins[0].remarks
    assert "1 hour in 1 short gap" in short
    assert "48 hours in 1 long gap" in long


def test_ice_stills_the_waves(service):
    service.mishaps[2] = without_values("wave_height", range(24, 2000))
    waves = place("Stromness", years=2021).weather.wave
    assert not waves[:1976].any()
    assert waves[1976:].all()


@pytest.mark.parametrize(
    "mishap",
    [
        lambda *_: (200, b'{"latitude":nan,"longitude":nan,"elevation":5.0}', {}),
        changing(
            lambda r: r["hourly"].update(wave_height=[None] * 8808, wave_period=[None] * 8808)
        ),
    ],
)
def test_each_way_of_saying_no_sea_is_understood(service, mishap):
    service.mishaps[2] = mishap
    means = place("Stromness", years=2021).means
    assert means["wave"] == means["offshore_wind"] == 0


def test_a_damaged_year_is_fetched_anew(service, tmp_path):
    before = place(INLAND, years=2021)
    (kept,) = (tmp_path / "weather").iterdir()
    kept.write_bytes(b"rubbish")
    assert place(INLAND, years=2021).key == before.key


@pytest.mark.parametrize(
    ("answer", "wait_s"),
    [
        (refusal(LIMITS["minute"], 429), 60),
        (refusal(LIMITS["hour"], 429), 1787),
        (refusal("Too many concurrent requests", 429), 5),
        (refusal("", 429, **{"Retry-After": 7}), 7),
    ],
)
def test_it_waits_when_told_to_and_says_so(service, clock, answer, wait_s):
    service.mishaps[3], said = lambda *_: answer, []
    place(INLAND, years=(2020, 2021), progress=lambda *report: said.append(report))
    assert clock.slept_s == wait_s
    assert sum(text.startswith("Waiting") for *_, text in said) == wait_s
    assert said[-1][:2] == (2, 2)


def test_it_does_not_wait_for_ever(service, clock):
    service.mishaps = dict.fromkeys(range(2, 99), lambda *_: refusal(LIMITS["minute"], 429))
    with pytest.raises(InputError, match="again and again"):
        place(INLAND, years=2021)


def test_a_request_weighs_what_the_service_counts():
    assert allowance.weight(1, 3) == allowance.weight(14, 10) == 1
    assert allowance.weight(28, 15) == 3
    assert Request(ON_LAND, 0, 0, 2021).calls == pytest.approx(367 / 14 * 0.3)


def test_the_allowance_runs_out_by_the_minute_the_hour_and_the_day(service, clock):
    spent, waits = 0, []
    with pytest.raises(InputError, match="today"):
        while True:
            try:
                allowance.spend(100)
                spent += 100
            except allowance.Wait as wait:
                waits.append((spent, "hour" in str(wait)))
                clock.sleep(wait.seconds)
    assert waits[0] == (600, False)
    assert [at for at, is_hourly in waits if is_hourly] == [5000]
    assert spent == 10_000


def test_the_free_service_is_not_asked_for_more_than_it_allows(service, clock, monkeypatch):
    monkeypatch.setattr(Service, "is_free", True)
    allowance.spend(590)
    place(INLAND, years=(2020, 2021))
    assert clock.slept_s == 47


def test_a_key_goes_to_the_customers_hosts_and_into_no_message(service, monkeypatch):
    assert Service("", "").url("archive") == "https://archive-api.open-meteo.com/v1/archive"
    assert Service("", "k").url("marine") == "https://customer-marine-api.open-meteo.com/v1/marine"
    monkeypatch.setenv("HOURLY_ENERGY_OPEN_METEO_KEY", "s3cret")
    service.mishaps[1] = lambda *_: refusal("The supplied API key s3cret is invalid.")
    with pytest.raises(InputError, match="HOURLY_ENERGY_OPEN_METEO_KEY") as refused:
        place("Freiburg")
    assert service.asked[0][1]["apikey"] == "s3cret"
    assert "s3cret" not in str(refused.value)


@pytest.mark.parametrize(
    ("name", "value"),
    [("OFFLINE", "1"), ("OPEN_METEO", "off"), ("OPEN_METEO_URL", "localhost"), ("UPLOADS_MB", "1")],
)
def test_an_operators_setting_stops_the_fetching(service, monkeypatch, name, value):
    monkeypatch.setenv(f"HOURLY_ENERGY_{name}", value)
    with pytest.raises(InputError, match=f"HOURLY_ENERGY_{name}"):
        place("Freiburg")
    assert len(service.asked) == (name == "UPLOADS_MB")


@pytest.mark.parametrize(
    "text", ["-33.8679,151.2073", "33.87°S 151.21°E", "(−33.87; 151.21)", "Sydney, NSW, Australia"]
)
def test_a_place_is_found_as_people_type_it(service, text):
    (site,) = find_sites(text, Service.configured()).sites
    assert (site.latitude, site.longitude, site.timezone) == (-33.87, 151.21, "Australia/Sydney")


@pytest.mark.parametrize(
    ("sites", "options", "message"),
    [
        ([""], {}, "a name of 2 to 120"),
        (["91,0"], {}, "latitude must be from -90 to 90"),
        ([(0, 181)], {}, "longitude must be"),
        ([7], {}, "a site is a name"),
        (["Pune"] * 9, {}, "1 to 8 sites"),
        ([{"at": "Pune", "weight": 0}], {}, "weight must be"),
        (["Pune"], {"years": 41}, "from 1 to 40"),
        (["Pune"], {"years": (1980, 2020)}, "at most 40 years"),
        (["Pune"], {"years": "2020:2019"}, "run forwards"),
        (["Pune"], {"years": newest_year() + 1}, "within 1941"),
        (["Pune"], {"years": "soon"}, "FROM:TO"),
        (["Pune"], {"peple": 3}, "did you mean people"),
        (["Pune"], {"wave_cf_pct": np.nan}, "finite"),
    ],
)
def test_bad_input_is_refused_before_anything_is_sent(service, sites, options, message):
    with pytest.raises(InputError, match=message):
        place(*sites, **options)
    assert service.asked == []


def test_years_are_a_span_a_year_or_a_count():
    assert read_years("1986:2025") == read_years((1986, 2025)) == range(1986, 2026)
    assert read_years(2020) == range(2020, 2021)
    assert read_years(1) == range(newest_year(), newest_year() + 1)
