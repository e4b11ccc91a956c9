"""From a meter's file to a sized home or town, and on to a colleague."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from support.own_data import hours

NATIONAL_FIGURE = re.compile(r"\b(?:TWh|GW|bn|Mt)\b|£bn|26,000,000|almost 0(?!%)")


def built(visit, width, mean_kw):
    user = visit("/data", width)
    content = (hours(name="Consumption (kWh)") / 100 * mean_kw).to_csv().encode()
    file = {"name": "meter.csv", "mimeType": "text/csv", "buffer": content}
    user.page.locator(".drop-zone input").set_input_files(file)
    user.page.get_by_role("button", name="Use this dataset").click(timeout=60_000)
    user.page.wait_for_url("**data=*", timeout=60_000)
    user.wait()
    return user


def shared_link(user):
    user.click("Copy link")
    user.click_to_copy("Share my readings")
    return user.clipboard()


def test_a_householder_finds_the_sizes_that_pay(visit):
    user = built(visit, 390, 0.5)
    user.click("Plan this home", "link")
    expect(user.box("appliances_kwh")).to_have_value("4382")
    user.consider("A battery")
    expect(user.page.locator("#verdict")).to_contain_text("does not pay back")
    assert "Only the pattern" not in user.text(".banner")
    user.add_latency(200)
    user.page.locator(".gain.best").dblclick()
    expect(user.page.locator("#verdict")).to_contain_text("is paid back in")
    user.box("night_rate").check()
    user.type("night_p_per_kwh", "7,5p")
    user.type("solar_pv_kw", "5 kW")
    user.assert_accessible_at_both_widths()

    colleague = visit(shared_link(user), 390)
    assert colleague.text("#figures") == user.text("#figures")
    assert colleague.box("night_p_per_kwh").input_value() == "7.5"
    user.go("Dashboard")
    assert "Only the pattern of its demand" in user.text(".banner")
    user.click("Start from its 4,382 kWh a year", "link")
    expect(user.box("appliances_kwh")).to_have_value("4382")


def test_a_town_works_in_megawatts_and_its_file_finds_its_dataset(visit):
    user = built(visit, 1280, 4000)
    user.click("Plan this town", "link")
    expect(user.box("appliances_twh")).to_have_value("35.056")
    user.type("solar_pv_gw", "3 MW")
    expect(user.box("solar_pv_gw")).to_have_value("3")
    user.drag("#slider-onshore_wind_gw", 0.3, 0.7)
    assert len(user.box("onshore_wind_gw").input_value()) <= 4
    assert "GWh of electricity a year" in user.text("#verdict")
    user.type("appliances_twh", 20)
    user.click("Start from its 35.1 GWh a year", "link")
    user.type("solar_pv_gw", 3)
    user.assert_accessible()
    verdict = user.text("#verdict")
    assert visit(shared_link(user)).text("#verdict") == verdict

    user.page.get_by_text("More", exact=True).click()
    colleague = visit()
    colleague.page.set_input_files("input[type=file]", user.download("Save scenario file"))
    expect(colleague.page.locator(".banner")).to_contain_text("Running on My data")
    expect(colleague.box("solar_pv_gw")).to_have_value("3")
    expect(colleague.page.locator("#verdict p")).to_have_text(verdict.splitlines()[-1])


def test_a_village_plans_from_start_to_export_and_meets_no_national_figure(visit):
    user = visit()
    page = user.page

    def assert_all_its_own():
        for chart in page.locator(".plot-area:visible").all():  # each is drawn when it is seen
            chart.scroll_into_view_if_needed()
        expect(page.locator("main")).not_to_contain_text(NATIONAL_FIGURE, use_inner_text=True)
        assert "800 homes" in page.title() + user.text("main")

    def pin():
        assert_all_its_own()
        user.more("Pin for comparison")
        assert_all_its_own()

    page.get_by_label("Start from").select_option(label="Your own town or grid")
    expect(page.get_by_label("How many homes?", exact=True)).to_have_value("5000")
    user.type("homes", 800)
    for name, size in (("onshore_wind_gw", 3), ("solar_pv_gw", 4), ("electricity_store_gwh", 6)):
        user.go("Dashboard")
        user.type(name, size)
        pin()
        user.go("Dashboard")
        user.click("Reset all")
    user.click("Analyse", "link")
    assert "Cheapest that meets all demand: C" in user.text(".verdict")
    assert re.search(r"Onshore wind, MW\s+3\s+0.8\s+0.8", user.text("#compared"))

    for tab, button, headline in (
        ("Sweep", "Run the sweep", "Cheapest point that meets all demand"),
        ("Optimise", "Find the cheapest mix", "Best found: £"),
    ):
        user.click(tab, "link")
        if tab == "Optimise":
            user.box("front").uncheck()
        page.get_by_role("button", name=button).click()
        expect(page.locator(".verdict")).to_contain_text(headline, timeout=180_000)
        user.wait()
        assert_all_its_own()
    user.click("Open this scenario", "link")
    assert_all_its_own()
    user.assert_accessible()

    page.get_by_text("More", exact=True).click()
    hours = pd.read_csv(user.download("Download every hour (CSV)"), low_memory=False)
    assert hours.appliances_gw.mean() * 8764.8e6 == pytest.approx(800 * 7000)
