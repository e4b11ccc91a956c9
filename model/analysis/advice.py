"""Changes that help a scenario. Each is run, and kept only if it harms nothing else."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from ..formatting import rounded_up
from ..interface import Summary
from ..national.ledger.reading import CARRIERS, FIRM
from ..national.presets import TABLE
from ..national.results.reliance import reliance
from ..national.results.summary import all_unmet_hours, summarise, summary_of, unmet_hours
from ..national.run import Run
from ..national.simulate import simulate
from ..parameters import Value, Values
from ..scenario import Scenario
from ..units import mean_gw
from .aims import AIMS, meets_aim, missed_aims
from .runs import in_parallel

_MOST_SHOWN, _MOST_PARTIAL = 5, 2
_WORTH_SHOWING = 0.1  # of the trouble, taken away
_HALVINGS = 8
_DEAREST = 5  # times the cheapest cure: beyond that, a change is not worth the reader's time


# Capacities that are raised together, and the most that each gains for a GW of mean demand.
Lever = Mapping[str, float]


_FIRM_REACH = {"backup": 3, "biomass_plant": 0.5}
_LEVERS: tuple[Lever, ...] = (
    {"offshore_wind_gw": 3},
    {"onshore_wind_gw": 3},
    {"solar_pv_gw": 4},
    {"nuclear_gw": 1},
    *({firm.capacity: _FIRM_REACH.get(name, 1)} for name, firm in FIRM.items()),
    {"electricity_store_gwh": 24, "electricity_store_gw": 6},
    {"long_store_gwh": 48, "long_store_gw": 2},
    {"electrolysis_gw": 1},
    {"hydrogen_store_gwh": 1000},
    {"methane_store_gwh": 2000},
    {"sabatier_gw": 0.3},
    {"liquid_synthesis_gw": 0.5},
    {"biogas_feedstock_twh": 3},
    {"ev_charger_gw": 2},
    # More of a plant is no help without more of its fuel.
    {"backup_gw": 3, "biogas_feedstock_twh": 3},
    {"ev_charger_gw": 2, "backup_gw": 1},
    {"offshore_wind_gw": 2, "electrolysis_gw": 0.5, "backup_gw": 2},
    {"offshore_wind_gw": 1, "backup_gw": 2, "biogas_feedstock_twh": 4},
    {"liquid_synthesis_gw": 1, "electrolysis_gw": 2, "offshore_wind_gw": 4},
)
_TOO_LARGE = {"nuclear_gw", "gas_ccs_gw"}  # for a community to build
_PLANNED = {"electricity_store_gwh": "electricity_store_rule", "long_store_gwh": "long_store_rule"}


class Suggestion(NamedTuple):
    changes: Values
    summary: Summary
    trouble: float  # what is left of it
    extra_bn_gbp: float

    @property
    def is_cure(self) -> bool:
        return self.trouble <= 0


def missed_goals(scenario: Scenario, summary: Summary) -> list[str]:
    """`shortage` if any carrier is ever short, and each result that misses its aim for carbon."""
    return ["shortage"] * bool(all_unmet_hours(summary)) + missed_aims(scenario, summary)


def _trouble(goal: str, scenario: Scenario, summary: Summary) -> float:
    if goal == "shortage":
        return all_unmet_hours(summary)
    return 0.0 if meets_aim(scenario, goal, summary[goal]) else summary[goal] - scenario[AIMS[goal]]


def what_would_help(run: Run, goal: str) -> list[Suggestion]:
    """The cheapest cures, and then the best value among what helps for less than a cure costs."""
    search, strict = _Search(run, goal), _Search(run, goal, is_strict=True)
    levers = [one for one in _LEVERS if not (run.scenario.is_community and one.keys() & _TOO_LARGE)]
    found = [strict.tried({rule: "planned"}) for rule in _PLANNED.values()]
    for lever, one in zip(levers, in_parallel(search.least, levers), strict=True):
        found.append(strict.least(lever) if one and search.leans_on_more(one) else one)
    helpful = [*{repr(s.changes): s for s in found if s and search.is_worth_showing(s)}.values()]
    cures: list[Suggestion] = []
    for one in sorted((one for one in helpful if one.is_cure), key=lambda one: one.extra_bn_gbp):
        is_too_dear = cures and one.extra_bn_gbp > _DEAREST * max(
            cures[0].extra_bn_gbp, search.small_bn_gbp
        )
        if not is_too_dear and all(one.changes.keys().isdisjoint(c.changes) for c in cures):
            cures.append(one)
    cheapest_bn_gbp = cures[0].extra_bn_gbp if cures else math.inf
    helps = [one for one in helpful if not one.is_cure and one.extra_bn_gbp < cheapest_bn_gbp]
    helps.sort(key=lambda one: one.extra_bn_gbp / (search.trouble - one.trouble))
    helps = helps[: _MOST_PARTIAL if cures else _MOST_SHOWN]
    return [*cures[: _MOST_SHOWN - len(helps)], *helps]


def does_harm(before: Summary, after: Summary, negligible_twh: float) -> bool:
    """Whether anything is left shorter. Cars that can at last charge may add a little to a peak."""
    more_h = {c: unmet_hours(after, c) - unmet_hours(before, c) for c in CARRIERS}
    more_h["electricity"] += min(more_h["driving"], 0) // 100
    return after["unmet_twh"] > before["unmet_twh"] + negligible_twh or max(more_h.values()) > 0


class _Search:
    """One that `is_strict` also checks each trial for leaning on more, which needs all its hours."""

    def __init__(self, run: Run, goal: str, is_strict: bool = False) -> None:
        self._is_strict = is_strict
        self._scenario, self._dataset, self._goal = run.scenario, run.dataset, goal
        self._before, self._negligible_twh = summarise(run), 10 * run.negligible_twh
        self._reliance = reliance(run, self._before)
        self._demand_gw = mean_gw(self._before["demand_twh"] + self._before["electrolysis_twh"])
        self.trouble = _trouble(goal, run.scenario, self._before)
        self.small_bn_gbp = self._before["cost_bn_gbp"] / 100

    def tried(self, changes: Values) -> Suggestion | None:
        """None if it changes nothing, is locked, or does harm."""
        changes = {name: v for name, v in changes.items() if v != self._scenario[name]}
        scenario, faults = self._scenario.changed_where_valid(changes)
        if faults or not changes:
            return None
        after, before = summary_of(scenario, self._dataset), self._before
        if does_harm(before, after, self._negligible_twh):
            return None
        extra_bn_gbp = after["cost_bn_gbp"] - before["cost_bn_gbp"]
        one = Suggestion(changes, after, _trouble(self._goal, scenario, after), extra_bn_gbp)
        return None if self._is_strict and self.leans_on_more(one) else one

    def least(self, lever: Lever) -> Suggestion | None:
        """The least that cures; failing that, the least that does nine tenths of what it can."""
        for high in (1, 1 / 4, 1 / 16):
            if best := self.tried(self._pulled(lever, high)):
                break
        if not best or not self.is_worth_showing(best):
            return None
        enough = best.trouble and best.trouble + (self.trouble - best.trouble) / 10
        best = self._halved(best, lambda share: self._pulled(lever, high * share), enough)
        return self._trimmed(best) if len(best.changes) > 1 else best

    def _halved(self, best: Suggestion, at: Callable[[float], Values], enough: float) -> Suggestion:
        """The least share of `best`, from 0 to 1, that leaves no more trouble than `enough`."""
        low, high = 0.0, 1.0
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            one = self.tried(at(middle))
            if one and one.trouble <= enough:
                best, high = one, middle
            else:
                low = middle
        return best

    def _trimmed(self, best: Suggestion) -> Suggestion:
        """Capacities rise together, so some are more than is needed, or do nothing."""
        enough = best.trouble and best.trouble + (self.trouble - best.trouble) / 50
        for name in reversed(list(best.changes)):
            rest = {n: value for n, value in best.changes.items() if n != name}
            if (one := self.tried(rest)) and one.trouble <= enough:
                best = one
        if len(names := [n for n in best.changes if TABLE[n].is_numeric]) > 1:
            for name in names:
                best = self._halved(best, partial(self._lessened, best.changes, name), enough)
        return best

    def _lessened(self, changes: Values, name: str, share: float) -> Values:
        now = self._scenario[name]
        return {**changes, name: rounded_up(now + share * (float(changes[name]) - now))}

    def _pulled(self, lever: Lever, share: float) -> Values:
        """A store that is enlarged also plans ahead."""
        changes: dict[str, Value] = {}
        for name, reach in lever.items():
            raised = rounded_up(self._scenario[name] + share * reach * self._demand_gw)
            changes[name] = min(raised, TABLE[name].valid[1])
        return changes | {_PLANNED[name]: "planned" for name in lever if name in _PLANNED}

    def is_worth_showing(self, one: Suggestion) -> bool:
        return one.trouble <= self.trouble * (1 - _WORTH_SHOWING)

    def leans_on_more(self, one: Suggestion) -> bool:
        """A bigger store starts with more in it, and could pass for a supply."""
        run = simulate(self._scenario.changed(one.changes), self._dataset)
        return reliance(run, one.summary).exceeds(self._reliance)
