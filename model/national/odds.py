"""How often electricity falls short once plant breaks down: the same model, on many draws."""

import math
from collections.abc import Callable, MutableMapping
from datetime import datetime
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..datasets.dataset import Dataset
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from ..work import spend
from .breakdowns import breakable_units, draw_outages
from .prices import PRICES
from .shortage import negligible_gw
from .simulate import unmet_with_gw
from .steps.demand import constant

STANDARD = "reliability_standard_h"

_ERROR_SHARE, _ERROR_H = 0.05, 0.05  # within either, it has drawn enough
_CLEAR_ERRORS = 4  # between rough odds and the standard
_BATCH_YEARS, _LEAST_DRAWS, _MOST_YEARS = 100, 10, 1000
_MOST_KEPT = 200  # enough for all the years of a pathway, before and after a change
_OCTOBER_TO_MARCH = slice(92 * 24, 274 * 24)  # of a year from 1 July


class Odds(NamedTuple):
    short_hours_per_year: float
    error: float  # the standard error of that
    unmet_gwh_per_year: float
    years: int  # simulated
    by_year: Series  # the short hours of each twelve months from July, the fewest first
    is_wintry: bool  # nearly all of them fall from October to March

    def meets(self, scenario: Scenario) -> bool:
        return bool(self.short_hours_per_year <= scenario[STANDARD] + 1e-9)

    @property
    def figures(self) -> dict[str, float]:
        return dict(zip(self._fields[:4], self[:4], strict=True))

    @property
    def one_in_ten_h(self) -> int:
        """One year in ten has at least so many."""
        return int(self.by_year[-math.ceil(len(self.by_year) / 10)])

    @property
    def tenths_h(self) -> Series:
        """The mean of each tenth of the years."""
        return np.repeat(self.by_year, 10).reshape(10, -1).mean(axis=1)


_KNOWN: MutableMapping[Dataset, dict[object, Odds]] = WeakKeyDictionary()


def odds_of(scenario: Scenario, dataset: Dataset, is_rough: bool = False) -> Odds:
    """The last few are kept, since a verdict, advice and a comparison ask for the same ones.

    Rough ones are the same draws, cut short once it is clear whether they meet the standard.
    """
    known = _KNOWN.setdefault(dataset, {})
    key = tuple(value for name, value in scenario.values.items() if name not in PRICES)
    if not (odds := known.get((key, is_rough))):
        if len(known) >= _MOST_KEPT:
            known.clear()
        odds = known[key, is_rough] = draw_odds(scenario, dataset, is_rough)
    return odds


def draw_odds(scenario: Scenario, dataset: Dataset, is_rough: bool = False) -> Odds:
    plant, none_gw = breakable_units(scenario), constant(0.0, dataset.hours)
    if plant:
        spend()

    def unmet_gw(draw: int) -> Series:
        return unmet_with_gw(scenario, dataset, draw_outages(plant, draw, none_gw))

    standard_h = scenario[STANDARD] if is_rough else None
    return estimate(unmet_gw, dataset.start, negligible_gw(scenario), bool(plant), standard_h)


def estimate(
    unmet_gw: Callable[[int], Series],
    start: datetime,
    negligible_gw: float,
    is_random: bool = True,
    standard_h: float | None = None,
) -> Odds:
    """Draw by draw, until the error is small. Whole batches keep a slider's odds on the same draws."""
    short_h: list[int] = []
    by_year: list[int] = []
    unmet_gwh, wintry_h = 0.0, 0
    july = (datetime(start.year, 7, 1) - start).days * 24
    while True:
        hourly_gw = unmet_gw(len(short_h))
        is_short, span_years = hourly_gw > negligible_gw, len(hourly_gw) / HOURS_PER_YEAR
        short_h.append(int(np.count_nonzero(is_short)))
        unmet_gwh += float(hourly_gw[is_short].sum())
        years = _whole_years(np.roll(is_short, -july))
        by_year += (int(np.count_nonzero(year)) for year in years)
        wintry_h += sum(int(np.count_nonzero(year[_OCTOBER_TO_MARCH])) for year in years)
        draws, mean_h, error_h = len(short_h), float(np.mean(short_h)) / span_years, 0.0
        if not is_random:
            break
        if draws % max(round(_BATCH_YEARS / span_years), _LEAST_DRAWS) == 0:
            error_h = float(np.std(short_h, ddof=1)) / span_years / math.sqrt(draws)
            is_close = error_h < max(_ERROR_SHARE * mean_h, _ERROR_H)
            is_clear = standard_h is not None and abs(mean_h - standard_h) > _CLEAR_ERRORS * error_h
            if is_close or is_clear or draws * span_years > 0.95 * _MOST_YEARS:
                break
    all_years = draws * span_years
    is_wintry = wintry_h >= 0.9 * sum(by_year)
    return Odds(
        mean_h, error_h, unmet_gwh / all_years, round(all_years), np.sort(by_year), is_wintry
    )


def _whole_years(hourly: np.ndarray) -> list[np.ndarray]:
    count = max(int(len(hourly) / HOURS_PER_YEAR + 0.02), 1)
    return np.split(hourly, [round((n + 1) * HOURS_PER_YEAR) for n in range(count)])[:count]
