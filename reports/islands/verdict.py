"""The answer in words."""

from ...model.formatting import amount, counted, listed, percent, span
from ...model.interface import Summary
from ...model.islands.simulate import IslandRun
from ...model.islands.year import Totals, mean_of
from ..verdict import Verdict

_NOTABLE_CURTAILMENT_PCT = 1


def judge_islands(run: IslandRun, totals: Summary, zones: dict[str, Summary]) -> Verdict:
    when, hours = run.window.title, int(totals["unserved_hours"])
    short = [name for name, zone in zones.items() if zone["unserved_hours"]]
    if totals["generation_gwh"] <= 1e-9:
        fate = "nothing is generated"
    elif totals["curtailed_gwh"] <= 1e-6:
        fate = "nothing is curtailed"
    else:
        fate = f"{percent(totals['curtailed_pct'])} of generation is curtailed"
    places = listed(short) if len(short) <= 3 else counted(len(short), "zone")
    supply = (
        f"Short for {counted(hours, 'hour')} in {places}" if hours else "Electricity is always met"
    )
    detail = (
        f"{when}: {amount(totals['imports_gwh'])} GWh is imported and "
        f"{amount(totals['exports_gwh'])} GWh exported"
    )
    if totals["unneeded_exports_gwh"] > 1e-6:
        detail += (
            f", {amount(totals['unneeded_exports_gwh'])} of it while the mainland has too much"
        )
    if shared := int(totals["unserved_with_mainland_hours"]):
        which = "every short hour" if shared == hours else f"{shared:,} of the short hours"
        detail += f". In {which}, the mainland is short too"
    if totals["hydrogen_imported_gwh"] > 1e-6:
        detail += f". {amount(totals['hydrogen_imported_gwh'])} GWh of hydrogen is shipped in"
    is_wasteful = totals["curtailed_pct"] >= _NOTABLE_CURTAILMENT_PCT
    return Verdict(
        "short" if hours else "doubtful" if is_wasteful else "met",
        f"{supply}, and {fate}",
        f"{detail}.",
    )


def judge_years(years: list[Totals]) -> str:
    hours = int(sum(year.whole["unserved_hours"] for year in years))
    supply = f"Short for {counted(hours, 'hour')}" if hours else "Electricity is always met"
    costs_mgbp = [year.whole["yearly_cost_mgbp"] for year in years]
    mean_mgbp = mean_of(years)["yearly_cost_mgbp"]
    spread = f" on average, and from {amount(min(costs_mgbp))} to {amount(max(costs_mgbp))}"
    return (
        f"{supply} in {span(len(years))}. A year costs {amount(mean_mgbp)} million pounds"
        f"{spread * (len(years) > 1)}."
    )
