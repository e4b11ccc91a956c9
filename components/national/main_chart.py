"""Supply, demand, the gap between them, and the stores, over time."""

from dataclasses import replace

import numpy as np

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.national.ledger.reading import FUEL_STORES
from ...model.national.results.timeline import Timeline
from ...sharing.national.scale import Scale
from ..theme import INK, LOOKS, Figure, faded
from ..time_chart import Panel, area, flags, line, round_up, stack, time_chart


def main_chart(shown: Timeline, dataset: Dataset, is_compact: bool, scale: Scale) -> list[Figure]:
    shown = scale.powers(shown)
    top_gw = round_up(1.12 * np.maximum(sum(shown.supply_gw.values()), shown.peak_demand_gw).max())
    panels = [_supply(shown, top_gw, is_compact), _use(shown, top_gw), _gap(shown)]
    if shown.store_pct:
        panels.append(_stores(shown))
    panels = [replace(p, unit=scale.power_unit) if p.unit == "GW" else p for p in panels]
    return time_chart(panels, shown.bins, dataset, is_compact)


def _supply(shown: Timeline, top_gw: float, is_compact: bool) -> Panel:
    traces = stack(shown.supply_gw)
    traces.append(line("Demand", shown.demand_gw, INK))
    if shown.bins.width_h > 1:
        traces.append(line("Peak demand", shown.peak_demand_gw, faded(INK, 0.6), 1, dash="dot"))
    red = LOOKS["unmet"].colour
    traces += flags("Short hours", shown.unmet_hours, top_gw * 0.96, red, "triangle-down")
    traces += flags(
        "Fuel or charging short", shown.other_unmet_hours, top_gw * 0.91, "#882255", "diamond"
    )
    return Panel("Electricity supply", "GW", 170 if is_compact else 250, (0, top_gw), traces)


def _use(shown: Timeline, top_gw: float) -> Panel:
    labels = {"appliances": "Demand"} if shown.is_electricity_only else {}
    return Panel("Where it goes", "GW", 130, (0, top_gw), stack(shown.use_gw, labels))


def _gap(shown: Timeline) -> Panel:
    surplus_gw = np.maximum(shown.highest_surplus_gw, 0)
    shortfall_gw = np.minimum(shown.lowest_surplus_gw, 0)
    names = ("Surplus", "Shortfall", "Left unmet")
    if shown.bins.width_h > 1:
        names = ("Largest surplus", "Deepest shortfall", "Most left unmet")
    traces = [
        area(names[0], surplus_gw, faded(LOOKS["surplus"].colour, 0.55)),
        area(names[1], shortfall_gw, faded(LOOKS["shortfall"].colour, 0.55)),
    ]
    if shown.unmet_hours.any():
        traces.append(area(names[2], -shown.unmet_peak_gw, LOOKS["unmet"].colour))
    deepest_gw = max(-shortfall_gw.min(), shown.unmet_peak_gw.max())
    limits = (-round_up(deepest_gw), round_up(surplus_gw.max()))
    return Panel("Generation minus demand", "GW", 120, limits, traces)


def _stores(shown: Timeline) -> Panel:
    traces = [
        line(
            _store_label(name, shown),
            level_pct,
            LOOKS[name].colour,
            2 if name in FUEL_STORES else 1,
        )
        | {"hovertemplate": f"%{{y:.0f}}% of {amount(shown.store_sizes_gwh[name])} GWh"}
        for name, level_pct in shown.store_pct.items()
    ]
    return Panel("Stores", "% full", 120, (-2, 102), traces)


def _store_label(name: str, shown: Timeline) -> str:
    """A fuel store shows its lowest level, and liquid fuel's has no size to be measured against."""
    notes = ["lowest"] * (name in FUEL_STORES and shown.bins.width_h > 1)
    notes += ["of a year's use"] * (name == "liquid_store")
    return LOOKS[name].label + (f" ({', '.join(notes)})" if notes else "")
