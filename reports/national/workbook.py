"""A run as an Excel workbook."""

from collections.abc import Iterator

from ...model.national.dispatch import Run
from ...model.national.results.hourly import hourly_frame
from ...model.national.results.patterns import yearly_totals
from ...model.national.results.summary import summarise
from ...model.progress import Progress, silently
from ..spreadsheets import Hours, Sheet, write_workbook
from .report import all_remarks
from .scale import WHOLE_COUNTRY, Scale
from .verdict import judge


def workbook(
    run: Run, link: str, progress: Progress = silently, scale: Scale = WHOLE_COUNTRY
) -> Iterator[bytes]:
    scenario, summary, years = run.scenario, summarise(run), yearly_totals(run)
    verdict, table = judge(run, summary), scenario.preset.table
    settings = ((n, v, table[n].unit, table[n].label) for n, v in scenario.values.items())
    about = {
        "name": scenario.title,
        "verdict": verdict.text,
        "link": link,
        **({"scale": scale.unscaled_note} if scale.unscaled_note else {}),
    }
    remarks = {"remarks": " ".join(all_remarks(run, summary, verdict))}
    sheets = {
        "parameters": Sheet(("parameter", "value", "unit", "label"), settings, 40),
        "summary": Sheet(
            ("key", "value"), (about | run.dataset.credit() | summary | remarks).items(), 32
        ),
        "years": Sheet(("year", *years.columns), years.itertuples(), 8),
    }

    def hours() -> Iterator[Hours]:
        for part in run.parts(years=1):
            year = run.dataset.time_at(part.first_hour).year
            progress(part.first_hour, run.hours, f"Writing the hours of {year}")
            yield Hours(hourly_frame(part))

    headings = ("time", *hourly_frame(next(run.parts(years=1))).columns)
    yield from write_workbook(sheets, headings, hours(), run.hours)
