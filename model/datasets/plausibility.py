"""What is physically unlikely in a series, and so may be a misreading of its file."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from ..formatting import amount
from ..importing import words
from ..importing.readings import moment
from ..importing.remarks import DOUBT
from ..importing.running_totals import is_running_total
from ..importing.timezones import standard_offset_s
from .recipes import Recipe

HOME_KWH_A_YEAR = 3500

_LARGEST_HOME_KW, _LEAST_HOME_KW, _LARGEST_COUNTRY_GW = 50, 0.005, 1500
_OF_A_HOME = re.compile(r"home|house|haus|nem12|green button", re.I)
# Means beyond those of the best sites on Earth: of the weather, and of output.
_MOST_WEATHER = {
    "wind": (14, "m/s"),
    "wave": (6, "m"),
    "sun": (400, "W/m²"),
    "temperature": (36, "°C"),
}
_MOST_OUTPUT = {"solar_pv": 0.4, "onshore_wind": 0.75, "offshore_wind": 0.75}
_LEAST_LIGHT_W_PER_M2 = 2
_LEAST_PRICE_P, _MOST_PRICE_P = 0.5, 500
_POLAR_DEG = 63
_DAYS_FOR_A_MEAN = 28


def doubts(recipe: Recipe, measured: pd.Series, result: np.ndarray, offset_s: int) -> list[str]:
    """`measured` is in the model's units, by hours on a clock `offset_s` ahead of UTC."""
    known = measured.dropna()
    if len(known) < 24:
        return []
    found = [*_shape(recipe, known), *_size(recipe, known, float(np.nanmean(result)))]
    if recipe.role == "solar_pv" and known.max() > max(known.min(), 0):
        found += _daylight(recipe, known.clip(lower=0), offset_s)
    return [DOUBT + text for text in found]


def _shape(recipe: Recipe, known: pd.Series) -> Iterator[str]:
    if np.ptp(known) <= 1e-9 * abs(known.iloc[0]):
        yield "Every hour has the same value. Is this the right column?"
    elif (
        is_running_total(known.to_numpy(), says_so=False) == "yes" and not recipe.readings.is_daily
    ):
        yield (
            "The hours keep rising, as a meter's running total does. If it is one, "
            "give it a unit of energy, and set values to total."
        )
    if (
        recipe.method == "sun"
        and " + " not in recipe.column
        and words.says(words.PARTIAL, recipe.column)
    ):
        yield "This column seems to hold only a part of the sunlight. Is there a global one?"


def _size(recipe: Recipe, known: pd.Series, output: float) -> Iterator[str]:
    mean = float(known.mean())
    if recipe.method == "price" and not _LEAST_PRICE_P < abs(mean) < _MOST_PRICE_P:
        yield f"A mean of {amount(mean)} pence or cents a kWh is unlike any tariff. Is the unit right?"
    if recipe.role == "demand":
        yield from _demand(recipe, mean * 1000)
    if len(known) < _DAYS_FOR_A_MEAN * 24:
        return
    most, unit = _MOST_WEATHER.get(recipe.method, (np.inf, ""))
    if mean > most:
        yield f"A mean of {amount(mean)} {unit} is more than almost anywhere on Earth. Is the unit right?"
    elif recipe.method == "sun" and mean < _LEAST_LIGHT_W_PER_M2:
        yield f"A mean of {amount(mean)} {unit} is almost darkness. Is the unit right?"
    elif output > _MOST_OUTPUT.get(recipe.role, np.inf):
        yield (
            f"A capacity factor of {output:.0%} is more than the best sites reach. "
            "Are the unit and the settings right?"
        )


def _demand(recipe: Recipe, mean_kw: float) -> Iterator[str]:
    about = f"{recipe.column} {recipe.file_name} {recipe.file and recipe.file.source.name}"
    may_be_home = recipe.readings.unit in ("W", "Wh", "kW", "kWh") or _OF_A_HOME.search(about)
    if mean_kw > _LARGEST_COUNTRY_GW * 1e6:
        yield f"A mean of {amount(mean_kw / 1e6)} GW is more than any country uses. Is the unit right?"
    elif mean_kw > _LARGEST_HOME_KW and may_be_home:
        size = f"{amount(mean_kw / 1000)} MW" if mean_kw >= 1000 else f"{amount(mean_kw)} kW"
        yield (
            f"A mean of {size} is the use of about {homes(mean_kw * 8760):,} homes. "
            "If this is one home, the unit or the column is wrong."
        )
    elif mean_kw < _LEAST_HOME_KW:
        yield f"A mean of {amount(mean_kw * 1000)} W is less than one lamp uses. Is the unit right?"


def homes(kwh_a_year: float) -> int:
    """To two digits, since homes differ."""
    return round(float(f"{kwh_a_year / HOME_KWH_A_YEAR:.2g}"))


def _daylight(recipe: Recipe, light: pd.Series, offset_s: int) -> Iterator[str]:
    readings, place = recipe.readings, recipe.place
    by_hour = light.groupby(light.index % 24).mean().reindex(range(24), fill_value=0).to_numpy()
    darkest = np.convolve(np.tile(by_hour, 2), np.ones(4), "valid").min() / by_hour.sum()
    if darkest > 0.02 and not (place and abs(place[0]) > _POLAR_DEG and darkest < 0.08):
        yield "The sun shines at night in this column. Is it the right one, and the right role?"
        return
    late_h = 0.5 if recipe.light_offset_h is None else recipe.light_offset_h + _minutes_h(recipe)
    turn = np.angle(by_hour @ np.exp(2j * np.pi * (np.arange(24) + late_h) / 24))
    peak_utc_h = turn / np.pi * 12 - offset_s / 3600
    zone_h = standard_offset_s(readings.timezone, moment(readings.utc_s[0]).year) / 3600
    noon_utc_h = 12 - (place[1] / 15 if place else zone_h)
    # A zone is hours wide, a panel may face east, and clouds may favour the morning.
    is_level = recipe.method == "sun" and not recipe.is_on_panel
    slack_h = (0.7 if is_level else 2.5) if place else (2 if is_level else 3)
    if abs(off_h := (peak_utc_h - noon_utc_h + 12) % 24 - 12) > slack_h + (len(light) < 240):
        noon = f"noon at longitude {place[1]:g}°" if place else f"noon in {readings.timezone}"
        yield (
            f"The sunlight peaks {abs(off_h):.1f} h {'after' if off_h > 0 else 'before'} {noon}. "
            "Is the time zone right, and does each time mark the start or the end of its interval?"
        )


def _minutes_h(recipe: Recipe) -> float:
    """How far into their hour the stamps lie."""
    return float(np.mean(recipe.readings.utc_s % 3600)) / 3600
