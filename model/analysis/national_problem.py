"""The optimiser's problem for the national model: its limits, and a short cut to its backup."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..formatting import rounded_up
from ..interface import Model, Summary
from ..national.accounts.costs import unit_cost_gbp
from ..national.ledger.reading import yearly_twh
from ..national.results.summary import summary_from, summary_of
from ..national.simulate import means_with_backup, simulate_means
from ..prefixes import quantity
from ..scenario import Scenario
from ..units import mean_gw
from .limits import Limits, read_limits
from .problem import DIGITS, Bounds, Breach, Problem, Trial
from .sizing import backup_for_standard_gw


@dataclass(frozen=True)
class NationalProblem(Problem):
    limits: Limits = field(kw_only=True)

    runs = 3200

    @property
    def searched(self) -> list[str]:
        """Backup need not be searched for: one run shows how much of it a mix needs."""
        return [n for n in self.bounds if n != "backup_gw" or _hinges_on_backup(self.start)]

    def breaches(self, scenario: Scenario, summary: Summary) -> list[Breach]:
        return self.limits.breaches(scenario, summary)

    def mended(self, mix: Scenario, dataset: Dataset) -> Problem | None:
        """With the backup that meets the standard, and no more short hours than that leaves."""
        if not self.limits.meet_standard:
            return None
        most_gw = self.bounds.get("backup_gw", (0, 0))[1]
        needed_gw = backup_for_standard_gw(mix, dataset, most_gw)
        if needed_gw == mix["backup_gw"]:
            return None
        if needed_gw is None:
            raise InputError(
                "the best mix misses the standard once plant breaks down; let backup_gw rise further"
            )
        start = mix.changed({"backup_gw": needed_gw})
        hours = int(summary_of(start, dataset)["unmet_hours"])
        return replace(
            self,
            start=start,
            bounds={**self.bounds, "backup_gw": (needed_gw, most_gw)},
            limits=replace(self.limits, max_unmet_hours=hours),
        )

    def tried(self, mix: Scenario, dataset: Dataset) -> Trial:
        if len(self.searched) == len(self.bounds):
            return super().tried(mix, dataset)
        least_gw, most_gw = self.bounds["backup_gw"]
        ample = mix.changed({"backup_gw": most_gw})
        summary, needed_gw = _backup_needed(ample, dataset, self.limits.max_unmet_hours)
        mix = mix.changed({"backup_gw": min(max(rounded_up(needed_gw, DIGITS), least_gw), most_gw)})
        saved_bn_gbp = (most_gw - mix["backup_gw"]) * unit_cost_gbp(mix.values, "backup_gw") / 1000
        return Trial(mix, summary["cost_bn_gbp"] - saved_bn_gbp, self.breaches(mix, summary))


def national_problem(
    model: Model, scenario: Scenario, dataset: Dataset, bounds: Bounds, **limits: object
) -> NationalProblem:
    start, notes = _with_enough_liquid(scenario, dataset)
    return NationalProblem(
        model, start, bounds, notes, limits=read_limits(start, dataset, **limits)
    )


def _hinges_on_backup(scenario: Scenario) -> bool:
    """Hybrid boilers and planned stores cover what backup cannot, so ample backup would idle them."""
    rules = [
        scenario["electricity_store_rule"],
        scenario["long_store_gwh"] and scenario["long_store_rule"],
    ]
    return scenario["hybrid_boilers"] or "planned" in rules


def _backup_needed(mix: Scenario, dataset: Dataset, short_hours: int) -> tuple[Summary, float]:
    """The run with ample backup, and the capacity that leaves no more than these hours short."""
    if not short_hours:
        summary = summary_of(mix, dataset)
        return summary, summary["backup_peak_gw"]
    means, backup_gw, unmet_gw = means_with_backup(mix, dataset)
    asked_gw = np.where(means.is_short(unmet_gw), np.inf, backup_gw)
    rank = dataset.hours - 1 - short_hours
    needed_gw = float(np.partition(asked_gw, rank)[rank]) if rank >= 0 else 0.0
    return summary_from(means), min(needed_gw, mix["backup_gw"])


def _with_enough_liquid(scenario: Scenario, dataset: Dataset) -> tuple[Scenario, tuple[str, ...]]:
    """Synthesis has no cost and cannot be varied, so too little of it would rule out every mix."""
    twh = yearly_twh(simulate_means(scenario, dataset))
    lacking_twh = (
        twh["transport_liquid"]
        + twh["industry_liquid"]
        + twh["oil_boilers"]
        - twh["power_to_liquid"]
    )
    needed_gw = mean_gw(lacking_twh) * scenario["liquid_hydrogen_ratio"]
    if scenario["fossil_fallback"] or needed_gw <= scenario["liquid_synthesis_gw"]:
        return scenario, ()
    sized_gw = rounded_up(needed_gw * 1.001)
    sized = quantity(sized_gw, "GW", scenario.size)
    note = f"Liquid fuel synthesis was too small for the demand, so it was raised to {sized}"
    # Only a plant that never rests can be sized before the mix is known.
    note += (
        "." if scenario["liquid_synthesis_mode"] == "steady" else ", and set to run all the time."
    )
    return scenario.changed({"liquid_synthesis_gw": sized_gw, "liquid_synthesis_mode": "steady"}), (
        note,
    )
