"""From today to 2050, as a new user meets it."""

import csv

import pytest
from playwright.sync_api import expect


def suffering(user):
    return user.page.locator(".year-marks .over").count()


def pdf_pages(page):
    return page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n")


def test_nuclear_is_delayed_the_years_are_cured_and_the_link_and_briefing_agree(visit):
    user = visit("/", 390)
    user.go("Pathways")
    on_time = suffering(user)
    user.drag("#slider-nuclear_delay_years", 0.02, 0.6)
    assert int(user.keys["nuclear_delay_years"]) > 5 and suffering(user) > on_time
    expect(user.page.locator(".year-line")).to_be_in_viewport(ratio=1)
    user.assert_accessible()
    user.click("What would help?")
    user.page.get_by_role("button", name="Apply: Backup power stations:").dblclick()
    user.wait()
    assert not suffering(user) and "Every year meets the standard" in user.text(".verdict.met")
    headline = user.text(".verdict h2")
    user.click("Copy link")
    link = user.clipboard()
    assert visit(link).text(".verdict h2") == headline
    briefing = user.page.context.new_page()
    briefing.set_content(user.download("Download a briefing").read_text())
    assert briefing.inner_text(".verdict h2") == headline
    assert briefing.get_attribute("a", "href") == link and pdf_pages(briefing) == 2


def test_a_key_year_is_dragged_typed_and_taken_from_the_dashboard_on_a_slow_line(visit):
    user = visit("/pathways?last_year=2044")
    user.add_latency(300)
    user.drag(".year-track", 11 / 20, 15 / 20, height=0.85)
    assert (user.keys["2035"], user.text(".year-bar strong")) == ("2039", "2039")
    user.page.get_by_text("Change", exact=True).click()
    box = user.page.get_by_label("Move it to")
    box.fill("2051")
    box.press("Enter")
    expect(user.page.locator(".year-bar .error")).to_contain_text("2051 would come before 2050")
    expect(box).to_have_value("2051")
    box.fill("2040")
    box.press("Enter")
    user.wait()
    user.drag(".year-marks", 0.2, 0.2, height=0.2)
    user.click("Open on the dashboard", "link")
    assert user.keys["name"] == "NESO's pathway in 2028" and "Hardest fortnight" in user.text(
        "#period"
    )
    user.type("solar_pv_gw", 60)
    user.go("Pathways")
    user.page.get_by_text("Change", exact=True).click()
    user.click("Make 2028 my dashboard's scenario")
    assert [key for key in user.keys if key[:4] == "2028"] == ["2028.solar_pv_gw"]
    user.page.reload()
    user.wait()
    expect(user.box("solar_pv_gw")).to_have_value("60")
    user.page.go_back()
    user.wait()
    expect(user.box("solar_pv_gw")).to_have_value("36.93")


def test_a_town_is_overlaid_and_its_chart_saved_in_its_own_units(visit):
    user = visit("/pathways?preset=town_pathway&last_year=2036")
    user.click("Keep this one, to compare with my next changes")
    user.type("onshore_wind_delay_years", 4)
    user.page.get_by_label("Add a pathway").select_option("zero_carbon_britain")
    user.wait()
    told = user.text("#overlaid")
    assert "B. Your own town" in told and "Discounted cost, £m" in told and "is not ranked" in told
    user.page.get_by_label("Save The fleet").click()
    lines = user.download("Numbers (CSV)", "button").read_text("utf-8-sig").splitlines()
    rows = [row for row in csv.reader(lines) if row and not row[0].startswith("#")]
    assert rows[0][:2] == ["Year", "Onshore wind (MW)"] and rows[5][:2] == ["2028", "5"]
    user.assert_accessible_at_both_widths()


@pytest.mark.parametrize(
    "query",
    [
        "preset=zero_carbon_britain&last_year=2030",
        "&".join(f"{year}.wave_gw={year - 2000}" for year in range(2036, 2045)),
    ],
)
def test_a_full_briefing_still_prints_on_two_pages(browser, command, no_data, tmp_path, query):
    long_link = f"?v=2&{query}&beside1=" + ",".join(f"{2025 + n}.nuclear_gw:{n}" for n in range(4))
    assert command("pathway", "--link", long_link, "--briefing", tmp_path / "b.html") == 0
    with browser.new_context() as context:
        (page := context.new_page()).goto((tmp_path / "b.html").as_uri())
        assert pdf_pages(page) == 2
