"""Every node, flow and store of the national model. docs/architecture.md says how to add one.

Colours build on the Okabe-Ito and Tol palettes. Neighbours in a stack also differ in lightness.
"""

import functools
from collections.abc import Callable

import numpy as np

from ...units import Series
from ..run import Run
from ..steps.fuel_plant import tanks
from . import formulas as f
from .rows import Direction, Firm, Flow, Formula, Kind, Node, Store, checked

GENERATION, SUPPLY, SHORTFALL, DEMAND, SURPLUS = Direction
_CARRIER, _CONVERTER = Kind.CARRIER, Kind.CONVERTER
_FIRST, _LAST = 0.001, 0.999  # Plotly ignores a column of exactly 0 or 1
_GREY, _BLACK, _BLUE = "#9aa5b0", "#222222", "#3d6f9e"

_NODES = (
    Node("offshore_wind", "Offshore wind", "#2a86c4", (_FIRST, 0)),
    Node("onshore_wind", "Onshore wind", "#8ccbf0", (_FIRST, 0)),
    Node("solar_pv", "Solar", "#f5c842", (_FIRST, 0)),
    Node("tidal", "Tidal", "#8fd6c1", (_FIRST, 0)),
    Node("wave", "Wave", "#00876c", (_FIRST, 0)),
    Node("hydro", "Hydro", "#332288", (_FIRST, 0)),
    Node("geothermal", "Geothermal", "#8c6239", (_FIRST, 0)),
    Node("nuclear", "Nuclear", "#cc79a7", (_FIRST, 0)),
    Node("biomass", "Biomass", "#5b8c3a", (_FIRST, 0.93)),
    Node("coal", "Coal", _BLACK, (0.5, 0.7), co2_mt_per_twh=0.3166),
    Node("fossil", "Fossil gas and oil", _BLACK, (0.38, 0.73)),
    Node("fossil_gas", "Fossil gas", _BLACK, "fossil", co2_mt_per_twh=0.1839),
    Node("fossil_oil", "Fossil oil", _BLACK, "fossil", co2_mt_per_twh=0.2678),
    Node("hydrogen_import", "Hydrogen imports", "#44aa99", (0.17, 0.68)),
    Node("imports", "Imports", "#b8860b", (0.6, 0.5)),
    Node("ambient", "Heat from outdoors", "#ee9a4d", (0.6, 0.17)),
    Node("free_heat", "Solar and ground heat", "#f5c842", (0.6, 0.22)),
    Node("unmet", "Unmet", "#d62718", (0.38, 0.5)),
    Node("from_stock", "Taken from stock", _GREY, (0.26, 0.74)),
    Node("generation", "Generation", _BLUE, (0.17, 0.3)),
    #
    Node("electricity", "Electricity", _BLUE, (0.75, 0.38), _CARRIER),
    Node("electricity_store", "Electricity", "#aa4499", "electricity", _CARRIER),
    Node("long_store", "Long store", "#5b2a86", "electricity", _CARRIER),
    Node("vehicle_batteries", "Vehicles", "#999933", "electricity", _CARRIER),
    Node("put_off", "Catching up", "#d6609a", "electricity", _CARRIER),
    Node("driving", "Vehicle charging", "#999933", "transport", _CARRIER),
    Node("heat", "Heat", "#ee9a4d", (0.86, 0.22), _CARRIER),
    Node("hydrogen", "Hydrogen", "#44aa99", (0.38, 0.62), _CARRIER),
    Node("methane", "Methane", "#6a51a3", (0.6, 0.66), _CARRIER),
    Node("liquid", "Liquid fuel", "#882255", (0.6, 0.8), _CARRIER),
    #
    Node("electrolysis", "Electrolysis", "#44aa99", (0.26, 0.6), _CONVERTER),
    Node("power_to_x", "Power-to-X", "#117733", (0.26, 0.68), _CONVERTER),
    Node("digesters", "Digesters", "#5b8c3a", (0.38, 0.8), _CONVERTER),
    Node("sabatier", "Sabatier", "#6a51a3", (0.5, 0.6), _CONVERTER),
    Node("synthesis", "Synthesis", "#882255", (0.5, 0.9), _CONVERTER),
    Node("biomass_plant", "Biomass power", "#5b8c3a", (0.69, 0.95), _CONVERTER),
    Node("gas_ccs", "Gas with capture", "#a59fc4", (0.69, 0.72), _CONVERTER),
    Node("backup", "Backup", "#858585", (0.69, 0.57), _CONVERTER),
    #
    Node("curtailed", "Curtailed", _GREY, (_LAST, 0)),
    Node("exports", "Exports", "#f0b27a", (_LAST, 0.1)),
    Node("buildings", "Buildings", "#b4bfdc", (_LAST, 0.27)),
    Node("industry", "Industry", "#66738f", (_LAST, 0.52)),
    Node("transport", "Transport", "#999933", (_LAST, 0.72)),
    Node("other_uses", "Fuel industry, other", "#6b6b6b", (_LAST, 0.78)),
    Node("into_stock", "Added to stock", _GREY, (_LAST, 0.82)),
    Node("losses", "Losses", _GREY, (_LAST, 1)),
)


def _generation(source: str, layer: int) -> Flow:
    """The steadiest lie lowest in a chart."""
    power_gw = functools.partial(f.output_gw, source=source)
    return Flow(source, "electricity", GENERATION, source, power_gw, layer=layer)


def _grid(name: str, direction: Direction, firm: Firm | None = None) -> Flow:
    return Flow(
        name,
        "electricity",
        direction,
        name,
        lambda d: d.logged("grid", f"{name}_gw"),
        key=f"{name}_twh",
        firm=firm,
    )


def _unmet(carrier: str, power_gw: Formula) -> Flow:
    name = f"unmet_{carrier}"
    return Flow(name, carrier, SHORTFALL, "unmet", power_gw, key=f"{name}_twh")


def _burnt(carrier: str, boiler: str) -> tuple[Flow, Flow]:
    """In boilers and in backup power stations."""
    return (
        Flow(f"{boiler}_boilers", carrier, DEMAND, "heat", lambda d: f.boiler_fuel_gw(d, boiler)),
        Flow(
            f"backup_{carrier}",
            carrier,
            DEMAND,
            "backup",
            lambda d: f.backup_fuel_gw(d, carrier),
            efficiency=f"backup_{carrier}_efficiency_pct",
        ),
    )


def _steady(name: str, carrier: str, direction: Direction, partner: str) -> Flow:
    """The parameter of that name, the same in every hour."""
    return Flow(name, carrier, direction, partner, lambda d: d.steady_gw(f"{name}_twh"))


# Exports list the flows of electricity in this order.
# fmt: off
_FLOWS = (
    _generation("offshore_wind", 7),
    _generation("onshore_wind", 6),
    _generation("wave", 5),
    _generation("tidal", 4),
    _generation("solar_pv", 8),
    _generation("hydro", 3),
    _generation("geothermal", 2),
    _generation("nuclear", 1),
    Flow("from_store", "electricity", SUPPLY, "electricity_store", lambda d: d.store.given_gw,
         ("From store", "#aa4499"), key="store_discharge_twh"),
    Flow("from_long_store", "electricity", SUPPLY, "long_store", lambda d: d.logged("long_store", "given_gw"),
         ("From long store", "#5b2a86"), key="long_store_discharge_twh"),
    Flow("from_vehicles", "electricity", SUPPLY, "vehicle_batteries", lambda d: d.vehicles.to_grid_gw,
         ("From vehicles", "#999933"), key="vehicle_to_grid_twh", net_of="vehicles"),
    _grid("biomass_plant", SUPPLY, Firm("biomass_plant_gw", "biomass_plant_availability_pct")),
    _grid("imports", SUPPLY, Firm("interconnector_gw", "import_availability_pct")),
    _grid("gas_ccs", SUPPLY, Firm("gas_ccs_gw", capture="gas_ccs_capture_pct")),
    Flow("backup", "electricity", SUPPLY, "backup", lambda d: d.fuels.backup_gw, key="backup_twh",
         firm=Firm("backup_gw")),
    _unmet("electricity", lambda d: d.fuels.unmet_gw),
    Flow("industry", "electricity", DEMAND, "industry", lambda d: f.responsive_uses_gw(d)[0] + sum(d.industry)),
    Flow("appliances", "electricity", DEMAND, "buildings", lambda d: f.responsive_uses_gw(d)[1],
         ("Appliances", "#b4bfdc")),
    Flow("cooking", "electricity", DEMAND, "buildings", lambda d: d.daily_gw("cooking_twh", "cooking"),
         ("Cooking", "#661100")),
    Flow("rail", "electricity", DEMAND, "transport", lambda d: d.daily_gw("rail_twh", "rail"), ("Rail", "#2f3b52")),
    Flow("heating", "electricity", DEMAND, "heat", f.heating_gw, ("Heating", "#ee9a4d"), key="heating_electricity_twh"),
    Flow("cooling", "electricity", DEMAND, "buildings", lambda d: d.logged("cooling", "electricity_gw"),
         ("Cooling", "#88ccee"), key="cooling_twh"),
    Flow("vehicles", "electricity", DEMAND, "vehicle_batteries", lambda d: d.vehicles.charging_gw,
         key="ev_charging_twh", net_of="from_vehicles"),
    Flow("catching_up", "electricity", DEMAND, "put_off", f.catching_up_gw),
    Flow("to_store", "electricity", SURPLUS, "electricity_store", lambda d: f.stored_gw(d, "store"),
         ("Into store", "#aa4499")),
    Flow("to_long_store", "electricity", SURPLUS, "long_store", lambda d: f.stored_gw(d, "long_store"),
         ("Into long store", "#5b2a86")),
    Flow("electrolysis", "electricity", SURPLUS, "electrolysis", lambda d: d.fuels.electrolysis_gw,
         key="electrolysis_twh"),
    Flow("power_to_x", "electricity", SURPLUS, "power_to_x", lambda d: d.fuels.power_to_x_gw, key="power_to_x_twh"),
    _grid("exports", SURPLUS),
    Flow("curtailed", "electricity", SURPLUS, "curtailed", lambda d: d.fuels.curtailed_gw,
         ("Curtailed", "#d9dde2"), key="curtailed_twh"),

    Flow("store_loss", "electricity_store", DEMAND, "losses",
         lambda d: f.store_loss_gw(d, "store", "electricity_store")),
    Flow("long_store_loss", "long_store", DEMAND, "losses", lambda d: f.store_loss_gw(d, "long_store", "long_store")),
    Flow("late_appliances", "put_off", DEMAND, "buildings", lambda d: f.caught_up_by_gw(d, "appliances_twh")),
    Flow("late_industry", "put_off", DEMAND, "industry", lambda d: f.caught_up_by_gw(d, "industry_electricity_twh")),

    Flow("driven", "driving", SUPPLY, "vehicle_batteries",
         lambda d: d.daily_gw("ev_twh", "driving") - d.vehicles.unmet_gw),
    _unmet("driving", lambda d: d.vehicles.unmet_gw),
    Flow("driving", "driving", DEMAND, "transport", lambda d: d.daily_gw("ev_twh", "driving")),

    Flow("free_heat", "heat", GENERATION, "free_heat", f.free_heat_gw),
    Flow("ambient", "heat", SUPPLY, "ambient", f.ambient_heat_gw, needs_hours=True),
    Flow("heat_demand", "heat", DEMAND, "buildings", lambda d: d.heat.gap_gw + f.free_heat_gw(d)),
    Flow("boiler_loss", "heat", DEMAND, "losses", f.boiler_loss_gw, needs_hours=True),
    Flow("spilt_heat", "heat", SURPLUS, "losses", f.spilt_heat_gw, needs_hours=True),

    Flow("electrolysed", "hydrogen", SUPPLY, "electrolysis",
         lambda d: d.fuels.electrolysis_gw * d.converters.electrolysis_efficiency),
    _steady("hydrogen_import", "hydrogen", SUPPLY, "hydrogen_import"),
    _unmet("hydrogen", lambda d: d.fuels.hydrogen_short_gw),
    _steady("transport_hydrogen", "hydrogen", DEMAND, "transport"),
    Flow("industry_hydrogen", "hydrogen", DEMAND, "industry", lambda d: f.industry_fuel_gw(d, "hydrogen")),
    *_burnt("hydrogen", "hydrogen"),
    Flow("synthesis_hydrogen", "hydrogen", SURPLUS, "synthesis", lambda d: d.fuels.synthesis_hydrogen_gw),
    Flow("sabatier_hydrogen", "hydrogen", SURPLUS, "sabatier", lambda d: d.fuels.sabatier_hydrogen_gw),
    Flow("hydrogen_lost", "hydrogen", SURPLUS, "losses", lambda d: d.fuels.hydrogen_lost_gw, key="hydrogen_lost_twh"),

    Flow("biogas", "methane", SUPPLY, "digesters", lambda d: d.converters.biogas_gw),
    Flow("sabatier", "methane", SUPPLY, "sabatier",
         lambda d: d.fuels.sabatier_hydrogen_gw * d.converters.sabatier_efficiency),
    Flow("power_to_gas", "methane", SUPPLY, "power_to_x",
         lambda d: f.power_to_x_gw(d, d.converters.power_to_x_methane)),
    Flow("fossil_methane", "methane", SHORTFALL, "fossil_gas", lambda d: f.shortfall_gw(d, "methane", is_fossil=True)),
    _unmet("methane", lambda d: f.shortfall_gw(d, "methane", is_fossil=False)),
    Flow("gas_appliances", "methane", DEMAND, "buildings", lambda d: d.like_appliances_gw("appliances_gas_twh")),
    Flow("gas_cooking", "methane", DEMAND, "buildings", lambda d: d.daily_gw("cooking_gas_twh", "cooking")),
    Flow("industry_methane", "methane", DEMAND, "industry", lambda d: f.industry_fuel_gw(d, "methane")),
    *_burnt("methane", "gas"),
    Flow("gas_ccs_methane", "methane", DEMAND, "gas_ccs", f.capture_fuel_gw, efficiency="gas_ccs_efficiency_pct"),
    Flow("hybrid_boilers", "methane", DEMAND, "heat", f.hybrid_gas_gw, needs_hours=True),
    Flow("methane_lost", "methane", SURPLUS, "losses", lambda d: d.fuels.methane_lost_gw, key="methane_lost_twh"),

    Flow("synthesised", "liquid", SUPPLY, "synthesis", f.synthesised_gw),
    Flow("power_to_liquid", "liquid", SUPPLY, "power_to_x",
         lambda d: f.power_to_x_gw(d, 1 - d.converters.power_to_x_methane)),
    Flow("fossil_liquid", "liquid", SHORTFALL, "fossil_oil", lambda d: f.shortfall_gw(d, "liquid", is_fossil=True)),
    _unmet("liquid", lambda d: f.shortfall_gw(d, "liquid", is_fossil=False)),
    _steady("transport_liquid", "liquid", DEMAND, "transport"),
    _steady("industry_liquid", "liquid", DEMAND, "industry"),
    *_burnt("liquid", "oil"),

    # Biomass and coal are bought as they are needed, so they have uses alone.
    _steady("biogas_feedstock", "biomass", DEMAND, "digesters"),
    Flow("synthesis_biomass", "biomass", DEMAND, "synthesis",
         lambda d: f.synthesised_gw(d) * d.scenario["liquid_biomass_ratio"], key="synthesis_biomass_twh"),
    _steady("industry_biomass", "biomass", DEMAND, "industry"),
    *_burnt("biomass", "biomass"),
    Flow("biomass_plant_fuel", "biomass", DEMAND, "biomass_plant", f.biomass_plant_fuel_gw,
         efficiency="backup_biomass_efficiency_pct"),
    _steady("industry_coal", "coal", DEMAND, "industry"),
    *_burnt("coal", "coal"),
)
# fmt: on


def _store(name: str, carrier: str, size: str, level_gwh: Callable[[Run], Series]) -> Store:
    """One that starts half full."""
    return Store(name, carrier, level_gwh, lambda run: run.scenario[size], lambda s: s[size] / 2)


_STORES = (
    _store(
        "electricity_store",
        "electricity_store",
        "electricity_store_gwh",
        lambda r: r.store.level_gwh,
    ),
    _store(
        "long_store",
        "long_store",
        "long_store_gwh",
        lambda r: np.broadcast_to(r.logged("long_store", "level_gwh"), r.hours),
    ),
    _store("heat_store", "heat", "heat_store_gwh", lambda r: r.heat.level_gwh),
    _store(
        "vehicle_batteries", "vehicle_batteries", "ev_battery_gwh", lambda r: r.vehicles.level_gwh
    ),
    Store(
        "hydrogen_store",
        "hydrogen",
        lambda r: r.fuels.hydrogen_level_gwh,
        lambda r: r.scenario["hydrogen_store_gwh"],
        lambda s: tanks(s).hydrogen_start_gwh,
        holds_fuel=True,
    ),
    Store(
        "methane_store",
        "methane",
        lambda r: r.fuels.methane_level_gwh,
        lambda r: r.scenario["methane_store_gwh"],
        lambda s: tanks(s).methane_start_gwh,
        holds_fuel=True,
    ),
    Store(
        "liquid_store",
        "liquid",
        lambda r: r.fuels.liquid_level_gwh,
        f.liquid_store_size_gwh,
        lambda s: tanks(s).liquid_store_start_gwh,
        holds_fuel=True,
    ),
)

NODES, FLOWS, STORES = checked(_NODES, _FLOWS, _STORES)
