"""A run as one JSON object."""

from ..accounts.cautions import cautions
from ..simulate import Run
from .summary import Summary
from .verdict import judge


def run_report(run: Run, summary: Summary, link: str) -> dict[str, object]:
    verdict = judge(run, summary)
    return {
        "name": run.scenario.name,
        "preset": run.scenario.preset.key,
        "verdict": f"{verdict.headline}. {verdict.detail}",
        "remarks": [remark.text for remark in verdict.remarks + cautions(run.scenario, summary)],
        "summary": summary,
        "parameters": dict(run.scenario.values),
        **run.dataset.credit(),
        "link": link,
    }
