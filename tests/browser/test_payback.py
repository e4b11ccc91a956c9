"""Four decisions behind a meter, each from an empty start."""

import re

import pandas as pd
from playwright.sync_api import expect

from support.battery_program import market_prices_p


def asked(visit, width):
    user = visit("/", width)
    user.click("Home or site", "link")
    expect(user.page.locator("#timeline")).to_be_hidden()
    return user


def line_about(user, purchase):
    return user.page.locator("#purchases li").filter(has_text=purchase)


def test_a_battery_on_half_hourly_prices(visit):
    times = pd.date_range("2024-01-01", periods=366 * 48, freq="30min", tz="UTC")
    prices = {"valid_from": times, "value_inc_vat": market_prices_p(366 * 24)[0].repeat(2).round(2)}
    content = pd.DataFrame(prices).to_csv(index=False).encode()
    user = asked(visit, 1280)
    user.click("Bring the file", "link")
    file = {"name": "rates.csv", "mimeType": "text/csv", "buffer": content}
    user.page.locator(".drop-zone input").set_input_files(file)
    user.page.get_by_role("button", name="Use this dataset").dblclick()
    user.click("See what pays on these prices", "link")
    expect(user.box("import_p_per_kwh")).to_be_hidden()
    user.consider("A battery", battery_kwh=4)
    expect(line_about(user, "The battery")).to_contain_text(re.compile(r"saves £\d{3} a year"))
    assert "Hourly prices to buy come from your file" in user.text("#purchases")
    expect(user.page.get_by_role("heading", name=re.compile("Prices and stores"))).to_be_visible()
    user.assert_accessible()


def test_a_heat_pump_from_a_gas_bill(visit):
    user = asked(visit, 390)
    user.assert_accessible()
    user.add_latency(200)
    user.type("import_p_per_kwh", "18p")
    user.consider("A heat pump", boiler_fuel_kwh="14,000")
    expect(user.page.locator("#verdict")).to_be_in_viewport()
    expect(user.page.locator("#verdict")).to_contain_text("The heat pump is paid back in")
    expect(line_about(user, "The heat pump")).to_contain_text("grant £7,500")
    verdict = user.text("#verdict")
    user.page.reload()
    user.wait()
    assert user.text("#verdict") == verdict
    user.assert_accessible()


def test_a_village_chooses_behind_an_export_limit(visit):
    user = asked(visit, 1280)
    user.click("A village")
    user.click("Show the answer")
    user.type("export_limit_kw", "2 MW")
    user.type("onshore_wind_kw", "4 MW")
    assert (user.keys["export_limit_kw"], user.keys["onshore_wind_kw"]) == ("2000", "4000")
    expect(line_about(user, "The wind turbine")).to_contain_text("is paid back in")
    expect(line_about(user, "The battery")).to_contain_text("does not pay back")
    expect(user.page.locator("#remarks")).to_contain_text(re.compile("MWh a year .* curtailed"))
    user.page.get_by_role("checkbox", name="A battery", exact=True).uncheck()
    expect(user.page.locator("#verdict")).not_to_contain_text("battery")
    expect(user.page.get_by_role("row", name="Rate of return")).to_contain_text("%")
    user.page.get_by_text("More", exact=True).click()
    assert "The wind turbine is paid back" in user.download("Download a report").read_text()
    user.type("export_limit_kw", -1)
    expect(user.page.get_by_text(re.compile("Export limit.* must be"))).to_be_visible()


def test_a_company_finds_the_cheapest_hourly_match(visit):
    user = asked(visit, 1280)
    user.click("A company")
    user.click("Show the answer")
    expect(user.page.locator("#verdict")).to_contain_text("hour by hour")
    user.click("Find the best sizes", "link")
    user.type("min_hourly_match_pct", 95)
    user.page.get_by_role("button", name="Find the cheapest mix").click()
    expect(user.page.locator(".verdict")).to_contain_text("Best found: £", timeout=180_000)
    expect(user.page.get_by_role("img", name=re.compile("match"))).to_be_attached(timeout=180_000)
    user.click("Open this scenario", "link")
    expect(user.page.locator("#verdict")).to_contain_text(re.compile(r"95(\.\d)?% hour by hour"))
