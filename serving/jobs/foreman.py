"""See one job through: report its progress, and stop it when it is unwatched or past a limit."""

import contextlib
import logging
import queue
import time

from .board import Board
from .runners import Runner, Runners
from .tasks import ABSENT, LONG, STARTING, Status, Task

_MEASURE_EVERY_S = 0.03
_POST_EVERY_S = 0.25
_GRACE_S = 20  # past its limit, for a job to hand in what it has
_log = logging.getLogger(__name__)


def see_through(task: Task, place: str, board: Board, runners: Runners) -> None:
    """The caller has claimed the job and taken the place."""
    try:
        runner = runners.take()
    except OSError as error:
        _log.warning("cannot start a process for a job: %r", error)
        board.post(task, Status("failed", f"the server cannot start this work: {error.strerror}"))
        return
    if task.lane is LONG:
        runner.give_way()
        runners.warm_up()
    try:
        ending = _follow(task, place, board, runner)
    except BaseException:
        runner.stop()
        raise
    runners.hand_back(runner)
    board.post(task, ending)


def _follow(task: Task, place: str, board: Board, runner: Runner) -> Status:
    lane, reports, status = task.lane, runner.start(task), STARTING
    began_s = posted_s = time.monotonic()
    board.post(task, status)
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
            if not board.is_wanted(task):
                ending = ABSENT
                break
            posted_s = now_s
            board.post(task, status)
            board.hold(place)
    runner.stop()
    return ending


def too_slow(most_s: float) -> str:
    return f"this was stopped at the server's limit of {most_s:g} s; try something smaller"
