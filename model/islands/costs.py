"""What a year of the islands' energy costs, in £ million. Income is negative."""

from collections.abc import Mapping
from typing import NamedTuple

from ..finance import annuity
from ..national.accounts.costs import unit_cost_gbp
from ..units import HOURS_PER_YEAR
from .mainland import MAINLAND_SCENARIO
from .needing_less import needing_less_mgbp
from .simulate import IslandRun


class Upkeep(NamedTuple):
    """From tables B-1 and B-2 of the thesis."""

    gbp_per_kw_year: float
    gbp_per_mwh: float


_WIND, _TIDAL, _SOLAR = Upkeep(62, 6), Upkeep(110.2, 8), Upkeep(16.6, 0)
_BATTERY, _ELECTROLYSER = Upkeep(45, 3.5), Upkeep(36.82, 4.8)


def yearly_costs_mgbp(run: IslandRun, totals: Mapping[str, float]) -> dict[str, float]:
    """What depends on running is scaled from the window to a year."""
    s, per_year = run.scenario, HOURS_PER_YEAR / run.window.length_h

    def size(field: str) -> float:
        return sum(getattr(zone, field) for zone in run.zones)

    def built(amount: float, price: str) -> float:
        return amount * s[price] * annuity(s["interest_pct"] / 100, s["lifetime_years"]) / 1000

    def paid(gwh: float, gbp_per_mwh: float) -> float:
        return gwh * gbp_per_mwh * per_year / 1000

    def kept_up(upkeep: Upkeep, mw: float, gwh: float) -> float:
        return mw * upkeep.gbp_per_kw_year / 1000 + paid(gwh, upkeep.gbp_per_mwh)

    def source(name: str, series: str, upkeep: Upkeep) -> float:
        mw = size(f"{name}_mw")
        if s["plant_prices"] == "dashboard":
            mainland = MAINLAND_SCENARIO.scenario(s["mainland"])
            return mw * unit_cost_gbp(mainland.values, f"{series}_gw") / 1000
        gwh = sum(float(given.sources_mw[series].sum()) for given in run.given.values()) / 1000
        return built(mw, f"{name}_gbp_per_kw") + kept_up(upkeep, mw, gwh)

    return {
        "generation": source("wind", "onshore_wind", _WIND)
        + source("tidal", "tidal", _TIDAL)
        + source("solar", "solar_pv", _SOLAR),
        "cables": built(size("line_mw"), "cable_gbp_per_kw"),
        "batteries": built(size("battery_mwh"), "battery_gbp_per_kwh")
        + kept_up(_BATTERY, size("battery_mw"), totals["battery_discharge_gwh"]),
        "hydrogen_plant": built(size("electrolyser_mw"), "electrolyser_gbp_per_kw")
        + kept_up(_ELECTROLYSER, size("electrolyser_mw"), totals["hydrogen_made_gwh"])
        + built(totals["hydrogen_store_gwh"] * 1000, "hydrogen_store_gbp_per_kwh"),
        "fuel": paid(totals["hydrogen_imported_gwh"], s["hydrogen_import_gbp_per_mwh"])
        - paid(
            totals["hydrogen_exported_gwh"] - totals["hydrogen_unpaid_gwh"],
            s["hydrogen_export_gbp_per_mwh"],
        )
        + totals["biogas_cost_gbp"] * per_year / 1e6,
        "electricity": totals["trade_cost_gbp"] * per_year / 1e6,
        "unserved": totals["unserved_cost_gbp"] * per_year / 1e6,
        "levers": needing_less_mgbp(s, run.given),
    }
