"""A home's result in words."""

from ...model.formatting import amount, listed, percent, sentence_case
from ...model.household.results import stores_run_down, summarise_home, yearly_need_kwh
from ...model.household.simulate import TABLE, HomeRun
from ..verdict import Verdict


def judge_home(run: HomeRun, source: str) -> Verdict:
    summary = summarise_home(run)
    made = f"{amount(summary['supply_kwh'])} kWh a year"
    drained = listed([TABLE[store].label.lower() for store in stores_run_down(run, summary)])
    if summary["demand_kwh"] <= 1e-9 and not drained:
        headline = f"{amount(summary['capacity_kw'])} kW of {source} makes {made}"
        return Verdict("neutral", headline, "There is no demand to meet.")
    headline = f"{sentence_case(source)} meets {percent(summary['demand_met_pct'])} of demand"
    # The run's own demand also counts what it leaves in a store, and so moves with the supply.
    need_kwh = yearly_need_kwh(run.scenario, run.dataset)
    detail = (
        f"It makes {made}, and the home needs {amount(need_kwh)}. "
        f"Nothing is missing in {percent(summary['time_met_pct'])} of hours."
    )
    if not drained:
        return Verdict("met" if summary["time_met_pct"] == 100 else "neutral", headline, detail)
    stock = f"Stores start half full, and {amount(summary['stock_used_kwh'])} kWh a year is never put back."
    return Verdict(
        "doubtful", f"{headline}, but by running down the {drained}", f"{detail} {stock}"
    )
