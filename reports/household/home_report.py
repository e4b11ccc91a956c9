"""A real home's result in words."""

from collections.abc import Iterator

from ...links.units import Currency
from ...model.datasets.size import size_of
from ...model.formatting import amount, listed, percent
from ...model.household.own_home import HOME_TABLE
from ...model.household.results import stores_run_down
from ...model.household.simulate import TECHNOLOGIES, HomeRun
from ...model.interface import Summary
from ..verdict import Verdict


def judge_own_home(run: HomeRun, summary: Summary, money: Currency) -> Verdict:
    scenario, remarks = run.scenario, [*_remarks(run), *money.remarks]
    bought = [
        name
        for key, name in (("solar_pv_kw", "panels"), ("battery_kwh", "battery"))
        if scenario[key]
    ]
    use, bill = f"{amount(summary['demand_kwh'])} kWh a year", money.text(summary["bill_gbp"])
    if not bought and not summary["supply_kwh"]:
        headline = f"The home buys all its {use}, for {bill}"
        return Verdict(
            "neutral", headline, "Add panels or a battery to see what they save.", remarks
        )
    headline = f"Its own supply meets {percent(summary['demand_met_pct'])} of the home's {use}"
    if not bought:
        return Verdict("neutral", headline, f"The yearly bill is {bill}.", remarks)
    pays, years = summary["gain_gbp"] > 0, summary.get("payback_years")
    payback = (
        f"is paid back in {amount(round(years, 1))} years"
        if years is not None
        else "is never paid back"
    )
    earns = f"; it now earns {money.text(-summary['bill_gbp'])}"
    before = money.text(summary["bill_before_gbp"])
    detail = (
        f"The {money.text(summary['price_gbp'])} for the {listed(bought)} {payback}"
        f"{'' if pays or years is None else ', too slowly to cover wearing out'}. "
        + (
            f"The yearly bill was {before}{earns}."
            if summary["bill_gbp"] < 0
            else f"The yearly bill goes from {before} to {bill}."
        )
    )
    if drained := [HOME_TABLE[store].label.lower() for store in stores_run_down(run, summary)]:
        headline += f", but by running down the {listed(drained)}"
        detail += " Stores start half full, and that energy is never put back."
    return Verdict("met" if pays and not drained else "doubtful", headline, detail, remarks)


def _remarks(run: HomeRun) -> Iterator[str]:
    scenario = run.scenario
    if scenario["demand_shape"] == "grid" and size_of(run.dataset) != "home":
        yield (
            "This is the smooth pattern of many homes together. One home's is spikier, so it would "
            "meet less of its own demand. Bring your meter's file under Data to use yours."
        )
    if scenario["heat_loss_w_per_k"] or scenario["miles_per_day"]:
        yield "The bill leaves out the price of a heat pump or a car, and the gas or petrol that it saves."
    if others := [
        n for key, n in TECHNOLOGIES.items() if key != "solar_pv" and scenario[f"{key}_kw"]
    ]:
        yield f"The bill leaves out what you pay for {listed(others)}."
