"""Impatience, and what people really type."""

import pytest
from playwright.sync_api import expect

THREE = (
    "/compare?s1=preset:zcb2013,wave_gw:1&s2=preset:zcb2013,wave_gw:2&s3=preset:zcb2013,wave_gw:3"
)


def compared(user):
    return user.page.locator(".compared-names .hint").all_inner_texts()


@pytest.mark.parametrize("apart_ms", [30, 400])
def test_back_and_forward_before_the_server_answers_leave_a_working_page(visit, apart_ms):
    user = visit("/?wave_gw=33")
    user.add_latency(300)
    for backup_gw, steps in enumerate([(-1, 1), (-1, -1, 1, 1), (-1, 1, -1, -1)], 100):
        user.click("Analyse", "link")
        user.go("Dashboard")
        for step in steps:
            user.page.evaluate(
                "(step) => new Promise((done) => { onpopstate = () => done(); history.go(step); })",
                step,
            )
            user.page.wait_for_timeout(apart_ms)
        user.type("backup_gw", backup_gw)
        expect(user.page.locator("#verdict")).to_contain_text("All demand is met")
        assert (user.keys["wave_gw"], user.keys["backup_gw"]) == ("33", str(backup_gw))


def test_a_value_typed_without_enter_goes_along_to_the_next_page(visit):
    user = visit()
    user.add_latency(300)
    user.box("wave_gw").fill("17")
    user.go("Sectors", waits=False)
    user.page.wait_for_url("**/sectors/**wave_gw=17*")
    user.wait()
    user.page.go_back()
    expect(user.box("wave_gw")).to_have_value("17")


def test_a_refused_value_is_seen_before_the_page_is_left(visit):
    user = visit()
    user.box("wave_gw").fill("lots")
    user.click("Data", "link")
    assert "“Wave” must be a number" in user.text(".control .error")
    user.go("Sectors", waits=False)
    user.page.wait_for_url("**/sectors/**")


def test_numbers_are_read_as_people_type_them(visit):
    user = visit()
    user.type("electricity_store_gwh", "1,000")
    user.type("wave_gw", "7,5")
    user.search("heat from")
    user.type("heat_pump_share_pct", "70%")
    typed = ("electricity_store_gwh", "wave_gw", "heat_pump_share_pct")
    assert [user.keys[name] for name in typed] == ["1000", "7.5", "70"]
    expect(user.box("resistance_share_pct")).to_have_value("22.5")  # the others make room


def test_a_message_names_the_label_and_not_the_code_name(visit):
    user = visit("/sweep")
    user.type("x_to", "lots")
    assert user.text("label[for=box-x_to]") in user.text(".control .error")
    assert "x_to" not in user.text("main")
    user = visit("/?car_miles=100")
    assert "has no effect" in user.text("#remarks") and "_" not in user.text("#remarks")


def test_a_double_click_removes_one_scenario_and_the_rest_can_be_named(visit):
    user = visit(THREE)
    user.page.get_by_role("button", name="Remove A.").dblclick(delay=60)
    user.wait()
    assert compared(user) == [f"Zero Carbon Britain 2013 with wave {gw}\xa0GW" for gw in (2, 3)]
    user.page.get_by_label("Name of B").fill("Ours")
    user.page.get_by_label("Name of B").press("Enter")
    expect(user.page.locator("#compared")).to_contain_text("B. Ours")


def test_pins_and_the_scenario_on_screen_last_through_a_reload(visit):
    user = visit("/?name=First&wave_gw=1")
    user.more("Pin for comparison")
    user.page.wait_for_url("**/compare?*s1=*")
    user.go("Dashboard")
    user.type("wave_gw", 2)
    user.page.reload()
    user.wait()
    user.click("Analyse", "link")
    user.page.reload()
    user.wait()
    user.click("Pin my current scenario")
    assert ["wave_gw:1" in user.keys["s1"], "wave_gw:2" in user.keys["s2"]] == [True, True]


def test_a_pasted_comparison_is_added_and_a_pasted_lesson_is_refused(visit, server):
    user = visit("/compare")
    user.page.locator("#links").fill(server.url + THREE)
    user.click("Add these links")
    user.page.locator("#links").fill(f"{server.url}/lessons/2?v=2")
    user.click("Add these links")
    assert "/lessons/2, which holds no scenario" in user.text(".notices")
    assert len(compared(user)) == 3
    expect(user.page.locator("#links")).to_have_value(f"{server.url}/lessons/2?v=2")
