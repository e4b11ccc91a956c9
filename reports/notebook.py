"""A run as a notebook shows it."""

from html import escape

from .key_figures import figure_rows, key_results
from .report import Report


def result_html(report: Report, link: str) -> str:
    model, run, verdict, left = (
        report.model,
        report.run,
        report.verdict,
        ' style="text-align: left"',
    )
    rows = "".join(
        f"<tr><th{left}>{label}</th><td>{number}</td><td{left}>{unit}</td></tr>"
        for label, number, unit in figure_rows(
            model, key_results(model), report.summary, report.units
        )
    )
    notes = " ".join([*verdict.remarks, run.dataset.note])
    return (
        f"<div><h3>{escape(run.scenario.title)}</h3>"
        f"<p><strong>{escape(verdict.headline)}.</strong> {escape(verdict.detail)}</p>"
        f"<table>{rows}</table><p><small>{escape(notes)}</small></p>"
        f"<p><code>{escape(link)}</code></p></div>"
    )
