"""The two sets of prices, and the range that goes with the current one."""

import csv

from ..folders import DATA
from ..parameters import DefaultSets

COST_SET, CURRENT, ZCB = "cost_set", "uk2025", "zcb"

with (DATA / "parameters" / "costs.csv").open(encoding="utf-8", newline="") as _file:
    _ROWS = {row["name"]: row for row in csv.DictReader(_file)}

PRICES = frozenset(_ROWS)
COST_SETS = DefaultSets(
    COST_SET,
    {
        key: {name: float(row[column]) for name, row in _ROWS.items() if row["zcb"]}
        for key, column in ((CURRENT, "default"), (ZCB, "zcb"))
    },
)
RANGES = {n: (float(row["low"]), float(row["high"])) for n, row in _ROWS.items() if row["low"]}
