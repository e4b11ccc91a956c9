"""Where long jobs run: in a process of their own, or on Celery workers."""

import contextlib
import hashlib
import logging
import os
import secrets
import tempfile
from collections.abc import Iterator
from typing import Any

import diskcache
import psutil
from dash import CeleryManager, DiskcacheManager

from ..model.errors import InputError, unknown
from ..model.folders import cache_folder
from .cache import redis_client, redis_url

MOST_SECONDS = 180
_MOST_RUNNING, _MOST_QUEUED = 2, 10
_BUSY = "the server is busy with other people's long jobs; try again in a moment"


class LocalJobs:
    """For one machine. Progress and results pass through DiskCache."""

    def __init__(self) -> None:
        try:
            self._open(str(cache_folder() / "jobs"))
        except Exception as error:  # damaged, full or read-only
            logging.getLogger(__name__).warning("keeping jobs in a temporary folder: %r", error)
            self._open(tempfile.mkdtemp(prefix="hourly-energy-"))
        self.manager = DiskcacheManager(self._store, expire=2 * MOST_SECONDS)

    def _open(self, folder: str) -> None:
        self._store = diskcache.Cache(folder, size_limit=200_000_000, timeout=5)
        self._store.set("running", self._running())  # also proves that it can be written
        self._store.add("secret", secrets.token_hex())
        self.secret: str = self._store["secret"]

    def _running(self) -> list[tuple[int, float]]:
        """A cancelled job is killed, so its place is free once its process has gone."""
        alive = []
        for pid, started in self._store.get("running", []):
            with contextlib.suppress(psutil.Error):
                process = psutil.Process(pid)
                if process.create_time() == started and process.status() != psutil.STATUS_ZOMBIE:
                    alive.append((pid, started))
        return alive

    def check_room(self) -> None:
        if len(self._running()) >= _MOST_RUNNING:
            raise InputError(_BUSY)

    @contextlib.contextmanager
    def place(self) -> Iterator[None]:
        """Entered by the job's own process."""
        process = psutil.Process()
        with self._store.transact():
            self.check_room()
            self._store.set("running", [*self._running(), (process.pid, process.create_time())])
        # Sliders come first.
        process.nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", 19))
        yield


class CeleryJobs:
    """For several replicas. The workers' concurrency bounds how many jobs run."""

    def __init__(self) -> None:
        if not redis_url():
            raise InputError("HOURLY_ENERGY_JOBS=celery needs HOURLY_ENERGY_REDIS")
        self._redis = redis_client()
        from celery import Celery

        self.celery = Celery("hourly_energy", broker=redis_url(), backend=redis_url())
        self.celery.conf.update(
            task_time_limit=MOST_SECONDS + 20,
            result_expires=4 * MOST_SECONDS,
            worker_prefetch_multiplier=1,
            worker_concurrency=_MOST_RUNNING,
        )
        self.manager = CeleryManager(self.celery)
        # The same on every replica without asking Redis, so pages load while it is down. It only
        # signs job ids, which are random themselves.
        self.secret = hashlib.sha256(f"jobs {redis_url()}".encode()).hexdigest()

    def check_room(self) -> None:
        if self._redis.llen("celery") >= _MOST_QUEUED:
            raise InputError(_BUSY)

    def place(self) -> Any:
        return contextlib.nullcontext()


def job_runner() -> LocalJobs | CeleryJobs:
    kinds: dict[str, type[LocalJobs | CeleryJobs]] = {"local": LocalJobs, "celery": CeleryJobs}
    kind = os.environ.get("HOURLY_ENERGY_JOBS") or "local"
    if kind not in kinds:
        raise unknown("HOURLY_ENERGY_JOBS value", kind, kinds)
    return kinds[kind]()
