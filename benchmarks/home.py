"""A home's battery on hourly prices, against the lessons' home and a linear program."""

import time
from collections.abc import Iterator
from dataclasses import replace

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.home.case import Case
from hourly_energy.model.home.simulate import SiteRun
from hourly_energy.model.home.tariff import PRICES
from hourly_energy.model.household.results import outcome
from hourly_energy.model.household.simulate import TABLE
from hourly_energy.model.memory import keep_freed_memory
from hourly_energy.model.scenario import Preset
from tests.support.battery_program import least_bill_p, market_prices_p
from tests.support.sites import run

from .figures import Figure, median_s

_SIZES = {"solar_pv_kw": 4, "battery_kwh": 8, "appliances_kwh": 3300}


def _paid_p(site: SiteRun) -> float:
    return site.meter.import_kw @ site.prices.buy_p - site.meter.export_kw @ site.prices.sell_p


def measure() -> Iterator[Figure]:
    keep_freed_memory()
    plain = load_default()
    priced = replace(plain, optional=dict(zip(PRICES, market_prices_p(plain.hours), strict=True)))
    lesson = Preset.of(TABLE, "", "", "", _SIZES).scenario()
    lesson_s = median_s(lambda: outcome(lesson, plain), 51)
    own_s = median_s(lambda: Case(run(priced, **_SIZES)).cost_and_match(), 51)
    yield Figure("ten years of hourly prices, with the bill", 1000 * own_s, "ms")
    yield Figure("… against the lessons' home with its summary", own_s / lesson_s, "×", 8)
    site, started = run(priced, **_SIZES, burst_kw=0), time.perf_counter()
    least_p = least_bill_p(site)
    yield Figure(
        "… against the linear program", 100 * own_s / (time.perf_counter() - started), "%", 1
    )
    without_p = _paid_p(run(priced, **_SIZES | {"battery_kwh": 0}, burst_kw=0))
    share = (without_p - _paid_p(site)) / (without_p - least_p)
    yield Figure("saving, against the linear program's", 100 * share, "%", None, 92)
