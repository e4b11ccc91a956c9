"""Energy is conserved in every hour. Demands are rebuilt here from the parameters."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

from hourly_energy.model.national.ledger.formulas import responsive_uses_gw
from hourly_energy.model.national.ledger.table import STORES
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.profiles import plugged_in, shape
from hourly_energy.model.national.results import hourly
from hourly_energy.model.national.results.flows import energy_flows
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.units import mean_gw

from support.balances import assert_balanced
from support.strategies import scenarios


def starts_gwh(run):
    return {name: store.start_gwh(run.scenario) for name, store in STORES.items()}


def every_day(run, daily):
    return np.tile(daily, run.dataset.hours // 24)


def check_electricity(run):
    s, starts = run.scenario, starts_gwh(run)
    assert_balanced(
        [*hourly.supply_gw(run).values(), hourly.unmet_gw(run)["electricity"]],
        [*hourly.demand_gw(run).values(), *hourly.surplus_use_gw(run).values()],
    )
    one_way, flow = math.sqrt(s["electricity_store_efficiency_pct"] / 100), run.store.flow_gw
    assert_balanced(
        [np.maximum(flow, 0) * one_way],
        [np.maximum(-flow, 0) / one_way],
        run.store.level_gwh,
        starts["electricity_store"],
    )
    if run.long_store:
        one_way, flow = math.sqrt(s["long_store_efficiency_pct"] / 100), run.long_store.flow_gw
        gains = [np.maximum(flow, 0) * one_way], [np.maximum(-flow, 0) / one_way]
        assert_balanced(*gains, run.long_store.level_gwh, s["long_store_gwh"] / 2)
    cars, driving = run.vehicles, mean_gw(s["ev_twh"]) * every_day(run, shape(s, "driving"))
    assert_balanced(
        [cars.charging_gw, cars.unmet_gw],
        [driving, cars.to_grid_gw],
        cars.level_gwh,
        starts["vehicle_batteries"],
    )


def check_response(run):
    if not run.response:
        return
    s, response = run.scenario, run.response
    put_off = response.reduced_gw * s["shifted_demand_pct"] / 100
    assert_balanced([put_off], [response.caught_up_gw, response.overdue_gw], response.waiting_gwh)
    assert all(series.min() >= 0 for series in response)
    assert all(np.min(gw) > -1e-7 for gw in responsive_uses_gw(run))


def check_heat(run):
    s, heat, weather = run.scenario, run.heat, run.dataset.weather
    cold_k = np.maximum(s["base_temperature_c"] - weather.temperature_c, 0)
    space = cold_k * s["space_heat_gw_per_k"] * every_day(run, shape(s, "space_heat"))
    water = mean_gw(s["hot_water_twh"]) * every_day(run, shape(s, "hot_water"))
    free = s["solar_thermal_gw"] * weather.solar_pv
    free = free + s["geothermal_heat_gw"] * s["geothermal_heat_load_factor_pct"] / 100
    spilt = np.maximum(free - space - water, 0) - heat.spare_stored_gw
    assert spilt.min() > -1e-6
    assert_balanced(
        [heat.made_gw, free], [space, water, spilt], heat.level_gwh, s["heat_store_gwh"] / 2
    )


def check_fuels(run):
    s, f, starts = run.scenario, run.fuels, starts_gwh(run)

    def part(name):
        return s[f"{name}_pct"] / 100

    def steady(*names):
        return mean_gw(sum(s[f"{name}_twh"] for name in names))

    def boiler(fuel):
        return run.heat.made_gw * part(f"{fuel}_boiler_share") / part(f"{fuel}_boiler_efficiency")

    def burnt(fuel):
        delivered = getattr(f, f"backup_{fuel}_gw")
        return delivered / (1 - part("grid_loss")) / part(f"backup_{fuel}_efficiency")

    assert_balanced(
        [
            f.electrolysis_gw * part("electrolysis_efficiency") + steady("hydrogen_import"),
            f.hydrogen_short_gw,
        ],
        [
            steady("transport_hydrogen", "industry_hydrogen", "industry_flexible_hydrogen"),
            boiler("hydrogen") - run.industry.for_hydrogen_gw,
            f.synthesis_hydrogen_gw + f.sabatier_hydrogen_gw + f.hydrogen_lost_gw,
            burnt("hydrogen"),
        ],
        f.hydrogen_level_gwh,
        starts["hydrogen_store"],
    )
    made = f.power_to_x_gw * part("power_to_x_efficiency")
    moved_heat = f.hybrid_moved_gw / np.maximum(run.electricity_per_heat, 1e-12)
    grid = run.dataset.levelled_demand_shape if s["level_demand"] else run.dataset.weather.demand_gw
    by_capture = run.grid.gas_ccs_gw if run.grid else 0
    assert_balanced(
        [
            steady("biogas_feedstock") * part("digestion_efficiency"),
            f.sabatier_hydrogen_gw * part("sabatier_efficiency")
            + made * part("power_to_x_methane"),
            f.methane_short_gw,
        ],
        [
            steady("industry_methane", "industry_flexible_methane") - run.industry.for_methane_gw,
            steady("appliances_gas") * (1 if s["profiles"] == "flat" else grid / grid.mean()),
            steady("cooking_gas") * every_day(run, shape(s, "cooking")),
            by_capture / (1 - part("grid_loss")) / part("gas_ccs_efficiency"),
            boiler("gas") + burnt("methane") + f.methane_lost_gw,
            moved_heat * (part("heat_pump_share") + part("resistance_share")) / 0.85,
        ],
        f.methane_level_gwh,
        starts["methane_store"],
    )
    assert_balanced(
        [
            f.synthesis_hydrogen_gw / s["liquid_hydrogen_ratio"],
            made * (1 - part("power_to_x_methane")) + f.liquid_short_gw,
        ],
        [steady("transport_liquid", "industry_liquid"), boiler("oil"), burnt("liquid")],
        f.liquid_level_gwh,
        starts["liquid_store"],
    )


def check_bounds(run):
    s, f = run.scenario, run.fuels
    plugged = s["ev_charger_gw"] * every_day(run, plugged_in(s))
    sizes = hourly.store_sizes_gwh(run)
    limits = [
        *((level, sizes[name]) for name, level in hourly.store_levels_gwh(run).items()),
        (np.abs(run.store.flow_gw), s["electricity_store_gw"]),
        (np.abs(np.diff(run.heat.level_gwh)), s["heat_store_gw"]),
        (run.vehicles.charging_gw, plugged),
        (run.vehicles.to_grid_gw, plugged),
        (f.electrolysis_gw, s["electrolysis_gw"]),
        (f.power_to_x_gw, s["power_to_x_gw"]),
        (f.synthesis_hydrogen_gw, s["liquid_synthesis_gw"]),
        (f.sabatier_hydrogen_gw, s["sabatier_gw"]),
        (f.backup_gw, s["backup_gw"]),
        (f.hybrid_moved_gw, run.heat.electricity_gw),
    ]
    if run.long_store:
        limits.append((np.abs(run.long_store.flow_gw), s["long_store_gw"]))
    if run.grid:
        limits += [
            (run.grid.imports_gw, s["interconnector_gw"] * s["import_availability_pct"] / 100),
            (run.grid.exports_gw, s["interconnector_gw"] * s["export_availability_pct"] / 100),
            (
                run.grid.biomass_plant_gw,
                s["biomass_plant_gw"] * s["biomass_plant_availability_pct"] / 100,
            ),
            (run.grid.gas_ccs_gw, s["gas_ccs_gw"]),
        ]
    for series, limit in limits:
        assert series.min() >= -1e-7
        assert np.all(series <= limit + 1e-7)


@settings(max_examples=120)
@given(scenarios(DEFAULT_PRESET))
def test_every_hour_balances_within_bounds(stand_in, scenario):
    run = simulate(scenario, stand_in)
    check_electricity(run)
    check_response(run)
    check_heat(run)
    check_fuels(run)
    check_bounds(run)
    summary = summarise(run)
    assert all(map(math.isfinite, summary.values()))
    # Capture can bury more than is emitted, and exports and a price on that can earn.
    signed = ("fossil_emissions_mt", "net_emissions_mt", "cost_bn_gbp")
    assert all(value > -1e-6 for key, value in summary.items() if key not in signed)
    assert summary["unabated_fossil_pct"] <= 100 + 1e-6


@settings(max_examples=80)
@given(scenarios(DEFAULT_PRESET))
def test_all_that_enters_a_sankey_node_leaves_it(stand_in, scenario):
    run = simulate(scenario, stand_in)
    flows = energy_flows(run)
    rounding_twh = 1e-6 + 1e-9 * sum(flows.values())
    for node in {source for source, _ in flows} & {target for _, target in flows}:
        entering = sum(twh for (_, target), twh in flows.items() if target == node)
        leaving = sum(twh for (source, _), twh in flows.items() if source == node)
        assert entering == pytest.approx(leaving, abs=rounding_twh), node


@pytest.mark.parametrize(
    "name", ["heat_store_gwh", "electricity_store_gwh", "ev_battery_gwh", "hydrogen_store_gwh"]
)
def test_a_vanishingly_small_store_acts_as_none(run_with, name):
    assert summarise(run_with(**{name: 5e-324})) == pytest.approx(summarise(run_with(**{name: 0})))


def test_shares_within_the_tolerance_leave_no_hour_unmet(run_with):
    thirds = {f"backup_{fuel}_share_pct": 33.33 for fuel in ("methane", "biomass", "coal")}
    assert summarise(run_with(backup_gw=200, **thirds))["unmet_hours"] == 0
