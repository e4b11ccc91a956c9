"""A home's result in words."""

from ...model.formatting import amount, percent, sentence_case
from ...model.household.results import HomeSummary
from ..verdict import Verdict


def judge_home(summary: HomeSummary, source: str) -> Verdict:
    made = f"{amount(summary['supply_kwh'])} kWh a year"
    if summary["demand_kwh"] <= 1e-9:
        headline = f"{amount(summary['capacity_kw'])} kW of {source} makes {made}"
        return Verdict("neutral", headline, "There is no demand to meet.")
    return Verdict(
        "met" if summary["time_met_pct"] == 100 else "neutral",
        f"{sentence_case(source)} meets {percent(summary['demand_met_pct'])} of demand",
        f"It makes {made}, and the home needs {amount(summary['demand_kwh'])}. "
        f"Nothing is missing in {percent(summary['time_met_pct'])} of hours.",
    )
