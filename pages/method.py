"""How it works: the method in brief, the comparison with the paper, and the limits."""

import re

from dash import html

from ..components.cards import table
from ..components.markdown import markdown
from ..components.national.gas_check import gas_check
from ..components.shell import page_link
from ..components.widgets import FetchYears
from ..model.folders import DATA
from ..model.formatting import amount
from ..model.national.presets import PRESETS
from ..model.progress import Progress
from ..reports.national.published import GasCheck, Published, compare_with_grids, compare_with_paper
from ..serving.page import Menu, Page
from ..serving.routes.jobs import computed
from ..serving.site import Site

_FETCH = "Fetch 2016 to 2025, and show it"


def _published(site: Site, _: Progress) -> tuple[list[Published], dict[str, list[Published]]]:
    return compare_with_paper(site.dataset), compare_with_grids(site.dataset)


def _layout(site: Site, path: str) -> html.Article:
    text = (DATA / "how_it_works.md").read_text(encoding="utf-8")
    start, middle, gas, end = re.split(r"<!-- \w+ -->", text)
    dataset = site.dataset
    recent = site.recent_years.find(dataset)
    paper, grids = computed(site, _published)
    ours = "Here, on stand-in data" if dataset.is_stand_in else "Here, on the real ten years"

    def beside(label: str, theirs: str, figures: list[Published]) -> html.Div:
        rows = [(figure.label, figure.published, amount(figure.ours)) for figure in figures]
        return table(label, ("Figure", theirs, ours), rows, "beside")

    def preset(key: str) -> html.Section:
        title, theirs = PRESETS[key].title, "Measured" if key == "gb2024" else "Published"
        basis = [html.Li([html.Strong(f"{kind}. "), t]) for kind, t in PRESETS[key].basis.items()]
        heading = html.H3(page_link(title, site.url(f"/?preset={key}")))
        return html.Section([heading, beside(title, theirs, grids[key]), html.Ul(basis)])

    warning = "The figures on this page come from invented weather, so they check nothing."
    return html.Article(
        [
            markdown(start),
            html.P(warning, className="remark") if dataset.is_stand_in else None,
            beside("Comparison with the paper", "Paper", paper),
            markdown(middle),
            *map(preset, grids),
            markdown(gas),
            *(gas_check(GasCheck.of(recent)) if recent else [FetchYears(label=_FETCH)]),
            markdown(end),
        ],
        className="prose",
    )


PAGES = [Page("method", "/how-it-works", Menu("About", 70), _layout)]
