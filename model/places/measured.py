"""A user's own series, such as a meter, laid over the years of a place."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..datasets.building import MAX_SERIES, build
from ..datasets.dataset import Dataset, Origin
from ..datasets.dataset_files import own_dataset
from ..datasets.recipes import ROLES, Recipe, with_outward
from ..errors import InputError
from ..formatting import counted, day
from ..importing.readings import UTC_ASSUMED
from ..units import Series

_DAYS_A_YEAR = 365.2425
_MOST_LEVELLING = 0.02


def on_local_clock(recipe: Recipe, zone: str) -> Recipe:
    """A file that names no time zone is taken to be from the place."""
    if not (zone and recipe.file) or recipe.given.get("timezone"):
        return recipe
    try:
        is_assumed = UTC_ASSUMED in recipe.readings.remarks
    except InputError:  # whoever reads it next names the file
        return recipe
    return replace(recipe, given={**recipe.given, "timezone": zone}) if is_assumed else recipe


def with_measured(dataset: Dataset, recipes: Sequence[Recipe]) -> Dataset:
    """Each role that has files takes the place of what was fetched or modelled."""
    if len(recipes) > MAX_SERIES:
        raise InputError(f"a dataset may have at most {MAX_SERIES} series")
    series, origins, zone = dataset.series, list(dataset.origins), dataset.timezone
    recipes = with_outward(recipes)
    for role in dict.fromkeys(recipe.role for recipe in recipes):
        given = [recipe for recipe in recipes if recipe.role == role]
        mine = [on_local_clock(recipe, zone) for recipe in given]
        own = build(mine, dataset, dataset.title, zone)
        name = ROLES[role]
        values, notes = _over_the_years(own, name, dataset)
        if mine != given:
            notes.insert(0, f"The file names no time zone, so that of {zone} is assumed.")
        series[name] = values
        origins = [origin for origin in origins if origin.series != name]
        origins += [_reworded(origin, notes) for origin in own.origins if origin.series == name]
    origins.sort(key=lambda origin: list(series).index(origin.series))
    return own_dataset(dataset.title, dataset.start, zone, series, origins, dataset.atlas)


def _reworded(origin: Origin, notes: list[str]) -> Origin:
    lender = "the modelled demand" if origin.series == "demand_gw" else "the place's weather"
    remarks = (text.replace("the default data", lender) for text in origin.remarks)
    return origin._replace(remarks=(*remarks, *notes))


def _over_the_years(own: Dataset, name: str, place: Dataset) -> tuple[Series, list[str]]:
    """A day that was measured keeps its date. Any other takes the same weekday of that season."""
    measured = own.series[name].reshape(-1, 24)
    count = len(measured)
    days = np.arange(place.hours // 24) + (place.start - own.start).days
    is_own = (days >= 0) & (days < count)
    cycle_days = (count + 1) // _DAYS_A_YEAR * _DAYS_A_YEAR
    alike = (days % cycle_days).astype(int)
    alike += (days - alike + 3) % 7 - 3
    alike += 7 * (alike < 0) - 7 * (alike >= count)
    values = measured[np.where(is_own, days, alike)]
    covers = f"{day(own.start)} to {day(own.time_at(own.hours - 1))}"
    if is_own.all():
        cut = f"Of {covers}, only the place's years are used."
        return values.ravel(), [cut] if count > len(days) else []
    if name == "demand_gw" and (repeated := values[~is_own].sum()):
        # Moving to the same weekday skips a day or two a year, which must not change the total.
        level = (measured.mean() * values.size - values[is_own].sum()) / repeated
        values[~is_own] *= level if abs(level - 1) < _MOST_LEVELLING else 1
    kept = f"{counted(is_own.sum(), 'day')} in the place's years keep their dates. The other days"
    which = kept if is_own.any() else "That is outside the place's years, whose days"
    return values.ravel(), [
        f"It covers {covers}. {which} repeat it by season and weekday, and do not follow the weather."
    ]
