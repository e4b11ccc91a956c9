"""A run as one HTML file that needs no server and no network."""

from jinja2 import Environment

from ...model.folders import DATA
from ...model.periods import Period
from ...reports.changes import shown_value
from ...reports.key_figures import figure_rows
from ...reports.national.community import in_known_things
from ...reports.report import Report
from ..first_visit.static_files import ASSETS, plotly_js
from .costs import CAVEATS
from .standalone import run_figures


def html_report(report: Report, period: Period, address: str) -> str:
    run, model, units = report.run, report.model, report.units
    scenario, table = run.scenario, model.table
    changes = [
        (
            table[name].label,
            shown_value(table[name], value, units),
            units.total(table[name].unit).name,
        )
        for name, value in scenario.changes.items()
    ]
    basis = [f"{kind}: {text}" for kind, text in scenario.preset.basis.items()]
    template = Environment(autoescape=True).from_string(
        (DATA / "report.html").read_text(encoding="utf-8")
    )
    return template.render(
        scenario=scenario,
        dataset=run.dataset,
        address=address,
        verdict=report.verdict,
        tiles=figure_rows(model, model.results, report.summary, units),
        share=" ".join([*units.money.remarks, *in_known_things(scenario)]),
        changes=changes,
        figures=run_figures(run, period, units).values(),
        caveats=" ".join([*report.verdict.remarks, *basis, CAVEATS]),
        styles="".join(
            (ASSETS / n).read_text(encoding="utf-8")
            for n in ("page/base.css", "page/results.css", "charts/charts.css")
        ),
        plotly=plotly_js().decode(),
    )
