"""A pathway in a few numbers, and as analyses and exports see it."""

import numpy as np

from ..interface import Measure, Model, Summary, read_results
from ..national.accounts.costs import PLANT
from ..national.ledger.reading import CARRIERS
from ..national.model import NATIONAL_MODEL
from ..national.presets import TABLE as NATIONAL
from ..national.results.summary import all_unmet_hours
from .presets import PRESETS
from .scope import is_power_only
from .simulate import PathwayRun, simulate_pathway

_POWERS = [name for name in PLANT if name.endswith("_gw")]
RESULTS = read_results("pathways") | {
    f"fastest_{name}": Measure(f"{NATIONAL[name].label}: most built in a year", "GW/y")
    for name in _POWERS
}


def delivered_twh(run: PathwayRun) -> np.ndarray:
    """What its cost is shared over: electricity, or for a whole economy all energy."""
    if is_power_only(run.scenario):
        return run.series("demand_twh") - run.series("unmet_electricity_twh")
    wanted_twh = np.array([year.wanted_twh for year in run.years.values()])
    return wanted_twh - sum(run.series(f"unmet_{carrier}_twh") for carrier in CARRIERS)


def summarise_pathway(run: PathwayRun) -> Summary:
    """Money is discounted to the first year, and so is what it is shared over."""
    pathway, weakest = run.scenario, run.years[run.weakest_year].summary
    weights = run.discounts
    cost, low, high = (run.costs_bn_gbp @ weights).tolist()
    households = np.array([scenario["households"] for scenario in pathway.scenarios])
    summary = {
        "weakest_year": run.weakest_year,
        "unmet_hours_per_year": weakest["unmet_hours_per_year"],
        "unmet_hours": weakest["unmet_hours"],
        "all_unmet_hours": sum(all_unmet_hours(year.summary) for year in run.years.values()),
        "last_unabated_fossil_pct": run.series("unabated_fossil_pct")[-1],
        "last_intensity_g_per_kwh": run.series("consumed_intensity_g_per_kwh")[-1],
        "investment_bn_gbp": run.building.investment_bn_gbp.sum(),
        "emissions_mt": run.emissions_mt.sum(),
        "discounted_cost_bn_gbp": cost,
        "discounted_cost_low_bn_gbp": low,
        "discounted_cost_high_bn_gbp": high,
        "cost_bn_gbp": cost / weights.sum(),
        "cost_gbp_per_household": cost * 1e9 / (households @ weights),
        **{f"fastest_{name}": run.building.built[name].max() for name in _POWERS},
    }
    if run.clean_year:
        summary["clean_year"] = run.clean_year
    if (twh := delivered_twh(run) @ weights) > 1e-6 * pathway.size:
        summary["cost_gbp_per_mwh"] = cost * 1000 / twh
    return {key: v if isinstance(v, int) else float(v) for key, v in summary.items()}


PATHWAY_MODEL = Model(
    "pathway",
    PRESETS,
    RESULTS,
    simulate_pathway,
    summarise_pathway,
    hours=lambda run: NATIONAL_MODEL.hours(
        NATIONAL_MODEL.simulate(run.scenario.scenario_in(run.weakest_year), run.dataset)
    ),
    cost="discounted_cost_bn_gbp",
    shortfall="unmet_hours_per_year",
    short_hours=lambda summary: int(summary["all_unmet_hours"]),
    is_slow=True,
)
