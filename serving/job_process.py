"""The program of a runner (`jobs/runners.py`): read a task, report on it, and read the next."""

import contextlib
import importlib
import logging
import os
import pickle
import pkgutil
import sys
import threading
import time
from collections.abc import Callable
from datetime import datetime
from typing import Any

import numpy as np
import psutil

from ..model.datasets.dataset import Dataset, Weather
from ..model.errors import InputError
from ..model.national.presets import DEFAULT_PRESET
from ..model.national.simulate import simulate
from ..model.progress import OutOfTime, Progress
from .jobs.supervisor import too_slow
from .jobs.tasks import Status
from .routes.operations import start_logging
from .site import Site

_REPORT_EVERY_S = 0.2


def main() -> None:
    server_pid, *modules = sys.argv[1:]
    threading.Thread(target=_exit_with, args=(int(server_pid),), daemon=True).start()
    orders, reports = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get among the reports
    start_logging()
    for module in modules:
        importlib.import_module(module)
    _load_kernels()

    def report(status: Status) -> None:
        reports.write(pickle.dumps(status))
        reports.flush()

    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):  # the server left
        while True:
            function, arguments, most_s, new_dataset = pickle.load(orders)
            if new_dataset:
                site = _site_on(new_dataset)
            report(_attempt(function, site, _progress(report, most_s), *arguments))
    os._exit(0)


def _site_on(dataset: Dataset) -> Site:
    return Site.open(lambda: dataset)


def _load_kernels() -> None:
    """While spare, so that the first job need not."""
    calm = Weather._make(np.zeros((len(Weather._fields), 365 * 24)))
    simulate(DEFAULT_PRESET.scenario(), Dataset("", "", "", datetime(2001, 1, 1), calm))


def _exit_with(server_pid: int) -> None:
    """A server that is killed cannot stop its runners."""
    with contextlib.suppress(psutil.Error):
        server = psutil.Process(server_pid)
        while server.is_running() and server.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(0)


def _progress(report: Callable[[Status], None], most_s: float) -> Progress:
    began_s = reported_s = time.monotonic()
    lock = threading.Lock()

    def progress(done: float, total: float, text: str) -> None:
        nonlocal reported_s
        if (now_s := time.monotonic()) > began_s + most_s:
            raise OutOfTime(too_slow(most_s))
        with lock:
            if now_s > reported_s + _REPORT_EVERY_S:
                reported_s = now_s
                report(Status("running", text, 100 * done / max(total, 1)))

    return progress


def _attempt(function: str, *arguments: Any) -> Status:
    try:
        return Status("done", result=pkgutil.resolve_name(function)(*arguments))
    except (InputError, OutOfTime) as error:
        return Status("failed", str(error))
    except MemoryError:
        return Status("failed", "this needs more memory than the server has")
    except Exception:
        logging.getLogger(__name__).exception("%s failed", function)
        return Status("failed", "this failed through a fault of the server, which its log shows")
