"""The model's gas in 2024, beside the gas that was measured."""

from typing import Any

from dash import html

from ...model.units import Series
from ...reports.national.published import GAS_YEAR, GasCheck
from ..charts.theme import INK, LOOKS, Figure, axis, figure, legend
from ..charts.time_chart import line
from ..widgets import Chart

_DAY_MS = 86_400_000


def gas_check(check: GasCheck) -> list[Any]:
    label = f"Gas in {GAS_YEAR}, modelled and measured"
    return [html.P(check.text), Chart(figure=gas_chart(check), label=label)]


def gas_chart(check: GasCheck) -> Figure:
    def daily(name: str, hourly_gw: Series, colour: str) -> dict[str, Any]:
        days = {"x0": f"{GAS_YEAR}-01-01", "dx": _DAY_MS, "hovertemplate": "%{y:.1f} GW"}
        return line(name, hourly_gw.reshape(-1, 24).mean(axis=1), colour, 1.2) | days

    traces = [
        daily("Measured", check.measured_gw, INK),
        daily("Model", check.model_gw, LOOKS["shortfall"].colour),
    ]
    return figure(
        traces,
        240,
        xaxis=axis(str(GAS_YEAR), type="date", tickformat="%b", hoverformat="%-d %b"),
        yaxis=axis("GW, mean of each day", rangemode="tozero"),
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
