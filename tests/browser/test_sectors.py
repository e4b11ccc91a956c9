import re

from playwright.sync_api import expect


def figure(user, label):
    text = user.page.locator("#figures .tile", has_text=label).locator("strong").inner_text()
    return float(re.match(r"[−\d.,]+", text)[0].replace(",", "").replace("−", "-"))


def test_less_driving_cuts_demand_and_more_flying_adds_emissions(visit):
    user = visit("/?preset=zcb2019")
    user.go("Sectors")
    user.page.get_by_role("link", name="Transport").click()
    expect(user.box("car_miles")).to_have_value("4350")
    user.wait()
    demand, emissions = figure(user, "Electricity demand"), figure(user, "Net emissions")
    user.type("car_miles", 2175)
    assert figure(user, "Electricity demand") < demand - 15
    assert float(user.box("ev_twh").input_value()) < 45
    user.drag("#slider-air_miles", 0.11, 0.5)
    assert figure(user, "Net emissions") > emissions + 10
    user.type("ev_twh", 70)
    expect(user.page.get_by_role("row", name="Electric vehicles")).to_contain_text("Your total")
    user.go("Dashboard", waits=False)
    expect(user.page.locator("#chart")).to_be_visible()
    assert user.keys["car_miles"] == "2175"


def test_a_file_of_the_javascript_tool_opens_with_a_notice(visit, tmp_path):
    (tmp_path / "theirs.json").write_text('{"supply": {"wave_capacity": "33", "fusion": 1}}')
    user = visit()
    user.page.set_input_files("input[type=file]", tmp_path / "theirs.json")
    expect(user.box("wave_gw")).to_have_value("33")
    assert "is now open" in user.text(".notices") and "fusion" not in user.text(".notices")
    user.page.locator(".notices summary").click()
    assert "supply.fusion" in user.text(".notices")


def test_results_in_a_towns_terms(visit):
    user = visit("/?homes=26000&unit=gw&view=flows")
    assert "14 offshore turbines" in user.text("#share")
    assert "MW" in user.text("#figures")
    assert "MW" in user.text("#details")
