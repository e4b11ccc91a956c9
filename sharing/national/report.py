"""A run as one JSON object."""

from ...model.national.dispatch import Run
from ...model.national.results.summary import Summary
from .cautions import cautions
from .verdict import judge


def run_report(run: Run, summary: Summary, link: str) -> dict[str, object]:
    verdict = judge(run, summary)
    return {
        "name": run.scenario.name,
        "preset": run.scenario.preset.key,
        "verdict": verdict.text,
        "remarks": [remark.text for remark in verdict.remarks + cautions(run.scenario, summary)],
        "summary": summary,
        "parameters": dict(run.scenario.values),
        **run.dataset.credit(),
        "link": link,
    }
