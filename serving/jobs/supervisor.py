"""See one job through: report its progress, and stop it when it is unwatched or past a limit."""

import contextlib
import logging
import queue
import time

from .runners import Runner, Runners
from .states import JobStates
from .tasks import ABSENT, LONG, STARTING, Status, Task

_MEASURE_EVERY_S = 0.03
_POST_EVERY_S = 0.25
_GRACE_S = 20  # past its limit, for a job to hand in what it has
_log = logging.getLogger(__name__)


def supervise(task: Task, place: str, states: JobStates, runners: Runners) -> None:
    """The caller has claimed the job and taken the place."""
    try:
        runner = runners.take()
    except OSError as error:
        _log.warning("cannot start a process for a job: %r", error)
        states.record(
            task, Status("failed", f"the server cannot start this work: {error.strerror}")
        )
        return
    if task.lane is LONG:
        runner.give_way()
        runners.warm_up()
    try:
        ending = _follow(task, place, states, runner)
    except BaseException:
        runner.stop()
        raise
    runners.hand_back(runner)
    states.record(task, ending)


def _follow(task: Task, place: str, states: JobStates, runner: Runner) -> Status:
    lane, reports, status = task.lane, runner.start(task), STARTING
    began_s = posted_s = time.monotonic()
    states.record(task, status)
    while True:
        with contextlib.suppress(queue.Empty):
            status = reports.get(timeout=_MEASURE_EVERY_S)
        if status.stage != "running":
            return status
        if runner.memory_mb > lane.most_mb:
            ending = Status(
                "failed", f"this needs more than the {lane.most_mb:,} MB that it may use"
            )
            break
        if (now_s := time.monotonic()) > began_s + lane.most_s + _GRACE_S:
            ending = Status("failed", too_slow(lane.most_s))
            break
        if now_s > posted_s + _POST_EVERY_S:
            if not states.is_wanted(task):
                ending = ABSENT
                break
            posted_s = now_s
            states.record(task, status)
            states.hold(place)
    runner.stop()
    return ending


def too_slow(most_s: float) -> str:
    return f"this was stopped at the server's limit of {most_s:g} s; try something smaller"
