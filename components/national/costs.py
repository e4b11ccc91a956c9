"""What a scenario costs."""

from dash import html

from ...links.units import Units
from ...model.formatting import amount
from ...model.national.accounts.costs import PLANT
from ...model.national.results.cost_report import cost_report
from ...model.national.results.summary import summarise
from ...model.national.run import Run
from ...reports.national.cautions import left_out
from ...reports.national.cost_labels import cost_label
from ..cards import card, term, tile
from ..charts.bars import bars
from ..charts.theme import LOOKS, Figure
from ..widgets import Chart
from .key_figures import remarks

CAVEATS = (
    "This is the supply side only: networks, buildings, vehicles, heating appliances, solar and "
    "geothermal heat, and making fuel from biomass (beyond the biomass itself) are left out. The "
    "assumptions come from the ZCB hourly model and PyPSA technology-data, which are not in the same "
    "year's money, and those for wave and tidal are hopeful."
)
_LOOKS_LIKE = {
    "interconnector": "imports",
    "import": "imports",
    "export": "exports",
    "carbon": "fossil",
}


def costs(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    summary = summarise(run)
    report = cost_report(run, summary)
    factor, unit = units.result("£bn/y")
    per_mwh = term("Per MWh", "Divided by all final energy delivered: electricity, heat and fuels.")
    tiles = [
        tile("In all", amount(summary["cost_bn_gbp"] * factor), unit),
        tile("Per household", units.money.text(report.per_household_gbp), "a year"),
        None
        if report.per_mwh_gbp is None
        else tile(
            per_mwh,
            units.money.prefixed(amount(report.per_mwh_gbp * units.money.per_gbp)),
            "of final energy",
        ),
    ]
    return [
        card(
            "Yearly cost",
            f"{CAVEATS} Change any of them under Cost assumptions.",
            html.Div(tiles, className="tiles"),
            *remarks([text] if (text := left_out(summary, units)) else []),
            Chart(
                figure=cost_chart(report.parts_bn_gbp, factor, unit),
                label="Yearly cost by technology",
            ),
        )
    ]


def cost_chart(parts_bn_gbp: dict[str, float], factor: float = 1, unit: str = "£bn/y") -> Figure:
    def look(name: str) -> tuple[str, str]:
        stem = PLANT.get(name, name).removesuffix("_power")
        return cost_label(name), LOOKS[_LOOKS_LIKE.get(stem, stem)].colour

    return bars([(*look(name), cost * factor) for name, cost in parts_bn_gbp.items()], unit)
