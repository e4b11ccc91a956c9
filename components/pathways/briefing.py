"""A pathway on two pages of A4, as one HTML file that needs no script."""

from jinja2 import Environment

from ...links.link import Link
from ...model.folders import DATA
from ...model.national.prices import COST_SET
from ...model.pathways.model import RESULTS
from ...reports.national.prices import PRICE_SOURCES
from ...reports.pathways.assumptions import other_changes, pathway_title, settings_by_year, slips
from ...reports.report import Report
from ..first_visit.static_files import ASSETS
from ..first_visit.static_html import plot_html
from .charts import titled_charts
from .results import shown_total, total_notes

_CHARTS = ("fleet", "short_hours", "carbon", "cost")
_SHEETS = (
    *(ASSETS / name for name in ("page/base.css", "page/results.css", "charts/charts.css")),
    DATA / "briefing.css",
)
_MOST_ROWS, _LONG_LINK = 24, 1500  # for the second page to stay one
_BUILDING = (
    "Settings run linearly between the years that set them. The first year's plant is of all ages, and "
    "what wears out is replaced. Plant keeps the yearly cost of the year that built it, and its loan is "
    "paid even if it closes early."
)


def briefing(report: Report, link: Link, address: str) -> str:
    run, summary, units = report.run, report.summary, report.units
    pathway, charts = run.scenario, titled_charts(run, link)
    years, rows = settings_by_year(pathway, units)
    most = _MOST_ROWS if len(address) < _LONG_LINK else _MOST_ROWS // 2
    changed = ["The plan has been changed from these sources, as the table shows."] * bool(
        pathway.changes
    )
    template = Environment(autoescape=True).from_string(
        (DATA / "briefing.html").read_text(encoding="utf-8")
    )
    return template.render(
        title=pathway_title(pathway),
        verdict=report.verdict,
        dataset=run.dataset,
        tiles=[
            (RESULTS[key].label, *shown_total(key, summary, units), note)
            for key, note in total_notes(run, summary, units).items()
        ],
        charts=[plot_html(charts[name][1], "", is_always_drawn=True) for name in _CHARTS],
        years=years,
        rows=rows[:most],
        more=len(rows[most:]),
        besides=[*slips(pathway), *other_changes(pathway, units), *units.money.remarks],
        method=_BUILDING,
        sources=[
            *(f"{kind}: {text}" for kind, text in pathway.preset.basis.items()),
            *changed,
            PRICE_SOURCES[pathway.scenarios[-1][COST_SET]],
        ],
        address=address,
        is_long=len(address) >= _LONG_LINK,
        styles="".join(sheet.read_text(encoding="utf-8") for sheet in _SHEETS),
    )
