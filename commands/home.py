"""`hourly-energy home`"""

from argparse import Namespace
from functools import partial

from ..links.choosing import choose_home
from ..links.units import Currency
from ..model.formatting import amount
from ..model.household.bill import summarise_own_home
from ..model.household.simulate import simulate_home
from ..reports.household.home_report import home_report, judge_own_home
from .printing import LOCAL_SITE, print_json, print_table
from .reading import print_notices, read_changes, read_dataset


def execute(arguments: Namespace) -> None:
    changes, find_dataset = read_changes(arguments), partial(read_dataset, arguments)
    link, dataset = choose_home(arguments.link, arguments.file, changes, find_dataset)
    print_notices(link, dataset)
    run, address = simulate_home(link.scenario, dataset), LOCAL_SITE + link.address(dataset)
    summary = summarise_own_home(run)
    verdict = judge_own_home(run, summary, Currency.of(link.view))
    if arguments.json:
        print_json(home_report(run, summary, verdict, address))
        return
    print(f"{link.scenario.title} ({dataset.title})\n\n{verdict.headline}.\n{verdict.detail}\n")
    print_table([(key, amount(value)) for key, value in summary.items()])
    for text in (*verdict.remarks, address):
        print(f"\n{text}")
