"""The answer in words, with everything that qualifies it."""

from collections.abc import Iterator

import numpy as np

from ...links.units import TABLE_UNITS, Units
from ...model.analysis.aims import AIMS, missed_aims
from ...model.formatting import amount, counted, listed, percent, sentence_case, span
from ...model.interface import Summary
from ...model.national.ledger.reading import CARRIERS
from ...model.national.odds import Odds
from ...model.national.results.events import withheld_gw
from ...model.national.results.reliance import carriers_in_use, reliance
from ...model.national.results.summary import unmet_hours
from ...model.national.run import Run
from ...model.scenario import Scenario
from ..verdict import Verdict
from .odds import against_the_standard, yearly_hours

_TOO_MUCH = {"unabated_fossil_pct": "fossil fuel", "consumed_intensity_g_per_kwh": "carbon"}


def judge(
    run: Run, summary: Summary, units: Units = TABLE_UNITS, odds: Odds | None = None
) -> Verdict:
    """Without the odds, it says nothing of the standard."""
    scenario = run.scenario
    short = {carrier: hours for carrier in CARRIERS if (hours := unmet_hours(summary, carrier))}
    leans = list(_what_it_leans_on(run, summary, units))
    ways = list(dict.fromkeys(way for way, _ in leans if way))
    doubts = [f"by {listed(ways)}"] if ways else []
    if odds and not odds.meets(scenario):
        doubts.insert(0, "not to the standard once plant breaks down")
    if missed := missed_aims(scenario, summary):
        doubts.append(f"with too much {_TOO_MUCH[missed[0]]}")
    proviso = f", but {', and '.join(doubts)}" if doubts else ""
    detail = [
        *_by_the_year(scenario, summary, odds),
        *_other_carriers(run, short),
        *(text for _, text in leans),
    ]
    return Verdict(
        "short" if short else "doubtful" if doubts else "met",
        _headline(run, short) + ("" if short else proviso),
        " ".join(detail) or "Only electricity is modelled here.",
        list(_rules_that_bite(run, "electricity" in short)),
        proviso,
    )


def _headline(run: Run, short: dict[str, int]) -> str:
    years = span(run.dataset.years)
    if hours := short.get("electricity"):
        share = percent(100 * (1 - hours / run.dataset.hours))
        return f"Electricity is met in {share} of hours: {counted(hours, 'short hour')} in {years}"
    if short:
        names = listed([CARRIERS[carrier] for carrier in short])
        verb = "runs" if len(short) == 1 else "run"
        return f"Electricity is met in every hour, but {names} {verb} short"
    return f"All demand is met in every hour of {years}"


def _by_the_year(scenario: Scenario, summary: Summary, odds: Odds | None) -> Iterator[str]:
    """A share of hours near 100% reads as success, so it gets a yardstick."""
    yearly_h = summary["unmet_hours_per_year"]
    if not odds:
        if yearly_h:
            yield f"That is {amount(yearly_h)} a year from weather alone, with no plant breaking down."
        return
    expected, against = yearly_hours(odds), against_the_standard(scenario, odds)
    if yearly_h:
        yield f"That is {amount(yearly_h)} a year; with breakdowns {expected}, {against}."
    elif not odds.meets(scenario):
        yield f"With breakdowns, expect {expected} short hours a year, {against}."


def _other_carriers(run: Run, short: dict[str, int]) -> Iterator[str]:
    lacking = [
        f"{CARRIERS[c]} for {counted(h, 'hour')}" for c, h in short.items() if c != "electricity"
    ]
    used = [CARRIERS[carrier] for carrier in carriers_in_use(run.means) if carrier != "electricity"]
    used.sort(key=lambda name: name == CARRIERS["driving"])
    if lacking:
        yield f"Short of {listed(lacking)}."
    elif used:
        yield sentence_case(f"{listed(used)} {'is' if len(used) == 1 else 'are'} always met.")


def _what_it_leans_on(run: Run, summary: Summary, units: Units) -> Iterator[tuple[str, str]]:
    """Words for the headline, where it puts success in doubt, and a sentence of detail."""
    scenario, leaning = run.scenario, reliance(run, summary)
    for name, (start_gwh, end_gwh) in leaning.drained_gwh.items():
        store = name.replace("_", " ").replace("batteries", "battery")
        much = "much " if end_gwh < 0.95 * start_gwh else ""
        levels = (
            f"{units.words(start_gwh / 1000, 'TWh')} down to {units.words(end_gwh / 1000, 'TWh')}"
        )
        yield "running down its stores", f"The {store} ends {much}emptier than it began ({levels})."
    if leaning.switched_hours:
        hours = counted(leaning.switched_hours, "hour")
        yield (
            "switching heating to gas",
            f"Heating moves to gas boilers in {hours} of too little electricity.",
        )
    if (forgone_twh := summary["demand_forgone_twh"]) > 0:
        yield (
            "pricing some demand out",
            f"High prices make people go without {units.words(forgone_twh, 'TWh')} a year.",
        )
    elif (put_off_twh := summary["demand_put_off_twh"]) > 0:
        yield (
            "making some demand wait",
            f"High prices make people put off {units.words(put_off_twh, 'TWh')} a year.",
        )
    if summary["fossil_twh"] > 0:
        share_pct = summary["unabated_fossil_pct"]
        share = f"; {amount(share_pct)}% of its electricity is unabated" if share_pct > 0 else ""
        if "unabated_fossil_pct" in missed_aims(scenario, summary):
            share += f", against an aim of {amount(scenario['unabated_fossil_aim_pct'])}%"
        yield (
            "",
            f"It burns {units.words(summary['fossil_twh'], 'TWh')} of fossil fuel a year{share}.",
        )
    if missed_aims(scenario, summary) == [key := "consumed_intensity_g_per_kwh"]:
        emits, aim = amount(summary[key]), amount(scenario[AIMS[key]])
        yield "", f"Its electricity emits {emits} g of CO₂ a kWh, against an aim of {aim}."
    imports_twh = {
        "electricity": summary["imports_twh"],
        "hydrogen": scenario["hydrogen_import_twh"],
    }
    if imports := [
        f"{units.words(twh, 'TWh')} of {what}" for what, twh in imports_twh.items() if twh > 0
    ]:
        yield "", f"It imports {listed(imports)} a year."


def _rules_that_bite(run: Run, is_electricity_short: bool) -> Iterator[str]:
    """The model's simple rules have consequences that look like faults."""
    scenario = run.scenario
    if scenario["electrolysis_gw"] and not scenario["hydrogen_store_gwh"]:
        yield ("Electrolysis stands idle: all hydrogen passes through a store of size 0.")
    if not is_electricity_short:
        return
    short = np.flatnonzero(run.is_short(run.fuels.unmet_gw))
    charging = int(np.count_nonzero(run.store.flow_gw[short] > run.negligible_gw))
    if charging and scenario["electricity_store_rule"] == "smoothing":
        yield (
            f"The electricity store charges in {charging:,} of the short hours, because it only "
            "evens out each day. More store power can then mean more short hours."
        )
    if run.response and (
        due := int(np.count_nonzero(run.response.overdue_gw[short] > run.negligible_gw))
    ):
        yield (
            f"Demand that was put off falls due in {due:,} of the short hours: the shortfall "
            f"outlasts the {counted(int(scenario['shift_hours']), 'hour')} that it can wait."
        )
    if sum(share > 0 for share in scenario.shares("backup").values()) > 1:
        dry = [
            CARRIERS[fuel]
            for fuel, gw in withheld_gw(run).items()
            if gw[short].max() > run.negligible_gw
        ]
        if dry:
            yield (f"Backup runs out of {listed(dry)}, and no other fuel takes over that share.")
