"""The processes that do the work. They are spawned, so they inherit no lock and no socket."""

import atexit
import contextlib
import logging
import multiprocessing
import os
import threading
import weakref
from collections.abc import Callable, Iterator
from concurrent import futures

import pebble
import psutil

from ...model import settings
from ...model.datasets.dataset import Dataset
from . import runner_process
from .tasks import STARTING, Status, Task

OpenSite = Callable[[Dataset], object]  # called in a runner, for the first argument of its jobs

CANNOT_START = (OSError, futures.BrokenExecutor)
_LOOK_EVERY_S = 0.03
_MOST_SPARE_MB = 400
_DIED = Status("failed", "this work was stopped unexpectedly; try it again")
_log = logging.getLogger(__name__)


class Runner:
    """A pool of one process, so that each job's memory, priority and end are its own."""

    def __init__(self, open_site: OpenSite, dataset: Dataset, texts: dict[str, str]) -> None:
        spawn = multiprocessing.get_context("spawn")
        self._reports, reports = spawn.Pipe(duplex=False)
        self._pool = pebble.ProcessPool(
            1, initializer=runner_process.begin, initargs=(reports, texts), context=spawn
        )
        self._pid = self._pool.schedule(os.getpid)
        self._loaded = self._pool.schedule(runner_process.load, (open_site, dataset))
        self.dataset_key = dataset.key
        self.stop = weakref.finalize(self, _end, self._pool, self._pid)
        atexit.register(self.stop)  # last in, so before multiprocessing waits for its children

    @property
    def is_sound(self) -> bool:
        return self._pool.active and not (self._loaded.done() and self._loaded.exception())

    @property
    def memory_mb(self) -> float:
        with contextlib.suppress(psutil.Error):
            return sum(process.memory_info().rss for process in _process(self._pid)) / 1e6
        return 0

    def run(self, task: Task) -> Iterator[Status]:
        """How the task stands, many times a second, and last how it ended."""
        status = STARTING
        while self._reports.poll():  # left from the job before
            self._reports.recv()
        try:
            order = task.function, task.arguments, task.lane
            call = self._pool.schedule(runner_process.run, order)
            while self.is_sound and not futures.wait([call], _LOOK_EVERY_S).done:
                while self._reports.poll():
                    status = self._reports.recv()
                yield status
            self._loaded.result(timeout=0)
            ending = call.result(timeout=0)
        except Exception as error:  # the process was killed, or the pool has broken
            if self.stop.alive:
                _log.warning("the process for %s has failed: %r", task.function, error)
            self.stop()
            ending = _DIED
        yield ending


class Runners:
    """Keeps one runner spare, since a new one takes seconds to import the model."""

    def __init__(self, open_site: OpenSite, default_dataset: Callable[[], Dataset]) -> None:
        self._open_site, self._default_dataset = open_site, default_dataset
        self._settings, self._lock = settings.snapshot(), threading.Lock()
        self._started = weakref.WeakSet[Runner]()
        self._spare: Runner | None = None
        self._is_closed = False

    @property
    def is_closing(self) -> bool:
        return self._is_closed or not threading.main_thread().is_alive()

    def warm_up(self) -> None:
        with self._lock, contextlib.suppress(*CANNOT_START):  # the next job will say why
            self._spare = self._spare or self._start(self._default_dataset())

    def take(self, dataset: Dataset) -> Runner:
        with self._lock:
            spare, self._spare = self._spare, None
            if spare and spare.is_sound and spare.dataset_key == dataset.key:
                return spare
            return self._start(dataset)

    def hand_back(self, runner: Runner) -> None:
        surplus: Runner | None = runner
        if runner.is_sound and runner.memory_mb < _MOST_SPARE_MB:
            with self._lock:
                self._spare, surplus = runner, self._spare
        if surplus:
            surplus.stop()
        self.warm_up()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        for runner in list(self._started):
            runner.stop()

    def _start(self, dataset: Dataset) -> Runner:
        if self.is_closing:
            raise OSError("the server is stopping")
        runner = Runner(self._open_site, dataset, self._settings)
        self._started.add(runner)
        return runner


def _process(pid: futures.Future[int]) -> list[psutil.Process]:
    """Empty until it has started."""
    return [psutil.Process(pid.result())] if pid.done() and not pid.exception() else []


def _end(pool: pebble.ProcessPool, pid: futures.Future[int]) -> None:
    pool.stop()
    with contextlib.suppress(psutil.Error):  # at once, where the pool would ask and wait
        for process in _process(pid):
            for member in (*process.children(recursive=True), process):  # one reads spreadsheets
                member.kill()
    pool.join()
