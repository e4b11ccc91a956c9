"""Put a dataset together from a user's series, and borrow the ones that are left."""

import contextlib
import functools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formatting import counted, day
from ..importing.readings import moment
from ..importing.remarks import impersonal, without_meter_number
from ..importing.timezones import read_timezone, standard_offset_s
from ..resources import tide
from ..units import MAX_HOURS, Series
from .conversion import Conversion
from .dataset import Dataset, Origin, Weather
from .dataset_files import SERIES_LIMITS, own_dataset
from .filling import LONGEST_INTERPOLATED_H, borrowed_hours, fill_gaps, household_season
from .joining import Record, joined
from .recipes import ROLES, Recipe, with_outward
from .size import is_a_homes

MAX_SERIES = 24
_NEAR_BRITAIN_S = 2 * 3600
_TIDE = ("spring_m_s", "neap_m_s", "lag_h", "cut_in_m_s", "rated_m_s")


def build(recipes: Sequence[Recipe], lender: Dataset, title: str = "", zone: str = "") -> Dataset:
    return assemble(recipes, lender, title, zone)[0]


def assemble(
    recipes: Sequence[Recipe], lender: Dataset, title: str, zone: str
) -> tuple[Dataset, list[str]]:
    """The dataset, and how files of one role were put together."""
    if not 1 <= len(recipes) <= MAX_SERIES:
        raise InputError(f"a dataset needs 1 to {MAX_SERIES} series, not {len(recipes)}")
    recipes = _told_apart(with_outward(recipes))
    zone, offset_s = clock(recipes, zone)
    converted, tides = [], []
    for recipe in recipes:
        with _naming(recipe.label):
            if recipe.method == "harmonics":
                tides.append(recipe)
            else:
                converted.append(Conversion(recipe, offset_s))
    records = joined(converted)
    hours, left_out = _shared_days(records, lender)
    lent = functools.cache(lambda: borrowed_hours(hours, lender))

    def site(record: Record) -> tuple[Series, Origin]:
        name, first = ROLES[record.recipe.role], record.parts[0]
        with _naming(record.label):
            values, repairs = fill_gaps(
                record.hours,
                hours,
                record.gaps,
                lambda: _to_borrow(lender, name)[lent()],
                adds=name == "temperature_c",
                season=lambda: _season(record, hours, lender, lent(), offset_s),
            )
        readings = first.recipe.readings
        source = (
            f"from {counted(len(record.parts), 'file')}",
            f"{without_meter_number(readings.column)} in {readings.unit}",
            first.how,
        )
        of_files = dict.fromkeys(remark for part in record.parts for remark in part.remarks)
        remarks = tuple(map(impersonal, (*of_files, *record.notes, *left_out[record], *repairs)))
        origin = Origin(name, ", ".join(filter(None, source)), remarks)
        return np.clip(values, *SERIES_LIMITS[name]), origin

    sites = {record.recipe: site(record) for record in records}
    sites |= {recipe: _tides(recipe, hours - offset_s / 3600) for recipe in tides}
    weather = {}
    origins: list[Origin] = []
    for role, name in ROLES.items():
        if mine := [recipe for recipe in recipes if recipe.role == role and recipe in sites]:
            series, sources = zip(*(sites[recipe] for recipe in mine), strict=True)
            weather[name] = _combined(mine, series)
            origins += sources
        elif name in Weather._fields:  # an optional series is never borrowed
            weather[name] = lender.series[name][lent()]
            origins.append(Origin(name, _lender_name(lender), is_borrowed=True))
    title = title.strip() or _default_title(hours)
    dataset = own_dataset(title, moment(hours[0] * 3600), zone, weather, origins)
    return dataset, [note for record in records for note in record.notes]


def _to_borrow(lender: Dataset, name: str) -> Series:
    if name == "export_gw":
        return lender.weather.solar_pv
    if name not in lender.series:
        raise InputError("the default data has no prices to borrow: set gaps to nearby")
    return lender.series[name]


def _season(
    record: Record, hours: np.ndarray, lender: Dataset, lent: np.ndarray, offset_s: int
) -> Series | None:
    """How a meter's level goes with the time of year. Britain's says nothing of far places."""
    role = record.recipe.role
    if role not in ("demand", "export") or not (lender.atlas or abs(offset_s) <= _NEAR_BRITAIN_S):
        return None
    if role == "demand" and not lender.atlas and is_a_homes(record.hours.mean()):
        return household_season(hours // 24 % 365.25)
    by_day = _to_borrow(lender, ROLES[role])[lent].reshape(-1, 24).mean(axis=1)
    return np.repeat(pd.Series(by_day).rolling(29, 1, center=True).mean().to_numpy(), 24)


def _default_title(hours: np.ndarray) -> str:
    """Never a file's name, which often holds a person's, an address or a meter number."""
    years = dict.fromkeys(str(moment(hours[end] * 3600).year) for end in (0, -1))
    return f"My data, {' to '.join(years)}"


def _told_apart(recipes: Sequence[Recipe]) -> list[Recipe]:
    labels = [recipe.label for recipe in recipes]
    counts = (labels[:n].count(label) for n, label in enumerate(labels))
    return [replace(r, namesakes=n) if n else r for r, n in zip(recipes, counts, strict=True)]


@contextlib.contextmanager
def _naming(label: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{label}: {error}") from error


def clock(recipes: Sequence[Recipe], zone: str) -> tuple[str, int]:
    """The zone as chosen, else the first series' that is not UTC; and its standard offset."""
    readings = []
    for recipe in recipes:
        with _naming(recipe.label):
            readings += [recipe.readings] if recipe.file else []
    zone = zone or next((r.timezone for r in readings if r.timezone != "UTC"), "UTC")
    year = moment(np.median(readings[0].utc_s)).year if readings else 2002
    return str(read_timezone(zone)), standard_offset_s(zone, year)


def _shared_days(
    records: list[Record], lender: Dataset
) -> tuple[np.ndarray, dict[Record, list[str]]]:
    """The whole days that all series cover, made up to a year; and what that leaves out."""
    if not records:
        return np.arange(lender.hours) + np.datetime64(lender.start, "h").astype(int), {}
    spans = {r: (r.hours.index[0], r.hours.index[-1] + 1) for r in records}
    latest, earliest = max(spans, key=lambda r: spans[r][0]), min(spans, key=lambda r: spans[r][1])
    first_h, stop_h = spans[latest][0], spans[earliest][1]
    if first_h >= stop_h:
        raise InputError(
            f"{earliest.label} ends on {day(moment(stop_h * 3600 - 1))}, before {latest.label} "
            f"starts on {day(moment(first_h * 3600))}: set shift_years to move one of them"
        )
    # A day that lacks only a few hours is kept, and so is any that the year needs.
    start = -((LONGEST_INTERPOLATED_H - first_h) // 24) * 24
    stop = (stop_h + LONGEST_INTERPOLATED_H) // 24 * 24
    if stop - start < 365 * 24:
        start = _best_year(list(spans.values()), first_h, stop_h)
        stop = start + 365 * 24
    if stop - start > MAX_HOURS:
        raise InputError(f"a dataset may span at most 100 years, not {stop - start:,} hours")
    spare_h = {r: max(start - a, 0) + max(b - stop, 0) for r, (a, b) in spans.items()}
    remark = "{:,} h outside the dataset's whole days left out."
    return np.arange(start, stop), {r: [remark.format(h)] if h else [] for r, h in spare_h.items()}


def _best_year(spans: list[tuple[int, int]], first_h: int, stop_h: int) -> int:
    """The start of the 365 days that hold the shared hours, and the most of the others."""
    starts = np.arange((stop_h - 365 * 24) // 24, first_h // 24 + 2)[::-1] * 24
    held_h = sum(np.minimum(b, starts + 365 * 24) - np.maximum(a, starts) for a, b in spans)
    return int(starts[np.argmax(held_h)])


def _tides(recipe: Recipe, utc_h: Series) -> tuple[Series, Origin]:
    settings = [recipe.options[name] for name in _TIDE]
    source = "tides of {:g} m/s at springs and {:g} m/s at neaps, {:g} h late".format(*settings)
    kept = 1 - recipe.options["losses_pct"] / 100
    return tide.hourly_output(utc_h, *settings) * kept, Origin("tidal", source)


def _combined(sites: Sequence[Recipe], series: Sequence[Series]) -> Series:
    """Demands add up. Everything else is a mean, weighted by capacity."""
    if sites[0].role in ("demand", "export"):
        return np.sum(series, axis=0)
    weights = [site.capacity_mw for site in sites]
    if any(weights) and not all(weights):
        raise InputError(f"{sites[weights.index(0)].label}: give every site a capacity, or none")
    mean = np.average(series, axis=0, weights=weights if len(sites) > 1 and all(weights) else None)
    return np.clip(mean, *SERIES_LIMITS[ROLES[sites[0].role]])


def _lender_name(lender: Dataset) -> str:
    if lender.is_stand_in:
        return "invented stand-in data (get the real years with: hourly-energy data --download)"
    return "Britain's 2002 to 2011 (Zero Carbon Britain, Centre for Alternative Technology)"
