"""`hourly-energy run`"""

from argparse import Namespace

from hourly_energy.commands.printing import LOCAL_SITE, print_json, print_table, write_file
from hourly_energy.commands.reading import read_scenario
from hourly_energy.model.national.accounts.cautions import cautions
from hourly_energy.model.national.link_format import NATIONAL
from hourly_energy.model.national.results.hourly import hourly_csv
from hourly_energy.model.national.results.key_figures import KEY_FIGURES
from hourly_energy.model.national.results.report import run_report
from hourly_energy.model.national.results.summary import CARRIERS, Summary, summarise, unmet_hours
from hourly_energy.model.national.results.verdict import judge
from hourly_energy.model.national.results.workbook import workbook
from hourly_energy.model.national.simulate import Run, simulate
from hourly_energy.model.wording import amount


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, NATIONAL)
    run = simulate(link.scenario, dataset)
    summary, address = summarise(run), LOCAL_SITE + link.address(dataset)
    if arguments.hourly is not None:
        write_file(arguments.hourly, map(str.encode, hourly_csv(run)))
    if arguments.excel is not None:
        write_file(arguments.excel, [workbook(run, address)])
    if arguments.report is not None:
        from hourly_energy.components.national.report import html_report  # brings in Dash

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
    ]
    print_table([("", "unmet hours", "unmet TWh/y"), *unmet])
    print()
    print_table([(f"{f.label}, {f.unit}", amount(summary[key])) for key, f in KEY_FIGURES.items()])
    for remark in verdict.remarks + cautions(run.scenario, summary):
        print(f"\n{remark.text}")
    print(f"\n{address}")
