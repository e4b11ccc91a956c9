import re

import pytest
from playwright.sync_api import expect

from hourly_energy.model.national.presets import TABLE
from hourly_energy.serving.network import network_addresses

from support.harness import SERVE, serve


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

    user.click("Learn", "link")
    user.page.get_by_role("link", name="Keep the lights on").click()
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
        ("ArrowRight", "2?v=1"),
        ("ArrowLeft", "1?v=1*explain"),
    ]:
        user.page.keyboard.press(key)
        user.page.wait_for_url(re.compile(re.escape(f"/lessons/{place}").replace(r"\*", ".*")))
        user.wait()
        assert user.keys["present"] == "true"
    user.page.keyboard.press("Escape")
    expect(user.page.locator(".masthead")).to_be_visible()


def show_code(user):
    user.page.get_by_text("More", exact=True).click()
    user.click("QR code")
    return user.page.get_by_role("dialog")


def test_the_qr_code_uses_the_address_that_phones_can_reach(visit):
    with serve([*SERVE, "--host", "0.0.0.0", "--workers", "1"]) as server:
        dialog = show_code(visit(f"{server.url}/lessons/2?present=true"))
        expect(dialog.get_by_role("img")).to_be_visible()
        if addresses := network_addresses():
            assert f"Phones on this network: http://{addresses[0]}:{server.port}" in server.log()
            expect(dialog).to_contain_text(f"http://{addresses[0]}:{server.port}/lessons/2?v=1")
        else:
            assert "No network was found" in server.log()
        expect(dialog).not_to_contain_text("present")


def test_a_qr_code_warns_of_localhost_and_offers_a_file_when_too_long(visit):
    expect(show_code(visit())).to_contain_text("--host 0.0.0.0")
    user = visit(
        "/?" + "&".join(f"{name}=1.2345" for name in TABLE if name.endswith(("_gw", "_capex")))
    )
    expect(show_code(user)).to_contain_text("too long to scan")
    assert '"wave_gw": 1.2345' in user.download("Save scenario file").read_text()


@pytest.mark.parametrize("width", [1440, 390])
@pytest.mark.parametrize(
    "address",
    [
        "/lessons",
        "/lessons/1",
        "/lessons/5?step=try",
        "/lessons/7?step=explain",
        "/challenges/december-2010",
        "/workshop/guide",
        "/workshop/worksheet",
        "/workshop/answers",
    ],
)
def test_pages_are_accessible_and_fit_the_screen(visit, address, width):
    user = visit(address, width)
    expect(user.page.get_by_role("heading", level=1)).not_to_contain_text("not found")
    user.assert_accessible()
