"""A run as one HTML file that needs no server and no network."""

from typing import Any

from jinja2 import Environment

from ..model.folders import DATA
from ..model.home.case import Case
from ..model.home.flows import hardest_week
from ..model.periods import Period
from ..reports.changes import shown_value
from ..reports.home.verdict import shared_basis
from ..reports.key_figures import figure_rows, key_results
from ..reports.national.community import in_known_things
from ..reports.national.prices import cost_basis
from ..reports.report import Report
from .charts.time_chart import bins_for, describe_zoom
from .first_visit.static_files import ASSETS, plotly_js
from .home.charts import day_chart, hours_chart, months_chart
from .home.money import cash_flow_chart, shown_figure, weather_rows
from .national.standalone import run_figures


def html_report(report: Report, period: Period, address: str) -> str:
    run, model, units = report.run, report.model, report.units
    scenario, table = run.scenario, run.scenario.preset.table
    changes = [
        (
            table[name].label,
            shown_value(table[name], value, units),
            units.total(table[name].unit).name,
        )
        for name, value in scenario.changes.items()
    ]
    own = _of_a_site if model.key == "home" else _of_a_nation
    template = Environment(autoescape=True).from_string(
        (DATA / "report.html").read_text(encoding="utf-8")
    )
    return template.render(
        scenario=scenario,
        dataset=run.dataset,
        address=address,
        verdict=report.verdict,
        changes=changes,
        **own(report, period),
        styles="".join(
            (ASSETS / n).read_text(encoding="utf-8")
            for n in ("page/base.css", "page/results.css", "charts/charts.css")
        ),
        plotly=plotly_js().decode(),
    )


def _of_a_nation(report: Report, period: Period) -> dict[str, Any]:
    run, model, units = report.run, report.model, report.units
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    return {
        "tiles": figure_rows(model, model.results, report.summary, units),
        "share": " ".join([*units.money.remarks, *in_known_things(run.scenario)]),
        "figures": run_figures(run, period, units).values(),
        "caveats": " ".join([*report.verdict.remarks, *basis, cost_basis(run.scenario)]),
    }


def _of_a_site(report: Report, period: Period) -> dict[str, Any]:
    run, units, case = report.run, report.units, Case(report.run)
    period = hardest_week(run) if period == Period() else period
    bins = bins_for(period, run.dataset)
    when = describe_zoom(period, run.dataset, bins)
    figures = [
        ("Cash flow", cash_flow_chart(case, units)) if case.purchases else None,
        day_chart(run, period, units),
        (f"Power, {when}", hours_chart(run, bins, False, units)[0]),
        ("A mean day of each month", months_chart(run, units)),
    ]
    keys = [*key_results(report.model), "demand_kwh", "supply_kwh", "import_kwh", "export_kwh"]
    return {
        "tiles": [
            (report.model.results[k].label, *shown_figure(k, report.summary, units)) for k in keys
        ],
        "share": " ".join(report.verdict.remarks),
        "basis": shared_basis(run, units),
        "years": weather_rows(case, units) if case.purchases else [],
        "figures": filter(None, figures),
    }
