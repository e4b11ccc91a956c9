"""A run's hourly series, under the ledger's names."""

import numpy as np
import pandas as pd

from ...units import Series
from ..accounts.clean_power import POWER_FLOWS, emitted_mt, fossil_shares
from ..ledger.formulas import turned_down_gw
from ..ledger.reading import CARRIERS, FUEL_STORES, flows_of, hourly_gw, yearly_twh
from ..ledger.rows import Direction
from ..ledger.table import FLOWS, STORES
from ..run import Run

Flows = dict[str, Series | float]  # a float is the same in every hour


def _electricity_gw(run: Run, *directions: Direction) -> Flows:
    return {flow.name: hourly_gw(run, flow) for flow in flows_of("electricity", *directions)}


def generation_gw(run: Run) -> Flows:
    """After grid losses."""
    return _electricity_gw(run, Direction.GENERATION)


def supply_gw(run: Run) -> Flows:
    """Electricity by source. With what is unmet, it equals `demand_gw` and `surplus_use_gw`."""
    return _electricity_gw(run, Direction.GENERATION, Direction.SUPPLY)


def demand_gw(run: Run) -> Flows:
    """Electricity by use, after any answer to price."""
    return _electricity_gw(run, Direction.DEMAND)


def surplus_use_gw(run: Run) -> Flows:
    return _electricity_gw(run, Direction.SURPLUS)


def response_gw(run: Run) -> Flows:
    """What a high price does to demand. These are outside the balance of supply and use."""
    reduced_gw = turned_down_gw(run)
    shifted = run.scenario["shifted_demand_pct"] / 100
    return {
        "demand_put_off": reduced_gw * shifted,
        "demand_overdue": run.response.overdue_gw if run.response else 0.0,
        "demand_forgone": reduced_gw * (1 - shifted),
    }


def unmet_gw(run: Run) -> dict[str, Series]:
    """By carrier. What fossil fuel covers is not unmet."""
    return {
        carrier: np.broadcast_to(hourly_gw(run, FLOWS[f"unmet_{carrier}"]), run.hours)
        for carrier in CARRIERS
    }


def store_levels_gwh(run: Run) -> dict[str, Series]:
    return {name: store.level_gwh(run) for name, store in STORES.items()}


def store_sizes_gwh(run: Run) -> dict[str, float]:
    return {name: store.size_gwh(run) for name, store in STORES.items()}


def fuel_stock_used_gwh(run: Run) -> dict[str, float]:
    """How much emptier each fuel store ends than it began."""
    return {name: max(-store.gain_gwh(run), 0.0) for name, store in FUEL_STORES.items()}


def hourly_frame(run: Run) -> pd.DataFrame:
    power = {
        **supply_gw(run),
        **demand_gw(run),
        **surplus_use_gw(run),
        **{f"unmet_{carrier}": gw for carrier, gw in unmet_gw(run).items()},
        "heat_demand": hourly_gw(run, FLOWS["heat_demand"]),
        **response_gw(run),
    }
    columns = {f"{name}_gw": gw for name, gw in power.items()}
    columns |= {f"{name}_gwh": gwh for name, gwh in store_levels_gwh(run).items()}
    columns |= _emissions_t(run)
    index = pd.date_range(
        run.dataset.time_at(run.first_hour), periods=run.hours, freq="h", name="time"
    )
    return pd.DataFrame(columns, index=index)


def _emissions_t(run: Run) -> Flows:
    """Of electricity: all of them, and the part of that which is emitted for imports."""
    gwh = {name: FLOWS[name].power_gw(run) for name in POWER_FLOWS}
    shares = fossil_shares(run.means, yearly_twh(run.means))
    stations_kt, imports_kt = emitted_mt(run.scenario, shares, gwh)
    return {
        "emissions_t": 1000 * (stations_kt + imports_kt),
        "import_emissions_t": 1000 * imports_kt,
    }


def after_stores_gw(run: Run) -> Series:
    """Generation less demand, once both electricity stores have acted."""
    last = run.long_store or run.store
    return last.before_gw - last.flow_gw
