"""Jobs in real processes, asked for as a web worker does."""

from dataclasses import replace

import psutil
import pytest

from hourly_energy.model.errors import Unavailable
from hourly_energy.serving.jobs import states, supervisor
from hourly_energy.serving.jobs.runners import SpawnedRunner
from hourly_energy.serving.jobs.tasks import EXPORTS, LONG, PAGES, STARTING, Status
from hourly_energy.serving.site import Site
from hourly_energy.teaching.course import load_course

from support import work
from support.work import eventually, has_ended

pytestmark = pytest.mark.slow

ONE = replace(PAGES, at_once=1, most_waiting=1, keeps_fault_s=600)


@pytest.fixture
def open_site(stand_in, tmp_path, monkeypatch):
    """Each call gives another worker of one machine."""
    monkeypatch.setattr("hourly_energy.serving.jobs.queues.cache_folder", lambda: tmp_path)
    return lambda dataset=stand_in: Site.open(lambda: dataset, load_course())


@pytest.fixture
def site(open_site):
    return open_site()


def ending(site, task):
    return eventually(lambda: (status := site.jobs.wait(task, 1)).has_ended and status)


def runner_of(site, task):
    return psutil.Process(int(eventually(lambda: (s := site.jobs.want(task)).done_pct and s.text)))


def test_a_job_runs_once_for_all_workers_and_its_result_is_kept(open_site, tmp_path):
    one, other = open_site(), open_site()
    task = one.task(LONG, work.until_there_is, str(tmp_path / "go"))
    runner = runner_of(one, task)
    assert other.jobs.want(task)[:3] == ("running", str(runner.pid), 25)
    (tmp_path / "go").touch()
    assert ending(other, task).result == runner.pid
    assert open_site().jobs.look(task).result == runner.pid


def test_a_name_follows_the_function_the_arguments_and_the_data(open_site, stand_in):
    site, elsewhere = open_site(), open_site(replace(stand_in, key="other"))
    tasks = [
        site.task(PAGES, work.own_pid, 1),
        site.task(PAGES, work.own_pid, 2),
        site.task(PAGES, work.deaf, 1),
        elsewhere.task(PAGES, work.own_pid, 1),
    ]
    assert len({task.name for task in tasks}) == 4
    assert open_site().task(PAGES, work.own_pid, 1).name == tasks[0].name


def test_a_runner_is_used_again_and_follows_the_default_data(site, stand_in):
    assert len({ending(site, site.task(PAGES, work.own_pid, n)).result for n in range(3)}) == 1
    task = replace(site.task(PAGES, work.dataset_key), dataset=replace(stand_in, key="real"))
    assert ending(site, task).result == "real"


def test_a_killed_job_says_so_and_can_be_started_again(site, tmp_path):
    task = site.task(ONE, work.until_there_is, str(tmp_path / "go"))
    runner_of(site, task).kill()
    assert "stopped unexpectedly" in ending(site, task).text
    (tmp_path / "go").touch()
    site.jobs.start(task)
    assert ending(site, task).stage == "done"


def test_a_job_that_was_cut_short_is_shown_until_it_is_started_again(site):
    task = replace(site.task(LONG, work.until_time_is_up), lane=replace(ONE, most_s=0))
    assert ending(site, task).is_cut_short and site.jobs.want(task).stage == "done"
    assert site.jobs.start(task).is_under_way


def test_a_slow_start_is_no_part_of_a_jobs_time(site, monkeypatch):
    starts_slowly = [STARTING, STARTING, Status("done")]
    monkeypatch.setattr(SpawnedRunner, "run", lambda *_: iter(starts_slowly))
    no_time = replace(ONE, most_s=-supervisor._GRACE_S)
    assert ending(site, site.task(no_time, work.own_pid, 1)).stage == "done"
    monkeypatch.setattr(supervisor, "_MOST_TO_START_S", 0)
    assert "server is busy" in ending(site, site.task(ONE, work.own_pid, 2)).text


def test_one_visitor_leaves_a_place_for_another(site, tmp_path, monkeypatch):
    monkeypatch.setattr(states, "_WATCHED_CLOSELY_S", 600)
    first, second = (
        replace(site.task(EXPORTS, work.until_there_is, str(tmp_path / "go"), n), asker="greedy")
        for n in range(2)
    )
    runner_of(site, first)
    assert "your other job" in site.jobs.want(second).text
    assert ending(site, replace(site.task(EXPORTS, work.own_pid), asker="modest")).stage == "done"
    (tmp_path / "go").touch()
    assert [ending(site, task).stage for task in (first, second)] == ["done"] * 2


def test_a_job_that_nobody_watches_is_stopped(site, tmp_path):
    task = site.task(ONE, work.until_there_is, str(tmp_path / "never"))
    runner = runner_of(site, task)
    site.jobs.leave(task)
    eventually(lambda: has_ended(runner))


def test_cancelling_does_not_stop_what_another_still_watches(site, tmp_path, monkeypatch):
    monkeypatch.setattr(states, "_AFTER_CANCEL_S", 60)
    task = site.task(ONE, work.until_there_is, str(tmp_path / "go"))
    runner = runner_of(site, task)
    site.jobs.leave(task)
    assert site.jobs.wait(task, 1).stage == "running"
    (tmp_path / "go").touch()
    assert ending(site, task).result == runner.pid


def test_a_job_left_behind_gives_way_to_one_that_waits(site, tmp_path, monkeypatch):
    monkeypatch.setattr(states, "_WATCHED_S", 600)
    left = runner_of(site, site.task(ONE, work.until_there_is, str(tmp_path / "never")))
    assert ending(site, site.task(ONE, work.own_pid)).stage == "done"
    assert has_ended(left)


def test_jobs_wait_their_turn_in_a_bounded_queue(site, tmp_path, monkeypatch):
    monkeypatch.setattr(states, "_WATCHED_CLOSELY_S", 600)
    first, second, third = (
        site.task(ONE, work.until_there_is, str(tmp_path / "go"), n) for n in range(3)
    )
    runner_of(site, first)
    assert site.jobs.wait(second, 2).stage == "waiting"
    with pytest.raises(Unavailable, match="busy"):
        site.jobs.start(third)
    assert ending(site, site.task(LONG, work.own_pid)).stage == "done"  # another lane
    (tmp_path / "go").touch()
    assert [ending(site, task).stage for task in (first, second, third)] == ["done"] * 3


@pytest.mark.parametrize(
    ("limits", "call", "message"),
    [
        ({"most_s": 0}, (work.until_there_is, "never"), "limit of 0 s"),
        ({"most_s": -supervisor._GRACE_S}, (work.deaf,), "stopped at the server's limit"),
        ({"most_mb": 400}, (work.greedy, 400), "more than the 400 MB"),
        ({}, (work.refusing,), "wind must be a number"),
        ({}, (work.broken,), "a fault of the server"),
    ],
)
def test_a_job_that_fails_names_the_cause_and_the_next_one_runs(site, limits, call, message):
    status = ending(site, site.task(replace(ONE, **limits), *call))
    assert (status.stage, message in status.text) == ("failed", True)
    assert ending(site, site.task(ONE, work.own_pid)).stage == "done"


@pytest.mark.parametrize("path", ["jobs", "jobs/cache.db"])
def test_jobs_run_where_their_folder_is_useless(open_site, tmp_path, path):
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).write_bytes(b"damaged" * 1000)
    site = open_site()
    assert ending(site, site.task(PAGES, work.own_pid)).stage == "done"
