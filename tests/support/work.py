"""Work for the tests of jobs. A runner imports it from here."""

import contextlib
import os
import time
from pathlib import Path

import psutil

from hourly_energy.model.errors import InputError
from hourly_energy.model.progress import OutOfTime


def own_pid(site, progress, *_):
    print("noise on standard output")
    return os.getpid()


def dataset_key(site, progress):
    return site.dataset.key


def until_there_is(site, progress, path, *_):
    while not Path(path).exists():
        progress(1, 4, str(os.getpid()))
        time.sleep(0.02)
    return os.getpid()


def until_time_is_up(site, progress):
    with contextlib.suppress(OutOfTime):
        until_there_is(site, progress, "never")
    return os.getpid()


def deaf(site, progress):
    time.sleep(600)


def greedy(site, progress, size_mb):
    held = b"x" * size_mb * 10**6
    time.sleep(600)
    return len(held)


def refusing(site, progress):
    raise InputError("wind must be a number")


def broken(site, progress):
    return {}["secret"]


def eventually(find, patience_s=120):
    """What `find` gives, once that is anything."""
    deadline = time.monotonic() + patience_s
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def has_ended(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def runners_of(server):
    workers = psutil.Process(server.process.pid).children()
    templates = (child for worker in workers for child in worker.children())
    return [runner for template in templates for runner in template.children()]


def long_runners_of(server):
    return [runner for runner in runners_of(server) if runner.as_dict(["nice"])["nice"] == 15]
