"""See one job through: record its progress, and stop it when it is unwatched or past a limit."""

import logging
import time

from ...model.memory import available_mb, give_back_freed_memory
from .runners import CANNOT_START, Runner, Runners, memory_mb
from .states import JobStates
from .tasks import ABSENT, LONG, PAGES, STARTING, TOO_BUSY, Status, Task

_RECORD_EVERY_S = 0.25
_LONG_AFTER_S = 1
_SLIDER_PAUSE_S = 0.5
_GRACE_S = 20  # past its limit, for a job to hand in what it has
_MOST_TO_START_S = 120  # which is no part of its limit: on a busy machine, it would use that up
_log = logging.getLogger(__name__)


def supervise(task: Task, place: str, states: JobStates, runners: Runners) -> None:
    """The caller has claimed the job and taken the place."""
    try:
        runner = runners.take(task.dataset)
    except CANNOT_START as error:
        _log.warning("cannot start a process for a job: %r", error.__cause__ or error)
        ending = Status("failed", "the server cannot start this work, as its log shows")
    else:
        try:
            ending = _follow(task, place, states, runner, runners)
        except BaseException:
            runner.stop()
            raise
        runners.hand_back(runner)
    is_cut_short = runners.is_closing and ending.stage == "failed"  # its page will start it again
    states.record(task, ABSENT if is_cut_short else ending)


def _follow(task: Task, place: str, states: JobStates, runner: Runner, runners: Runners) -> Status:
    lane = task.lane.within(available_mb())
    began_s = recorded_s = time.monotonic()
    due_s, has_begun = began_s + _MOST_TO_START_S, False
    states.record(task, STARTING)
    # The next move of a slider would have to fetch it again, but a small machine has none to spare.
    keeps_memory = lane == PAGES
    if not keeps_memory:
        give_back_freed_memory()
    for status in runner.run(task):
        if status.has_ended:
            if task.lane is LONG:  # its priority cannot be raised again
                break
            return status
        if memory_mb(runner) > lane.most_mb:
            status = Status(
                "failed", f"this needs more than the {lane.most_mb:,} MB that it may use"
            )
            break
        now_s = time.monotonic()
        if not has_begun and status != STARTING:
            due_s, has_begun = now_s + lane.most_s + _GRACE_S, True
        if now_s > due_s:
            status = Status("failed", lane.too_slow if has_begun else TOO_BUSY)
            break
        if now_s > recorded_s + _RECORD_EVERY_S:
            if not states.is_wanted(task):
                status = ABSENT
                break
            recorded_s = now_s
            states.record(task, status)
            states.hold(place)
            if keeps_memory and now_s > began_s + _SLIDER_PAUSE_S:
                keeps_memory = False
                give_back_freed_memory()
            if task.lane is not PAGES and now_s > began_s + _LONG_AFTER_S:
                runners.warm_up()  # for whoever comes meanwhile
    runner.stop()
    return status
