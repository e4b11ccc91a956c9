"""A button that runs a long job on the page's link, with progress and a way to cancel."""

import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, dcc, html, no_update

from hourly_energy.components import exchange
from hourly_energy.components.cards import aria
from hourly_energy.components.exchange import FindFormat, Visit
from hourly_energy.components.widgets import JobButton
from hourly_energy.model.errors import InputError
from hourly_energy.model.progress import Progress
from hourly_energy.serving.jobs import MOST_SECONDS, CeleryJobs, LocalJobs
from hourly_energy.serving.site import Site

Work = Callable[[Site, Visit, Progress], Any]

_REPORT_EVERY_S = 0.2


def job_panel(name: str, start_label: str) -> html.Div:
    progress = [
        html.Progress(id=f"{name}-bar", value="0", max="100", **aria(label="Progress")),
        html.Span("Starting…", id=f"{name}-doing"),
        html.Button("Cancel", id=f"{name}-cancel", className="button"),
    ]
    return html.Div(
        [
            dcc.Store(id=f"{name}-ticket"),
            JobButton(id=f"{name}-start", label=start_label),
            html.Div(progress, className="job-progress"),
            html.Div(id=f"{name}-refusal"),
            html.Div(id=f"{name}-result", className="job-result", **aria(live="polite")),
        ],
        id=f"{name}-job",
        className="job",
    )


@dataclass(frozen=True)
class _Job:
    name: str
    site: Site
    runner: LocalJobs | CeleryJobs
    find_format: FindFormat
    work: Work

    def __reduce__(self) -> tuple[Any, ...]:
        """Windows cannot fork, so its job process builds the app again and looks the job up."""
        return _job_named, (self.name,)

    def visit(self, request: object) -> Visit:
        return exchange.read_request(
            request if isinstance(request, dict) else {}, self.site, self.find_format
        )[0]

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
                return self.work(self.site, self.visit(request), progress)
        except InputError as error:
            return _fault(error)


def _job_named(name: str) -> _Job:
    from hourly_energy.app import server

    return server.extensions[f"job {name}"]


def _fault(error: InputError) -> html.P:
    return html.P(exchange.as_sentence(str(error)), className="card error", role="alert")


def connect_job(app: Dash, site: Site, name: str, find_format: FindFormat, work: Work) -> None:
    job = app.server.extensions[f"job {name}"] = _Job(
        name, site, app.server.extensions["jobs"], find_format, work
    )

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
