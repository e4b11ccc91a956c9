"""What goes on inside a runner. It imports little, so that the rest is imported at low priority."""

import contextlib
import logging
import multiprocessing
import os
import pkgutil
import tempfile
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import psutil

from ...model import settings
from ...model.errors import InputError, Unavailable
from ...model.memory import allow_huge_pages
from ...model.progress import OutOfTime
from ..servers.logs import start_logging
from .tasks import BEGUN, LONG, Lane, SiteGranting, Status

_REPORT_EVERY_S = 0.2
# Sliders come first, then work that someone waits for, then long jobs.
_LOW = getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 10)
_LOWEST = getattr(psutil, "IDLE_PRIORITY_CLASS", 15)

# A pool's process has no other place for what its calls share.
_reports: Connection
_site_granting: SiteGranting


def delete_files(prefix: str) -> None:
    """Those that a worker has handed to its jobs."""
    with contextlib.suppress(OSError):
        for path in Path(tempfile.gettempdir()).glob(f"{prefix}*"):
            path.unlink(missing_ok=True)


def kill(process: psutil.Process) -> None:
    with contextlib.suppress(psutil.Error):
        for member in (*process.children(recursive=True), process):  # one reads spreadsheets
            member.kill()


def report_to(reports: Connection) -> None:
    global _reports
    _reports = reports


def lower_priority() -> None:
    _set_priority(_LOW)


def begin(reports: Connection, server_settings: dict[str, str], file_prefix: str) -> None:
    def exit_with_server() -> None:  # one that is killed cannot stop its runners
        multiprocessing.parent_process().join()  # type: ignore[union-attr]
        delete_files(file_prefix)
        os._exit(0)

    report_to(reports)
    lower_priority()
    settings.restore(server_settings)
    start_logging()
    threading.Thread(target=exit_with_server, daemon=True).start()


def load(open_site: Callable[[Any], SiteGranting], dataset: object) -> None:
    global _site_granting
    _site_granting = open_site(dataset)


def run(function: str, arguments: tuple[Any, ...], lane: Lane, granted: tuple[str, ...]) -> Status:
    if lane == LONG:
        _set_priority(_LOWEST)
        allow_huge_pages(False)  # it fetches its memory once, so they would only waste some
    try:
        work, site = pkgutil.resolve_name(function), _site_granting(granted)
        _reports.send(BEGUN)
        progress = _Progress(lane)
        result = work(site, progress, *arguments)
        return Status("done", result=result, is_cut_short=progress.has_run_out)
    except (InputError, OutOfTime, Unavailable) as error:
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


class _Progress:
    def __init__(self, lane: Lane) -> None:
        self._lane, self._lock, self.has_run_out = lane, threading.Lock(), False
        self._began_s = self._reported_s = time.monotonic()

    def __call__(self, done: float, total: float, text: str) -> None:
        if (now_s := time.monotonic()) > self._began_s + self._lane.most_s:
            self.has_run_out = True
            raise OutOfTime(self._lane.too_slow)
        with self._lock:
            if now_s > self._reported_s + _REPORT_EVERY_S:
                self._reported_s = now_s
                _reports.send(Status("running", text, 100 * done / max(total, 1)))
