"""What Matthew's thesis found for the four plans, and the same measures from our runs."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.interface import Summary
from ...model.islands.biogas import appraise
from ...model.islands.outlook import BuiltDemand
from ...model.islands.presets import LEVER_PLANS, PRESETS
from ...model.islands.stock import all_scottish_islands, as_zone, scottish_stock
from ...model.islands.waste import zone_wastes
from ...model.islands.weather import shared_weather

Plans = Mapping[str, Summary]  # by preset

_BAU, _EXPORT, _INDEPENDENCE = "islands_bau", "islands_export", "islands_independence"


class Finding(NamedTuple):
    measure: str
    thesis: str
    ours: str
    reason: str


def findings(calm: Plans, windy: Plans) -> list[Finding]:
    """The reasons name differences in method, so they hold on any data."""
    return [
        Finding(
            "Exports, as a share of generation",
            "63 to 93%",
            _range([s["exported_pct"] for s in (*calm.values(), *windy.values())]),
            "Our electrolysers run whenever the mainland curtails, which is often, and take power "
            "that would otherwise leave.",
        ),
        Finding(
            "Imports in the calm month, as a share of demand and electrolysis",
            "10 to 18%",
            _range([s["imported_pct"] for s in calm.values()]),
            "Our wind is a national average, which is seldom quite still. The thesis uses local "
            "weather in a worst-case month.",
        ),
        Finding(
            "Business as usual curtails, windy and calm month",
            "28% and 9%",
            " and ".join(f"{amount(round(m[_BAU]['curtailed_pct'], 1))}%" for m in (windy, calm)),
            "Our zones have no lines inside them, and our mainland takes all that the cables "
            "carry. Local weather cannot close the gap: these cables would curtail only about 6% "
            "if every turbine ran flat out all month.",
        ),
        Finding(
            "The same, with the exports that nobody needs",
            "28% and 9%",
            " and ".join(f"{_unwanted_pct(m[_BAU]):.0f}%" for m in (windy, calm)),
            "This is the other extreme: a mainland that takes nothing while it curtails itself.",
        ),
        Finding(
            "The plan that curtails most",
            PRESETS[_BAU].title,
            _leader(max, "curtailed_gwh", calm, windy),
            "Its cables are wider, but it has no electrolysers to take what they cannot carry.",
        ),
        Finding(
            "Electrolysis cuts the windy month's curtailment by",
            "39%",
            _cut(windy[_BAU]["curtailed_gwh"], windy[_EXPORT]["curtailed_gwh"]),
            "Our peaks above the cables are low, so the same electrolysers can take more of them.",
        ),
        Finding(
            "The plan that imports least",
            PRESETS[_INDEPENDENCE].title,
            f"{_leader(min, 'imports_gwh', calm)} when calm; "
            f"{_leader(min, 'imports_gwh', windy)} when windy",
            "Our electrolysers and batteries buy the mainland's spare power, so a plan that has "
            "them imports by choice as well as from need.",
        ),
    ]


def demand_findings(dataset: Dataset) -> list[Finding]:
    """Each has a figure for business as usual, Middle way and Independence."""
    islands, weather = all_scottish_islands(), shared_weather(dataset)
    plans = [BuiltDemand(islands, PRESETS[k].scenario(), weather, dataset) for k in LEVER_PLANS]

    def ours(figure: Callable[[BuiltDemand], float]) -> str:
        return " / ".join(amount(figure(plan)) for plan in plans)

    return [
        Finding(
            "Yearly demand, GWh (table 4-6)",
            "832.6 / 526.7 / 241.0",
            ours(lambda plan: plan.outlook.demand_gwh),
            "The table disagrees with the thesis's own hours, below. 241 GWh is a mean of 27 MW, "
            "half of Independence's summer mean. Those hours would come to between 490 and 670 GWh "
            "for Independence, and between 850 and 1,210 for business as usual.",
        ),
        Finding(
            "Mean in December, MW (4.7.1)",
            "138 / – / 76",
            ours(lambda plan: plan.mean_mw_in(12)),
            "We heat every building fully, at the temperatures of the scenario's data. The thesis "
            "uses the islands' own, and allows for homes that are left cool.",
        ),
        Finding(
            "Mean in April, its “summer”, MW (4.7.1)",
            "97 / – / 56",
            ours(lambda plan: plan.mean_mw_in(4)),
            "Our heat loss, floor areas and distances are round assumptions, where the thesis "
            "has surveys. It also adds new buildings and tourists, and we do not.",
        ),
        Finding(
            "Peak, MW (4.7.1)",
            "196 / – / 104",
            ours(lambda plan: plan.outlook.peak_mw),
            "Ours is a usual year's worst hour, in which all homes keep one routine and heaters "
            "have no limit. The thesis mixes many routines, caps heating at 92%, and runs only "
            "four weeks of December 2006.",
        ),
        Finding(
            "The levers, £m a year",
            "Only in a chart",
            ours(lambda plan: plan.outlook.cost_mgbp),
            "Buildings and heat pumps cost the most in both. The thesis puts no price on vehicles "
            "or industry, so ours are assumptions.",
        ),
    ]


def biogas_findings() -> list[Finding]:
    terms, wastes = PRESETS[_INDEPENDENCE].scenario(), zone_wastes(all_scottish_islands())
    appraisals = (appraise(as_zone(*item), terms, "boiler") for item in scottish_stock().items())
    plants = [appraisal.viable for appraisal in appraisals if appraisal.viable]
    return [
        Finding(
            "Gas in all the waste, GWh (table B-10)",
            "192.9",
            f"{sum(waste.potential_mwh for waste in wastes) / 1000:.1f}",
            "The same quantities and factors, which the table rounds.",
        ),
        Finding(
            "Viable for boilers, GWh (table 5-7)",
            "120.7",
            f"{sum(plant.gas_mwh for plant in plants) / 1000:.1f}",
            "We have one plant in each of nine zones, beside its distilleries, and no ferries. "
            "The thesis routes lorries over 75 islands, and finds 22% not worth collecting.",
        ),
        Finding(
            "Their heat, £/MWh (table 5-7)",
            "103",
            amount(sum(p.cost_gbp for p in plants) / sum(p.output_mwh for p in plants)),
            "Ours need no heat network, which adds about £70. The thesis's plants at industrial "
            "sites start at £57.",
        ),
    ]


def _unwanted_pct(summary: Summary) -> float:
    unwanted_gwh = summary["curtailed_gwh"] + summary["unneeded_exports_gwh"]
    return 100 * unwanted_gwh / (summary["generation_gwh"] or 1)


def _range(shares_pct: list[float]) -> str:
    return f"{min(shares_pct):.0f} to {max(shares_pct):.0f}%"


def _leader(choose: Callable[..., str], measure: str, *months: Plans) -> str:
    totals = {key: sum(month[key][measure] for month in months) for key in PRESETS}
    return PRESETS[choose(totals, key=totals.get)].title if any(totals.values()) else "None"


def _cut(before_gwh: float, after_gwh: float) -> str:
    return f"{100 * (1 - after_gwh / before_gwh):.0f}%" if before_gwh > 1e-6 else "Nothing to cut"
