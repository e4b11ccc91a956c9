"""The processes that do the work. Those that are not forked from a template are spawned."""

import atexit
import contextlib
import logging
import multiprocessing
import os
import secrets
import sys
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from concurrent import futures

import pebble
import psutil

from ...model import settings
from ...model.datasets.dataset import Dataset
from . import runner_process
from .forking import ForkedRunner, Template
from .tasks import DIED, LOOK_EVERY_S, STARTING, SiteGranting, Status, Task

OpenSite = Callable[[Dataset], SiteGranting]  # called in a runner

CANNOT_START = (OSError, futures.BrokenExecutor)
_MOST_SPARE_MB = {True: 60, False: 300}  # of its own, by whether it was forked
_SURPLUS_FOR_S = 20
_log = logging.getLogger(__name__)


class SpawnedRunner:
    """A pool of one process, so that each job's memory, priority and end are its own."""

    def __init__(self, open_site: OpenSite, dataset: Dataset, *begins_with: object) -> None:
        spawn = multiprocessing.get_context("spawn")
        self._reports, reports = spawn.Pipe(duplex=False)
        self._pool = pebble.ProcessPool(
            1, initializer=runner_process.begin, initargs=(reports, *begins_with), context=spawn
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
    def processes(self) -> list[psutil.Process]:
        with contextlib.suppress(psutil.Error):
            return _process(self._pid)
        return []

    def run(self, task: Task) -> Iterator[Status]:
        """How the task stands, many times a second, and last how it ended."""
        status = STARTING
        while self._reports.poll():  # left from the job before
            self._reports.recv()
        try:
            order = task.function, task.arguments, task.lane, task.granted
            call = self._pool.schedule(runner_process.run, order)
            while self.is_sound and not futures.wait([call], LOOK_EVERY_S).done:
                while self._reports.poll():
                    status = self._reports.recv()
                yield status
            self._loaded.result(timeout=0)
            ending = call.result(timeout=0)
        except Exception as error:  # the process was killed, or the pool has broken
            if self.stop.alive:
                _log.warning("the process for %s has failed: %r", task.function, error)
            self.stop()
            ending = DIED
        yield ending


Runner = SpawnedRunner | ForkedRunner


def memory_mb(runner: Runner, is_own_alone: bool = False) -> float:
    """Leaving out what it shares takes milliseconds."""
    with contextlib.suppress(psutil.Error):
        sizes = (
            p.memory_full_info().uss if is_own_alone else p.memory_info().rss
            for p in runner.processes
        )
        return sum(sizes) / 1e6
    return 0


class Runners:
    """Keeps one runner spare, for what it has cached, and after a rush more for a while."""

    def __init__(self, open_site: OpenSite, default_dataset: Callable[[], Dataset]) -> None:
        self._open_site, self._default_dataset = open_site, default_dataset
        self._settings, self._lock = settings.snapshot(), threading.Lock()
        self._started = weakref.WeakSet[Runner]()
        self._spare: dict[Runner, float] = {}  # since when; the last is taken first
        self._template: Template | None = None
        self._is_closed, self._mark = False, secrets.token_hex(4)

    @property
    def is_closing(self) -> bool:
        return self._is_closed or not threading.main_thread().is_alive()

    @property
    def file_prefix(self) -> str:
        """Temporary files that start so go with this worker, however it ends."""
        return f"hourly-energy-{self._mark}-{os.getpid()}-"

    @property
    def start_at_once(self) -> bool:
        return self._template is not None

    def prepare(self) -> None:
        """Call it while this process has no other thread."""
        dataset = self._default_dataset()  # which starts one, if it has yet to be downloaded
        if sys.platform == "linux" and hasattr(os, "fork") and threading.active_count() == 1:
            with contextlib.suppress(OSError):
                self._template = Template(self._open_site, dataset, self.file_prefix)
        self.warm_up()

    def warm_up(self) -> None:
        """One that is spawned takes seconds to start."""
        with self._lock, contextlib.suppress(*CANNOT_START):  # the next job will say why
            if not (self._spare or self._template):
                self._spare[self._start(self._default_dataset())] = time.monotonic()

    def take(self, dataset: Dataset) -> Runner:
        with self._lock:
            while self._spare:
                spare, _ = self._spare.popitem()
                if spare.is_sound and spare.dataset_key == dataset.key:
                    return spare
            return self._start(dataset)

    def hand_back(self, runner: Runner) -> None:
        most_mb = _MOST_SPARE_MB[isinstance(runner, ForkedRunner)]
        if not (runner.is_sound and memory_mb(runner, is_own_alone=True) < most_mb):
            runner.stop()
            self.warm_up()
            return
        with self._lock:
            self._spare[runner] = time.monotonic()
            if len(self._spare) > 1:
                timer = threading.Timer(_SURPLUS_FOR_S, self._stop_surplus)
                timer.daemon = True
                timer.start()

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        runner_process.delete_files(self.file_prefix)
        for runner in list(self._started):
            runner.stop()

    def _stop_surplus(self) -> None:
        with self._lock:
            due_s = time.monotonic() - _SURPLUS_FOR_S
            surplus = [one for one, since_s in list(self._spare.items())[:-1] if since_s <= due_s]
            for runner in surplus:
                del self._spare[runner]
        for runner in surplus:
            runner.stop()

    def _start(self, dataset: Dataset) -> Runner:
        if self.is_closing:
            raise OSError("the server is stopping")
        runner = self._forked(dataset) or SpawnedRunner(
            self._open_site, dataset, self._settings, self.file_prefix
        )
        self._started.add(runner)
        return runner

    def _forked(self, dataset: Dataset) -> ForkedRunner | None:
        """A template that has died, or has the stand-in where the real data has come, is no more use."""
        with contextlib.suppress(OSError):
            if self._template and self._template.dataset_key == dataset.key:
                return self._template.runner()
        self._template = None
        return None


def _process(pid: futures.Future[int]) -> list[psutil.Process]:
    """Empty until it has started."""
    return [psutil.Process(pid.result())] if pid.done() and not pid.exception() else []


def _end(pool: pebble.ProcessPool, pid: futures.Future[int]) -> None:
    pool.stop()
    with contextlib.suppress(psutil.Error):  # at once, where the pool would ask and wait
        for process in _process(pid):
            runner_process.kill(process)
    pool.join()
