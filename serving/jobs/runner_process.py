"""What goes on inside a runner. It imports little, so that the rest is imported at low priority."""

import contextlib
import logging
import multiprocessing
import os
import pkgutil
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

import psutil

from ...model import settings
from ...model.errors import InputError
from ...model.progress import OutOfTime, Progress
from ..servers.logs import start_logging
from .tasks import LONG, Lane, Status

_REPORT_EVERY_S = 0.2
# Sliders come first, then work that someone waits for, then long jobs.
_LOW = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
_LOWEST = getattr(psutil, "IDLE_PRIORITY_CLASS", 15)

# A pool's process has no other place for what its calls share.
_reports: Connection
_site: object


def begin(reports: Connection, server_settings: dict[str, str]) -> None:
    def exit_with_server() -> None:  # one that is killed cannot stop its runners
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        os._exit(0)

    global _reports
    _reports = reports
    _set_priority(_LOW)
    settings.restore(server_settings)
    start_logging()
    threading.Thread(target=exit_with_server, daemon=True).start()


def load(open_site: Callable[[Any], object], dataset: object) -> None:
    global _site
    _site = open_site(dataset)


def run(function: str, arguments: tuple[Any, ...], lane: Lane) -> Status:
    if lane == LONG:
        _set_priority(_LOWEST)
    try:
        result = pkgutil.resolve_name(function)(_site, _progress(lane), *arguments)
        return Status("done", result=result)
    except (InputError, OutOfTime) as error:
        return Status("failed", str(error))
    except MemoryError:
        return Status("failed", "this needs more memory than the server has")
    except Exception:
        logging.getLogger(__name__).exception("%s failed", function)
        return Status("failed", "this failed through a fault of the server, which its log shows")


def _set_priority(priority: int) -> None:
    """On Linux it holds for this thread and those that start later, which are those that work."""
    with contextlib.suppress(psutil.Error):  # the server may itself run lower
        psutil.Process().nice(priority)


def _progress(lane: Lane) -> Progress:
    began_s = reported_s = time.monotonic()
    lock = threading.Lock()

    def progress(done: float, total: float, text: str) -> None:
        nonlocal reported_s
        if (now_s := time.monotonic()) > began_s + lane.most_s:
            raise OutOfTime(lane.too_slow)
        with lock:
            if now_s > reported_s + _REPORT_EVERY_S:
                reported_s = now_s
                _reports.send(Status("running", text, 100 * done / max(total, 1)))

    return progress
