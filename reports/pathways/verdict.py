"""A pathway's answer: when power is clean, which year is the weakest, and what it all costs."""

import itertools
from collections.abc import Iterable, Iterator

from ...links.units import Units
from ...model.analysis.aims import AIMS
from ...model.formatting import amount, listed, sentence_case, span
from ...model.interface import Summary
from ...model.national.ledger.reading import CARRIERS, FUEL_STORES
from ...model.national.odds import STANDARD
from ...model.national.results.summary import unmet_hours
from ...model.pathways.baseline import firm_supply
from ...model.pathways.model import summarise_pathway
from ...model.pathways.pathway import Pathway
from ...model.pathways.scope import is_power_only
from ...model.pathways.simulate import PathwayRun
from ...model.pathways.weakest import Weakest
from ..national.odds import yearly_hours
from ..national.prices import prices_name
from ..verdict import Status, Verdict


def in_ranges(years: Iterable[int]) -> str:
    """Such as "2031, and 2035 to 2040"."""
    groups = itertools.groupby(enumerate(years), lambda item: item[1] - item[0])
    runs = [[year for _, year in group] for _, group in groups]
    return listed([str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs])


def baseline_title(pathway: Pathway) -> str:
    return "More gas" if firm_supply(pathway) == "backup_gw" else "More from the grid"


def judge_pathway(
    run: PathwayRun,
    summary: Summary,
    baseline: PathwayRun | None,
    units: Units,
    weakest: Weakest | None = None,
) -> Verdict:
    """Without the `weakest` year's odds, it can fail the standard but never pass it."""
    theirs = summarise_pathway(baseline) if baseline else None
    lacking, leaning = list(_other_carriers(run)), list(_what_it_leans_on(run))
    headline = [_clean(run), _weakest(run, weakest), _cost(run, summary, theirs, units)]
    detail = [*lacking, *_against_standard(run, weakest), *_emitted(run, summary, theirs, units)]
    status: Status = "neutral" if not weakest else "met"
    if run.short_years or lacking:
        status = "short"
    elif leaning or not run.clean_year or (weakest and not weakest.meets_standard):
        status = "doubtful"
    return Verdict(
        status,
        "; ".join(headline) + "; fuel or charging runs short" * bool(lacking),
        " ".join(detail + leaning),
        list(_remarks(run, summary, baseline, theirs, units)),
    )


def _clean(run: PathwayRun) -> str:
    years = run.scenario.years
    if not run.clean_year:
        return f"Power is not clean by {years[-1]}"
    return f"Power is clean from {'the start' if run.clean_year == years[0] else run.clean_year}"


def _weakest(run: PathwayRun, weakest: Weakest | None) -> str:
    year = weakest.year if weakest else run.weakest_year
    hours = run.years[year].summary["unmet_hours_per_year"]
    if weakest and (weakest.meets_standard or year not in run.short_years):
        if not weakest.odds.short_hours_per_year:
            return "no year has a short hour"
        return f"{year} is the weakest year, with {_hours(yearly_hours(weakest.odds))} once plant breaks down"
    if not hours:
        return "weather alone leaves no short hour"
    return f"{year} is the weakest year, with {_hours(amount(hours))}"


def _hours(number: str) -> str:
    return f"{number} short hour{'' if number == '1' else 's'}"


def _against(ours: float, theirs: float) -> str:
    """Such as "12% more than"."""
    if theirs <= 0 or ours < 0:
        return ""
    if ours >= 3 * theirs:
        return f"{ours / theirs:.1f} times as much as"
    change_pct = round(100 * (ours / theirs - 1))
    if not change_pct:
        return "about the same as"
    return f"{abs(change_pct)}% {'more' if change_pct > 0 else 'less'} than"


def _cost(run: PathwayRun, summary: Summary, theirs: Summary | None, units: Units) -> str:
    key = "discounted_cost_bn_gbp"
    if theirs and (against := _against(summary[key], theirs[key])):
        return f"it costs {against} “{baseline_title(run.scenario)}”"
    return f"it costs {units.cost(summary['cost_bn_gbp'], '£bn/y')} a year"


def _emitted(
    run: PathwayRun, summary: Summary, theirs: Summary | None, units: Units
) -> Iterator[str]:
    emitted = f"It emits {units.words(summary['emissions_mt'], 'Mt')} of CO₂ in all"
    against = theirs and _against(summary["emissions_mt"], theirs["emissions_mt"])
    yield f"{emitted}, {against} “{baseline_title(run.scenario)}”." if against else f"{emitted}."


def _against_standard(run: PathwayRun, weakest: Weakest | None) -> Iterator[str]:
    year = weakest.year if weakest else run.weakest_year
    scenario = run.scenario.scenario_in(year)
    standard = f"the standard of {amount(scenario[STANDARD])} short hours a year"
    if run.short_years:
        yield f"Weather alone puts {in_ranges(run.short_years)} over {standard}."
        if weakest:
            yield f"With breakdowns, {year} has {yearly_hours(weakest.odds)}."
        if why := run.scenario.preset.basis.get("Its short hours"):
            yield f"{why.partition('. ')[0]}."
    elif weakest and weakest.meets_standard:
        yield f"Every year meets {standard}, with plant breaking down."
    elif weakest:
        yield f"Breakdowns put {in_ranges(weakest.over)} over {standard}."


def _other_carriers(run: PathwayRun) -> Iterator[str]:
    for carrier, name in CARRIERS.items():
        years = [year for year, one in run.years.items() if unmet_hours(one.summary, carrier)]
        if years and carrier != "electricity":
            yield f"{sentence_case(name)} runs short in {in_ranges(years)}."


def _what_it_leans_on(run: PathwayRun) -> Iterator[str]:
    """Each year starts with its stores as its scenario says, which is a gift if they then run down."""

    def runs_down(year: int) -> bool:
        scenario, summary = run.scenario.scenario_in(year), run.years[year].summary
        return any(
            start_twh - summary[f"{store.carrier}_end_twh"]
            > max(start_twh / 4, summary["demand_twh"] / 365)
            for store in FUEL_STORES.values()
            for start_twh in [store.start_gwh(scenario) / 1000]
        )

    if years := list(filter(runs_down, run.years)):
        yield f"Stores of fuel run down in {in_ranges(years)}."
    keys = ("demand_forgone_twh", "demand_put_off_twh")
    if years := [year for year, one in run.years.items() if any(one.summary[k] for k in keys)]:
        yield f"High prices hold demand back in {in_ranges(years)}."


def scope_in_words(pathway: Pathway) -> str:
    if is_power_only(pathway):
        return (
            "The cost is that of electricity: plant, stores, cables abroad and fuel. It is no bill. It "
            "leaves out networks, vehicles and heat pumps, and the petrol and gas that these save."
        )
    return (
        "The cost is that of all the energy of a whole economy: plant, stores and fuel. It is no bill. "
        "It leaves out networks, buildings, vehicles and heating appliances."
    )


def _remarks(
    run: PathwayRun,
    summary: Summary,
    baseline: PathwayRun | None,
    theirs: Summary | None,
    units: Units,
) -> Iterator[str]:
    pathway, last = run.scenario, run.scenario.scenarios[-1]
    unabated, intensity = (amount(last[name]) for name in AIMS.values())
    yield (
        f"Clean means at most {unabated}% unabated fossil and {intensity} g of CO₂ a kWh, in a mean "
        f"year. Each year is run on all {span(run.dataset.years)} of weather."
    )
    yield (
        f"{scope_in_words(pathway)} It is at {prices_name(last)}, discounted at "
        f"{amount(pathway['discount_rate_pct'])}% a year."
    )
    if not (baseline and theirs):
        if not is_power_only(pathway):
            yield "It is not ranked against “More gas”, which covers electricity alone."
        return
    source = "gas" if firm_supply(pathway) == "backup_gw" else "a larger link to the grid"
    words = [
        f"“{baseline_title(pathway)}” has the same demand and prices. It keeps the plant of "
        f"{pathway.years[0]}, and meets all growth with {source}."
    ]
    saved_mt = float((baseline.emissions_mt - run.emissions_mt) @ run.discounts)
    extra_bn_gbp = summary["discounted_cost_bn_gbp"] - theirs["discounted_cost_bn_gbp"]
    has_price = any(scenario["carbon_price"] for scenario in pathway.scenarios)
    if extra_bn_gbp > 0 and saved_mt > 0.01 * theirs["emissions_mt"] > 0 and not has_price:
        words.append(
            "Carbon has no price here: the two would cost the same at "
            f"{units.money.text(1000 * extra_bn_gbp / saved_mt)} a tonne."
        )
    if baseline.short_years:
        words.append(f"It is itself over the standard in {in_ranges(baseline.short_years)}.")
    yield " ".join(words)
