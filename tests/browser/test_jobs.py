"""Long work in the pages, over a slow network."""

import signal
import sys

import pytest
from playwright.sync_api import expect

from support.harness import ONE_WORKER, SERVE, serve
from support.work import eventually, has_ended, long_runners_of, runners_of

JOB = {"timeout": 120_000}
FIND, SWEEP = "Find the cheapest mix", "Run the sweep"
FIXED = (
    *("offshore_wind_gw", "onshore_wind_gw", "solar_pv_gw", "electrolysis_gw"),
    *(f"{name}_store_gwh" for name in ("electricity", "hydrogen", "methane")),
)
ONLY_BACKUP = "/optimise?front=false&" + "&".join(f"free_{name}=false" for name in FIXED)
ENDLESS = "/sweep?x_count=100&y_count=100"


@pytest.fixture
def visit(visit):
    def slowly(*arguments):
        user = visit(*arguments)
        user.add_latency(300)
        return user

    return slowly


def result(user):
    return user.page.locator(".job-result")


def start(user, label):
    user.page.get_by_role("button", name=label).dblclick()
    expect(user.page.locator(".job-doing")).to_contain_text("run", **JOB)


def limited(most_s, lane="LONG"):
    script = (
        "from hourly_energy.serving.jobs import tasks; import runpy;"
        f"object.__setattr__(tasks.{lane}, 'most_s', {most_s});"
        "runpy.run_module('hourly_energy', run_name='__main__')"
    )
    return [sys.executable, "-c", script, "serve", "--port", "{port}", "--workers", "1"]


def test_a_result_stands_only_beside_its_inputs_and_opens_again_at_once(visit):
    user = visit(ONLY_BACKUP)
    user.box("max_unmet_hours").fill("500")
    user.click(FIND)
    user.type("max_unmet_hours", 0)
    expect(user.page.get_by_role("button", name=FIND)).to_be_visible()
    expect(result(user)).to_be_empty()

    user.page.go_back()
    expect(result(user)).to_contain_text("Best found", **JOB)
    found, address = user.text(".job-result .verdict"), user.page.url
    user.box("max_unmet_hours").fill("7")
    user.box("max_unmet_hours").press("Enter")
    assert user.text(".job-result") == ""  # before the server has answered
    user.wait()
    user.page.go_back()

    user.page.get_by_role("link", name="Open this scenario").click()
    expect(user.box("backup_gw")).to_be_visible()
    user.page.go_back()
    for reader in (user, visit(address + "&present=true", 390)):
        expect(reader.page.locator(".job-result .verdict")).to_have_text(
            found, use_inner_text=True, **JOB
        )


def test_a_running_job_is_picked_up_after_back_and_a_reload_until_cancelled(visit):
    with serve([*SERVE, "--workers", "2"]) as server:
        user = visit(f"{server.url}{ENDLESS}&name=mine")
        start(user, SWEEP)
        (runner,) = long_runners_of(server)
        user.go("Dashboard")
        for come_back in (user.page.go_back, user.page.reload):
            come_back()
            expect(user.page.locator(".job-doing")).to_contain_text("run", **JOB)
        assert long_runners_of(server) == [runner]
        user.assert_accessible()
        user.click("Cancel")
        eventually(lambda: user.page.wait_for_timeout(50) or has_ended(runner))
        expect(user.page.get_by_role("button", name=SWEEP)).to_be_visible()


def test_runs_left_behind_lock_nobody_out(visit):
    user = visit(f"{ENDLESS}&wave_gw=1")
    start(user, SWEEP)
    user.type("x_from", 7)
    start(user, SWEEP)
    user.page.close()
    other = visit("/sweep?kind=curves&x_count=3")
    other.click(SWEEP)
    expect(result(other)).to_contain_text("Short hours", **JOB)


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_job_says_so_and_a_restart_resumes_the_page(visit, stop):
    with serve(ONE_WORKER) as server:
        user = visit(f"{server.url}{ENDLESS}&tidal_gw={stop:d}")
        start(user, SWEEP)
        long_runners_of(server)[0].kill()
        expect(result(user)).to_contain_text("stopped unexpectedly", **JOB)
        start(user, SWEEP)
        runners = runners_of(server)
        runners[0].parent().parent().send_signal(stop)
    eventually(lambda: all(map(has_ended, runners)))
    expect(user.page.locator(".notices")).to_contain_text("not answering", **JOB)
    with serve(ONE_WORKER, port=server.port) as server:
        eventually(lambda: user.page.wait_for_timeout(50) or long_runners_of(server))
        expect(user.page.locator(".notices")).to_be_empty(**JOB)
    user.click("Cancel")  # with no server at all
    expect(user.page.get_by_role("button", name=SWEEP)).to_be_visible()


def test_a_time_limit_keeps_the_mix_that_was_found(visit):
    with serve(limited(0)) as server:
        user = visit(f"{server.url}/optimise?seed=77&max_unmet_hours=200")
        user.click(FIND)
        expect(result(user)).to_contain_text("Best found", **JOB)
        expect(result(user)).to_contain_text("time limit")


def test_a_network_that_cannot_be_solved_in_time_can_still_be_edited(visit):
    with serve(limited(-60, "PAGES")) as server:
        user = visit(f"{server.url}/islands?view=edit&zones=Coll_mainland_1_5~Tiree_Coll_1_3")
        assert "server's limit" in user.text("#verdict")
        assert user.text("#figures") == ""
        user.click("Remove Tiree")
        assert user.keys["zones"].startswith("Coll") and "Tiree" not in user.keys["zones"]
        user.assert_accessible()


def test_a_sweep_is_not_shown_for_other_inputs_and_is_there_after_back_from_a_point(visit):
    user = visit("/sweep?x_count=3&y_count=4", 390)
    user.click(SWEEP)
    heat_map = user.page.locator(".job-result .nsewdrag")
    heat_map.click(position={"x": 5, "y": 5}, force=True, **JOB)
    expect(user.page.locator("#verdict")).to_contain_text("met", **JOB)
    user.page.go_back()
    expect(heat_map).to_be_attached(**JOB)
    user.type("y_to", 60)
    expect(result(user)).to_be_empty()
