import re

import pytest
from playwright.sync_api import expect

from hourly_energy.model.national.presets import TABLE
from hourly_energy.serving.servers.network import network_addresses
from hourly_energy.teaching.course import load_course

from support.harness import ONE_WORKER, serve


def test_a_lesson_and_a_challenge_on_a_phone(visit):
    user = visit("/lessons", width=390)
    user.page.get_by_role("link", name="2. Flat demand").click()
    expect(user.page.get_by_role("button", name="Try")).to_be_disabled()
    user.drag("#slider-guess", 0.05, 0.9)
    guess = user.keys["guess"]
    user.click("Lock in my guess")
    user.click("Solar")
    user.click("Size it to match demand")
    assert re.match(r"Solar power meets 40\.\d% of demand", user.text("#verdict"))
    met = re.search(r"40\.\d%", user.text("#verdict"))[0]
    user.click("Explain what happened")
    expect(user.page.locator("#text")).to_contain_text(f"It met {met} of that demand")
    assert guess in user.text("#outcome")
    expect(visit(user.page.url).page.locator("#text")).to_contain_text(
        f"It met {met} of that demand"
    )
    user.click("Predict")
    expect(user.box("guess")).to_be_disabled()

    user.click("Class", "link")
    user.page.get_by_role("link", name=re.compile("^Keep the lights on")).click()
    expect(user.page.locator("#verdict")).to_contain_text("1 of 2 goals met")
    user.drag("#slider-backup_gw", 0.38, 0.9)
    assert f"Solved! Your score: Backup {user.keys['backup_gw']} GW" in user.text("#verdict")
    expect(user.page.locator("#verdict")).to_be_in_viewport(ratio=1)


def test_a_lesson_by_keyboard_alone(visit):
    user = visit("/lessons/3")

    def tab_to(target, *keys, direction="Tab"):
        for _ in range(60):
            user.page.keyboard.press(direction)
            if target.evaluate("element => element === document.activeElement"):
                break
        expect(target).to_be_focused()
        for key in keys:
            user.page.keyboard.press(key)
        user.wait()

    def button(name):
        return user.page.get_by_role("button", name=name)

    tab_to(user.page.locator("#slider-guess"), "End", "ArrowLeft")
    tab_to(button("Lock in my guess"), "Enter")
    before = user.text("#verdict")
    tab_to(user.page.locator("#slider-offshore_wind_kw"), "PageUp", direction="Shift+Tab")
    assert user.text("#verdict") != before
    tab_to(button("How big a store"), "Space")
    assert "meets 100% of demand" in user.text("#verdict")
    tab_to(button("Explain what happened"), "Enter")
    assert "99" in user.text("#outcome")
    tab_to(user.page.get_by_role("link", name="Next: Mixing sources"), "Enter")
    expect(user.page.get_by_role("heading", level=1)).to_have_text("Mixing sources")


def test_presenting_has_large_type_folded_controls_and_arrow_keys(visit):
    user = visit("/lessons/1")
    user.page.get_by_text("More", exact=True).click()
    user.click("Present")
    assert user.page.evaluate("parseFloat(getComputedStyle(document.body).fontSize)") > 20
    user.page.keyboard.press("ArrowRight")
    expect(user.page.locator("#verdict")).to_be_visible()
    expect(user.page.locator("#slider-offshore_wind_kw")).to_be_hidden()
    for key, place in [
        ("ArrowRight", "1?*explain"),
        ("ArrowRight", "2?v=2"),
        ("ArrowLeft", "1?v=2*explain"),
    ]:
        user.page.keyboard.press(key)
        user.page.wait_for_url(re.compile(re.escape(f"/lessons/{place}").replace(r"\*", ".*")))
        user.wait()
        assert user.keys["present"] == "true"
    user.page.keyboard.press("Escape")
    expect(user.page.locator(".masthead")).to_be_visible()


def test_a_clicker_and_escape_work_after_a_slider_was_touched(visit):
    user = visit("/lessons/2?step=try&present=true", 1280)
    user.click("Show sliders")
    slider = user.page.locator("#slider-offshore_wind_kw")
    slider.press("ArrowRight")
    user.wait()
    moved = user.keys["offshore_wind_kw"]
    slider.press("PageDown")
    user.page.wait_for_url(re.compile("step=explain"))
    assert user.keys["offshore_wind_kw"] == moved
    user.click("Next: Real demand and oversupply", "link")
    user.page.wait_for_url(re.compile(r"/lessons/3\?v=2.*present=true"))
    user.page.keyboard.press("PageDown")
    user.click("Show sliders")
    slider.press("Escape")
    expect(user.page.locator(".masthead")).to_be_visible()


def test_a_guess_is_locked_in_as_it_was_meant_or_not_at_all(visit):
    user = visit("/lessons/2", 390)
    expect(user.page.locator("#timeline")).to_be_hidden()
    for refused, cause in (("", "Make a guess first"), ("9001", "must be from 0 to")):
        user.box("guess").fill(refused)
        user.click("Lock in my guess")
        expect(user.page.locator(".guess .error")).to_contain_text(cause)
        assert "guessed" not in user.keys
    user.box("guess").fill("70,5%")
    user.page.get_by_role("button", name="Lock in my guess").dblclick()
    user.page.wait_for_url(re.compile("guessed=true"))
    assert user.keys["guess"] == "70.5"
    expect(show_code(user)).to_contain_text("/lessons/2?v=2")
    expect(user.page.get_by_role("dialog")).not_to_contain_text(re.compile("guess|step"))


def show_code(user):
    user.page.get_by_text("More", exact=True).click()
    user.click("QR code")
    return user.page.get_by_role("dialog")


def test_the_qr_code_uses_the_address_that_phones_can_reach(visit):
    with serve([*ONE_WORKER, "--host", "0.0.0.0"]) as server:
        dialog = show_code(visit(f"{server.url}/lessons/2?present=true"))
        expect(dialog.get_by_role("img")).to_be_visible()
        if addresses := network_addresses():
            assert f"Phones on this network: http://{addresses[0]}:{server.port}" in server.log()
            expect(dialog).to_contain_text(f"http://{addresses[0]}:{server.port}/lessons/2?v=2")
        else:
            assert "No network was found" in server.log()
        expect(dialog).not_to_contain_text("present")


def test_a_qr_code_warns_of_localhost(visit):
    expect(show_code(visit())).to_contain_text("--host 0.0.0.0")


LONG = "/?" + "&".join(f"{name}=1.2345" for name in TABLE if name.endswith(("_gw", "_capex")))


def test_a_long_scenario_is_scanned_through_a_short_link(visit):
    user = visit(LONG)
    short = show_code(user).get_by_text(re.compile(r"/s/\w+$")).inner_text()
    assert visit(short, 390).keys == user.keys


def test_without_rooms_a_long_scenario_is_offered_as_a_file(visit):
    with serve(ONE_WORKER, {"HOURLY_ENERGY_ROOMS": "off"}) as server:
        user = visit(server.url + LONG)
        expect(show_code(user)).to_contain_text("too long to scan")
        assert '"wave_gw": 1.2345' in user.download("Save scenario file").read_text()
        assert "Open a room" not in visit(f"{server.url}/lessons").text("main")


# Nothing covers the top or the bottom of any of them.
IN_VIEW = """(selectors) => selectors.every((selector) => {
  const element = document.querySelector(selector);
  const { left, width, top, bottom } = element.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + width / 2, y)));
})"""


GO = """async (address) => {
  const start = document.querySelector("script[type=module]").src;
  (await import(new URL("page/navigation.js", start))).go(address);
}"""
WORDIEST = ["/lessons/2", "/lessons/3", "/challenges/no-wind"]


@pytest.mark.parametrize(
    ("width", "height", "view", "paths"),
    [
        (390, 664, "", list(load_course().by_path())),
        (1280, 720, "", WORDIEST),
        (1280, 720, "&present=true", WORDIEST),
    ],
    ids=["phone", "laptop", "projector"],
)
def test_verdict_slider_and_plot_are_in_view_together(visit, width, height, view, paths):
    user = visit("/lessons", width)
    page = user.page
    page.set_viewport_size({"width": width, "height": height})
    for path in paths:
        query = "?step=try" if "lessons" in path else "?unit=household"
        page.evaluate(GO, path + query + view)
        page.wait_for_selector("body[data-state=idle]")
        if view:
            page.get_by_role("button", name="Show sliders").click()
        # A phone's dock opens at what the step names.
        top = page.locator(".dock-body").bounding_box()["y"]
        sliders = page.locator(".dock [type=range]").all()
        slider = next(one for one in sliders if one.bounding_box()["y"] >= top)
        together = ["#verdict", "#chart .plot-area", f"[id='{slider.get_attribute('id')}']"]
        page.wait_for_function(IN_VIEW, arg=together)
        slider.click()
        page.wait_for_selector("body[data-state=idle]")
        page.wait_for_function(IN_VIEW, arg=together)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path


@pytest.mark.parametrize("number", [7, 9])
def test_a_clicker_steps_through_a_long_explanation(visit, number):
    user = visit(f"/lessons/{number}?step=explain&present=true", 1280)
    last = user.page.locator("#text p").last
    expect(last).not_to_be_in_viewport(ratio=1)
    while user.page.evaluate(
        "document.getElementById('text').getBoundingClientRect().bottom - innerHeight >= 1"
    ):
        user.page.keyboard.press("PageDown")
        assert f"/lessons/{number}?" in user.page.url
    expect(last).to_be_in_viewport(ratio=0.95)
    user.page.keyboard.press("PageDown")
    user.page.wait_for_url(f"**/lessons/{number + 1}?*")


def test_on_a_phone_what_is_named_is_in_reach_and_no_choice_is_cut(visit):
    def is_in_reach(selector):
        return user.page.locator(selector).evaluate(
            """(one) => { const { x, y, width, height } = one.getBoundingClientRect();
              return one === document.elementFromPoint(x + width / 2, y + height / 2); }"""
        )

    def is_whole(selector):
        return user.page.locator(selector).evaluate(
            """(one) => { const free = one.cloneNode(true);
              free.style.cssText = "position: absolute; width: auto; max-width: none";
              one.after(free);
              const fits = free.offsetWidth <= one.offsetWidth + 1;
              return free.remove() ?? fits; }"""
        )

    user = visit("/", 390)
    assert is_in_reach("#slider-backup_gw") and is_whole("#preset")
    user = visit("/lessons/1?step=try", 390)
    assert is_in_reach(".zoom button:text-is('Year')")
    user = visit("/lessons/6?step=try", 390)
    assert is_in_reach("#box-ev_charging")
    user = visit("/lessons/3?step=try", 390)
    assert is_whole("#box-demand_shape")
