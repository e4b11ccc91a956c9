"""A run as CSV and as a workbook. The islands' exports are by zone, and their own."""

import itertools
import math
from collections.abc import Iterator

from ..links.choosing import model_of
from ..links.link import Link
from ..model.datasets.dataset import Dataset
from ..model.national.model import NATIONAL_MODEL
from ..model.national.results.patterns import yearly_totals
from ..model.national.simulate import simulate_for_export
from ..model.progress import Progress, silently
from .pathways.exports import year_sheets
from .report import Report
from .spreadsheets import Hours, Sheet, csv_rows, csv_text, write_sheets, write_workbook

EXPORTED = ("national", "home")


def report_for_export(link: Link, dataset: Dataset) -> Report:
    model = model_of(link)
    simulate = simulate_for_export if model is NATIONAL_MODEL else model.simulate
    return Report(model, simulate(link.scenario, dataset), link.units)


def _hours(report: Report) -> Iterator[Hours]:
    more_decimals = max(math.ceil(-math.log10(report.run.scenario.size)), 0)
    return (Hours(frame, more_decimals=more_decimals) for frame in report.model.hours(report.run))


def hourly_csv(report: Report) -> Iterator[str]:
    """Every row names the dataset."""
    key, note = report.run.dataset.key, csv_text(report.run.dataset.note)
    for index, part in enumerate(_hours(report)):
        if not index:
            yield ",".join(["time", *part.frame.columns, "dataset", "note"]) + "\n"
        yield from csv_rows(part, f"{key},{'' if index else note}", f"{key},")


def _summary_sheet(report: Report, link: str) -> Sheet:
    verdict, figures = report.verdict, report.odds.figures if report.odds else {}
    about = {"name": report.run.scenario.title, "verdict": verdict.text, "link": link}
    odds = {f"odds_{key}": value for key, value in figures.items()}
    told = about | report.run.dataset.credit() | report.summary | odds
    return Sheet(("key", "value"), (told | {"remarks": " ".join(verdict.remarks)}).items(), 32)


def pathway_workbook(report: Report, link: str) -> bytes:
    return write_sheets({"summary": _summary_sheet(report, link), **year_sheets(report.run)})


def workbook(report: Report, link: str, progress: Progress = silently) -> Iterator[bytes]:
    scenario, dataset = report.run.scenario, report.run.dataset
    table = scenario.preset.table
    settings = ((n, v, table[n].unit, table[n].label) for n, v in scenario.values.items())
    sheets = {
        "parameters": Sheet(("parameter", "value", "unit", "label"), settings, 40),
        "summary": _summary_sheet(report, link),
    }
    if report.model is NATIONAL_MODEL:
        years = yearly_totals(report.run)
        sheets["years"] = Sheet(("year", *years.columns), years.itertuples(), 8)

    def announced(part: Hours) -> Hours:
        start = part.frame.index[0]
        progress(dataset.hour_at(start), dataset.hours, f"Writing the hours of {start.year}")
        return part

    parts = _hours(report)
    first = next(parts)
    hours = map(announced, itertools.chain([first], parts))
    yield from write_workbook(sheets, ("time", *first.frame.columns), hours, dataset.hours)
