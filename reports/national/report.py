"""A run as one JSON object."""

from ...model.national.dispatch import Run
from ...model.national.results.summary import Summary
from ..verdict import Verdict
from .cautions import cautions, notes_on_sources
from .scale import WHOLE_COUNTRY, Scale
from .verdict import judge


def run_report(run: Run, summary: Summary, link: str) -> dict[str, object]:
    verdict = judge(run, summary)
    return {
        "name": run.scenario.name,
        "preset": run.scenario.preset.key,
        "verdict": verdict.text,
        "remarks": all_remarks(run, summary, verdict),
        "basis": dict(run.scenario.preset.basis),
        "summary": summary,
        "parameters": dict(run.scenario.values),
        **run.dataset.credit(),
        "link": link,
    }


def all_remarks(
    run: Run, summary: Summary, verdict: Verdict, scale: Scale = WHOLE_COUNTRY
) -> list[str]:
    return [
        *verdict.remarks,
        *cautions(run.scenario, summary, scale),
        *notes_on_sources(run.scenario, run.dataset),
    ]
