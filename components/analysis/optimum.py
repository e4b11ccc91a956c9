"""What the optimiser found."""

from typing import Any

from dash import html

from ...model.analysis.aims import AIMS
from ...model.analysis.home_problem import HomeProblem
from ...model.analysis.optimise import Found
from ...model.analysis.problem import Problem
from ...model.analysis.sweep import Point
from ...model.formatting import amount, counted, percent
from ...reports.limits import describe_limits
from ...reports.national.cautions import left_out_twh
from ...reports.verdict import Verdict, accepted
from ..cards import card, findings_card, table, verdict_box
from ..shell import page_link
from ..widgets import Chart
from .charts import cost_against
from .showing import Showing

_CUT_SHORT = "The search reached this server's time limit, so a cheaper mix is likely to exist."


def best_mix(
    problem: Problem, start: Point, found: Found, verdict: Verdict, showing: Showing
) -> list[Any]:
    before, after, units = start.summary, found.summary, showing.units
    parameters = problem.model.table
    rows = [
        (
            showing.parameter_title(n),
            *(amount(s[n] * factor) for s in (start.scenario, found.scenario)),
        )
        for n in problem.bounds
        for factor, _ in [units.total(parameters[n].unit)]
    ]
    rows += [
        (showing.title(k), amount(before[k]), amount(after[k]))
        for k in ("unmet_hours_per_year", *AIMS)
        if k in after
    ]
    headline, was = f"Best found: {showing.cost(after)} a year", showing.cost(before)
    if isinstance(problem, HomeProblem):
        headline += f", matched {percent(after['demand_met_pct'])} hour by hour"
        was += f", and matches {percent(before['demand_met_pct'])}"
    else:
        headline += f", with {counted(int(after['unmet_hours']), 'short hour')}"
        was += f", with {before['unmet_hours']:,}"
        if twh := left_out_twh(before):
            was += f", and leaves {units.words(twh, 'TWh')} a year unmet"
    proof = _CUT_SHORT if found.is_cut_short else "A search cannot prove that nothing is cheaper."
    notes = found.notes or ["It touches none of its bounds."]
    opens = page_link("Open this scenario", showing.address(found.scenario), "button primary")
    return [
        verdict_box(accepted(verdict.headed(headline, f"The start costs {was}. {proof}"))),
        findings_card(verdict),
        card(
            "The mix",
            " ".join([describe_limits(problem, units), *notes]),
            table("The mix", ("", "Start", "Best found"), rows, "narrow"),
            html.P(opens, className="onward"),
        ),
    ]


def other_orders(short_hours: dict[int, int]) -> html.Section:
    return card(
        "If the years had come in another order",
        "The mix is tuned to this order of years, and can fail if a hard winter comes before the "
        "stores have filled. If it does, ask for more gas in stock.",
        table(
            "Other orders",
            ("First year", *map(str, short_hours)),
            [("Short hours, all carriers", *map(amount, short_hours.values()))],
        ),
    )


def price_of_reliability(front: list[Found], showing: Showing) -> html.Section:
    points = [Point(found.scenario, found.summary) for found in front]
    labels = [f"{point.summary['unmet_hours']:,} h" for point in points]
    figure = cost_against(points, "unmet_hours", labels, showing, True)
    return card(
        "The price of reliability",
        "The best found for each allowance in the time that a job has. Click one to open it.",
        Chart(figure=figure, label="Cost against short hours"),
    )


def price_of_matching(front: list[Found], showing: Showing) -> html.Section:
    points = [Point(found.scenario, found.summary) for found in front]
    labels = [f"{point.summary['demand_met_pct']:.0f}%" for point in points]
    return card(
        "The price of matching",
        "The cheapest found for each match, from the cheapest of all. Click one to open it.",
        Chart(
            figure=cost_against(points, "demand_met_pct", labels, showing, True),
            label="Cost against the match",
        ),
    )
