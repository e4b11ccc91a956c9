"""The model's simple rules can make more of a good thing worse. Others cure that."""

from collections.abc import Iterator
from typing import NamedTuple

from ..interface import Summary
from ..national.results.summary import summary_of
from ..national.run import Run
from ..parameters import Value
from .advice import does_harm

_WORTH_OFFERING = 0.005  # of the result, taken away


class BetterRule(NamedTuple):
    name: str
    value: Value
    result: str  # that it lowers
    after: Summary


def better_rules(run: Run, summary: Summary) -> Iterator[BetterRule]:
    """Each has been run, and found to help."""
    for name, value, result in _suspects(run, summary):
        scenario, is_locked = run.scenario.changed_where_valid({name: value})
        if is_locked or run.scenario[name] == value:
            continue
        after = summary_of(scenario, run.dataset)
        # A store may close more hours and yet leave more energy unmet, which the offer then says.
        is_harmless = not does_harm(summary, after, summary["unmet_twh"] / 20 + run.negligible_twh)
        if is_harmless and after[result] < summary[result] * (1 - _WORTH_OFFERING):
            yield BetterRule(name, value, result, after)


def _suspects(run: Run, summary: Summary) -> Iterator[tuple[str, Value, str]]:
    scenario = run.scenario
    if summary["unmet_hours"] and scenario["heat_store_gwh"]:
        yield "heat_store_rule", "last", "unmet_hours"
    if summary["unmet_hours"] and scenario["gas_ccs_gw"]:
        yield "gas_ccs_last", True, "unmet_hours"
    if summary["synthesis_biomass_twh"]:
        yield "liquid_as_needed", True, "biomass_twh"
