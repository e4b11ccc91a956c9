"""What would help: changes that have been run, each with its effect and its cost."""

from collections.abc import Collection, Iterator
from types import MappingProxyType
from typing import NamedTuple

from dash import html

from ...links.units import Units
from ...model.analysis.advice import missed_goals, what_would_help
from ...model.analysis.aims import AIMS
from ...model.analysis.sizing import ample_gw, backup_for_standard_gw
from ...model.formatting import amount, signed, with_unit
from ...model.interface import Summary
from ...model.national.ledger.reading import CARRIERS
from ...model.national.model import RESULTS
from ...model.national.odds import STANDARD, Odds, odds_of
from ...model.national.results.summary import summarise, summary_of, unmet_hours
from ...model.national.run import Run
from ...model.parameters import Values
from ...model.scenario import Scenario
from ...reports.changes import describe_changes
from ...reports.national.cautions import left_out
from ...reports.national.odds import against_the_standard, yearly_hours
from ...reports.national.prices import prices_name
from ...reports.national.verdict import judge
from ..cards import card, hint
from ..controls import edit_button

_NO_IMPORTS = {"import_availability_pct": 0.0}


class _Start(NamedTuple):
    """What the advice is for."""

    run: Run
    summary: Summary
    odds: Odds
    units: Units
    keys: Values = MappingProxyType({})  # of the link, which go with every change
    fixed: Collection[str] = ()  # parameters that a change would not reach as it was run


def _imports_can_fail(scenario: Scenario, summary: Summary) -> bool:
    return summary["imports_twh"] > 0 and not scenario.preset.free


def offers(scenario: Scenario, summary: Summary, odds: Odds | None) -> list[html.Button]:
    """The ways in, beside the key figures. In a challenge, finding what helps is the task."""
    buttons = []
    is_missed = missed_goals(scenario, summary) or (odds and not odds.meets(scenario))
    if is_missed and not scenario.preset.free:
        buttons.append(edit_button("What would help?", {"set": {"view": "help"}}, reveal="views"))
    if _imports_can_fail(scenario, summary):
        buttons.append(edit_button("Try with no imports", {"set": _NO_IMPORTS}))
    return buttons


def advice(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    scenario, summary = run.scenario, summarise(run)
    if scenario.preset.free:
        return [card("That is your task", "In a challenge, the hint is all the help there is.")]
    # The two aims for carbon have the same cures, so the first that is missed speaks for both.
    goals = missed_goals(scenario, summary)
    goals = goals[: 2 if "shortage" in goals else 1]
    odds = odds_of(scenario, run.dataset)
    before = _Start(run, summary, odds, units)
    cards = [_goal_card(before, goal) for goal in goals]
    if not odds.meets(scenario) and (standard := _standard_card(before)):
        cards.insert("shortage" in goals, standard)
    if not cards:
        text = "No hour is short, and every aim is met"
        proviso = judge(run, summary, units, odds).proviso
        cards.append(card("There is no shortage to mend", f"{text}{proviso}."))
    if _imports_can_fail(scenario, summary):
        trial = _entry(before, _NO_IMPORTS, "Try")
        why = "Imports are taken to be there in every hour, but neighbours share our calms."
        cards.append(
            card("What if there are no imports?", why, html.Ul([trial], className="advice"))
        )
    return cards


def shortage_advice(
    run: Run, units: Units, keys: Values, fixed: Collection[str]
) -> list[html.Section]:
    """For a scenario that is part of something larger, which `keys` point to."""
    before = _Start(run, summarise(run), odds_of(run.scenario, run.dataset), units, keys, fixed)
    is_short = "shortage" in missed_goals(run.scenario, before.summary)
    return [_goal_card(before, "shortage")] if is_short else []


def _standard_card(before: _Start) -> html.Section | None:
    """None where more backup cannot do it, as when its fuel runs out."""
    run, scenario = before.run, before.run.scenario
    most_gw = ample_gw(scenario, before.summary["demand_twh"])
    if not (needed_gw := backup_for_standard_gw(scenario, run.dataset, most_gw)):
        return None
    return card(
        f"To meet the standard of {amount(scenario[STANDARD])} short hours a year",
        f"The least backup that does it with plant breaking down. Costs are at {prices_name(scenario)}.",
        html.Ul([_entry(before, {"backup_gw": needed_gw}, "Apply")], className="advice"),
    )


def _goal_card(before: _Start, goal: str) -> html.Section:
    scenario, units, year = before.run.scenario, before.units, before.keys.get("year")
    found = [
        s for s in what_would_help(before.run, goal) if s.changes.keys().isdisjoint(before.fixed)
    ]
    title = f"To end the shortages of {year} alone" if year else "To end the shortages"
    if goal in AIMS:
        label, unit, *_ = RESULTS[goal]
        title = f"To bring {label.lower()} down to {with_unit(scenario[AIMS[goal]], unit)}"
    if not found:
        return card(
            title,
            "No change that was tried helps. Optimise, under Analyse, tries many at once.",
        )
    how = f"Each has been run on every hour. Costs are at {prices_name(scenario)}. " + (
        "The cheapest that does it alone comes first."
        if found[0].is_cure
        else "None does it alone: apply one, and see what is offered next."
    )
    entries = [_entry(before, one.changes, "Apply") for one in found]
    return card(
        title, how, html.Ul(entries, className="advice"), hint(left_out(before.summary, units))
    )


def _entry(before: _Start, changes: Values, verb: str) -> html.Li:
    run, units = before.run, before.units
    scenario, (factor, unit) = run.scenario.changed(changes), units.result("£bn/y")
    after, odds = summary_of(scenario, run.dataset), odds_of(scenario, run.dataset)
    extra = (after["cost_bn_gbp"] - before.summary["cost_bn_gbp"]) * factor
    what = describe_changes(run.scenario, changes, units)
    effects = (
        f"{'; '.join(_effects(before.summary, after, units))}. With breakdowns, "
        f"{yearly_hours(before.odds)} → {yearly_hours(odds)} short hours a year, "
        f"{against_the_standard(scenario, odds)}."
    )
    return html.Li(
        [
            html.Div([html.Strong(what), html.P(effects)]),
            html.Span(f"{signed(round(extra, 3))} {unit}", className="price"),
            edit_button(verb, {"set": {**before.keys, **changes}}, label=f"{verb}: {what}"),
        ]
    )


def _effects(before: Summary, after: Summary, units: Units) -> Iterator[str]:
    def moved(label: str, old: float, new: float, unit: str = "") -> str:
        return f"{label} {amount(old)} → {with_unit(new, unit)}"

    for carrier, name in CARRIERS.items():
        old, new = unmet_hours(before, carrier), unmet_hours(after, carrier)
        if carrier == "electricity":
            yield moved("Short hours", old, new) if old or new else "No short hour"
        elif old or new:
            yield moved(f"hours short of {name}", old, new)
    for key in (*AIMS, "imports_twh", "biomass_twh"):
        factor, unit = units.result(RESULTS[key].unit)
        was, now = before[key] * factor, after[key] * factor
        if abs(now - was) > max(0.02 * max(was, now), 0.005):
            yield moved(RESULTS[key].label.lower(), was, now, unit)
