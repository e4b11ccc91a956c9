"""A run as one HTML file that needs no server and no network."""

from jinja2 import Environment

from ...model.folders import DATA
from ...model.formatting import amount
from ...model.national.dispatch import Run
from ...model.national.results.summary import summarise
from ...model.parameters import as_text
from ...sharing.links import Link
from ...sharing.national.key_figures import RESULTS, worth_showing
from ...sharing.national.report import all_remarks
from ...sharing.national.verdict import judge
from ..static_files import ASSETS, plotly_js
from .costs import CAVEATS
from .standalone import run_figures


def html_report(run: Run, link: Link, address: str) -> str:
    summary, dataset, table = summarise(run), run.dataset, run.scenario.preset.table
    verdict = judge(run, summary)
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    template = Environment(autoescape=True).from_string(
        (DATA / "report.html").read_text(encoding="utf-8")
    )
    return template.render(
        scenario=run.scenario,
        dataset=dataset,
        address=address,
        verdict=verdict,
        tiles=[
            (label, amount(summary[key]), unit)
            for key, (label, unit) in RESULTS.items()
            if worth_showing([key], summary)
        ],
        changes=[
            (table[n].label, as_text(v), table[n].unit) for n, v in run.scenario.changes.items()
        ],
        figures=run_figures(run, link.period).values(),
        caveats=" ".join([*all_remarks(run, summary, verdict), *basis, CAVEATS]),
        styles="".join(
            (ASSETS / n).read_text(encoding="utf-8") for n in ("base.css", "results.css")
        ),
        plotly=plotly_js().decode(),
    )
