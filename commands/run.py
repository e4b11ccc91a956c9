"""`hourly-energy run`"""

from argparse import Namespace

from ..links.national.link_formats import NATIONAL
from ..model.formatting import amount
from ..model.national.dispatch import Run
from ..model.national.ledger.reading import CARRIERS
from ..model.national.results.reliance import carriers_in_use
from ..model.national.results.summary import Summary, summarise, unmet_hours
from ..model.national.simulate import simulate, simulate_for_export
from ..reports.national.hourly_csv import hourly_csv
from ..reports.national.key_figures import KEY_FIGURES, worth_showing
from ..reports.national.report import all_remarks, run_report
from ..reports.national.scale import Scale
from ..reports.national.verdict import judge
from ..reports.national.workbook import workbook
from .printing import LOCAL_SITE, notice, print_json, print_table, write_file
from .reading import read_scenario


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, NATIONAL)
    is_export = arguments.hourly is not None or arguments.excel is not None
    run = (simulate_for_export if is_export else simulate)(link.scenario, dataset)
    summary, address = summarise(run), LOCAL_SITE + link.address(dataset)
    scale = Scale.of(link.scenario, link.view)
    if scale.unscaled_note:
        notice(scale.unscaled_note)
    if arguments.hourly is not None:
        write_file(arguments.hourly, map(str.encode, hourly_csv(run, scale)))
    if arguments.excel is not None:
        write_file(arguments.excel, workbook(run, address, scale=scale))
    if arguments.report is not None:
        from ..components.national.report import html_report  # brings in Dash

        write_file(arguments.report, [html_report(run, link, address).encode()])
    if arguments.json:
        print_json(run_report(run, summary, address))
    else:
        print_run(run, summary, address)


def print_run(run: Run, summary: Summary, address: str) -> None:
    verdict = judge(run, summary)
    print(f"{run.scenario.title} ({run.dataset.title})\n\n{verdict.headline}.\n{verdict.detail}\n")
    unmet = [
        (name, f"{unmet_hours(summary, carrier):,}", amount(summary[f"unmet_{carrier}_twh"]))
        for carrier, name in CARRIERS.items()
        if carrier in carriers_in_use(run.means)
    ]
    print_table([("", "unmet hours", "unmet TWh/y"), *unmet])
    print()
    figures = {key: KEY_FIGURES[key] for key in worth_showing(KEY_FIGURES, summary)}
    print_table([(f"{f.label}, {f.unit}", amount(summary[key])) for key, f in figures.items()])
    basis = [f"{kind}: {text}" for kind, text in run.scenario.preset.basis.items()]
    for remark in (*all_remarks(run, summary, verdict), *basis):
        print(f"\n{remark}")
    print(f"\n{address}")
