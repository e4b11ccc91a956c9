"""Runners that share a worker's loaded code and data, and start at once. Linux only.

A worker with threads cannot fork safely. So before it has any, it forks a template, which forks the runners.
"""

import contextlib
import gc
import logging
import os
import signal
import socket
import threading
import weakref
from collections.abc import Callable, Iterator
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import NoReturn

import psutil

from ...model.datasets.dataset import Dataset
from ...model.memory import allow_huge_pages, give_back_freed_memory
from . import runner_process
from .tasks import DIED, LOOK_EVERY_S, STARTING, SiteGranting, Status, Task

_log = logging.getLogger(__name__)


class Template:
    def __init__(
        self, open_site: Callable[[Dataset], SiteGranting], dataset: Dataset, file_prefix: str
    ) -> None:
        self.dataset_key = dataset.key
        self._orders, orders = socket.socketpair()
        lifeline, self._lifeline = os.pipe()  # nothing is written: it ends with the worker
        if not os.fork():
            try:
                _leave_worker(keeps=(orders.fileno(), lifeline))
                runner_process.lower_priority()
                runner_process.load(open_site, dataset)
                _fork_on_request(orders, lifeline)
                runner_process.delete_files(file_prefix)
            finally:
                os._exit(0)
        orders.close()
        os.close(lifeline)

    def runner(self) -> "ForkedRunner":
        """Raises OSError if the template has died."""
        ours, theirs = Pipe()
        with theirs:
            socket.send_fds(self._orders, [b"."], [theirs.fileno()])
        return ForkedRunner(ours, self.dataset_key)


def _leave_worker(keeps: tuple[int, ...]) -> None:
    """Above all its port. Each number stays taken, since Python objects may yet close it."""
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    nothing = os.open(os.devnull, os.O_RDWR)
    for number in [int(path.name) for path in Path("/proc/self/fd").iterdir()]:
        if number > 2 and number not in keeps and number != nothing:
            os.dup2(nothing, number, inheritable=False)


def _fork_on_request(orders: socket.socket, lifeline: int) -> None:
    allow_huge_pages(False)
    gc.freeze()
    give_back_freed_memory()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system then reaps them
    while numbers := socket.recv_fds(orders, 1, 1)[1]:
        with Connection(numbers[0]) as calls, contextlib.suppress(OSError):
            if not os.fork():
                orders.close()
                _serve(calls, lifeline)


def _serve(calls: Connection, lifeline: int) -> NoReturn:
    def end_with_worker() -> None:
        os.read(lifeline, 1)
        os._exit(0)

    try:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        allow_huge_pages(True)
        os.set_inheritable(calls.fileno(), False)
        threading.Thread(target=end_with_worker, daemon=True).start()
        runner_process.report_to(calls)
        calls.send(os.getpid())
        while True:
            ending = runner_process.run(*calls.recv())
            give_back_freed_memory()
            calls.send(ending)
    finally:
        os._exit(0)


class ForkedRunner:
    def __init__(self, calls: Connection, dataset_key: str) -> None:
        self._calls, self.dataset_key = calls, dataset_key
        self._process: list[psutil.Process] = []  # once it has started
        self.stop = weakref.finalize(self, _end, self._process)

    @property
    def is_sound(self) -> bool:
        return self.stop.alive and all(process.is_running() for process in self._process)

    @property
    def processes(self) -> list[psutil.Process]:
        return self._process

    def run(self, task: Task) -> Iterator[Status]:
        """How the task stands, many times a second, and last how it ended."""
        status = STARTING
        try:
            self._calls.send((task.function, task.arguments, task.lane, task.granted))
            while not status.has_ended:
                if not self._calls.poll(LOOK_EVERY_S):
                    yield status
                elif isinstance(news := self._calls.recv(), Status):
                    status = news
                else:
                    self._process.append(psutil.Process(news))
        except (EOFError, OSError, psutil.Error) as error:
            if self.stop.alive:
                _log.warning("the process for %s has failed: %r", task.function, error)
            self.stop()
            status = DIED
        yield status


def _end(processes: list[psutil.Process]) -> None:
    """One that has yet to start ends by itself, as its connection is closed."""
    for process in processes:
        runner_process.kill(process)
