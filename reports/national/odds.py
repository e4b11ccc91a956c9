"""The odds with breakdowns, in words."""

from ...links.units import Units
from ...model.formatting import amount, counted, spelled
from ...model.national.breakdowns import breakable_units
from ...model.national.odds import STANDARD, Odds
from ...model.scenario import Scenario
from .labels import plant_label


def yearly_hours(odds: Odds) -> str:
    """No more digits than the draws can tell."""
    return amount(round(odds.short_hours_per_year, 1 if odds.short_hours_per_year >= 1 else 2))


def against_the_standard(scenario: Scenario, odds: Odds) -> str:
    how = "within" if odds.meets(scenario) else "over"
    return f"{how} the standard of {amount(scenario[STANDARD])}"


def season(odds: Odds) -> str:
    return "winter" if odds.is_wintry else "year"


def how_years_differ(odds: Odds) -> str:
    short, all_ = int((odds.by_year > 0).sum()), len(odds.by_year)
    if not short:
        return f"No hour is short in {counted(odds.years, 'simulated year')}."
    if not odds.one_in_ten_h:
        return f"About one {season(odds)} in {round(all_ / short):,} has any short hour."
    clear = round(10 * (1 - short / all_))
    none = (
        f"; {spelled(min(clear, 9))} in ten {'has' if clear == 1 else 'have'} none" if clear else ""
    )
    return (
        f"One {season(odds)} in ten has {counted(odds.one_in_ten_h, 'short hour')} or more{none}."
    )


def how_it_was_found(scenario: Scenario, odds: Odds, units: Units) -> str:
    plant = [
        f"{plant_label(scenario, name).lower()} {one.number:,} × "
        f"{units.words(one.each_gw, 'GW')} ({amount(100 * one.down_share)}%)"
        for name, one in breakable_units(scenario).items()
    ]
    if not plant:
        return "It has no power station that could break down, and cables keep their share."
    error = f"; the mean has a standard error of {amount(round(odds.error, 2))} h" * (
        odds.error >= 0.005
    )
    return (
        f"The model ran {odds.years:,} years on this weather, with units breaking down at "
        f"random{error}. The units, and the time that each is down: {', '.join(plant)}."
    )


def odds_in_words(scenario: Scenario, odds: Odds) -> str:
    return (
        f"With breakdowns, expect {yearly_hours(odds)} short hours a year, "
        f"{against_the_standard(scenario, odds)}. {how_years_differ(odds)}"
    )
