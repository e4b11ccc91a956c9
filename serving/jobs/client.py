"""Ask for a job, look at it, wait for it, or leave it."""

import time
from collections.abc import Callable

from ...model import settings
from ...model.datasets.dataset import Dataset
from ...model.errors import Unavailable
from .queues import CeleryQueue, LocalQueue
from .runners import OpenSite, Runners
from .tasks import ABSENT, BEHIND_OWN, LONG, WAITING, Status, Task

_LOOK_EVERY_S = 0.1  # at a job that another worker follows


class Jobs:
    """Starts no thread or process until it is asked to, so that a server may fork first."""

    def __init__(self, open_site: OpenSite, default_dataset: Callable[[], Dataset]) -> None:
        self._runners = Runners(open_site, default_dataset)
        self._local = LocalQueue(self._runners)
        self.long_queue: LocalQueue | CeleryQueue = self._local
        if settings.JOBS.read() == "celery":
            self.long_queue = CeleryQueue(self._runners, default_dataset)

    def prepare(self) -> None:
        self._runners.prepare()

    def close(self) -> None:
        self._runners.close()

    @property
    def file_prefix(self) -> str:
        return self._runners.file_prefix

    def look(self, task: Task) -> Status:
        """A job that is under way goes on for as long as someone looks at it."""
        queue = self._queue(task)
        status = queue.states.status(task)
        if status.is_under_way:
            queue.states.watch(task)
        if status.stage == "waiting" and isinstance(queue, CeleryQueue):
            queue.keep_waiting(task)
        return status

    def want(self, task: Task) -> Status:
        """Look, and start the job if nobody has, or if it was lost with its server."""
        if (status := self.look(task)).stage != "absent":
            return status
        queue = self._queue(task)
        queue.states.watch(task)
        if not queue.states.admit(task):
            queue.states.note_queue(task.lane)  # a job that they have left then gives way
            return BEHIND_OWN
        if queue.states.claim(task):
            try:
                queue.add(task)
            except Unavailable:
                self.forget(task)
                raise
        return WAITING

    def start(self, task: Task) -> Status:
        """Like `want`, but a job that failed, or was cut short, is run again."""
        if self.look(task).may_do_better:
            self.forget(task)
        return self.want(task)

    def wait(self, task: Task, most_s: float) -> Status:
        """Like `want`, but gives the job this long to end."""
        until_s, status = time.monotonic() + most_s, self.want(task)
        states, changed = self._queue(task).states, self._local.changed
        while not status.has_ended and (left_s := until_s - time.monotonic()) > 0:
            with changed:
                if not (status := states.status(task)).has_ended:
                    changed.wait(min(left_s, _LOOK_EVERY_S))
            if status.stage == "absent":
                status = self.want(task)
        return status

    def leave(self, task: Task) -> Status:
        """It stops, unless someone else is watching."""
        self._queue(task).states.leave(task)
        return ABSENT

    def forget(self, task: Task) -> None:
        self._queue(task).states.record(task, ABSENT)

    def _queue(self, task: Task) -> LocalQueue | CeleryQueue:
        return self.long_queue if task.lane is LONG else self._local
