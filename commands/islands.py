"""`hourly-energy islands`"""

from argparse import Namespace

from ..model.formatting import amount
from ..model.islands.simulate import IslandRun, simulate_islands
from ..model.islands.summary import summarise_islands, summarise_zones
from ..model.islands.windows import month_window, year_window
from ..sharing.edits import set_keys
from ..sharing.islands.link_format import ISLANDS, fits_in_a_link
from ..sharing.islands.report import islands_report
from ..sharing.islands.verdict import judge_islands
from .printing import LOCAL_SITE, notice, print_json, print_table
from .reading import read_scenario

_COLUMNS = {
    "generation_gwh": "generated",
    "curtailed_gwh": "curtailed",
    "demand_gwh": "demand",
    "unserved_gwh": "unserved",
    "electrolysis_gwh": "electrolysis",
    "imports_gwh": "imports",
    "exports_gwh": "exports",
}


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, ISLANDS)
    if arguments.month is not None:
        link = set_keys(link, {"month": arguments.month}, dataset)
    if arguments.year is None:
        run = simulate_islands(link.scenario, dataset, month_window(link.view["month"], dataset))
    else:
        window = year_window(arguments.year, dataset)
        run = simulate_islands(link.scenario, dataset, window, _show_progress)
    address = LOCAL_SITE + link.address(dataset) if fits_in_a_link(link, dataset) else None
    if arguments.json:
        print_json(islands_report(run, address))
    else:
        _print_run(run, address)


def _show_progress(done: float, total: float, name: str) -> None:
    notice(f"Zone {done + 1} of {total}: {name}")


def _print_run(run: IslandRun, address: str | None) -> None:
    totals, zones = summarise_islands(run), summarise_zones(run)
    verdict = judge_islands(run, totals, zones)
    print(f"{run.scenario.title} ({run.dataset.title})\n\n{verdict.headline}.\n{verdict.detail}\n")
    rows = [*zones.items(), ("All zones", totals)]
    print_table(
        [("GWh", *_COLUMNS.values()), *((n, *(amount(s[k]) for k in _COLUMNS)) for n, s in rows)]
    )
    made, imported, exported, store = (
        amount(totals[f"hydrogen_{key}_gwh"]) for key in ("made", "imported", "exported", "store")
    )
    print(f"\nHydrogen, GWh: {made} made, {imported} imported, {exported} exported, {store} stored")
    print(f"Yearly cost at this rate: {amount(totals['yearly_cost_mgbp'])} million pounds")
    print(f"\n{address or 'These zones are too long for a link.'}")
