"""`hourly-energy pathway`"""

from argparse import Namespace

from ..model.formatting import amount
from ..model.pathways.model import PATHWAY_MODEL
from ..reports.changes import heading
from ..reports.exports import pathway_workbook
from ..reports.key_figures import figure_rows, key_results
from ..reports.pathways.exports import totals_by_year, years_as_json, years_csv
from ..reports.report import Report
from ..reports.titles import title_of
from .printing import LOCAL_SITE, print_json, print_table, write_file
from .reading import read_scenario

_COLUMNS = {
    "unmet_hours_per_year": ("short hours", ""),
    "unabated_fossil_pct": ("unabated", "%"),
    "emissions_mt": ("CO₂", "Mt"),
    "peak_demand_gw": ("peak", "GW"),
    "investment_bn_gbp": ("investment", "£bn"),
    "cost_bn_gbp": ("cost", "£bn"),
}


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, ("pathway",))
    report = Report.of(PATHWAY_MODEL, link.scenario, dataset, link.units)
    address = LOCAL_SITE + link.address(dataset)
    if arguments.years is not None:
        write_file(arguments.years, [years_csv(report.run, address).encode()])
    if arguments.excel is not None:
        write_file(arguments.excel, [pathway_workbook(report, address)])
    if arguments.briefing is not None:
        from ..components.pathways.briefing import briefing  # brings in Dash

        write_file(arguments.briefing, [briefing(report, link, address).encode()])
    if arguments.json:
        print_json(report.as_json(address) | {"years": years_as_json(report.run)})
    else:
        _print(report, address)


def _print(report: Report, address: str) -> None:
    run, verdict, units = report.run, report.verdict, report.units
    print(f"{title_of(run.scenario)} ({run.dataset.title})\n")
    print(f"{verdict.headline}.\n{verdict.detail}\n")
    shown = {key: units.total(unit) for key, (_, unit) in _COLUMNS.items()}
    headings = [heading(label, shown[key].name) for key, (label, _) in _COLUMNS.items()]
    rows = [
        (str(year), *(amount(row[key] * shown[key].factor) for key in _COLUMNS))
        for year, row in totals_by_year(run).iterrows()
    ]
    print_table([("year", *headings), *rows])
    print()
    totals = figure_rows(report.model, key_results(report.model), report.summary, units)
    print_table([(heading(label, unit), number) for label, number, unit in totals])
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    for remark in (*verdict.remarks, *basis, address):
        print(f"\n{remark}")
