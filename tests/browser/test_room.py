import contextlib
import csv
import re

from playwright.sync_api import expect

from support.harness import ONE_WORKER, SERVE, free_port, serve
from support.programs import redis_server, sharing
from support.visitor import PHONE

TWO_WORKERS = [*SERVE, "--workers", "2"]
NAMES = ["Zoë", "<b>=Bo</b>", "The Turbines"]


def press(user, name):
    user.page.get_by_role("button", name=name).first.click()


def shows(user, selector, text):
    expect(user.page.locator(selector)).to_contain_text(text)


def open_room(visit, url=""):
    projector = visit(f"{url}/lessons", 1280)
    projector.page.get_by_role("button", name="Open a room").dblclick()
    expect(projector.page.get_by_role("img", name="QR code")).to_be_visible()
    return projector, projector.text("h1 strong")


def join(visit, address, name):
    phone = visit(address, 390)
    phone.page.get_by_label("Your name").fill(name)
    phone.page.get_by_role("button", name="Join", exact=True).dblclick()
    return phone


def guess(phone, typed):
    phone.box("guess").fill(typed)
    press(phone, "Lock in my guess")


def whole_workshop(visit, urls, interruption):
    """The projector is on the first of `urls`, and the phones take them in turn."""
    projector, code = open_room(visit, urls[0])
    phones = zoe, bo, team = [
        join(visit, f"{urls[n % len(urls)]}/join/{code.lower()}", name)
        for n, name in enumerate(NAMES, 1)
    ]
    for name in NAMES:
        shows(projector, ".room-crowd", name)
    press(projector, "20 minutes")
    projector.assert_accessible()
    projector.page.get_by_role("button", name="Start: Flat demand").dblclick()

    guess(zoe, "70")
    shows(projector, ".room-count", "1 of 3")
    expect(zoe.page.get_by_role("button", name="Explain")).to_be_disabled()
    guess(bo, "700")
    shows(bo, ".guess .error", "0 to 100%")
    team.box("guess").fill("40")
    with interruption():
        press(team, "Lock in my guess")
    shows(projector, ".room-count", "2 of 3")
    bo.page.reload()
    guess(bo, "95")
    shows(projector, ".room-count", "3 of 3")
    expect(projector.page.locator(".room-stage")).not_to_contain_text("95%")

    projector.page.keyboard.press("PageDown")
    expect(projector.page.locator(".room-closest li")).to_have_text(
        ["1st Zoë70%", "2nd <b>=Bo</b>95%", "3rd The Turbines40%"]
    )
    answer = projector.text(".truth strong")
    shows(zoe, "#outcome", answer.removesuffix("%"))
    projector.assert_accessible()

    team.page.get_by_role("link", name="Lesson 2 of").click()
    press(projector, "Next: Keep the lights on")
    shows(team, ".room-bar", "Back to the room: Keep the lights on")
    assert team.page.url.endswith("/lessons")
    press(team, "Back to the room")
    for phone, backup_gw in zip(phones, (95, 90, 20), strict=True):
        phone.type("backup_gw", backup_gw)
    expect(projector.page.locator(".room-scoreboard li")).to_have_text(
        [re.compile(row) for row in ("1st.*Bo.*90 GW", "2nd.*Zoë95 GW", "Turbines.* to go")]
    )
    shows(bo, ".room-bar", "Your best: 90 GW")
    projector.assert_accessible()
    bo.assert_accessible()
    projector.page.get_by_role("button", name=re.compile("^Zoë: £")).click()
    shows(projector, ".room-discussed", "45 GW → 95 GW")
    projector.click("Show its hours", "link")
    shows(projector, "#verdict", "Backup 95 GW")
    projector.page.get_by_role("link", name=f"Back to room {code}").click()

    press(projector, "Finish")
    shows(projector, ".room-winners", "Zoë")
    shows(zoe, "h1", "Thank you, Zoë")
    press(projector, "Link and results")
    with projector.page.expect_download() as started:
        press(projector, "Export the results")
    rows = csv.DictReader(started.value.path().read_text("utf-8-sig").splitlines())
    assert sorted((row["name"], row["value"]) for row in rows) == sorted(
        zip(NAMES * 2, ("70", "95", "40", "95", "90", "20"), strict=True)
    )
    press(projector, "Delete the room")
    press(projector, "Delete it for good")
    shows(projector, "h1", "Learn to match")
    expect(projector.page.get_by_label("Your rooms")).to_have_count(0)
    zoe.page.reload()
    shows(zoe, ".join", "No room has this code")


def test_a_solution_is_kept_though_the_room_is_slow_and_the_team_tries_on(visit):
    projector, code = open_room(visit)
    phone = join(visit, f"/join/{code}", "Ada")
    shows(projector, ".room-crowd", "Ada")
    projector.page.get_by_role("combobox").select_option("/challenges/keep-the-lights-on")
    phone.type("backup_gw", 110)
    shows(phone, ".room-bar", "Your best: 110 GW")
    with phone.holding("**/rooms/attend"):
        for backup_gw in (95, 100, 20):
            phone.type("backup_gw", backup_gw)
    shows(projector, ".room-scoreboard", "95 GW")


def test_a_whole_workshop_across_a_restart(visit, tmp_path):
    port, env = free_port(), {"HOURLY_ENERGY_STORE": str(tmp_path)}
    with contextlib.ExitStack() as running:
        url = running.enter_context(serve(TWO_WORKERS, env, port=port)).url

        @contextlib.contextmanager
        def restart():
            running.close()
            yield
            running.enter_context(serve(TWO_WORKERS, env, port=port))

        whole_workshop(visit, [url], restart)
    assert (tmp_path / "rooms.sqlite").exists()


def test_a_whole_workshop_on_two_servers_that_share_redis(visit, tmp_path):
    with redis_server() as redis:
        env = sharing(redis) | {
            "HOURLY_ENERGY_PREFIX": "/energy",
            "HOURLY_ENERGY_STORE": str(tmp_path),
        }
        with serve(ONE_WORKER, env) as one, serve(ONE_WORKER, env) as other:
            whole_workshop(visit, [f"{s.url}/energy" for s in (one, other)], contextlib.nullcontext)
            assert "Traceback" not in one.log() + other.log()
    assert list(tmp_path.glob("*.sqlite")) == []


def test_the_facilitator_keeps_order_from_a_second_device(visit):
    projector, code = open_room(visit)
    rude = join(visit, f"/join/{code}", "Rude")
    shows(projector, ".room-crowd", "Rude")
    # As on plain http, which has no clipboard interface.
    projector.page.evaluate(
        """() => {
          const { clipboard } = navigator;
          window.pasted = () => clipboard.readText();
          Object.defineProperty(navigator, "clipboard", { value: undefined });
        }"""
    )
    press(projector, "Copy link")
    assert projector.page.evaluate("pasted()") == rude.page.url
    press(projector, "Link and results")
    press(projector, "Copy the private link")
    private = projector.page.evaluate("pasted()")
    projector.page.keyboard.press("Escape")
    shows(visit(private.partition("#")[0]), ".prose", "Only the facilitator's private link")

    remote = visit(private, 390)
    press(remote, "People (1)")
    assert "#" not in remote.page.url
    press(remote, "Rename Rude")
    remote.page.get_by_label("New name").fill("Polite")
    press(remote, "Save")
    shows(rude, "h1", "You are in, Polite")
    remote.assert_accessible()
    press(remote, "Hide names")
    expect(projector.page.locator(".room-crowd")).to_have_text("1Team 1")
    press(remote, "Close the door")
    press(remote, "Remove Team 1")
    press(remote, "Remove with results")
    shows(rude, ".join", "taken you out")
    shows(rude, ".join", "The door is closed")


def test_a_phone_that_was_cut_off_hands_in_its_guess_and_catches_up(visit):
    projector, code = open_room(visit)
    press(projector, "Plan")
    press(projector, "Clear")
    for title in ("Heating", "Mixing sources"):
        projector.page.get_by_label(title).check()
    press(projector, "Use this plan")
    press(projector, "Start: Heating")
    press(projector, "Join at")
    expect(projector.page.get_by_role("dialog").get_by_role("img")).to_be_visible()
    projector.page.keyboard.press("Escape")
    phone = join(visit, f"/join/{code}", "Late")
    shows(phone, ".room-bar", "Make your guess")
    phone.page.route("**/rooms/attend", lambda route: route.abort())
    guess(phone, "1200")
    shows(phone, ".room-bar", "Reconnecting")
    projector.page.get_by_label("Go to").select_option("/lessons/4")
    shows(projector, "h1", "Mixing sources")
    phone.page.reload()
    phone.page.unroute("**/rooms/attend")
    shows(phone, "h1", "Mixing sources")
    press(projector, "Back")
    shows(projector, ".room-count", "1 of 1")
    shows(phone, ".room-bar", "Your guess is in: 1,200 kWh")


def test_a_phone_in_a_room_asks_for_what_is_below_only_when_it_gets_there(visit):
    projector, code = open_room(visit)
    projector.page.get_by_label("Go to").select_option("/lessons/2")
    phone = join(visit, f"/join/{code}", "Ada")
    phone.page.set_viewport_size(PHONE)
    guess(phone, "50")
    shows(phone, "#verdict", "meets")
    phone.type("offshore_wind_kw", 1.23)  # and that waits until nothing more is being asked
    expect(phone.page.locator("#details")).not_to_contain_text("1.23")
    phone.page.locator("#details").evaluate("element => element.scrollIntoView()")
    shows(phone, "#details", "1.23")
