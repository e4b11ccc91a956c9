"""A home's hours, and its matching curves."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...model.datasets.dataset import Dataset
from ...model.household.curves import Curve
from ...model.household.timeline import HomeTimeline
from ...model.units import Series
from ..charts.theme import INK, LOOKS, Figure, Look, axis, faded, figure, legend
from ..charts.time_chart import Panel, area, flags, line, round_up, stack, time_chart

STORE_LOOKS = {
    "battery_kwh": Look("Battery", LOOKS["electricity_store"].colour),
    "heat_store_kwh": Look("Heat store", LOOKS["heat_store"].colour),
    "ev_battery_kwh": Look("Car battery", LOOKS["vehicle_batteries"].colour),
}


def home_chart(
    shown: HomeTimeline, technology: str, dataset: Dataset, is_compact: bool
) -> list[Figure]:
    look, is_binned = LOOKS[technology], shown.bins.width_h > 1
    stacked_kw = shown.demand_kw + shown.stored_kw + shown.excess_kw
    top_kw = round_up(1.08 * np.max([shown.peak_supply_kw, shown.peak_demand_kw, stacked_kw]))
    if shown.demand_kw.any():
        stored = {"to_battery": shown.stored_kw} if "battery_kwh" in shown.store_pct else {}
        traces = stack(
            {
                "matched": shown.matched_kw,
                "unmet": shown.unmet_kw,
                **stored,
                "excess": shown.excess_kw,
            }
        )
        traces += [
            line("Supply", shown.supply_kw, look.colour),
            line("Demand", shown.demand_kw, INK, 2),
        ]
        if is_binned:
            traces.append(line("Peak demand", shown.peak_demand_kw, faded(INK, 0.6), 1, dash="dot"))
            traces += flags(
                "Short hours",
                shown.unmet_hours,
                top_kw * 0.97,
                LOOKS["unmet"].colour,
                "triangle-down",
                5,
            )
    else:
        traces = [area(look.label, shown.supply_kw, look.colour)]
    if is_binned:
        traces.append(
            line("Peak supply", shown.peak_supply_kw, faded(look.colour, 0.7), 1, dash="dot")
        )
    power = Panel("Power", "kW", 170 if is_compact else 280, (0, top_kw), traces)
    return time_chart([power, *store_panels(shown.store_pct)], shown.bins, dataset, is_compact)


def store_panels(store_pct: Mapping[str, Series]) -> list[Panel]:
    levels = [
        line(STORE_LOOKS[s].label, pct, STORE_LOOKS[s].colour, 2) for s, pct in store_pct.items()
    ]
    return [Panel("Stores", "% full", 90, (-2, 102), levels)] if levels else []


def curve_chart(
    curves: Mapping[str, Curve], here: tuple[float, float] | None, x_title: str, is_log: bool
) -> Figure:
    """`here` marks the learner's own run."""
    traces: list[dict[str, Any]] = [
        {
            "name": LOOKS[name].label,
            "x": curve.x,
            "y": curve.demand_met_pct,
            "mode": "lines",
            "line": {"color": LOOKS[name].colour, "width": 2.5},
            "hovertemplate": "%{y:.1f}%",
        }
        for name, curve in curves.items()
    ]
    if here and (here[0] > 0 or not is_log):
        marker = {"color": INK, "size": 12, "symbol": "diamond"}
        you = {"name": "You", "mode": "markers", "marker": marker, "hovertemplate": "%{y:.1f}%"}
        traces.append(you | {"x": [here[0]], "y": [here[1]]})
    scale = {"type": "log", "dtick": 1, "tickformat": ","} if is_log else {"ticksuffix": "%"}
    return figure(
        traces,
        280,
        xaxis=axis(x_title, **scale),
        yaxis=axis("Demand met", ticksuffix="%"),
        margin={"l": 60, "r": 20, "t": 10, "b": 44},
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
