"""The thesis's results beside ours, and what it models that we do not."""

from dash import html

from ...model.folders import DATA
from ...reports.islands.findings import Finding
from ..cards import card, table
from ..markdown import markdown


def beside_the_thesis(
    dispatch: list[Finding], demand: list[Finding], biogas: list[Finding], calm: str, windy: str
) -> list[html.Section]:
    left_out = (DATA / "islands_left_out.md").read_text(encoding="utf-8")
    return [
        card(
            "The thesis's findings, and ours",
            "Chris Matthew, “Whole-systems energy modelling perspectives on net zero in the "
            f"Scottish islands”, UCL, 2025. Ours are the four plans, unchanged, in {calm} (calm) "
            f"and {windy} (windy). Nothing was tuned to agree.",
            _table("Findings", dispatch),
        ),
        card(
            "Demand from its parts",
            "All the islands, with the levers of business as usual / Middle way / Independence.",
            _table("Findings on demand", demand),
        ),
        card(
            "Biogas from waste", "All the islands, in a year.", _table("Findings on biogas", biogas)
        ),
        card(
            "What the thesis models, and we do not",
            "Its totals for each plan are used here. Their split by zone, the batteries and all "
            "but three cables are our assumptions.",
            markdown(left_out, "left-out"),
        ),
    ]


def _table(label: str, findings: list[Finding]) -> html.Div:
    return table(label, ("", "Thesis", "Ours", "Why"), findings, "beside-thesis")
