"""A place's resources by season, and how its years differ."""

from collections.abc import Callable
from typing import Any

import numpy as np
from dash import html

from ...model.datasets import patterns
from ...model.datasets.atlas import QUANTITIES, SEASONS, Resource
from ...model.datasets.dataset import Dataset
from ...model.formatting import amount, percent, sentence_case
from ..cards import card, table, term
from ..charts.theme import LOOKS, MUTED, axis, faded, figure, packed
from ..widgets import Chart

_MEANINGS = {
    "wind_m_s": "The mean speed, 100 m above the ground or the sea.",
    "wind_w_per_m2": "The mean power in the wind, through each square metre. Gales count most.",
    "sun_kwh_per_m2_day": "The sunlight that falls on level ground.",
    "wave_m": "The significant height: the mean of the highest third of the waves.",
    "wave_kw_per_m": "The mean power that passes each metre of a wave's crest, in deep water.",
}


def atlas_cards(dataset: Dataset) -> list[Any]:
    """Nothing, unless the dataset is a place's."""
    return [_seasons(dataset), _years(dataset)] if dataset.atlas else []


def _name(resource: Resource) -> list[Any]:
    label, unit = QUANTITIES[resource.quantity]
    return [term(label, _MEANINGS[resource.quantity]), html.Small(unit)]


def _by_site(
    dataset: Dataset, headings: tuple[Any, ...], cells: Callable[[Resource], list[Any]], what: str
) -> list[Any]:
    tables = []
    for site in dict.fromkeys(resource.site for resource in dataset.atlas):
        rows = [(_name(r), *cells(r)) for r in dataset.atlas if r.site == site]
        tables += [html.H3(sentence_case(site)), table(f"{site}: {what}", headings, rows, "atlas")]
    return tables


def _seasons(dataset: Dataset) -> html.Section:
    def cells(resource: Resource) -> list[Any]:
        best = max(resource.seasons)
        means = [html.Strong(amount(m)) if m == best else amount(m) for m in resource.seasons]
        return [*means, amount(resource.mean)]

    return card(
        "The resources, by season",
        "What nature offers before any machine, with the best season in bold. These are means "
        "over some 30 km on land and 50 km of waves, so a hilltop or a bay will differ.",
        *_by_site(dataset, ("", *SEASONS, "Year"), cells, "by season"),
    )


def _years(dataset: Dataset) -> html.Section:
    title, years = "How the years differ", list(dataset.calendar_years)
    if len(years) < 2:
        return card(title, "Choose two years or more to compare them.")

    def cells(resource: Resource) -> list[Any]:
        ends = (np.argmin(resource.years), np.argmax(resource.years))
        texts = [[amount(resource.years[n]), html.Small(str(years[n]))] for n in ends]
        return [*texts, f"±{resource.spread_pct:.1f}%"]

    unmet_pct = patterns.unmet_by_year_pct(dataset)
    hardest, easiest = (years[n] for n in (unmet_pct.argmax(), unmet_pct.argmin()))
    colours = [LOOKS["unmet"].colour if y == hardest else faded(MUTED, 0.45) for y in years]
    bars = {"type": "bar", "x": years, "y": packed(unmet_pct), "marker": {"color": colours}}
    chart = figure(
        [bars | {"name": "Demand not met", "hovertemplate": "%{x}: %{y:.1f}%<extra></extra>"}],
        170,
        xaxis=axis(showgrid=False, dtick=len(years) // 8 + 1, tickformat="d"),
        yaxis=axis("% of demand"),
    )
    spread = term("Spread", "The standard deviation of the years: two in three lie within it.")
    return card(
        f"{title}: {hardest} was the hardest",
        f"Wind and sun that each make half of a mean year's demand, with no store, leave "
        f"{percent(unmet_pct.max())} of it unmet in {hardest}, and {percent(unmet_pct.min())} "
        f"in {easiest}.",
        Chart(figure=chart, label="Demand that wind and sun leave unmet, by year"),
        *_by_site(dataset, ("", "Lowest", "Highest", spread), cells, "by year"),
    )
