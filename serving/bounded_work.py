"""A request may compute only so much. What would take more goes to a job, which all who ask share."""

import contextlib
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask

from ..model.errors import InputError, Unavailable
from ..model.work import TooMuchWork, at_most
from .jobs.tasks import Task
from .servers.turns import go_last, standing_aside
from .site import Site

T = TypeVar("T")

MOST_YEARS = 90  # of the model's work: about a twentieth of a second
MOST_YEARS_OF_MANY = 600  # for a pathway and its baseline, which a job could not follow in a drag


class StillWorking(Unavailable):
    def __init__(self) -> None:
        super().__init__("this is still being worked out; try again in a moment")


class JobFailed(InputError):
    pass


def bound_requests(server: Flask) -> None:
    inner = server.wsgi_app

    def bounded(environ: WSGIEnvironment, start_response: StartResponse) -> Any:
        with at_most(MOST_YEARS):
            return inner(environ, start_response)

    server.wsgi_app = bounded  # type: ignore[method-assign]

    @server.errorhandler(Unavailable)
    def put_off(error: Unavailable) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 503


@contextlib.contextmanager
def for_many_runs() -> Iterator[None]:
    go_last()
    with at_most(MOST_YEARS_OF_MANY):
        yield


def here_or_by_job(site: Site, task: Task, here: Callable[[], T], due_s: float) -> T:
    """`here` and `task` give the same. Past `due_s` the job goes on, for whoever asks again."""
    if not site.answers.is_heavy(task.name):
        try:
            return here()
        except TooMuchWork:
            site.answers.note_heavy(task.name)
        site.thrift.tidy()
    return by_job(site, task, due_s)


def by_job(site: Site, task: Task, due_s: float) -> Any:
    with contextlib.suppress(Unavailable), standing_aside() as has_room:
        status = site.jobs.wait(task, due_s - time.monotonic() if has_room else 0)
        if status.stage == "failed":
            raise JobFailed(status.text)
        if status.stage == "done":
            return status.result
    raise StillWorking
