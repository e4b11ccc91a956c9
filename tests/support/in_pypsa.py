"""The island problem in PyPSA's own components, as a check on our dispatch and a rival to time."""

import contextlib
import logging
import os
import warnings
from collections.abc import Iterator
from typing import Any

import pandas as pd
import pypsa

from hourly_energy.model.islands.dispatch import Needs
from hourly_energy.model.islands.mainland import Market
from hourly_energy.model.islands.zones import MAINLAND, Zone, Zones

_PLENTY_MW = 1e7


def least_cost_gbp(zones: Zones, needs: dict[str, Needs], market: Market, bid_gbp: float) -> float:
    """One network for all zones, and none of our tiny costs that break ties."""
    for name in ("pypsa", "linopy"):
        logging.getLogger(name).setLevel(logging.ERROR)
    with warnings.catch_warnings(), _banner_to_stderr():
        warnings.simplefilter("ignore")
        network = _network(zones, needs, market, bid_gbp)
        status, _ = network.optimize(
            solver_name="highs",
            log_to_console=False,
            io_api="direct",
            solver_options={"threads": 1},
        )
    if status != "ok":
        raise RuntimeError(f"PyPSA ended with {status}")
    return float(network.objective or 0)


@contextlib.contextmanager
def _banner_to_stderr() -> Iterator[None]:
    """PyPSA's solver prints it before any option applies, into the table of results."""
    stdout = os.dup(1)
    os.dup2(2, 1)
    try:
        yield
    finally:
        os.dup2(stdout, 1)
        os.close(stdout)


def _network(
    zones: Zones, needs: dict[str, Needs], market: Market, bid_gbp: float
) -> pypsa.Network:
    network = pypsa.Network()
    network.set_snapshots(list(range(len(market.sells))))

    def add(kind: str, members: list[Zone] | Zones, suffix: str, **attributes: Any) -> None:
        """One call for all zones, as is quickest in PyPSA. A function gives each zone's value."""
        names = [zone.name + suffix for zone in members]
        for key, value in attributes.items():
            if names and callable(value):
                each = dict(zip(names, map(value, members), strict=True))
                is_hourly = getattr(each[names[0]], "ndim", 0)
                attributes[key] = pd.DataFrame(each) if is_hourly else pd.Series(each)
        if names:
            network.add(kind, names, **attributes)

    def here(zone: Zone) -> str:
        return zone.name

    def queue(zone: Zone) -> str:
        return f"{zone.name} queue"

    def flexible_mw(zone: Zone) -> pd.Series:
        return pd.Series(needs[zone.name].demand_mw * zone.flexible_pct / 100)

    def backlog_mwh(zone: Zone) -> pd.Series:
        recent_mwh = flexible_mw(zone).rolling(4, min_periods=1).sum()
        return recent_mwh.where(recent_mwh.index < len(recent_mwh) - 1, 0)

    network.add("Bus", [MAINLAND, *(zone.name for zone in zones)])
    price = pd.Series(market.price_gbp_per_mwh)
    network.add(
        "Generator", "market", bus=MAINLAND, p_nom=_PLENTY_MW, p_min_pu=-1, marginal_cost=price
    )
    # fmt: off
    add("Generator", zones, " plant", bus=here, p_nom=1.0, p_max_pu=lambda z: needs[z.name].available_mw)
    add("Generator", zones, " unserved", bus=here, p_nom=1.0, marginal_cost=6000.0,
        p_max_pu=lambda z: needs[z.name].demand_mw)
    add("Generator", zones, " electrolyser", bus=here, p_nom=lambda z: z.electrolyser_mw,
        p_min_pu=-1.0, p_max_pu=0.0, marginal_cost=bid_gbp)
    add("Load", zones, " firm", bus=here, p_set=lambda z: needs[z.name].demand_mw - flexible_mw(z))
    add("Link", zones, " line", bus0=here, bus1=lambda z: z.parent, p_nom=lambda z: z.line_mw,
        p_min_pu=lambda z: -1.0 * (market.sells | (z.parent != MAINLAND)))
    add("StorageUnit", [z for z in zones if z.battery_mwh], " battery", bus=here,
        p_nom=lambda z: z.battery_mw, max_hours=lambda z: z.battery_hours,
        efficiency_store=0.85**0.5, efficiency_dispatch=0.85**0.5, cyclic_state_of_charge=True)
    flexible = [zone for zone in zones if zone.flexible_pct]
    add("Bus", flexible, " queue")
    add("Load", flexible, " flexible", bus=queue, p_set=flexible_mw)
    add("Link", flexible, " serving", bus0=here, bus1=queue, p_nom=_PLENTY_MW)
    add("Store", flexible, " backlog", bus=queue, e_nom=1.0, e_max_pu=0.0,
        e_min_pu=lambda z: -backlog_mwh(z))
    # fmt: on
    return network
