"""How each use is spread over the day. The figures are from the ZCB team's hourly model."""

import csv
import functools

import numpy as np

from ..folders import DATA
from ..scenario import Scenario
from ..units import Series, mean_gw


@functools.cache
def _profiles() -> dict[tuple[str, str], Series]:
    with (DATA / "daily_profiles.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    return {(row[0], row[1]): np.array(row[2:], dtype=float) for row in rows}


def shape(scenario: Scenario, use: str) -> Series:
    """24 values with mean 1."""
    profile = _profiles()[scenario["profiles"], use]
    return profile * (24 / profile.sum())


def daily_gw(scenario: Scenario, parameter: str, use: str) -> Series:
    """A yearly energy as 24 hourly powers."""
    return mean_gw(scenario[parameter]) * shape(scenario, use)


def plugged_in(scenario: Scenario) -> Series:
    return _profiles()[scenario["profiles"], "plugged_in_pct"] / 100
