"""A run as a notebook shows it."""

from html import escape

from ...model.formatting import amount
from ...model.national.dispatch import Run
from ...model.national.results.summary import Summary
from .key_figures import KEY_FIGURES, RESULTS, worth_showing
from .report import all_remarks
from .verdict import judge


def result_html(run: Run, summary: Summary, link: str) -> str:
    verdict, left = judge(run, summary), ' style="text-align: left"'
    rows = "".join(
        f"<tr><th{left}>{RESULTS[key][0]}</th><td>{amount(summary[key])}</td><td{left}>{RESULTS[key][1]}</td></tr>"
        for key in worth_showing(("unmet_hours", *KEY_FIGURES), summary)
    )
    notes = " ".join([*all_remarks(run, summary, verdict), run.dataset.note])
    return (
        f"<div><h3>{escape(run.scenario.title)}</h3>"
        f"<p><strong>{escape(verdict.headline)}.</strong> {escape(verdict.detail)}</p>"
        f"<table>{rows}</table><p><small>{escape(notes)}</small></p>"
        f"<p><code>{escape(link)}</code></p></div>"
    )
