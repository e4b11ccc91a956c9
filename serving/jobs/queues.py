"""Where jobs wait their turn: in the web worker that was asked first, or on Celery."""

import collections
import threading
import time
from collections.abc import Callable

from ...model import settings
from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, Unavailable
from ...model.folders import cache_folder
from ...model.memory import available_mb
from ..storage.caches import DiskCache
from ..storage.redis import Connection, RedisCache
from .runners import Runners
from .states import JobStates, job_key
from .supervisor import supervise
from .tasks import ABSENT, LONG, TOO_BUSY, WAITING, Lane, Status, Task

_NO_REDIS = "long jobs cannot run just now; all else still works"
_LOOK_EVERY_S = 0.25
_CLAIM_S = 30
_REDIS_PATIENCE_S = 5
# A second runner may cost more than a short job takes to end. By whether runners start at once:
_HEAD_START_S = {False: 1.0, True: 0.25}


class LocalQueue:
    """A thread follows each job. The places are shared with the machine's other workers."""

    def __init__(self, runners: Runners) -> None:
        self.states = JobStates(DiskCache(cache_folder() / "jobs"))
        self.changed = threading.Condition()
        self._runners = runners
        self._waiting: dict[Lane, list[Task]] = collections.defaultdict(list)
        self._running: collections.Counter[Lane] = collections.Counter()

    def add(self, task: Task) -> None:
        """For a job that the caller has claimed."""
        with self.changed:
            if len(self._waiting[task.lane]) >= task.lane.most_waiting:
                raise Unavailable(TOO_BUSY)
            self._waiting[task.lane].append(task)
        threading.Thread(target=self._run, args=(task,), daemon=True).start()

    def _run(self, task: Task) -> None:
        place = None
        try:
            place = self._wait_for_place(task)
        finally:
            with self.changed:
                self._waiting[task.lane].remove(task)
                self._running[task.lane] += bool(place)
                self.changed.notify_all()
        if not place:
            return self.states.record(task, ABSENT)
        try:
            supervise(task, place, self.states, self._runners)
        finally:
            self.states.free(place)
            with self.changed:
                self._running[task.lane] -= 1
                self.changed.notify_all()

    def _wait_for_place(self, task: Task) -> str | None:
        lane, began_s = task.lane, time.monotonic()

        def is_next() -> bool:
            may_overlap = time.monotonic() > began_s + _HEAD_START_S[self._runners.start_at_once]
            return self._waiting[lane][0] is task and (may_overlap or not self._running[lane])

        while self.states.is_wanted(task):
            with self.changed:
                has_turn = self.changed.wait_for(is_next, _LOOK_EVERY_S)
            if has_turn:
                if place := self.states.take_place(lane.within(available_mb())):
                    return place
                self.states.note_queue(lane)
                time.sleep(_LOOK_EVERY_S / 2)
            self.states.record(task, WAITING)
        return None


class CeleryQueue:
    """Long jobs, for several replicas. The Celery workers' concurrency sets the places."""

    def __init__(self, runners: Runners, default_dataset: Callable[[], Dataset]) -> None:
        if not settings.REDIS.read():
            raise InputError("HOURLY_ENERGY_JOBS=celery needs HOURLY_ENERGY_REDIS")
        # First, as it names a missing extra.
        self._connection = Connection(_REDIS_PATIENCE_S, message=_NO_REDIS)
        from celery import Celery

        self.states = JobStates(RedisCache(self._connection))
        self.celery = Celery("hourly_energy")
        self.celery.conf.update(
            **self._connection.for_celery(),
            worker_pool="threads",  # they only follow runners, which forked workers may not start
            worker_concurrency=LONG.at_once,
            worker_prefetch_multiplier=1,
        )

        @self.celery.task(name="hourly_energy.job", shared=False, lazy=False)
        def job(
            name: str, function: str, arguments: list[object], dataset_key: str, granted: list[str]
        ) -> None:
            call = function, tuple(arguments), default_dataset(), tuple(granted)
            self._run(Task(name, LONG, *call), dataset_key)

        self._job, self._runners = job, runners

    def add(self, task: Task) -> None:
        from kombu.exceptions import OperationalError

        with self._connection() as redis:
            waiting = redis.llen(self.celery.conf.task_default_queue)
        if waiting >= LONG.most_waiting:
            raise Unavailable(TOO_BUSY)
        message = task.name, task.function, task.arguments, task.dataset.key, task.granted
        try:
            self._job.apply_async(message, retry=False)
        except OperationalError as error:
            raise Unavailable(TOO_BUSY) from error

    def keep_waiting(self, task: Task) -> None:
        """No process follows it yet. It may just have ended, so its lifetime must never shrink."""
        with self._connection() as redis:
            redis.expire(job_key(task.name), _CLAIM_S, gt=True)
        self.states.note_queue(task.lane)

    def _run(self, task: Task, dataset_key: str) -> None:
        place = f"place:{task.name}"  # a job that was left and started again is queued twice
        if self.states.status(task).stage != "waiting" or not self.states.take(place):
            return
        try:
            if task.dataset.key == dataset_key:
                supervise(task, place, self.states, self._runners)
            else:
                fault = "the machine for long jobs has other weather data than this server"
                self.states.record(task, Status("failed", fault))
        finally:
            self.states.free(place)
