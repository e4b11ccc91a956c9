"""The prices of each hour, in pence a kWh."""

import re
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..importing.units import UNITS
from ..scenario import Scenario
from ..units import Series
from .meter import wall_clock
from .table import BANDS, half_hours

PRICES = ("import_price", "export_price")


class Tariff(NamedTuple):
    buy_p: Series
    sell_p: Series

    @property
    def is_flat(self) -> bool:
        return not (np.ptp(self.buy_p) or np.ptp(self.sell_p))


def price_unit(dataset: Dataset, series: str) -> str:
    """That of its file, or nothing."""
    sources = " ".join(origin.source for origin in dataset.origins if origin.series == series)
    return next((unit for unit in re.findall(r" in (\S+/[kM]Wh)", sources) if unit in UNITS), "")


def is_foreign(dataset: Dataset, series: str) -> bool:
    return price_unit(dataset, series)[:1] not in ("", "p", "£")


def file_prices(scenario: Scenario, dataset: Dataset) -> list[str]:
    return [name for name in PRICES if scenario["file_prices"] and name in dataset.optional]


def band_shares(scenario: Scenario, band: str) -> Series:
    """Of each hour of the day."""
    inside = half_hours(scenario[f"{band}_from_h"], scenario[f"{band}_to_h"])
    return inside.reshape(24, 2).mean(axis=1) * scenario[f"{band}_rate"]


def on_tariffs_clock(by_hour: Series, scenario: Scenario, dataset: Dataset) -> Series:
    if scenario["standard_time"]:
        return np.tile(by_hour, dataset.hours // 24)
    return by_hour[wall_clock(dataset).hour]


def tariff(scenario: Scenario, dataset: Dataset, per_gbp: float) -> Tariff:
    """`per_gbp` converts a file's prices that are in another currency."""
    usual_p = scenario["import_p_per_kwh"]
    typed = Tariff(
        usual_p
        + sum(band_shares(scenario, b) * (scenario[f"{b}_p_per_kwh"] - usual_p) for b in BANDS),
        scenario["export_p_per_kwh"]
        + band_shares(scenario, "peak") * scenario["peak_export_extra_p_per_kwh"],
    )

    def hourly(name: str, by_hour: Series, added_p: float) -> Series:
        if name not in file_prices(scenario, dataset):
            return on_tariffs_clock(by_hour, scenario, dataset)
        return dataset.optional[name] / (per_gbp if is_foreign(dataset, name) else 1) + added_p

    return Tariff(*map(hourly, PRICES, typed, (scenario["added_p_per_kwh"], 0)))
