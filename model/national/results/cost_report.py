"""A run's cost, broken down and put in proportion."""

from typing import NamedTuple

from ...interface import Summary
from ..accounts.costs import cost_range_bn_gbp, costs_bn_gbp, open_ranges
from ..run import Run
from .flows import energy_flows


class CostReport(NamedTuple):
    parts_bn_gbp: dict[str, float]  # the largest first
    per_household_gbp: float
    per_mwh_gbp: float | None  # of all final energy delivered; None if there is none
    # What each assumption's low and high figure add to the cost, the widest first.
    swings_bn_gbp: dict[str, tuple[float, float]]


def cost_report(run: Run, summary: Summary) -> CostReport:
    parts = sorted(costs_bn_gbp(run.scenario.values, summary).items(), key=lambda part: -part[1])
    flows = energy_flows(run)
    used_twh = sum(
        twh for (_, end), twh in flows.items() if end in ("buildings", "industry", "transport")
    )
    delivered_twh, total_bn_gbp = used_twh - summary["unmet_twh"], summary["cost_bn_gbp"]
    swings = {
        name: (low - total_bn_gbp, high - total_bn_gbp)
        for name, ends in open_ranges(run.scenario).items()
        for low, high in [cost_range_bn_gbp(run.scenario, summary, {name: ends})]
        if low != high
    }
    return CostReport(
        {name: cost for name, cost in parts if cost},
        total_bn_gbp * 1e9 / run.scenario["households"],
        total_bn_gbp * 1000 / delivered_twh if delivered_twh > 1000 * run.negligible_twh else None,
        dict(sorted(swings.items(), key=lambda swing: swing[1][0] - swing[1][1])),
    )
