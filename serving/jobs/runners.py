"""The processes that do the work. They are spawned, so they inherit no lock and no socket."""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Sequence
from typing import Any

import psutil

from .tasks import ABSENT, Status, Task

_PROGRAM = f"{__package__.rpartition('.')[0]}.job_process"
_MOST_SPARE_MB = 400
# Sliders come first, then work that someone waits for, then long jobs.
_LOW = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
_LOWEST = getattr(psutil, "IDLE_PRIORITY_CLASS", 15)
_DIED = Status("failed", "this work was stopped unexpectedly; try it again")


class Runner:
    """One process of `serving/job_process.py`, which takes one task after another."""

    def __init__(self, modules: Sequence[str], environment: dict[str, str]) -> None:
        # Ctrl+C is the server's business, even while the imports are under way.
        program = (
            f"import signal; signal.signal({signal.SIGINT:d}, signal.SIG_IGN); "
            f"from {_PROGRAM} import main; main()"
        )
        self._process = psutil.Popen(
            [sys.executable, "-P", "-c", program, str(os.getpid()), *modules],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )
        self.stop = weakref.finalize(self, _end, self._process)  # also when the server exits
        self._dataset_key = ""
        self._set_priority(_LOW)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    @property
    def memory_mb(self) -> float:
        return sum(_memory_bytes(process) for process in _family(self._process)) / 1e6

    @property
    def is_worth_keeping(self) -> bool:
        return self._priority == _LOW and self.is_alive and self.memory_mb < _MOST_SPARE_MB

    def give_way(self) -> None:
        self._set_priority(_LOWEST)

    def start(self, task: Task) -> "queue.SimpleQueue[Status]":
        """Its reports arrive in the queue, until it has ended or is absent."""
        reports: queue.SimpleQueue[Status] = queue.SimpleQueue()
        dataset = None if task.dataset.key == self._dataset_key else task.dataset
        self._dataset_key = task.dataset.key
        order = task.function, task.arguments, task.lane.most_s, dataset
        threading.Thread(target=self._converse, args=(order, reports), daemon=True).start()
        return reports

    def _converse(self, order: tuple[Any, ...], reports: "queue.SimpleQueue[Status]") -> None:
        try:
            pickle.dump(order, self._process.stdin)
            self._process.stdin.flush()
            while not (report := pickle.load(self._process.stdout)).has_ended:
                reports.put(report)
        except Exception:  # a broken pipe, or half a message
            report = _DIED if self.stop.alive else ABSENT  # stopped with its server: it may resume
            self.stop()
        reports.put(report)

    def _set_priority(self, priority: int) -> None:
        self._priority = priority
        # On Linux this holds for the threads that start later, which are those that work.
        for process in _family(self._process):
            with contextlib.suppress(psutil.Error):  # the server may itself run lower
                process.nice(priority)


class Runners:
    """Keeps one runner spare, since a new one takes seconds to import the model."""

    def __init__(self, modules: Sequence[str]) -> None:
        self._modules, self._lock = modules, threading.Lock()
        self._environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
        self._spare: Runner | None = None

    def warm_up(self) -> None:
        if not threading.main_thread().is_alive():  # the server is on its way out
            return
        with self._lock, contextlib.suppress(OSError):  # the next job will say why
            self._spare = self._spare or Runner(self._modules, self._environment)

    def take(self) -> Runner:
        with self._lock:
            spare, self._spare = self._spare, None
        return spare if spare and spare.is_alive else Runner(self._modules, self._environment)

    def hand_back(self, runner: Runner) -> None:
        surplus: Runner | None = runner
        if runner.is_worth_keeping:
            with self._lock:
                self._spare, surplus = runner, self._spare
        if surplus:
            surplus.stop()
        self.warm_up()


def _family(process: psutil.Process) -> list[psutil.Process]:
    """On Windows, the python.exe of a virtual environment only starts the real one."""
    with contextlib.suppress(psutil.Error):
        if sys.platform == "win32":
            return [process, *process.children()]
    return [process]


def _memory_bytes(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.Error:
        return 0


def _end(process: psutil.Popen) -> None:
    members = [process]
    with contextlib.suppress(psutil.Error):
        members += process.children(recursive=True)  # a spreadsheet is read by one
    for member in members:
        with contextlib.suppress(psutil.Error):
            member.kill()
    process.wait()
    for pipe in (process.stdin, process.stdout):
        with contextlib.suppress(OSError):
            pipe.close()
