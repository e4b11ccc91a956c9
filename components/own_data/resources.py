"""The cards that teach how weather becomes power."""

from collections.abc import Callable
from typing import Any

import numpy as np
from dash import html

from ...model.formatting import amount
from ...model.resources import tide, wind
from ...model.scenario import Scenario
from ...model.units import Series
from ...teaching import resource_examples as examples
from ..cards import card, term, tile
from ..charts.theme import INK, LOOKS, MUTED, axis, faded, figure, legend, packed
from ..charts.time_chart import Trace, area, line
from ..widgets import Chart

_CAPACITY_FACTOR = term("Capacity factor", "Mean output as a share of the most that it can give.")
_OUTPUT = "% of capacity"
_TIDE = LOOKS["wave"].colour  # the tide's own colour is too pale for a thin line


def _tiles(*figures: tuple[Any, float, str]) -> html.Section:
    tiles = [tile(label, amount(value), unit) for label, value, unit in figures]
    return html.Section(html.Div(tiles, className="tiles"), className="card")


def _chart(
    label: str, x: Series, traces: list[Trace], x_title: str, y_title: str, **y: Any
) -> Chart:
    shared = {"x": packed(x), "mode": "lines", "hovertemplate": "%{y:.3~r}"}
    drawn = figure(
        [shared | trace for trace in traces],
        240,
        xaxis=axis(x_title, showgrid=False, hoverformat=".1f"),
        yaxis=axis(y_title, rangemode="tozero", **y),
        hovermode="x unified",
        meta={"keys": legend(traces)},
    )
    return Chart(figure=drawn, label=label)


def _wind(chosen: Scenario) -> list[Any]:
    site, colour = examples.wind_site(chosen), LOOKS["offshore_wind"].colour
    speed, time_pct = "Wind speed at the hub, m/s", site.time_per_m_s * 100
    energy = site.output * time_pct / max(site.capacity_factor, 1e-9)
    spread = [area("Time", time_pct, faded(MUTED, 0.25)), line("Energy", energy, colour, 2)]
    return [
        _tiles(
            ("At the hub", site.hub_m_s, "m/s"),
            (
                term(
                    "Power density", "The power in wind of this speed, through each square metre."
                ),
                float(wind.power_density_w_per_m2(np.array(site.hub_m_s))),
                "W/m²",
            ),
            (_CAPACITY_FACTOR, site.capacity_factor * 100, "%"),
            (
                term("Yield per km²", "One 5 MW turbine on each km², less 24% in losses."),
                site.yield_gwh_per_km2,
                "GWh/y",
            ),
        ),
        card(
            "The power curve",
            "Twice the speed carries eight times the power. So a turbine gives almost nothing in a "
            "breeze, climbs steeply to its capacity, and shuts down in a storm.",
            _chart(
                "Output by wind speed",
                site.speed_m_s,
                [line("Output", site.output * 100, colour, 2)],
                speed,
                _OUTPUT,
            ),
        ),
        card(
            "The windy hours give most of the energy",
            "Speeds are spread about their mean as a Rayleigh distribution. Most hours lie to the "
            "left of most of the energy, so a slightly windier site gives much more.",
            _chart("Time and energy by wind speed", site.speed_m_s, spread, speed, "% per m/s"),
        ),
    ]


def _wave(chosen: Scenario) -> list[Any]:
    sea, colour = examples.sea(chosen), LOOKS["wave"].colour
    matrix = {
        "type": "heatmap",
        "x": packed(sea.matrix.period_s),
        "y": packed(sea.matrix.height_m),
        "z": packed(sea.matrix.output * 100),
        "colorscale": [[0, faded(colour, 0.03)], [1, faded(colour, 0.6)]],
        "showscale": False,
        "texttemplate": "%{z:.0f}",
        "textfont": {"color": INK, "size": 11},
        "hovertemplate": "%{y} m, %{x} s: %{z:.0f}%<extra></extra>",
    }
    ring = {"symbol": "circle-open", "size": 26, "color": INK, "line": {"width": 2}}
    mine = {
        "x": [sea.energy_period_s],
        "y": [chosen["height_m"]],
        "marker": ring,
        "hoverinfo": "skip",
    }
    drawn = figure(
        [matrix, mine],
        460,
        xaxis=axis("Energy period, s", showgrid=False),
        yaxis=axis("Significant wave height, m", showgrid=False),
    )
    period = term(
        "Energy period", "The period of a simple wave with the same power: 1.14 times the mean."
    )
    return [
        _tiles(
            (period, sea.energy_period_s, "s"),
            ("Wave power", sea.power_kw_per_m, "kW/m"),
            ("Output", sea.output * 100, "%"),
        ),
        card(
            "The power matrix, % of capacity",
            "A wave's power grows with the square of its height, and with its period, as long waves "
            "travel faster. A machine needs both to find its output. The ring marks your sea.",
            Chart(figure=drawn, label="Output by wave height and period"),
        ),
    ]


def _tide(chosen: Scenario) -> list[Any]:
    (days, speed_m_s), output = examples.tidal_stream(chosen), examples.tidal_sites(chosen, 1, 0)
    since = "Days from a spring tide"
    springs, neaps = tide.power_density_w_per_m2(
        np.array([chosen["spring_m_s"], chosen["neap_m_s"]])
    )
    hourly = [area("Output", output * 100, LOOKS["tidal"].colour)]
    return [
        _tiles(
            ("Peak at springs", springs, "W/m²"),
            ("Peak at neaps", neaps, "W/m²"),
            ("Springs to springs", tide.SPRING_NEAP_DAYS, "days"),
            (_CAPACITY_FACTOR, output.mean() * 100, "%"),
        ),
        card(
            "The spring-neap cycle",
            "The moon's tide repeats every 12.42 hours and the sun's every 12. In step, they make "
            "strong spring tides; a week later they work against each other, and make neaps.",
            _chart(
                "Stream speed over a month",
                days,
                [line("Stream", speed_m_s, _TIDE, 1)],
                since,
                "m/s",
            ),
        ),
        card(
            "Predictable, but not steady",
            "Power follows the cube of speed, so half the speed gives an eighth of it. And four "
            "times a day the water stands still.",
            _chart(
                "Tidal output over a month",
                np.arange(len(output)) / 24,
                hourly,
                since,
                _OUTPUT,
                range=[0, 101],
            ),
        ),
    ]


def _sites(chosen: Scenario) -> list[Any]:
    one = examples.tidal_sites(chosen, 1, 0)
    spread = examples.tidal_sites(chosen, int(chosen["sites"]), chosen["lag_h"])
    (lags_h, matched_pct), hours = examples.matching_by_lag(chosen), np.arange(49.0)
    both = [
        area("One site", one[:49] * 100, LOOKS["tidal"].colour),
        line("Spread out", spread[:49] * 100, INK, 2),
    ]
    meaning = "The share of a steady demand that is met, by just enough supply in all and no store."
    return [
        _tiles(
            (term("Met by one site", meaning), examples.matched_pct(one), "%"),
            (term("Met when spread out", meaning), examples.matched_pct(spread), "%"),
        ),
        card(
            "One site's slack water is another's flood",
            "The tide reaches different coasts at different times. The same capacity, shared "
            "between them, gives the same energy more evenly.",
            _chart(
                "Output of one and of several sites",
                hours,
                both,
                "Hours from a spring tide",
                _OUTPUT,
                range=[0, 101],
            ),
        ),
        card(
            "Which delay is best?",
            "Output peaks every 6.2 hours, so a delay of that much gains nothing. Neaps remain "
            "whatever the delay: they come to all coasts within a day or two.",
            _chart(
                "Demand met by delay",
                lags_h,
                [line("Demand met", matched_pct, _TIDE, 2)],
                "Delay from each site to the next, h",
                "%",
                range=[0, 100],
            ),
        ),
    ]


def _sun(chosen: Scenario) -> list[Any]:
    hours, shares = examples.beam_through_the_day(chosen)
    colours = (LOOKS["heating"].colour, LOOKS["wave"].colour, LOOKS["hydro"].colour)
    traces = [
        line(name, share * 100, colour, 2)
        for (name, share), colour in zip(shares.items(), colours, strict=True)
    ]
    return [
        _tiles(
            *(
                (name, float(np.trapezoid(share, hours)), "full hours")
                for name, share in shares.items()
            )
        ),
        card(
            "Facing the sun",
            "The share of the sun's direct beam that the panel catches, before air and clouds take "
            "theirs. A steep panel gives up some summer for more winter, when demand is higher.",
            _chart(
                "Share of the beam through the day",
                hours,
                traces,
                "Hour of the day",
                "% of the beam",
                range=[0, 101],
            ),
        ),
    ]


CARDS: dict[str, Callable[[Scenario], list[Any]]] = {
    "wind": _wind,
    "wave": _wave,
    "tide": _tide,
    "sites": _sites,
    "sun": _sun,
}
