"""The odds with breakdowns: their key figure, and how the years differ."""

from typing import Any

from dash import html

from ...links.units import Units
from ...model.formatting import amount, sentence_case
from ...model.national.odds import STANDARD, Odds
from ...model.scenario import Scenario
from ...reports.national.odds import how_it_was_found, how_years_differ, season, yearly_hours
from ..cards import aim_mark, hint, term, tile
from ..charts.theme import INK, LOOKS, Figure, axis, figure
from ..widgets import Chart

_MEANING = (
    "The short hours to expect in a mean year when power stations also break down. This is what "
    "Britain's standard of 3 counts. Set your own under Aims."
)


def odds_tile(scenario: Scenario, odds: Odds | None) -> html.Div:
    label = term("With breakdowns", _MEANING)
    if not odds:
        return tile(label, "…", "h/y", aside=html.Span("working out the odds", className="aim"))
    mark = aim_mark(odds.meets(scenario), f"standard: {amount(scenario[STANDARD])}")
    return tile(label, yearly_hours(odds), "h/y", aside=mark)


def odds_card(scenario: Scenario, odds: Odds, units: Units) -> list[Any]:
    title = f"Ten {season(odds)}s, from the easiest to the hardest"
    chart = Chart(figure=tenths_chart(odds), label=title) if odds.one_in_ten_h else None
    words = [
        html.H2(how_years_differ(odds).rstrip(".")),
        hint(how_it_was_found(scenario, odds, units)),
    ]
    return [html.Div(words), chart]


def tenths_chart(odds: Odds) -> Figure:
    """Each bar is the mean of a tenth of the simulated years."""
    hours = odds.tenths_h
    trace = {
        "type": "bar",
        "x": list(range(1, 11)),
        "y": hours.tolist(),
        "text": [amount(round(h, 0 if h >= 1 else 1)) for h in hours.tolist()],
        "textposition": "outside",
        "textfont": {"color": INK},
        "cliponaxis": False,
        "marker": {"color": LOOKS["unmet"].colour},
        "hoverinfo": "none",
    }
    across = sentence_case(f"ten typical {season(odds)}s, the easiest first")
    return figure(
        [trace],
        150,
        xaxis=axis(across, showticklabels=False, showgrid=False),
        yaxis=axis(
            "Short hours", showticklabels=False, showgrid=False, range=[0, 1.15 * hours.max()]
        ),
        margin={"l": 24, "r": 4, "t": 10, "b": 26},
    )
