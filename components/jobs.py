"""A button that starts a long job, with its progress, a way to cancel, and its result."""

from dash import dcc, html

from .cards import aria
from .widgets import JobButton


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


def job_fault(text: str) -> html.P:
    return html.P(text, className="card error", role="alert")
