"""Britain from 2016 to 2025, built from what Elexon, NESO and the Met Office measured."""

import io
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..folders import DATA
from ..units import Series
from .dataset import RECENT_KEY, Dataset, Origin, Weather
from .published_files import Published

TITLE = "Britain, 2016 to 2025"
_CREDIT = (
    "Demand, wind and sun for Britain, 2016 to 2025: contains BMRS data © Elexon Limited and NESO "
    "Open Data, each under its own terms, as gathered at github.com/richardjlyon/gb-grid-margin. "
    "Central England temperature: Met Office. Waves, tides and the strength of the wind are from "
    "Zero Carbon Britain's 2002 to 2011."
)
WIND_NOTE = (
    "The calms and storms are those that Britain's turbines metered, at the strengths of 2002 to "
    "2011. Changes in the fleet, and output that was turned down, are in that record too."
)
NOTABLE = {
    "The wind drought of 2021": ("2021-04", "2021-09"),
    "The calms of late 2024": ("2024-10-28", "2024-12-15"),
}
_ORIGINS = (
    *(Origin(f"{s}shore_wind", "Elexon and NESO, by rank", (WIND_NOTE,)) for s in ("on", "off")),
    *(Origin(name, "Britain, 2002 to 2011", is_borrowed=True) for name in ("wave", "tidal")),
    Origin("solar_pv", "NESO's embedded solar, over its capacity"),
    Origin("demand_gw", "Elexon's national demand, with NESO's embedded wind and solar"),
    Origin("temperature_c", "the Met Office's Central England temperature, by day"),
)
_GRID = (
    "https://raw.githubusercontent.com/richardjlyon/gb-grid-margin/"
    "c4a96037d29565830625884fc83c44c53f444755/data/history"
)
_START = datetime(2016, 1, 1)
_DAYS, _MEAN_C = 3653, 10.79
# At the end of each year from 2015: DUKES table 6.2, and for 2025 our assumption.
_WIND_GW = (14.305, 16.126, 19.585, 21.606, 23.887, 24.458, 25.748, 28.687, 30.156, 32.082, 33.1)
_BINS = 200
_SHORT_GAP_H, _SAME_WEEKDAY_H = 6, 364 * 24


class Recent(NamedTuple):
    dataset: Dataset
    gas_gw: Series  # what gas and coal power stations really made

    @classmethod
    def of(cls, table: Series) -> "Recent":
        """A row for each series of `Weather`, and one for the gas."""
        weather = Weather(*table[:-1])
        return cls(
            Dataset(RECENT_KEY, TITLE, _CREDIT, _START, weather, origins=_ORIGINS), table[-1]
        )

    @property
    def table(self) -> Series:
        return np.array([*self.dataset.weather, self.gas_gw])


def _daily_c(content: bytes) -> Series:
    """The file grows daily, so it is known by our ten years in it."""
    lines = (line.split() for line in content.decode(errors="replace").splitlines())
    days_c = np.array(
        [row[1] for row in lines if len(row) == 2 and "2016" <= row[0] < "2026"], float
    )
    if len(days_c) != _DAYS or not abs(days_c.mean() - _MEAN_C) < 0.05:
        raise ValueError(f"2016 to 2025 should have {_DAYS:,} days with a mean of {_MEAN_C} °C")
    return days_c


_TEMPERATURE = Published(
    "meantemp_daily_totals.txt", "https://www.metoffice.gov.uk/hadobs/hadcet/data", check=_daily_c
)
FILES = [
    *(
        Published(name, _GRID, sha256)
        for name, sha256 in map(str.split, (DATA / "recent_years.sha256").read_text().splitlines())
    ),
    _TEMPERATURE,
]


def build(folder: Path, zcb: Dataset) -> Recent:
    metered = _half_hours(folder, "fuelhh", ["WIND", "INDO", "CCGT", "OCGT", "COAL"])
    columns = ["embedded_wind_mw", "embedded_solar_mw", "embedded_solar_capacity_mw"]
    embedded = _half_hours(folder, "embedded", columns)
    wind_mw, solar_mw, solar_capacity_mw = (embedded[name] for name in columns)
    hours = np.arange(_DAYS * 24)
    year_ends = [(datetime(year, 1, 1) - _START).days * 24 for year in range(2016, 2027)]
    fleet_mw = _hourly(metered["WIND"].replace(0, np.nan) + wind_mw)
    onshore, offshore = _by_rank(fleet_mw / np.interp(hours, year_ends, _WIND_GW), zcb.weather)
    weather = Weather(
        onshore,
        offshore,
        zcb.weather.wave[hours % zcb.hours],
        zcb.weather.tidal[hours % zcb.hours],
        _hourly(solar_mw / solar_capacity_mw),
        _hourly(metered["INDO"] + wind_mw + solar_mw) / 1000,
        np.repeat(_daily_c(_TEMPERATURE.read(folder)), 24),
    )
    gas_gw = _hourly(metered["CCGT"] + metered["OCGT"] + metered["COAL"]) / 1000
    return Recent.of(np.array([*weather, gas_gw]))


def _half_hours(folder: Path, kind: str, columns: list[str]) -> pd.DataFrame:
    time = "period_start_utc"
    table = pd.concat(
        pd.read_csv(io.BytesIO(file.read(folder)), usecols=[time, *columns], index_col=time)
        for file in FILES
        if file.name.startswith(kind)
    )
    table.index = pd.to_datetime(table.index.str[:-1], format="ISO8601")
    every = pd.date_range(_START, periods=_DAYS * 48, freq="30min")
    return table.groupby(level=0).mean().reindex(every)


def _hourly(half_hours: pd.Series) -> Series:
    """A short gap is bridged. A long one takes the same weekday of the next year, or else the last."""
    hours = half_hours.resample("h").mean()
    gap_h = hours.isna().groupby(hours.notna().cumsum()).transform("sum")
    hours = hours.fillna(hours.interpolate(limit_direction="both").where(gap_h <= _SHORT_GAP_H))
    return (
        hours.fillna(hours.shift(-_SAME_WEEKDAY_H)).fillna(hours.shift(_SAME_WEEKDAY_H)).to_numpy()
    )


def _by_rank(fleet: Series, zcb: Weather) -> tuple[Series, Series]:
    """Wind is metered only as one fleet, so each hour takes the two outputs of ZCB hours as windy."""
    bins = np.array_split(np.argsort(zcb.onshore_wind + zcb.offshore_wind, kind="stable"), _BINS)
    ranks = (pd.Series(fleet).rank().to_numpy() - 0.5) / len(fleet)
    middles = (np.arange(_BINS) + 0.5) / _BINS
    onshore, offshore = (
        np.interp(ranks, middles, [output[hours].mean() for hours in bins])
        for output in (zcb.onshore_wind, zcb.offshore_wind)
    )
    return onshore, offshore
