"""The worked examples of the Resources page: their settings, and what follows from them."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..links.link import PRESENTING, LinkFormat
from ..model.datasets.recipes import OPTIONS
from ..model.parameters import Parameter, ParameterTable
from ..model.resources import sun, tide, wave, wind
from ..model.scenario import Preset, Scenario
from ..model.units import Series

TOPICS = {"wind": "Wind", "wave": "Wave", "tide": "Tide", "sites": "Spreading out", "sun": "Sun"}
SETTINGS = {
    "wind": ("mean_m_s", "ground", "measured_height_m", "hub_height_m", "turbine"),
    "wave": ("height_m", "period_s", "depth_m", "rated_height_m", "rated_period_s"),
    "tide": ("spring_m_s", "neap_m_s", "cut_in_m_s", "rated_m_s"),
    "sites": ("sites", "lag_h"),
    "sun": ("latitude", "tilt_deg", "bearing_deg"),
}
SEASONS = {"21 June": 171, "20 March": 78, "21 December": 354}  # days into the year


def _number(name: str, label: str, unit: str, default: float, most: float, help_: str) -> Parameter:
    limits = (0.5, most)
    return Parameter(name, default, "number", label, unit, "", help_, limits, limits, 0.1)


TABLE = ParameterTable(
    [
        _number(
            "mean_m_s", "Mean wind speed", "m/s", 7, 15, "Over the year, where it is measured."
        ),
        Parameter(
            "ground",
            "offshore_wind",
            "choice",
            "Site",
            help="Rough ground slows the wind near it, so height gains more on land.",
            choices={"offshore_wind": "At sea", "onshore_wind": "On land"},
        ),
        _number(
            "height_m", "Wave height", "m", 3, 8, "Significant: the mean of the highest third."
        ),
        _number("period_s", "Wave period", "s", 8, 13, "The mean time from one wave to the next."),
        Parameter(
            "sites", 2.0, "whole", "Sites", help="Of equal capacity.", valid=(1, 6), slider=(1, 6)
        ),
        replace(OPTIONS["lag_h"], default=3.1, label="Each later by"),
        *(p for n, p in OPTIONS.items() if n != "lag_h" and any(n in s for s in SETTINGS.values())),
    ],
    OPTIONS.rules,
)
RESOURCES = LinkFormat(
    "/data/resources",
    {"examples": Preset.of(TABLE, "examples", "Resources", "", {})},
    ParameterTable([Parameter("topic", "wind", "choice", choices=TOPICS), PRESENTING]),
)
_TWO_CYCLES_H = round(2 * tide.SPRING_NEAP_DAYS * 24)


class WindSite(NamedTuple):
    hub_m_s: float
    speed_m_s: Series
    output: Series
    time_per_m_s: Series
    capacity_factor: float
    yield_gwh_per_km2: float


def wind_site(chosen: Scenario) -> WindSite:
    heights_m = chosen["measured_height_m"], chosen["hub_height_m"]
    hub_m_s = float(
        wind.at_hub_height(chosen["mean_m_s"], *heights_m, wind.SHEAR[chosen["ground"]])
    )
    curve, speed_m_s = wind.turbine_curve(chosen["turbine"]), np.linspace(0, 30, 301)
    return WindSite(
        hub_m_s,
        speed_m_s,
        curve(speed_m_s),
        wind.rayleigh_per_m_s(speed_m_s, hub_m_s),
        wind.rayleigh_capacity_factor(hub_m_s, curve),
        wind.atlas_yield_gwh_per_km2(hub_m_s, curve),
    )


class Sea(NamedTuple):
    energy_period_s: float
    power_kw_per_m: float
    output: float
    matrix: wave.PowerMatrix


def sea(chosen: Scenario) -> Sea:
    height_m, period_s = (
        chosen["height_m"],
        chosen["period_s"] * wave.TO_ENERGY_PERIOD["zero_crossing"],
    )
    machine = chosen["depth_m"], chosen["rated_height_m"], chosen["rated_period_s"]
    heights_m, periods_s = np.arange(0.5, 8.1, 0.5), np.arange(4.0, 16)
    grid = wave.generic_output(heights_m[:, None], periods_s, *machine)
    return Sea(
        period_s,
        float(wave.power_kw_per_m(height_m, period_s, chosen["depth_m"])),
        float(wave.generic_output(height_m, period_s, *machine)),
        wave.PowerMatrix(heights_m, periods_s, grid),
    )


def tidal_stream(chosen: Scenario) -> tuple[Series, Series]:
    """Days from a spring tide, and the speed then."""
    hours = np.arange(0, _TWO_CYCLES_H, 0.25)
    speed_m_s = tide.stream_m_s(
        hours + tide.SPRING_TIDE_H, chosen["spring_m_s"], chosen["neap_m_s"], 0
    )
    return hours / 24, speed_m_s


def tidal_sites(chosen: Scenario, count: int, lag_h: float) -> Series:
    """Hourly output over two spring-neap cycles."""
    hours = np.arange(_TWO_CYCLES_H, dtype=float) + tide.SPRING_TIDE_H
    tides, turbine = (
        (chosen["spring_m_s"], chosen["neap_m_s"]),
        (chosen["cut_in_m_s"], chosen["rated_m_s"]),
    )
    return np.mean(
        [tide.hourly_output(hours, *tides, n * lag_h, *turbine) for n in range(count)], axis=0
    )


def matched_pct(output: Series) -> float:
    """How much of a steady demand it meets, when it makes just enough in all."""
    mean = output.mean()
    return float(np.minimum(output, mean).mean() / mean * 100) if mean > 0 else 0.0


def matching_by_lag(chosen: Scenario) -> tuple[Series, Series]:
    lags_h = np.linspace(0, tide.M2_H, 49)
    count = int(chosen["sites"])
    return lags_h, np.array([matched_pct(tidal_sites(chosen, count, lag_h)) for lag_h in lags_h])


def beam_through_the_day(chosen: Scenario) -> tuple[Series, dict[str, Series]]:
    """Local mean time, and in each season the share of the direct beam that the panel catches."""
    hours = np.arange(0, 24.1, 0.25)
    panel = sun.Panel(chosen["latitude"], 0, chosen["tilt_deg"], chosen["bearing_deg"])
    return hours, {
        name: sun.sun_on_panel(day * 24 + hours, panel).beam_share.to_numpy()
        for name, day in SEASONS.items()
    }
