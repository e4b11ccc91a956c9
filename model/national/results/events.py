"""Unbroken runs of unmet hours, and why each happened."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ...periods import Period
from ...units import Series
from ..ledger.reading import CARRIERS, FIRM, STATION_FUELS
from ..ledger.table import FLOWS
from ..run import Run
from .hourly import unmet_gw


@dataclass(frozen=True)
class Event:
    carrier: str
    start: datetime
    hours: int
    peak_gw: float
    energy_gwh: float
    cause: str

    def surroundings(self, run: Run) -> Period:
        """The event, with enough before and after to see what led to it."""
        margin_h = max(60, self.hours // 4)
        first = run.dataset.hour_at(self.start) - margin_h
        return Period.of_hours(run.dataset, first, self.hours + 2 * margin_h)


def worst_events(
    run: Run, most: int | None = None, most_of_others: int | None = None
) -> list[Event]:
    """Electricity first, then each other carrier; the most energy first within each."""
    return [
        event
        for carrier, short_gw in unmet_gw(run).items()
        for event in _events(
            run, carrier, short_gw, most if carrier == "electricity" else most_of_others
        )
    ]


def _events(run: Run, carrier: str, short_gw: Series, most: int | None) -> list[Event]:
    edges = np.flatnonzero(np.diff(run.is_short(short_gw), prepend=False, append=False))
    if not len(edges):
        return []
    energy_gwh = np.add.reduceat(np.append(short_gw, 0), edges)[::2]
    worst = np.argsort(-energy_gwh, kind="stable")[:most]
    spans = [slice(int(edges[2 * i]), int(edges[2 * i + 1])) for i in worst]
    causes = _lacking_gw(run) if carrier == "electricity" else {}
    return [
        Event(
            carrier,
            run.dataset.time_at(span.start),
            span.stop - span.start,
            float(short_gw[span].max()),
            float(short_gw[span].sum()),
            _largest(causes, span) if causes else _own_cause(carrier),
        )
        for span in spans
    ]


def withheld_gw(run: Run) -> dict[str, Series]:
    """By fuel: backup that was asked for and had the capacity, but not the stock."""
    plant, fuels = run.backup, run.fuels
    return {
        "methane": fuels.backup_asked_gw * plant.methane.share - fuels.backup_methane_gw,
        "hydrogen": fuels.backup_asked_gw * plant.hydrogen.share - fuels.backup_hydrogen_gw,
        "liquid": fuels.backup_asked_gw * plant.liquid.share - fuels.backup_liquid_gw,
    }


def _lacking_gw(run: Run) -> dict[str, Series]:
    """What is unmet, split by cause."""
    empty = {_own_cause(fuel): gw for fuel, gw in withheld_gw(run).items()}
    for fuel in STATION_FUELS:  # in a short hour, only a lack of fuel holds another station back
        if fuel.partner != "backup" and fuel.carrier in CARRIERS:
            idle_gw = FIRM[fuel.partner].power_gw(run.scenario) - FLOWS[fuel.partner].power_gw(run)
            empty[_own_cause(fuel.carrier)] += idle_gw
    beyond_capacity_gw = np.maximum(run.fuels.unmet_gw - sum(empty.values()), 0)
    return {"too little backup capacity": beyond_capacity_gw, **empty}


def _largest(causes: dict[str, Series], span: slice) -> str:
    return max(causes, key=lambda cause: causes[cause][span].sum())


def _own_cause(carrier: str) -> str:
    return "empty vehicle batteries" if carrier == "driving" else f"empty {CARRIERS[carrier]} store"
