"""What a page shows in place of a result that could not be had."""

from dash import html


def job_fault(text: str) -> html.P:
    return html.P(text, className="card error", role="alert")
