"""A run as one HTML file that needs no server and no network."""

from jinja2 import Environment

from ...links.link import Link
from ...links.units import in_units
from ...model.folders import DATA
from ...model.formatting import amount
from ...model.national.dispatch import Run
from ...model.national.results.summary import summarise
from ...model.parameters import Value, as_text
from ...reports.national.key_figures import RESULTS, worth_showing
from ...reports.national.report import all_remarks
from ...reports.national.scale import Scale, community_share
from ...reports.national.verdict import judge
from ..first_visit.static_files import ASSETS, plotly_js
from .costs import CAVEATS
from .standalone import run_figures


def html_report(run: Run, link: Link, address: str) -> str:
    summary, dataset, table = summarise(run), run.dataset, run.scenario.preset.table
    scale = Scale.of(link.scenario, link.view)
    verdict = judge(run, summary, scale)

    def key_figure(key: str) -> tuple[str, str, str]:
        value, unit = scale.shown(summary[key], RESULTS[key][1])
        return RESULTS[key][0], amount(value), unit

    def change(name: str, value: Value) -> tuple[str, str, str]:
        shown, factor = in_units(table[name], scale.units)
        return (
            shown.label,
            as_text(value) if factor == 1 else amount(float(value) * factor),
            shown.unit,
        )

    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    template = Environment(autoescape=True).from_string(
        (DATA / "report.html").read_text(encoding="utf-8")
    )
    return template.render(
        scenario=run.scenario,
        dataset=dataset,
        address=address,
        verdict=verdict,
        tiles=[key_figure(key) for key in worth_showing(RESULTS, summary)],
        share=community_share(link.scenario, link.view),
        changes=[change(*item) for item in run.scenario.changes.items()],
        figures=run_figures(run, link.period, scale).values(),
        caveats=" ".join([*all_remarks(run, summary, verdict, scale), *basis, CAVEATS]),
        styles="".join(
            (ASSETS / n).read_text(encoding="utf-8")
            for n in ("page/base.css", "page/results.css", "charts/charts.css")
        ),
        plotly=plotly_js().decode(),
    )
