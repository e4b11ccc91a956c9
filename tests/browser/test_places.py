import re

import pytest
from playwright.sync_api import expect

from support.harness import SERVE, serve
from support.open_meteo import open_meteo, refusal
from support.own_data import meter_file


@pytest.fixture(scope="module")
def service():
    with open_meteo() as service:
        yield service


@pytest.fixture(scope="module")
def server(service, real_folder):
    """It may download, so it is given the real data and has no cause to."""
    settings = service.environment | {"HOURLY_ENERGY_DATA": str(real_folder)}
    with serve([*SERVE, "--workers", "2"], settings) as server:
        yield server
        assert "Traceback" not in server.log()


def enter(user, label, text):
    box = user.page.get_by_label(label)
    box.fill(text)
    box.press("Enter")


def choose(user, name, years):
    enter(user, "Place or coordinates", name)
    enter(user, "Number of years", years)


def use(user):
    user.page.get_by_role("button", name="Use this dataset").dblclick()
    user.page.wait_for_selector("#atlas h2", timeout=120_000)
    user.wait()


def assert_reopens(user, visit):
    other = visit(user.page.url)
    assert other.text("#verdict") == user.text("#verdict")
    assert "Open-Meteo.com" in other.text("footer")
    return other


def test_a_name_leads_to_a_sized_town_and_a_sized_home(visit):
    user = visit("/data", 390)
    page = user.page
    expect(page.locator("#place")).to_contain_text("sends the place to 127.0.0.1")
    enter(user, "Place or coordinates", "Atlantis")
    expect(page.locator(".fault")).to_contain_text("No place called 'Atlantis'")
    enter(user, "Place or coordinates", "Sydney")
    page.get_by_role("button", name=re.compile("Nova Scotia")).click()
    enter(user, "Number of years", "50")
    expect(page.locator("#dataset .fault")).to_contain_text("must be from 1 to 40")
    enter(user, "Number of years", "3")
    expect(page.locator("#dataset")).to_contain_text("Modelled: 30,000 people")
    page.reload()  # loses nothing
    expect(page.locator("#dataset")).to_contain_text("three years")
    user.assert_accessible_at_both_widths()
    use(user)
    expect(page.locator("#atlas")).to_contain_text("Wave power")
    expect(page.locator("#atlas")).to_contain_text(re.compile(r"20\d\d was the hardest"))
    user.assert_accessible_at_both_widths()

    expect(page.locator("#about .primary")).to_have_text("Plan this town")
    user.click("Plan this town", "link")
    assert user.keys["homes"] == "12857"  # 90 GWh, at 7,000 kWh for each home
    user.type("solar_pv_gw", 30)
    assert assert_reopens(user, visit).box("solar_pv_gw").input_value() == "30"

    user.click("Data", "link")
    page.get_by_label("Demand of").select_option("home")
    enter(user, "Yearly use", "4,200")
    expect(page.locator("#dataset")).to_contain_text("already here", ignore_case=True)
    use(user)
    user.click("Plan this home", "link")
    user.consider("Solar panels")
    other = assert_reopens(user, visit)
    assert other.box("appliances_kwh").input_value().replace(",", "") == "4200"
    assert other.box("solar_pv_kw").input_value() == "4"


def test_a_meter_joins_the_weather_of_its_town(visit):
    user = visit("/data")
    choose(user, "Pune", "4")
    file = {"name": "meter.csv", "mimeType": "text/csv", "buffer": meter_file(days=366)}
    user.page.locator(".drop-zone input").set_input_files(file)
    zone = user.page.get_by_label("Time zone of the file")
    expect(zone).to_have_value("Asia/Kolkata", timeout=120_000)
    expect(user.page.locator("#dataset")).to_contain_text("From your file")
    use(user)
    expect(user.page.locator(".origins")).to_contain_text("by season and weekday")
    user.click("Plan this home", "link")
    assert float(user.box("appliances_kwh").input_value().replace(",", "")) == pytest.approx(
        4383, abs=5
    )


def test_a_wait_can_be_stopped_and_a_fault_loses_nothing(visit, service):
    user = visit("/data")
    choose(user, "Freiburg", "4")
    service.asked.clear()
    service.mishaps = {
        3: lambda *_: refusal("", 429, **{"Retry-After": 600}),
        5: lambda *_: refusal("Out of order"),
        6: lambda *_: refusal("", 429, **{"Retry-After": 1}),
    }
    user.page.get_by_role("button", name="Use this dataset").click()
    expect(user.page.locator("#dataset .progress")).to_contain_text(re.compile(r"Waiting \d+:\d\d"))
    user.page.get_by_role("button", name="Stop").click()
    user.page.get_by_role("button", name="Use this dataset").click()
    expect(user.page.locator("#dataset .fault")).to_contain_text("Out of order")
    user.page.get_by_label("Name", exact=True).fill("Our town")  # and straight on to the button
    use(user)
    assert user.text("#about h2") == "Our town"
    assert len(service.years_asked()) == 4 + 3


def test_a_region_is_not_taken_for_a_village_and_an_inland_place_opens_on_its_own_wind(visit):
    user = visit("/data", 390)
    enter(user, "Place or coordinates", "Scotland")
    expect(user.page.get_by_role("status")).to_contain_text("is a region")
    expect(user.page.get_by_label("Places found")).to_contain_text("South Dakota")
    choose(user, "Pune", "1")
    use(user)
    user.click("Explore", "link")
    chips = user.page.get_by_role("group", name="Series")
    expect(chips.get_by_role("button", pressed=True)).to_have_count(1)
    expect(chips).not_to_contain_text("Offshore")


def test_a_grid_file_offers_each_of_its_roles(visit):
    rows = (f"2023-01-0{1 + h // 24} {h % 24}:00,{h % 7},{90 + h % 11},{h % 5}" for h in range(72))
    text = "\n".join(["time,Hydro (MW),Load (MW),Solar (MW)", *rows])
    user = visit("/data")
    file = {"name": "grid.csv", "mimeType": "text/csv", "buffer": text.encode()}
    user.page.get_by_label("Choose files").set_input_files(file)
    user.page.get_by_role("button", name="Add solar").dblclick()
    columns = user.page.get_by_label("Column", exact=True)
    expect(columns.nth(1)).to_have_value("Solar (MW)")
    expect(columns).to_have_count(2)
    expect(columns.first).to_have_value("Load (MW)")
    expect(user.page.get_by_text("Borrowed from")).to_contain_text("tidal, temperature. Any link")
