"""`hourly-energy run`"""

from argparse import Namespace

from ..links.choosing import model_of
from ..model.formatting import amount
from ..model.national.ledger.reading import CARRIERS
from ..model.national.model import NATIONAL_MODEL
from ..model.national.results.reliance import carriers_in_use
from ..model.national.results.summary import unmet_hours
from ..reports.changes import heading
from ..reports.exports import EXPORTED, hourly_csv, report_for_export, workbook
from ..reports.key_figures import figure_rows, key_results
from ..reports.report import Report
from .printing import LOCAL_SITE, print_json, print_table, write_file
from .reading import read_scenario


def execute(arguments: Namespace, models: tuple[str, ...] = EXPORTED) -> None:
    link, dataset = read_scenario(arguments, models)
    address, html_path = LOCAL_SITE + link.address(dataset), arguments.report
    if arguments.hourly is None and arguments.excel is None:
        report = Report.of(model_of(link), link.scenario, dataset, link.units)
    else:
        report = report_for_export(link, dataset)
    if arguments.hourly is not None:
        write_file(arguments.hourly, map(str.encode, hourly_csv(report)))
    if arguments.excel is not None:
        write_file(arguments.excel, workbook(report, address))
    if html_path is not None:
        from ..components.report import html_report  # brings in Dash

        write_file(html_path, [html_report(report, link.period, address).encode()])
    if arguments.json:
        print_json(report.as_json(address))
    else:
        print_report(report, address)


def print_report(report: Report, address: str) -> None:
    run, model, verdict = report.run, report.model, report.verdict
    print(f"{run.scenario.title} ({run.dataset.title})\n\n{verdict.headline}.\n{verdict.detail}\n")
    for one in verdict.findings:
        print(f"{one.text}\n  {one.figures}\n  {one.basis}\n")
    if model is NATIONAL_MODEL:
        _print_unmet(report)
    keys = key_results(model) if model is NATIONAL_MODEL else model.results
    rows = figure_rows(model, keys, report.summary, report.units)
    print_table([(heading(label, unit), number) for label, number, unit in rows])
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    for remark in (*verdict.remarks, *basis, address):
        print(f"\n{remark}")


def _print_unmet(report: Report) -> None:
    summary, (factor, unit) = report.summary, report.units.yearly
    rows = [
        (CARRIERS[c], f"{unmet_hours(summary, c):,}", amount(summary[f"unmet_{c}_twh"] * factor))
        for c in carriers_in_use(report.run.means)
    ]
    print_table([("", "unmet hours", f"unmet {unit}"), *rows])
    print()
