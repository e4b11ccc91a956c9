"""One zone's balance, or that of all together, reduced to what a time chart draws."""

from dataclasses import dataclass

import numpy as np

from ..bins import Bins
from ..units import Series
from .dispatch import ZoneHours
from .simulate import IslandRun
from .summary import NEGLIGIBLE_MW, trade_mw


@dataclass(frozen=True)
class ZoneTimeline:
    """Supply and use are equal in every bin. Flows that never occur are left out."""

    bins: Bins  # in the dataset's hours
    supply_mw: dict[str, Series]
    use_mw: dict[str, Series]
    demand_mw: Series  # as wanted
    unserved_hours: Series
    price_gbp_per_mwh: Series


def zone_timeline(run: IslandRun, name: str | None, shown: slice) -> ZoneTimeline:
    zones = [zone for zone in run.zones if name in (None, zone.name)]
    hours = ZoneHours._make(np.sum([run.hours[zone.name] for zone in zones], axis=0))
    imported_mw, exported_mw = trade_mw(run, name)
    window = run.window
    bins = Bins.over(shown, most=800)
    within = Bins(slice(shown.start - window.first_h, shown.stop - window.first_h), bins.width_h)

    def means(flows_mw: dict[str, Series]) -> dict[str, Series]:
        return {key: within.mean(mw) for key, mw in flows_mw.items() if mw.max() > NEGLIGIBLE_MW}

    supply_mw = {
        **{
            source: np.sum([run.given[zone.name].sources_mw[source] for zone in zones], axis=0)
            for source in ("biogas_plant", "tidal", "onshore_wind", "solar_pv")
        },
        "from_store": hours.discharge_mw,
        "imported": imported_mw,
        "unmet": hours.unserved_mw,
    }
    use_mw = {
        "local_use": hours.timed_demand_mw,
        "to_store": hours.charge_mw,
        "electrolysis": hours.electrolysis_mw,
        "exported": exported_mw,
        "curtailed": hours.curtailed_mw,
    }
    return ZoneTimeline(
        bins,
        means(supply_mw),
        means(use_mw),
        within.mean(hours.demand_mw),
        within.total(hours.unserved_mw > NEGLIGIBLE_MW),
        within.mean(run.market.price_gbp_per_mwh),
    )
