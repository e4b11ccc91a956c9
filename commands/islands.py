"""`hourly-energy islands`"""

import re
from argparse import Namespace
from collections.abc import Iterable

from ..links.edits import set_keys
from ..links.islands.link_format import fits_in_a_link
from ..links.islands.own_weather import with_weather
from ..links.link import Link
from ..model.datasets.dataset import Dataset
from ..model.disk import as_path
from ..model.errors import InputError, quoted
from ..model.formatting import amount
from ..model.interface import Summary
from ..model.islands.simulate import IslandRun, simulate_islands
from ..model.islands.weather import Finder
from ..model.islands.windows import Window, month_window, year_around
from ..model.islands.year import every_year, totals_of, year_rows
from ..model.progress import silently
from ..reports.islands.exports import hourly_csv, islands_workbook, totals_csv
from ..reports.islands.remarks import all_remarks, weather_credit
from ..reports.islands.report import islands_report, years_report, zone_detail
from ..reports.islands.verdict import judge_islands, judge_years
from .printing import LOCAL_SITE, notice, print_json, print_table, progress_bar, write_file
from .reading import read_scenario

# The first three sum to the rest.
_COLUMNS = {
    "generation_gwh": "generated",
    "imports_gwh": "imports",
    "unserved_gwh": "unserved",
    "demand_gwh": "demand",
    "electrolysis_gwh": "electrolysis",
    "battery_loss_gwh": "battery loss",
    "exports_gwh": "exports",
    "curtailed_gwh": "curtailed",
}


def execute(arguments: Namespace) -> None:
    for flag in ("hourly", "zones", "excel"):
        if (path := getattr(arguments, flag)) is not None:
            as_path(path, f"--{flag}")
    link, dataset = read_scenario(arguments, ("islands",))
    link, find = with_weather(link, dict(map(_zone_and_dataset, arguments.weather)))
    if arguments.year == "all":
        _run_every_year(arguments, link, dataset, find)
    else:
        _run_window(arguments, link, dataset, find)


def _run_window(arguments: Namespace, link: Link, dataset: Dataset, find: Finder) -> None:
    if arguments.year is not None and not re.fullmatch(r"\d{4}", arguments.year, re.A):
        raise InputError(f"--year must be a year or all, not {quoted(arguments.year)}")
    if (when := arguments.year or arguments.month) is not None:
        link = set_keys(link, {"month": when}, dataset)

    def solve(window: Window) -> IslandRun:
        progress = _show_progress if window.is_year else silently
        return simulate_islands(link.scenario, dataset, window, progress, find)

    run, address = solve(month_window(link.view["month"], dataset)), _address(link, dataset)
    if arguments.hourly is not None:
        write_file(arguments.hourly, map(str.encode, hourly_csv(run)))
    if arguments.zones is not None:
        write_file(arguments.zones, [totals_csv([totals_of(run)], dataset).encode()])
    if arguments.excel is not None:
        year = run if run.window.is_year else solve(year_around(run.window, dataset))
        write_file(arguments.excel, islands_workbook(run, year, address))
    if arguments.json:
        print_json(islands_report(run, address))
    else:
        _print_run(run, address)


def _run_every_year(arguments: Namespace, link: Link, dataset: Dataset, find: Finder) -> None:
    if arguments.hourly is not None or arguments.excel is not None:
        raise InputError("--hourly and --excel hold one month or year; use --zones for all years")
    with progress_bar() as progress:
        years = every_year(link.scenario, dataset, progress, find)
    if arguments.zones is not None:
        write_file(arguments.zones, [totals_csv(years, dataset).encode()])
    if arguments.json:
        print_json(years_report(link.scenario, dataset, years, _address(link, dataset)))
    else:
        print(f"{link.scenario.title} ({dataset.title})\n\n{judge_years(years)}\n")
        _print_balance(year_rows(years))


def _zone_and_dataset(text: str) -> tuple[str, str]:
    zone, _, source = text.partition("=")
    if not source:
        raise InputError(f"--weather needs ZONE=FILE or ZONE=HASH, not {quoted(text)}")
    return zone, source


def _address(link: Link, dataset: Dataset) -> str | None:
    return LOCAL_SITE + link.address(dataset) if fits_in_a_link(link, dataset) else None


def _show_progress(done: float, total: float, name: str) -> None:
    notice(f"Zone {done + 1} of {total}: {name}")


def _print_balance(rows: Iterable[tuple[str, Summary]]) -> None:
    print_table(
        [("GWh", *_COLUMNS.values()), *((n, *(amount(s[k]) for k in _COLUMNS)) for n, s in rows)]
    )


def _print_run(run: IslandRun, address: str | None) -> None:
    summaries = totals_of(run)
    totals = summaries.whole
    verdict = judge_islands(run, totals, summaries.zones)
    print(f"{run.scenario.title} ({run.dataset.title})\n\n{verdict.headline}.\n{verdict.detail}\n")
    _print_balance(summaries.rows)
    made, imported, exported, store = (
        amount(totals[f"hydrogen_{key}_gwh"]) for key in ("made", "imported", "exported", "store")
    )
    print(f"\nHydrogen, GWh: {made} made, {imported} imported, {exported} exported, {store} stored")
    rate = "" if run.window.is_year else " at this rate"
    print(f"Yearly cost{rate}: {amount(totals['yearly_cost_mgbp'])} million pounds")
    for zone in run.zones:
        if detail := zone_detail(run, zone):
            print()
            print_table([(zone.name, ""), *((key, amount(n)) for key, n in detail.items())])
    for remark in filter(None, [*all_remarks(run), weather_credit(run.own_weather)]):
        print(f"\n{remark}")
    print(f"\n{address or 'These zones are too long for a link.'}")
