"""How it works: the method in brief, the comparison with the paper, and the limits."""

from dash import dcc, html

from ..components.cards import table
from ..model.folders import DATA
from ..model.formatting import amount
from ..serving.page import Menu, Page
from ..serving.site import Site
from ..sharing.national.published import compare_with_paper


def _layout(site: Site, path: str) -> html.Article:
    text = (DATA / "how_it_works.md").read_text(encoding="utf-8")
    before, _, after = text.partition("<!-- comparison -->")
    dataset = site.dataset
    figures = site.answers.remember(("paper", dataset.key), lambda: compare_with_paper(dataset))
    ours = "Here, on stand-in data" if dataset.is_stand_in else "Here, on the real ten years"
    rows = [(figure.label, figure.published, amount(figure.ours)) for figure in figures]
    warning = "These figures come from invented weather, so they check nothing."
    return html.Article(
        [
            dcc.Markdown(before),
            html.P(warning, className="remark") if dataset.is_stand_in else None,
            table("Comparison with the paper", ("Figure", "Paper", ours), rows),
            dcc.Markdown(after),
        ],
        className="prose",
    )


PAGES = [Page("method", "/how-it-works", Menu("About", 70), _layout)]
