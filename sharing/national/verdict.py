"""The answer in words, with everything that qualifies it."""

from collections.abc import Iterator

import numpy as np

from ...model.formatting import amount, counted, listed, percent, span
from ...model.national.dispatch import Run
from ...model.national.ledger.reading import CARRIERS
from ...model.national.results import hourly
from ...model.national.results.events import withheld_gw
from ...model.national.results.summary import Summary, unmet_hours
from ...model.national.shortage import is_short
from ..verdict import Remark, Verdict


def judge(run: Run, summary: Summary) -> Verdict:
    short = {carrier: hours for carrier in CARRIERS if (hours := unmet_hours(summary, carrier))}
    drained = _drained_stores(run, summary)
    fossil_twh = summary["fossil_twh"]
    others = [
        f"{CARRIERS[carrier]} for {counted(hours, 'hour')}"
        for carrier, hours in short.items()
        if carrier != "electricity"
    ]
    detail = [
        f"Short of {listed(others)}."
        if others
        else "Hydrogen, methane, liquid fuel and vehicle charging are always met.",
        *drained,
    ]
    if summary["demand_forgone_twh"] > 1e-9:
        forgone = amount(summary["demand_forgone_twh"])
        detail.append(f"High prices make people go without {forgone} TWh a year.")
    if fossil_twh > 1e-9:
        detail.append(f"It burns {amount(fossil_twh)} TWh of fossil fuel a year.")
    return Verdict(
        "short" if short else "doubtful" if drained else "met",
        _headline(run, short, bool(drained)),
        " ".join(detail),
        list(_rules_that_bite(run, "electricity" in short)),
    )


def _headline(run: Run, short: dict[str, int], is_drained: bool) -> str:
    years = span(run.dataset.years)
    if hours := short.get("electricity"):
        share = percent(100 * (1 - hours / run.dataset.hours))
        return f"Electricity is met in {share} of hours: {counted(hours, 'short hour')} in {years}"
    if short:
        names = listed([CARRIERS[carrier] for carrier in short])
        verb = "runs" if len(short) == 1 else "run"
        return f"Electricity is met in every hour, but {names} {verb} short"
    caveat = ", but by running down its stores" if is_drained else ""
    return f"All demand is met in every hour of {years}{caveat}"


def _drained_stores(run: Run, summary: Summary) -> list[str]:
    """A store counts if it lost a quarter of its stock, and more than a day's electricity."""
    day_gwh = summary["demand_twh"] * 1000 / 365
    levels_gwh = hourly.store_levels_gwh(run)
    return [
        f"The {name.replace('_', ' ').replace('batteries', 'battery')} ends much emptier than it began "
        f"({amount(start_gwh / 1000)} TWh down to {amount(levels_gwh[name][-1] / 1000)})."
        for name, start_gwh in hourly.store_starts_gwh(run).items()
        if start_gwh - levels_gwh[name][-1] > max(start_gwh / 4, day_gwh)
    ]


def _rules_that_bite(run: Run, is_electricity_short: bool) -> Iterator[Remark]:
    """The model's simple rules have consequences that look like faults."""
    scenario = run.scenario
    if scenario["electrolysis_gw"] and not scenario["hydrogen_store_gwh"]:
        yield Remark("Electrolysis stands idle: all hydrogen passes through a store of size 0.")
    if not is_electricity_short:
        return
    short = np.flatnonzero(is_short(run.fuels.unmet_gw))
    charging = int(np.count_nonzero(run.store.flow_gw[short] > 1e-6))
    if charging and scenario["electricity_store_rule"] == "smoothing":
        yield Remark(
            f"The electricity store charges in {charging:,} of the short hours, because it only "
            "evens out each day. More store power can then mean more short hours.",
            "Use the guarded rule",
            {"electricity_store_rule": "guarded"},
        )
    if run.response and (due := int(np.count_nonzero(run.response.overdue_gw[short] > 1e-6))):
        yield Remark(
            f"Demand that was put off falls due in {due:,} of the short hours: the shortfall "
            f"outlasts the {counted(int(scenario['shift_hours']), 'hour')} that it can wait."
        )
    if sum(share > 0 for share in scenario.shares("backup").values()) > 1:
        dry = [CARRIERS[fuel] for fuel, gw in withheld_gw(run).items() if gw[short].max() > 1e-6]
        if dry:
            yield Remark(
                f"Backup runs out of {listed(dry)}, and no other fuel takes over that share."
            )
