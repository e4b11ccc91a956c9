"""A zone's waste, the gas in it, and the cost of collecting it: chapter 5 of the thesis."""

import csv
import functools
from typing import NamedTuple

from ..folders import DATA
from .zones import Zone

# Table 5-2, for each lorry.
_LORRY_GBP, _LORRY_GBP_PER_YEAR, _DRIVER_GBP_PER_YEAR, _GBP_PER_KM = 50_000, 6250, 28_000, 0.96
# Our assumptions. A lorry that is needed for a part of the year costs that part.
_KM_PER_H, _LOADING_H, _WORKING_H_PER_YEAR = 40, 0.5, 8 * 250


class Waste(NamedTuple):
    """One kind, in a year. Only the first two figures count what is never handed in."""

    source: str
    tonnes: float
    potential_mwh: float
    taken_t: float
    gas_mwh: float
    loads: float
    lorries_gbp: float  # spent once
    running_gbp: float
    fees_gbp: float  # that its owners now pay to be rid of it


def zone_wastes(zone: Zone) -> list[Waste]:
    """Equations 5-1 and 5-2, with the factors of tables B-10 and 5-3."""
    d, wastes = zone.detail, []
    for row in _kinds():
        source, mwh_per_tonne = row["source"], float(row["mwh_per_tonne"])
        tonnes = d[row["quantity"]] * float(row["tonnes_each"]) * float(row["waste_factor"])
        taken_t = tonnes * (
            d["food_collected_pct"] / 100 if row["waste"] == "household food" else 1
        )
        trip_km, ferried = d[f"{source}_trip_km"], d[f"{source}_ferry_pct"] / 100
        loads = taken_t / d[f"{row['form']}_load_t"] if trip_km or ferried else 0.0
        trip_h = _LOADING_H + trip_km / _KM_PER_H + ferried * d["ferry_hours"]
        lorries = loads * trip_h / _WORKING_H_PER_YEAR
        running_gbp = lorries * (_LORRY_GBP_PER_YEAR + int(row["crew"]) * _DRIVER_GBP_PER_YEAR)
        running_gbp += loads * (trip_km * _GBP_PER_KM + ferried * d["ferry_gbp"])
        wastes.append(
            Waste(
                source,
                tonnes,
                potential_mwh=tonnes * mwh_per_tonne,
                taken_t=taken_t,
                gas_mwh=taken_t * mwh_per_tonne,
                loads=loads,
                lorries_gbp=lorries * _LORRY_GBP,
                running_gbp=running_gbp,
                fees_gbp=taken_t * float(row["fee_gbp_per_tonne"]),
            )
        )
    return [waste for waste in wastes if waste.tonnes]


@functools.cache
def _kinds() -> list[dict[str, str]]:
    with (DATA / "island_wastes.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
