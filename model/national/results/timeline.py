"""A run over one period, reduced to what a time chart draws."""

from dataclasses import dataclass

import numpy as np

from ...bins import Bins
from ...scenario import Scenario
from ...units import Series
from ..ledger.formulas import turned_down_gw
from ..ledger.reading import FUEL_STORES, stacked
from ..run import Run
from . import hourly


@dataclass(frozen=True)
class Timeline:
    """One value for each bin. Sources, uses and stores that the scenario lacks are left out."""

    bins: Bins
    supply_gw: dict[str, Series]
    use_gw: dict[str, Series]
    demand_gw: Series
    peak_demand_gw: Series
    highest_surplus_gw: Series
    lowest_surplus_gw: Series
    store_pct: dict[str, Series]
    store_sizes_gwh: dict[str, float]
    unmet_hours: Series  # of electricity
    unmet_peak_gw: Series
    other_unmet_hours: Series  # of any other carrier
    scenario: Scenario


def timeline(whole: Run, shown: Bins) -> Timeline:
    first, stop = shown.hours.start, shown.hours.stop
    days = slice(first - first % 24, stop + -stop % 24)
    run, bins = whole.part(days), Bins(slice(first % 24, stop - days.start), shown.width_h)

    def means(flows: hourly.Flows) -> dict[str, Series]:
        binned = {name: bins.mean(gw) for name, gw in flows.items()}
        return {name: gw for name, gw in binned.items() if gw.max() > whole.negligible_gw}

    supply, demand, unmet = hourly.supply_gw(run), hourly.demand_gw(run), hourly.unmet_gw(run)
    # Drawn like a source, so that the demand line still shows what was wanted.
    reduced_gw = turned_down_gw(run)
    total_gw = np.asarray(sum(demand.values(), reduced_gw))
    electricity_gw = unmet.pop("electricity")
    others_short = np.logical_or.reduce([whole.is_short(gw) for gw in unmet.values()])
    sizes_gwh = hourly.store_sizes_gwh(whole)
    return Timeline(
        shown,
        means(
            {name: supply[name] for name in stacked(supply)}
            | {"unmet": electricity_gw, "turned_down": reduced_gw}
        ),
        means(demand | hourly.surplus_use_gw(run)),
        bins.mean(total_gw),
        bins.highest(total_gw),
        bins.highest(run.store.before_gw),
        bins.lowest(run.store.before_gw),
        {
            name: _level_gwh(name, level_gwh, shown) / sizes_gwh[name] * 100
            for name, level_gwh in hourly.store_levels_gwh(whole).items()
            if sizes_gwh[name] > whole.negligible_gw and _ever_moves(level_gwh)
        },
        sizes_gwh,
        bins.total(whole.is_short(electricity_gw)),
        bins.highest(electricity_gw),
        bins.total(others_short),
        run.scenario,
    )


def _level_gwh(store: str, level_gwh: Series, bins: Bins) -> Series:
    """A fuel store shows its lowest level, so that running dry is never averaged away."""
    return bins.lowest(level_gwh) if store in FUEL_STORES else bins.mean(level_gwh)


def _ever_moves(level_gwh: Series) -> bool:
    return bool(level_gwh[0] != level_gwh[-1] or level_gwh.min() < level_gwh.max())
