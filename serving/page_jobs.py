"""Run a page's job on its link, as a Dash background callback."""

import importlib
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, html, no_update
from flask import Flask

from ..components.jobs import job_fault
from ..model.errors import InputError
from .exchange import Links, Visit, as_sentence, read_request
from .jobs import MOST_SECONDS, CeleryJobs, LocalJobs, job_runner
from .page import Job
from .site import Site, dataset_to_serve

_REPORT_EVERY_S = 0.2


@dataclass(frozen=True)
class _Runnable:
    job: Job
    links: Links
    site: Site
    runner: LocalJobs | CeleryJobs

    def __reduce__(self) -> tuple[Any, ...]:
        """Windows cannot fork, so its job process opens the site again and finds the page."""
        return _in_new_process, (self.job.work.__module__, self.job.name)

    def visit(self, request: object) -> Visit:
        return read_request(request, self.site, self.links)[0]

    def run(self, request: object, show: Callable[[tuple[str, str]], None]) -> Any:
        began_s = shown_s = time.monotonic()

        def progress(done: float, total: float, text: str) -> None:
            nonlocal shown_s
            if (now_s := time.monotonic()) > began_s + MOST_SECONDS:
                raise InputError(f"this job was stopped after {MOST_SECONDS} s; try a smaller one")
            if now_s > shown_s + _REPORT_EVERY_S:
                shown_s = now_s
                show((f"{100 * done / max(total, 1):.0f}", text))

        try:
            with self.runner.place():
                return self.job.work(self.site, self.visit(request), progress)
        except InputError as error:
            return _fault(error)


def _in_new_process(module: str, name: str) -> _Runnable:
    (page,) = (p for p in importlib.import_module(module).PAGES if p.job and p.job.name == name)
    site = Site.open(dataset_to_serve(), Flask(__name__))
    return _Runnable(page.job, page.links, site, job_runner())


def _fault(error: InputError) -> html.P:
    return job_fault(as_sentence(str(error)))


def connect_job(app: Dash, site: Site, links: Links, declared: Job) -> None:
    name, extensions = declared.name, app.server.extensions
    job = extensions[f"job {name}"] = _Runnable(declared, links, site, extensions["jobs"])

    # An ordinary callback first, so that a refusal costs no process and no place in the queue.
    @app.callback(
        Output(f"{name}-ticket", "data"),
        Output(f"{name}-refusal", "children"),
        Input(f"{name}-start", "request"),
    )
    def admit(request: object) -> tuple[Any, Any]:
        try:
            job.visit(request)
            job.runner.check_room()
        except InputError as error:
            return no_update, _fault(error)
        except Exception as error:  # Redis or the disk
            logging.getLogger(__name__).warning("cannot start a job: %r", error)
            return no_update, _fault(
                InputError("long jobs cannot run just now; all else still works")
            )
        return request, None

    @app.callback(
        Output(f"{name}-result", "children"),
        Input(f"{name}-ticket", "data"),
        background=True,
        interval=300,
        progress=[Output(f"{name}-bar", "value"), Output(f"{name}-doing", "children")],
        progress_default=["0", "Starting…"],
        running=[(Output(f"{name}-job", "className"), "job running", "job")],
        cancel=[Input(f"{name}-cancel", "n_clicks")],
    )
    def run(show: Callable[[tuple[str, str]], None], request: object) -> Any:
        return job.run(request, show)
