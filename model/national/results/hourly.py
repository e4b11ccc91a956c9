"""A run's hourly series under the names that charts and exports use."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ...units import Series, mean_gw
from ..profiles import daily_gw
from ..simulate import Run
from ..steps.demand import appliance_shape
from ..steps.fuel_plant import tanks
from ..steps.generation import fleet, kept_share
from ..steps.heat import heating

Flows = dict[str, Series | float]  # a float is the same in every hour

FUEL_STORES = ("hydrogen_store", "methane_store", "liquid_store")


def every_day(run: Run, daily: Series) -> Series:
    return np.tile(daily, run.dataset.hours // 24)


def generation_gw(run: Run) -> Flows:
    """After grid losses."""
    weather = run.dataset.weather._asdict()
    sources = fleet(run.scenario, kept_share(run.scenario))._asdict()
    return {name: gw * weather[name] if name in weather else gw for name, gw in sources.items()}


def supply_gw(run: Run) -> Flows:
    """Electricity by source. With what is unmet, it equals `demand_gw` and `surplus_use_gw`."""
    cars_gw = np.maximum(run.vehicles.to_grid_gw - run.vehicles.charging_gw, 0)
    return {
        **generation_gw(run),
        "from_store": run.store.given_gw,
        "from_vehicles": cars_gw,
        "backup": run.fuels.backup_gw,
    }


def demand_gw(run: Run) -> Flows:
    """Electricity by use, after any answer to price."""
    scenario, heat = run.scenario, run.heat
    industry_gw, appliances_gw = responsive_uses_gw(run)
    return {
        "industry": industry_gw + sum(run.industry),
        "appliances": appliances_gw,
        "cooking": every_day(run, daily_gw(scenario, "cooking_twh", "cooking")),
        "rail": every_day(run, daily_gw(scenario, "rail_twh", "rail")),
        "heating": heat.electricity_gw - run.fuels.hybrid_moved_gw,
        "vehicles": np.maximum(run.vehicles.charging_gw - run.vehicles.to_grid_gw, 0),
        "catching_up": run.response.caught_up_gw + run.response.overdue_gw if run.response else 0.0,
    }


def responsive_uses_gw(run: Run) -> tuple[Series | float, Series]:
    """Industry and appliances, each turned down by the same share."""
    scenario = run.scenario
    industry_gw = mean_gw(scenario["industry_electricity_twh"])
    appliances_gw = mean_gw(scenario["appliances_twh"]) * appliance_shape(scenario, run.dataset)
    if not run.response:
        return industry_gw, appliances_gw
    kept = 1 - run.response.reduced_gw / np.maximum(industry_gw + appliances_gw, 1e-300)
    return industry_gw * kept, appliances_gw * kept


def response_gw(run: Run) -> Flows:
    """What a high price does to demand. These are outside the balance of supply and use."""
    reduced_gw = run.response.reduced_gw if run.response else 0.0
    shifted = run.scenario["shifted_demand_pct"] / 100
    return {
        "demand_put_off": reduced_gw * shifted,
        "demand_overdue": run.response.overdue_gw if run.response else 0.0,
        "demand_forgone": reduced_gw * (1 - shifted),
    }


def surplus_use_gw(run: Run) -> Flows:
    return {
        "to_store": np.maximum(run.store.flow_gw, 0),
        "electrolysis": run.fuels.electrolysis_gw,
        "power_to_x": run.fuels.power_to_x_gw,
        "curtailed": run.fuels.curtailed_gw,
    }


def unmet_gw(run: Run) -> dict[str, Series]:
    """By carrier. What fossil fuel covers is not unmet."""
    unmet = {
        "electricity": run.fuels.unmet_gw,
        "driving": run.vehicles.unmet_gw,
        "hydrogen": run.fuels.hydrogen_short_gw,
        "methane": run.fuels.methane_short_gw,
        "liquid": run.fuels.liquid_short_gw,
    }
    if run.scenario["fossil_fallback"]:
        unmet |= dict.fromkeys(("methane", "liquid"), np.zeros(run.dataset.hours))
    return unmet


def free_heat_gw(run: Run) -> Series:
    plant = heating(run.scenario)
    return plant.solar_thermal_gw * run.dataset.weather.solar_pv + plant.geothermal_gw


def store_levels_gwh(run: Run) -> dict[str, Series]:
    """At the end of each hour."""
    return {
        "electricity_store": run.store.level_gwh,
        "heat_store": run.heat.level_gwh,
        "vehicle_batteries": run.vehicles.level_gwh,
        "hydrogen_store": run.fuels.hydrogen_level_gwh,
        "methane_store": run.fuels.methane_level_gwh,
        "liquid_store": run.fuels.liquid_level_gwh,
    }


def store_sizes_gwh(run: Run) -> dict[str, float]:
    """The liquid store has no limit, so a year's use stands in, or its highest level if more."""
    scenario = run.scenario
    year_gwh = 1000 * (scenario["transport_liquid_twh"] + scenario["industry_liquid_twh"])
    return {
        "electricity_store": scenario["electricity_store_gwh"],
        "heat_store": scenario["heat_store_gwh"],
        "vehicle_batteries": scenario["ev_battery_gwh"],
        "hydrogen_store": scenario["hydrogen_store_gwh"],
        "methane_store": scenario["methane_store_gwh"],
        "liquid_store": max(year_gwh, float(run.fuels.liquid_level_gwh.max())),
    }


def store_starts_gwh(run: Run) -> dict[str, float]:
    fuel = tanks(run.scenario)
    return {name: size_gwh / 2 for name, size_gwh in store_sizes_gwh(run).items()} | {
        "methane_store": fuel.methane_start_gwh,
        "liquid_store": fuel.liquid_store_start_gwh,
    }


def fuel_stock_used_gwh(run: Run) -> dict[str, float]:
    """How much emptier each fuel store ends than it began."""
    starts, levels = store_starts_gwh(run), store_levels_gwh(run)
    return {name: max(starts[name] - float(levels[name][-1]), 0.0) for name in FUEL_STORES}


def hourly_frame(run: Run) -> pd.DataFrame:
    power = {
        **supply_gw(run),
        **demand_gw(run),
        **surplus_use_gw(run),
        **{f"unmet_{carrier}": gw for carrier, gw in unmet_gw(run).items()},
        "heat_demand": run.heat.gap_gw + free_heat_gw(run),
        **response_gw(run),
    }
    columns = {f"{name}_gw": gw for name, gw in power.items()}
    columns |= {f"{name}_gwh": gwh for name, gwh in store_levels_gwh(run).items()}
    index = pd.date_range(run.dataset.start, periods=run.dataset.hours, freq="h", name="time")
    return pd.DataFrame(columns, index=index)


def hourly_csv(run: Run) -> Iterator[str]:
    """In pieces, so that a download starts at once. Every row names the dataset."""
    frame = hourly_frame(run)
    yield ",".join(["time", *frame.columns, "dataset", "note"]) + "\n"
    times = np.datetime_as_string(frame.index.to_numpy(), unit="m")
    table = frame.to_numpy().round(6) + 0.0  # no "-0"
    pattern = "%s" + ",%.10g" * frame.shape[1]
    note = '"{}"'.format(run.dataset.note.replace('"', '""'))
    for first in range(0, len(frame), 1000):
        rows = enumerate(table[first : first + 1000].tolist(), first)
        yield "".join(
            f"{pattern % (times[h].replace('T', ' '), *row)},{run.dataset.key},{'' if h else note}\n"
            for h, row in rows
        )
