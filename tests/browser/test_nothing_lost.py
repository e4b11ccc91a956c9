"""No work is lost to a slow line, a moving page or a hasty click."""

import json
import re

from playwright.sync_api import expect

from support.work import eventually


def press(user, name):
    user.page.get_by_role("button", name=name).first.click()


def test_renaming_in_a_colleagues_comparison_leaves_my_own_pins(visit, server):
    user = visit("/?name=Mine&wave_gw=3")
    user.more("Pin for comparison")
    page, names = user.page, user.page.locator(".compared-names input")
    expect(names).to_have_count(1)
    page.goto(f"{server.url}/compare?v=2&s1=wave_gw:5&s2=wave_gw:6")
    user.wait()
    user.add_latency(300)
    page.get_by_label("Name of A").fill("Theirs")
    saved = user.download("Save the comparison as a file", "button")
    assert json.loads(saved.read_text())["scenarios"][0]["name"] == "Theirs"
    page.get_by_label("Name of B").fill("Doomed")
    press(user, "Remove B")
    expect(names).to_have_count(1)
    expect(page.locator(".whose")).to_contain_text("is untouched")
    user.wait()
    user.assert_accessible()

    later = page.context.new_page()
    later.goto(server.url + "/lessons")
    later.get_by_role("link", name="Analyse").click()
    expect(later.get_by_label("Name of A")).to_have_value("Mine")
    press(user, "Add these to mine")
    expect(page.get_by_label("Name of B")).to_have_value("Theirs")
    expect(page.get_by_label("Name of A")).to_have_value("Mine")
    expect(page.locator(".whose")).to_have_count(0)


def test_trying_other_presets_can_be_undone(visit):
    user = visit("/?name=Mine&wave_gw=3", 390)
    with user.holding():
        user.box("tidal_gw").fill("4")
        user.box("tidal_gw").press("Enter")
        user.page.select_option("#preset", "gb2024")
    expect(user.page.locator(".notices")).to_contain_text("“Mine” was replaced by")
    user.page.select_option("#preset", "town")
    user.wait()
    user.click("Undo")
    assert [user.keys[key] for key in ("name", "wave_gw", "tidal_gw")] == ["Mine", "3", "4"]


def test_keeping_a_changed_scenario_asks_and_tells_the_two_apart(visit):
    user = visit("/?name=Plan")
    rows = user.page.locator("dialog li")
    for wave_gw, choice in ((1, None), (2, "Keep both"), (3, "Replace it")):
        user.type("wave_gw", wave_gw)
        user.more("My scenarios")
        user.click("Keep")
        if choice:
            user.click(choice)
        expect(rows.first).to_contain_text(f"wave {wave_gw} GW")
        user.click("Close")
    user.more("My scenarios")
    expect(rows).to_have_text([re.compile(r"^Plan \(2\)Z.*wave 3"), re.compile("^PlanZ.*wave 1")])


def test_typing_in_a_row_while_another_is_removed_and_its_own_renamed(visit):
    user = visit(
        "/islands?view=edit&zones=Orkney_mainland_5_1~Mull_mainland_5_2~Islay_mainland_5_3"
    )
    page = user.page
    with user.holding():
        press(user, "Remove Orkney")
        page.get_by_label("Name of Mull").fill("Iona")
        page.get_by_label("Wind of Mull").fill("77")
        page.get_by_label("Solar of Mull").fill("8")
    expect(page.get_by_label("Solar of Iona")).to_be_focused()
    page.keyboard.press("Enter")
    user.wait()
    for label, value in {"Wind of Iona": "77", "Solar of Iona": "8", "Wind of Islay": "3"}.items():
        expect(page.get_by_label(label)).to_have_value(value)
    assert "Iona_mainland_5_77" in user.keys["zones"]


def test_the_run_button_takes_its_click_as_the_page_shrinks_but_not_a_refused_value(visit):
    user = visit("/sweep?kind=curves&x_count=3")
    page, result = user.page, user.page.locator(".job-result .trace").first
    press(user, "Run the sweep")
    expect(result).to_be_attached()
    user.box("x_count").fill("4")
    assert page.evaluate("scrollTo(0, 80), scrollY") == 80
    page.get_by_role("button", name="Run the sweep").click(delay=300)
    page.wait_for_url("**x_count=4*")
    expect(result).to_be_attached()

    started = []
    page.on("request", lambda sent: ':"start"}' in (sent.post_data or "") and started.append(sent))
    user.box("x_count").fill("many")
    press(user, "Run the sweep")
    expect(page.locator(".notices")).to_contain_text("Mend it first")
    expect(user.box("x_count")).to_be_focused()
    assert started == []


def test_a_slow_server_is_asked_once_and_a_failed_request_again(visit):
    user = visit()
    with user.holding() as held:
        user.box("wave_gw").fill("21")
        user.box("wave_gw").press("Enter")
        expect(user.page.locator(".notices")).to_contain_text("not answering")
        held.pop().abort()
        assert held == []
        eventually(lambda: user.page.wait_for_timeout(50) or held)
    user.wait()
    assert user.keys["wave_gw"] == "21"
