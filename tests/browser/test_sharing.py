"""Taking an answer elsewhere: in a link, a picture, a table, a frame or the browser's own list."""

import io
import json
import sys
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image
from playwright.sync_api import expect

from support.harness import ONE_WORKER, serve
from support.material import CHECKOUT

NAME = "<b>Calm</b> & =cold"
NAMED = "/?name=%3Cb%3ECalm%3C%2Fb%3E+%26+%3Dcold&backup_gw=30"


def saved_chart(user, label, kind):
    user.page.get_by_label(f"Save {label}").click()
    return user.download(kind, "button").read_bytes()


def test_a_link_shows_its_answer_without_scripts(visit, browser, server):
    headline = visit(NAMED).text("#verdict h2")
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(server.url + NAMED)
        assert page.locator("#verdict h2").inner_text() == headline
        assert page.locator(".preset p").inner_text() == NAME
        expect(page.get_by_role("img", name="Electricity supply")).to_be_in_viewport()


def test_a_chart_is_saved_with_its_title_source_and_link_in_the_units_on_screen(visit):
    user = visit(f"{NAMED}&unit=household")
    unit = user.page.locator("#chart .ytitle").text_content()
    assert unit != "GW"
    text = saved_chart(user, "Electricity supply", "CSV").decode("utf-8-sig")
    notes, lines = text.splitlines()[:4], text.splitlines()[4:]
    assert NAME in notes[1] and "Source: Hourly Energy" in notes[2] and user.page.url in notes[3]
    table = pd.read_csv(io.StringIO("\n".join(lines)), index_col=0)
    assert len(table) == 14 * 24
    supplied = table.filter(like=f"({unit})").drop(columns=f"Demand ({unit})").sum(axis=1)
    assert (supplied >= table[f"Demand ({unit})"] * 0.9999).all()

    words = "".join(
        ElementTree.fromstring(saved_chart(user, "Electricity supply", "SVG")).itertext()
    )
    assert all(
        part in words for part in ("Electricity supply", NAME, "Source:", user.page.url, unit)
    )
    assert Image.open(io.BytesIO(saved_chart(user, "Electricity supply", "PNG"))).width == 2200


@pytest.mark.parametrize(
    ("view", "heading"),
    [("failures", "Month and day,Year,"), ("flows", "From,To,TWh/y"), ("costs", "Item,£bn/y")],
)
def test_other_kinds_of_chart_are_saved_too(visit, view, heading):
    user = visit(f"/?view={view}")
    label = user.page.locator("#details .save").first.get_attribute("aria-label")[5:]
    lines = saved_chart(user, label, "CSV").decode("utf-8-sig").splitlines()[4:]
    assert heading in lines[0] and len(lines) > 5
    assert view != "costs" or any(line.startswith("Electricity store power,") for line in lines)
    assert label in "".join(ElementTree.fromstring(saved_chart(user, label, "SVG")).itertext())


def test_saving_with_the_server_down_says_so_and_loses_nothing(visit):
    user = visit("/?wave_gw=33")
    user.page.context.set_offline(True)
    assert saved_chart(user, "Electricity supply", "CSV")
    user.page.get_by_text("More", exact=True).click()
    user.page.get_by_role("link", name="Save scenario file").click()
    expect(user.page.locator(".notices")).to_contain_text("Nothing was saved")
    user.page.context.set_offline(False)
    assert json.loads(user.download("Save scenario file").read_bytes())["parameters"] == {
        "wave_gw": 33
    }


def test_a_page_works_in_a_frame_where_the_operator_allows_it(visit, tmp_path):
    assert visit().page.get_by_text("Copy code to embed").count() == 0
    files = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1", "{port}"]
    with (
        serve(files, cwd=tmp_path) as blog,
        serve(ONE_WORKER, {"HOURLY_ENERGY_EMBED": blog.url}) as server,
    ):
        author = visit(f"{server.url}/?wave_gw=33")
        author.more("Copy code to embed")
        (tmp_path / "index.html").write_text(author.clipboard())
        post = author.page.context.new_page()
        post.goto(blog.url)
        frame = post.frame_locator("iframe")
        frame.locator("#box-backup_gw").fill("100")
        frame.locator("#box-backup_gw").press("Enter")
        expect(frame.locator("#verdict")).to_contain_text("All demand is met")
        expect(frame.locator(".masthead")).to_be_hidden()
        full = frame.get_by_role("link", name="Open in Hourly Energy").get_attribute("href")
        assert "wave_gw=33" in full and "backup_gw=100" in full and "embed" not in full


def test_my_scenarios_last_through_a_reload(visit):
    user = visit(width=390)
    for name, wave_gw in [(NAME, 33), ("Second", 5)]:
        user.type("wave_gw", wave_gw)
        user.more("My scenarios")
        user.page.get_by_label("Name for the scenario on screen").fill(name)
        user.page.get_by_role("button", name="Keep").dblclick()
        expect(user.page.locator("dialog li").first).to_contain_text(name)
        user.click("Close")
    user.page.reload()
    user.wait()
    user.more("My scenarios")
    user.assert_accessible_at_both_widths()
    user.page.get_by_role("button", name="Remove Second").dblclick()
    expect(user.page.locator("dialog li a")).to_have_text([NAME])
    user.click("Put back Second")
    user.click(NAME, "link")
    expect(user.box("wave_gw")).to_have_value("33")
    user.more("My scenarios")
    user.click("Compare these 2")
    expect(user.page.get_by_label("Name of B")).to_have_value(NAME)


def test_what_a_browser_kept_in_version_1_still_opens(visit):
    user = visit()
    kept = (CHECKOUT / "tests" / "released" / "browser-v1.json").read_text(encoding="utf-8")
    user.page.evaluate("(kept) => localStorage.setItem('hourly-energy', kept)", kept)
    user.more("My scenarios")
    user.click("Less wind", "link")
    expect(user.box("offshore_wind_gw")).to_have_value("100")
    user.click("Analyse", "link")
    expect(user.page.get_by_label("Name of A")).to_have_value("More backup")
