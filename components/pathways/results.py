"""The results of a pathway, as its page and its challenge show them."""

from collections.abc import Sequence
from typing import Any

from dash import html

from ...links.units import Units
from ...model.analysis.aims import missed_aims
from ...model.formatting import amount, signed, with_unit
from ...model.interface import Summary
from ...model.national.accounts.costs import PLANT
from ...model.national.presets import TABLE as NATIONAL
from ...model.national.results.summary import all_unmet_hours
from ...model.national.simulate import simulate
from ...model.pathways.model import RESULTS, summarise_pathway
from ...model.pathways.scope import is_power_only, unlikeness
from ...model.pathways.simulate import PathwayRun
from ...model.pathways.weakest import Cure, Weakest, cure_all_years
from ...reports.changes import heading
from ...reports.national.odds import against_the_standard, yearly_hours
from ...reports.national.verdict import judge
from ...reports.pathways.assumptions import settings_by_year
from ...reports.pathways.verdict import in_ranges
from ..cards import card, hint, table, term, tile
from ..controls import edit_button
from ..national.advice import shortage_advice
from ..national.odds import odds_card
from ..shell import page_link
from .charts import Other

_UNLIKE = {
    "scope": "one covers electricity, and the other all energy",
    "size": "it is of another size",
    "years": "it covers other years",
    "prices": "it is at other prices, or another discount rate",
}
_TILES = (
    "cost_gbp_per_mwh",
    "cost_gbp_per_household",
    "discounted_cost_bn_gbp",
    "investment_bn_gbp",
)


def year_marks(run: PathwayRun, over: Sequence[int]) -> list[dict[str, Any]]:
    """For the `YearLine`, with the years that are `over` the standard."""
    return [
        {
            "year": year,
            "hours": one.summary["unmet_hours_per_year"],
            "text": amount(one.summary["unmet_hours_per_year"]),
            "isOver": year in over or all_unmet_hours(one.summary) > one.summary["unmet_hours"],
            "isClean": not missed_aims(run.scenario.scenario_in(year), one.summary),
        }
        for year, one in run.years.items()
    ]


def shown_total(key: str, summary: Summary, units: Units) -> tuple[str, str]:
    factor, unit = units.total(RESULTS[key].unit)
    return amount(summary[key] * factor) if key in summary else "–", unit


def total_notes(run: PathwayRun, summary: Summary, units: Units) -> dict[str, str]:
    """The key figures, each with the few words that say how to read it."""
    years, key = run.scenario.years, "discounted_cost_{}_bn_gbp"
    low, high = (shown_total(key.format(end), summary, units)[0] for end in ("low", "high"))
    span = f"{years[0]} to {years[-1]}"
    notes = (
        f"of {'electricity' if is_power_only(run.scenario) else 'all energy'}",
        "not a bill",
        f"{low} to {high}" if low != high else span,
        span,
    )
    return dict(zip(_TILES, notes, strict=True)) | {"emissions_mt": f"of CO₂, {span}"}


def pathway_tiles(run: PathwayRun, summary: Summary, units: Units) -> list[html.Div]:
    return [
        tile(
            term(RESULTS[key].label, RESULTS[key].help),
            *shown_total(key, summary, units),
            aside=html.Span(note, className="aim"),
        )
        for key, note in total_notes(run, summary, units).items()
    ]


def overlay_table(
    run: PathwayRun, summary: Summary, others: Sequence[Other], units: Units
) -> list[Any]:
    """Totals that measure different things are left out, so that none is ranked."""
    keys = ("discounted_cost_bn_gbp", "cost_gbp_per_mwh", "investment_bn_gbp", "emissions_mt")

    def row(title: Any, one: PathwayRun, totals: Summary) -> list[Any]:
        is_alike = not unlikeness(run.scenario, one.scenario)
        hours = totals["unmet_hours_per_year"]
        return [
            title,
            str(one.clean_year or "never"),
            f"{amount(hours)} in {one.weakest_year}" if hours else "0",
            *(shown_total(key, totals, units)[0] if is_alike else "–" for key in keys),
        ]

    def titled(other: Other) -> Any:
        remove = {"remove_overlay": other.key}
        button = edit_button("×", remove, "remove", f"Remove {other.title}") if other.key else None
        return html.Span([html.I(style={"color": other.colour}), html.Span(other.title), button])

    own = "A. This pathway" if any(other.key for other in others) else "This pathway"
    rows = [
        row(own, run, summary),
        *(row(titled(o), o.run, summarise_pathway(o.run)) for o in others),
    ]
    headings = (heading(RESULTS[key].label, units.total(RESULTS[key].unit).name) for key in keys)
    unlike = [
        f"{other.title} is not ranked with this one: {_UNLIKE[why]}."
        for other in others
        if (why := unlikeness(run.scenario, other.run.scenario))
    ]
    columns = ("", "Clean from", "Most short hours", *headings)
    return [table("Pathways side by side", columns, rows, "overlaid"), hint(" ".join(unlike))]


def weakest_card(run: PathwayRun, weakest: Weakest, address: str, units: Units) -> list[Any]:
    scenario, odds = run.scenario.scenario_in(weakest.year), weakest.odds
    hours = simulate(scenario, run.dataset)
    verdict = judge(hours, run.years[weakest.year].summary, units, odds)
    words, chart = odds_card(scenario, odds, units)
    title = (
        f"The weakest year, {weakest.year}: {yearly_hours(odds)} short hours with breakdowns, "
        f"{against_the_standard(scenario, odds)}"
    )
    opener = page_link(f"See the hardest fortnight of {weakest.year}", address, "button")
    how_years_differ, how_it_was_found = words.children
    told = html.P(f"{verdict.text} {how_years_differ.children}.")
    return [html.Div([html.H2(title), told, how_it_was_found, opener]), chart]


def pathway_advice(run: PathwayRun, weakest: Weakest, units: Units) -> list[html.Section]:
    year = run.weakest_year if weakest.meets_standard else weakest.year
    hours = simulate(run.scenario.scenario_in(year), run.dataset)
    cards = shortage_advice(hours, units, {"year": year}, run.scenario.slipping)
    if weakest.meets_standard:
        return [card("Every year meets the standard", "Plant breaking down is counted."), *cards]
    title = "To bring every year to the standard"
    if not (cure := cure_all_years(run)):
        why = (
            "More backup alone does not do it, or it would take more key years than there are left."
        )
        return [card(title, why), *cards]
    how = "It has been run in every year, with plant breaking down."
    return [card(title, how, html.Ul([_cure_entry(run, cure, units)], className="advice")), *cards]


def _cure_entry(run: PathwayRun, cure: Cure, units: Units) -> html.Li:
    before, after = summarise_pathway(run), summarise_pathway(cure.run)
    factor, unit = units.total("£bn/y")
    what = (
        f"{NATIONAL[cure.capacity].label}: {units.words(cure.extra_gw, 'GW')} more in "
        f"{in_ranges(cure.years)}"
    )
    clean = f"Power is clean from {cure.run.clean_year}. " if cure.run.clean_year else ""
    hours = (amount(one["unmet_hours_per_year"]) for one in (before, after))
    effects = f"{clean}The most short hours from weather alone: {' → '.join(hours)} a year."
    extra = (after["cost_bn_gbp"] - before["cost_bn_gbp"]) * factor
    return html.Li(
        [
            html.Div([html.Strong(what), html.P(effects)]),
            html.Span(f"{signed(round(extra, 3))} {unit}", className="price"),
            edit_button(
                "Apply", {"set_as_named": cure.changes}, label=f"Apply: {what}", reveal="pathway"
            ),
        ]
    )


def pathway_tables(run: PathwayRun, units: Units) -> list[html.Details]:
    years, settings = settings_by_year(run.scenario, units)
    tables: dict[str, Any] = {
        "The key years, as a table": (("", *map(str, years)), settings),
        "How fast it must build": (
            ("", "Most in a year", "First in", "In all"),
            _built(run, units),
        ),
    }
    return [
        html.Details([html.Summary(title), table(title, *content)], className="card folded")
        for title, content in tables.items()
    ]


def _built(run: PathwayRun, units: Units) -> list[tuple[str, ...]]:
    return [
        (
            NATIONAL[name].label,
            with_unit(built.max() * factor, unit),
            str(run.scenario.years[int((built >= 0.9999 * built.max()).argmax())]),
            with_unit(built.sum() * factor, unit),
        )
        for name in PLANT
        if (built := run.building.built[name]).any()
        for factor, unit in [units.total(NATIONAL[name].unit)]
    ]
