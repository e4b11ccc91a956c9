"""Supply, demand, the gap between them, and the stores, over time."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...links.units import Units
from ...model.datasets.dataset import Dataset
from ...model.national.ledger.reading import FUEL_STORES
from ...model.national.results.timeline import Timeline
from ...reports.national.labels import own_labels
from ..charts.theme import INK, LOOKS, Figure, faded
from ..charts.time_chart import Panel, area, flags, line, round_up, stack, time_chart

_DAILY_STORES = {
    "electricity_store": "Electricity store",
    "heat_store": "Heat store",
    "vehicle_batteries": "Vehicle batteries",
}
_MOST_NAMED = 5  # sources in the legend, until it is unfolded


def main_chart(shown: Timeline, dataset: Dataset, is_compact: bool, units: Units) -> list[Figure]:
    shown = _times(shown, units.power.factor)
    top_gw = round_up(1.12 * np.maximum(sum(shown.supply_gw.values()), shown.peak_demand_gw).max())
    panels = [_supply(shown, top_gw), _use(shown, top_gw), _gap(shown), *_stores(shown, units)]
    panels = [replace(p, unit=units.power.name) if p.unit == "GW" else p for p in panels]
    return time_chart(panels, shown.bins, dataset, is_compact)


def _times(shown: Timeline, factor: float) -> Timeline:
    """With every power in the unit of the axes."""

    def times(gw: Any) -> Any:
        return (
            {name: times(one) for name, one in gw.items()} if isinstance(gw, dict) else gw * factor
        )

    return replace(shown, **{n: times(v) for n, v in vars(shown).items() if n.endswith("_gw")})


def _supply(shown: Timeline, top_gw: float) -> Panel:
    traces = stack(shown.supply_gw, own_labels(shown.scenario))
    traces.append(line("Demand", shown.demand_gw, INK))
    if shown.bins.width_h > 1:
        traces.append(line("Peak demand", shown.peak_demand_gw, faded(INK, 0.6), 1, dash="dot"))
    red = LOOKS["unmet"].colour
    traces += flags("Short hours", shown.unmet_hours, top_gw * 0.96, red, "triangle-down")
    traces += flags(
        "Fuel or charging short", shown.other_unmet_hours, top_gw * 0.91, "#882255", "diamond"
    )
    layers = zip(traces, shown.supply_gw.items(), strict=False)
    peaks_gw = {trace["name"]: gw.max() for trace, (name, gw) in layers if name != "unmet"}
    minor = sorted(peaks_gw, key=peaks_gw.__getitem__)[:-_MOST_NAMED]
    folded = [*minor, "Peak demand", "Short hours"] if minor else []
    return Panel("Electricity supply", "GW", 330, (0, top_gw), traces, folded)


def _use(shown: Timeline, top_gw: float) -> Panel:
    labels = own_labels(shown.scenario)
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


def _stores(shown: Timeline, units: Units) -> Iterator[Panel]:
    """Daily stores swing from empty to full, so each has a panel; fuel stores creep, and share one."""
    for name, level_pct in shown.store_pct.items():
        if name not in FUEL_STORES:
            title, colour = _DAILY_STORES.get(name, LOOKS[name].label), LOOKS[name].colour
            level = line(title, level_pct, colour, 1) | {
                "fill": "tozeroy",
                "fillcolor": faded(colour, 0.25),
                "showlegend": False,
                "hovertemplate": f"%{{y:.0f}}% of {units.words(shown.store_sizes_gwh[name], 'GWh')}",
            }
            yield Panel(title, "% full", 48, (0, 100), [level])
    levels_gwh = {
        name: level_pct / 100 * shown.store_sizes_gwh[name]
        for name, level_pct in shown.store_pct.items()
        if name in FUEL_STORES
    }
    if levels_gwh:
        lowest = " at their lowest" if shown.bins.width_h > 1 else ""
        fuels = [
            line(LOOKS[n].label, gwh * units.power.factor / 1000, LOOKS[n].colour, 2)
            for n, gwh in levels_gwh.items()
        ]
        top = round_up(
            1.02 * max(gwh.max() for gwh in levels_gwh.values()) * units.power.factor / 1000
        )
        yield Panel(f"Fuel stores{lowest}", units.stock_unit, 110, (-top / 50, top), fuels)
