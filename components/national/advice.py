"""What would help: changes that have been run, each with its effect and its cost."""

from collections.abc import Iterator

from dash import html

from ...links.units import Units
from ...model.analysis.advice import missed_goals, what_would_help
from ...model.analysis.aims import AIMS
from ...model.formatting import amount, signed, with_unit
from ...model.interface import Summary
from ...model.national.ledger.reading import CARRIERS
from ...model.national.model import RESULTS
from ...model.national.results.summary import summarise, summary_of, unmet_hours
from ...model.national.run import Run
from ...model.parameters import Values
from ...model.scenario import Scenario
from ...reports.changes import describe_changes
from ...reports.national.cautions import left_out
from ...reports.national.verdict import judge
from ..cards import card, hint
from ..controls import edit_button

_NO_IMPORTS = {"import_availability_pct": 0.0}


def _imports_can_fail(scenario: Scenario, summary: Summary) -> bool:
    return summary["imports_twh"] > 0 and not scenario.preset.free


def offers(scenario: Scenario, summary: Summary) -> list[html.Button]:
    """The ways in, beside the key figures. In a challenge, finding what helps is the task."""
    buttons = []
    if missed_goals(scenario, summary) and not scenario.preset.free:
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
    cards = [_goal_card(run, goal, summary, units) for goal in goals]
    if not goals:
        text = "No hour is short, and every aim is met"
        proviso = judge(run, summary).proviso
        cards.append(card("There is no shortage to mend", f"{text}{proviso}."))
    if _imports_can_fail(scenario, summary):
        after = summary_of(scenario.changed(_NO_IMPORTS), run.dataset)
        trial = _entry(scenario, _NO_IMPORTS, summary, after, units, "Try")
        why = "Imports are taken to be there in every hour, but neighbours share our calms."
        cards.append(
            card("What if there are no imports?", why, html.Ul([trial], className="advice"))
        )
    return cards


def _goal_card(run: Run, goal: str, summary: Summary, units: Units) -> html.Section:
    scenario, found = run.scenario, what_would_help(run, goal)
    title = "To end the shortages"
    if goal in AIMS:
        label, unit, *_ = RESULTS[goal]
        title = f"To bring {label.lower()} down to {with_unit(scenario[AIMS[goal]], unit)}"
    if not found:
        return card(
            title,
            "No change that was tried helps. Optimise, under Analyse, tries many at once.",
        )
    how = "Each has been run on every hour, and leaves nothing shorter than it is now. " + (
        "The cheapest that does it alone comes first."
        if found[0].is_cure
        else "None does it alone: apply one, and see what is offered next."
    )
    entries = [_entry(scenario, one.changes, summary, one.summary, units, "Apply") for one in found]
    return card(title, how, html.Ul(entries, className="advice"), hint(left_out(summary, units)))


def _entry(
    scenario: Scenario, changes: Values, before: Summary, after: Summary, units: Units, verb: str
) -> html.Li:
    factor, unit = units.result("£bn/y")
    extra = (after["cost_bn_gbp"] - before["cost_bn_gbp"]) * factor
    what = describe_changes(scenario, changes, units)
    return html.Li(
        [
            html.Div([html.Strong(what), html.P("; ".join(_effects(before, after, units)))]),
            html.Span(f"{signed(round(extra, 3))} {unit}", className="price"),
            edit_button(verb, {"set": changes}, label=f"{verb}: {what}"),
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
    for key in ("unabated_fossil_pct", "grid_intensity_g_per_kwh", "imports_twh", "biomass_twh"):
        factor, unit = units.result(RESULTS[key].unit)
        was, now = before[key] * factor, after[key] * factor
        if abs(now - was) > max(0.02 * max(was, now), 0.005):
            yield moved(RESULTS[key].label.lower(), was, now, unit)
