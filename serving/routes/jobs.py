"""Heavy work for a route, whose request waits for the result. Large content goes by file."""

import contextlib
import os
import secrets
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import IO, Any, TypeVar

from flask import request

from ...model.disk import trying_to
from ...model.errors import InputError, Unavailable
from ..jobs.tasks import Lane
from ..servers.turns import standing_aside
from ..site import Site

T = TypeVar("T")

_USE_FOLDER = "use the server's temporary folder"


def as_job(site: Site, lane: Lane, function: Callable[..., T], *arguments: object) -> T:
    """The result of `function(site, progress, *arguments)`, for this request alone."""
    task = replace(site.task(lane, function, *arguments), name=secrets.token_hex())
    has_left = request.environ.get("waitress.client_disconnected", lambda: False)
    with standing_aside() as has_room:
        if not has_room:
            raise Unavailable("the server is busy with other people's files; try again in a moment")
        while not (status := site.jobs.wait(task, 1)).has_ended:
            if has_left():
                site.jobs.leave(task)
                raise InputError("the request was cancelled")
    site.jobs.forget(task)
    if status.stage == "failed":
        raise InputError(status.text)
    return status.result


@contextlib.contextmanager
def handed_over() -> Iterator[IO[bytes]]:
    """A file that a job can open by its name. It goes when it is closed, or on an error."""
    with trying_to(_USE_FOLDER), contextlib.ExitStack() as unless_done:
        yield unless_done.enter_context(tempfile.NamedTemporaryFile(prefix="hourly-energy-"))
        unless_done.pop_all()


@contextlib.contextmanager
def opened_by_job(name: str, mode: str) -> Iterator[IO[Any]]:
    def opener(path: str, flags: int) -> int:
        # Windows shares a temporary file only with those who also treat it as one.
        return os.open(path, flags | getattr(os, "O_TEMPORARY", 0))

    with trying_to(_USE_FOLDER), open(name, mode, opener=opener) as file:
        yield file
