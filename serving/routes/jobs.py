"""Heavy work for a route, whose request waits for the result. Large content goes by file."""

import contextlib
import os
import secrets
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import IO, Any, TypeVar

from ...model.disk import trying_to
from ...model.errors import InputError, Unavailable
from ...model.progress import silently
from ..bounded_work import here_or_by_job
from ..jobs.tasks import PAGES, Lane, Task
from ..servers.turns import has_left, standing_aside
from ..site import Site

T = TypeVar("T")

_USE_FOLDER = "use the server's temporary folder"


def computed(
    site: Site,
    function: Callable[..., T],
    *arguments: object,
    datasets: Iterable[str] = (),
    patience_s: float = PAGES.most_s,
) -> T:
    """`function(site, progress, *arguments)`, worked out once for all who ask."""
    task = site.task(PAGES, function, *arguments, datasets=datasets)
    due_s = time.monotonic() + patience_s
    return site.answers.remember(
        (task.name,),
        lambda: here_or_by_job(site, task, lambda: function(site, silently, *arguments), due_s),
    )


def as_job(
    site: Site,
    lane: Lane,
    function: Callable[..., T],
    *arguments: object,
    datasets: Iterable[str] = (),
) -> T:
    """The result of `function(site, progress, *arguments)`, for this request alone."""
    task = replace(
        site.task(lane, function, *arguments, datasets=datasets), name=secrets.token_hex()
    )
    result = _awaited(site, task)
    site.jobs.forget(task)
    return result


class FileJobs:
    """Jobs that write a file. A worker's requests for the same one share it while it is made."""

    def __init__(self, site: Site) -> None:
        self._site, self._lock = site, threading.Lock()
        self._files: dict[str, IO[bytes]] = {}  # by the name of their task
        self._waiting = Counter[str]()

    def made_by(self, task: Task) -> IO[bytes]:
        """The task's function gets the name of the file to write, before its own arguments."""
        with self._shared_file(task.name) as path:
            name = self._site.answers.name_for((path,))
            _awaited(self._site, replace(task, name=name, arguments=(path, *task.arguments)))
            with trying_to(_USE_FOLDER):
                return open(path, "rb", opener=_opener)

    @contextlib.contextmanager
    def _shared_file(self, name: str) -> Iterator[str]:
        with self._lock:
            if name not in self._files:
                self._files[name] = temporary_file(self._site)
            self._waiting[name] += 1
        try:
            yield self._files[name].name
        finally:
            with self._lock:
                self._waiting -= Counter([name])
                if name not in self._waiting:
                    self._files.pop(name).close()


def temporary_file(site: Site) -> IO[bytes]:
    """One that a job can open by its name. It goes when it is closed."""
    with trying_to(_USE_FOLDER):
        return tempfile.NamedTemporaryFile(prefix=site.jobs.file_prefix)


@contextlib.contextmanager
def opened_by_job(name: str, mode: str) -> Iterator[IO[Any]]:
    with trying_to(_USE_FOLDER), open(name, mode, opener=_opener) as file:
        yield file


def _opener(path: str, flags: int) -> int:
    """Never makes it anew. Windows shares it only with those who also treat it as temporary."""
    return os.open(path, flags & ~os.O_CREAT | getattr(os, "O_TEMPORARY", 0))


def _awaited(site: Site, task: Task) -> Any:
    with standing_aside() as has_room:
        if not has_room:
            raise Unavailable("the server is busy with other people's files; try again in a moment")
        while not (status := site.jobs.wait(task, 1)).has_ended:
            if has_left():
                site.jobs.leave(task)
                raise InputError("the request was cancelled")
    if status.stage == "failed":
        raise InputError(status.text)
    return status.result
