"""A run in totals over its window, for each zone and for all of them."""

import numpy as np

from ..interface import Summary
from ..units import Series
from .costs import yearly_costs_mgbp
from .dispatch import UNSERVED_GBP_PER_MWH
from .fuels import fuel_balance
from .simulate import IslandRun
from .zones import MAINLAND, Zone

NEGLIGIBLE_MW = 1e-5  # a little above the solver's tolerance


def links_mw(run: IslandRun, name: str) -> list[Series]:
    """What leaves a zone, or the mainland, by each of its lines."""
    inward = [-run.hours[zone.name].line_mw for zone in run.zones if zone.parent == name]
    return inward if name == MAINLAND else [run.hours[name].line_mw, *inward]


def trade_mw(run: IslandRun, name: str | None) -> tuple[Series, Series]:
    """Hourly imports and exports of a zone, or with None those of all from and to the mainland."""
    sent_mw = np.array(links_mw(run, name)) if name else -np.array(links_mw(run, MAINLAND))
    return np.maximum(-sent_mw, 0).sum(axis=0), np.maximum(sent_mw, 0).sum(axis=0)


def summarise_zones(run: IslandRun) -> dict[str, Summary]:
    """A zone's imports and exports count all its lines, so they include what passes through."""
    return {
        zone.name: _own(run, zone) | _trade(np.array(links_mw(run, zone.name))) | _line(run, zone)
        for zone in run.zones
    }


def summarise_islands(run: IslandRun) -> Summary:
    """Imports and exports are those of the cables to the mainland."""
    parts = [_own(run, zone) for zone in run.zones]
    totals = {key: sum(part[key] for part in parts) for key in parts[0]}
    sent_mw = -np.array(links_mw(run, MAINLAND))
    unserved_mw = np.array([hours.unserved_mw for hours in run.hours.values()])
    totals |= _trade(sent_mw) | {
        "unserved_hours": _count(unserved_mw.max(axis=0)),
        "unserved_with_mainland_hours": _count(unserved_mw.max(axis=0)[~run.market.sells]),
        "unneeded_exports_gwh": _gwh(np.maximum(sent_mw, 0)[:, run.market.is_curtailing]),
        "trade_cost_gbp": -float(sent_mw.sum(axis=0) @ run.market.price_gbp_per_mwh) + 0.0,
        "unserved_cost_gbp": totals["unserved_gwh"] * 1000 * UNSERVED_GBP_PER_MWH,
    }
    bids_gbp = totals["electrolysis_gwh"] * 1000 * run.scenario["electrolysis_bid_gbp_per_mwh"]
    costs = yearly_costs_mgbp(run, totals)
    return totals | {
        "curtailed_pct": _share_pct(totals["curtailed_gwh"], totals["generation_gwh"]),
        "exported_pct": _share_pct(totals["exports_gwh"], totals["generation_gwh"]),
        "imported_pct": _share_pct(
            totals["imports_gwh"], totals["demand_gwh"] + totals["electrolysis_gwh"]
        ),
        "dispatch_cost_gbp": totals["trade_cost_gbp"] + totals["unserved_cost_gbp"] - bids_gbp,
        **{f"{name}_cost_mgbp": cost for name, cost in costs.items()},
        "yearly_cost_mgbp": sum(costs.values()),
    }


def _own(run: IslandRun, zone: Zone) -> Summary:
    hours, given = run.hours[zone.name], run.given[zone.name]
    biogas_mw = given.sources_mw["biogas_plant"].mean()
    fuels = fuel_balance(zone, hours.electrolysis_mw, biogas_mw, run.own_shares[zone.name])
    return {
        "generation_gwh": _gwh(hours.available_mw),
        "curtailed_gwh": _gwh(hours.curtailed_mw),
        "demand_gwh": _gwh(hours.demand_mw),
        "unserved_gwh": _gwh(hours.unserved_mw),
        "unserved_hours": _count(hours.unserved_mw),
        "electrolysis_gwh": _gwh(hours.electrolysis_mw),
        "battery_loss_gwh": _gwh(hours.charge_mw - hours.discharge_mw),
        "battery_discharge_gwh": _gwh(hours.discharge_mw),
        **fuels._asdict(),
        "biogas_cost_gbp": fuels.biogas_gwh * 1000 * given.biogas.gbp_per_mwh,
    }


def _trade(sent_mw: Series) -> Summary:
    return {
        "imports_gwh": _gwh(np.maximum(-sent_mw, 0)),
        "exports_gwh": _gwh(np.maximum(sent_mw, 0)),
    }


def _line(run: IslandRun, zone: Zone) -> Summary:
    carried_mw = np.abs(run.hours[zone.name].line_mw)
    is_full = (carried_mw > NEGLIGIBLE_MW) & (carried_mw >= zone.line_mw - NEGLIGIBLE_MW)
    return {
        "line_loading_pct": _share_pct(float(carried_mw.mean()), zone.line_mw),
        "line_full_hours": int(np.count_nonzero(is_full)),
    }


def _gwh(power_mw: Series) -> float:
    return float(power_mw.sum()) / 1000 + 0.0


def _count(power_mw: Series) -> int:
    return int(np.count_nonzero(power_mw > NEGLIGIBLE_MW))


def _share_pct(part: float, whole: float) -> float:
    return 100 * part / whole if whole > 1e-9 else 0.0
