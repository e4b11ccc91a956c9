"""Yearly energy flows from sources to uses, for a Sankey diagram.

Every flow is measured from the run. Only conversion losses are found as a remainder, so each
carrier's node balances because the model does, and a test can hold it to that.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...units import twh_per_year
from ..simulate import Run
from ..steps import fuel_plant
from ..steps.generation import kept_share, mean_output_gw
from ..steps.heat import boiler_fuel_per_heat
from . import hourly
from .summary import Summary

Flow = tuple[str, str, float]  # from, to, TWh per year

_CONVERTERS = ("electrolysis", "digesters", "synthesis", "power_to_x", "sabatier", "backup")
_BOILER_FUEL = {"gas": "methane", "oil": "liquid"}


def energy_flows(run: Run, summary: Summary) -> dict[tuple[str, str], float]:
    flows: dict[tuple[str, str], float] = defaultdict(float)
    for part in (_electricity, _heat, _fuel_making, _fuel_use):
        for source, target, twh in part(run, summary):
            flows[source, target] += twh
    for node in _CONVERTERS:
        flows[node, "losses"] += _inflow(flows, node) - _outflow(flows, node)
    return {ends: twh for ends, twh in flows.items() if twh > 1e-9}


def node_sizes(flows: dict[tuple[str, str], float]) -> dict[str, float]:
    nodes = dict.fromkeys(node for ends in flows for node in ends)
    return {node: max(_inflow(flows, node), _outflow(flows, node)) for node in nodes}


def _inflow(flows: dict[tuple[str, str], float], node: str) -> float:
    return sum(twh for (_, target), twh in flows.items() if target == node)


def _outflow(flows: dict[tuple[str, str], float], node: str) -> float:
    return sum(twh for (source, _), twh in flows.items() if source == node)


def _stock_change(run: Run, store: str, node: str) -> Flow:
    change_gwh = hourly.store_levels_gwh(run)[store][-1] - hourly.store_starts_gwh(run)[store]
    change_twh = float(change_gwh) / 1000 / run.dataset.years
    return (node, "into_stock", change_twh) if change_twh > 0 else ("from_stock", node, -change_twh)


def _electricity(run: Run, summary: Summary) -> Iterator[Flow]:
    """Generation and delivery are two nodes, so that fuel burnt for backup makes no loop."""
    scenario = run.scenario
    for source, gw in mean_output_gw(scenario, run.dataset).items():
        yield source, "generation", twh_per_year(gw)
    yield "generation", "losses", summary["generation_twh"] * (1 - kept_share(scenario))
    for use in ("electrolysis", "power_to_x", "curtailed"):
        yield "generation", use, summary[f"{use}_twh"]
    one_way = (scenario["electricity_store_efficiency_pct"] / 100) ** 0.5
    stored_twh = twh_per_year(np.maximum(run.store.flow_gw, 0))
    lost_twh = stored_twh * (1 - one_way) + summary["store_discharge_twh"] * (1 / one_way - 1)
    yield "electricity", "losses", lost_twh
    # What price took away for good is shared as the two uses are.
    gone_twh = summary["demand_forgone_twh"] + summary["demand_waiting_end_twh"] / run.dataset.years
    responsive_twh = scenario["appliances_twh"] + scenario["industry_electricity_twh"]
    gone = gone_twh / responsive_twh if responsive_twh else 0.0
    uses_twh = {
        "buildings": scenario["appliances_twh"] * (1 - gone) + scenario["cooking_twh"],
        "industry": summary["industry_electricity_twh"]
        - scenario["industry_electricity_twh"] * gone,
        "transport": scenario["rail_twh"] + scenario["ev_twh"] - summary["unmet_driving_twh"],
        "heat": summary["heating_electricity_twh"],
    }
    for use, twh in uses_twh.items():
        yield "electricity", use, twh
    yield "backup", "electricity", summary["backup_twh"]
    yield "unmet", "electricity", summary["unmet_electricity_twh"]
    yield "unmet", "transport", summary["unmet_driving_twh"]
    passed_twh = summary["generation_twh"] * kept_share(scenario) - sum(
        summary[f"{use}_twh"] for use in ("electrolysis", "power_to_x", "curtailed")
    )
    # Below zero, stores and backup made fuel or were curtailed: the only way to get a loop.
    yield "generation", "electricity", max(passed_twh, 0)
    yield "electricity", "generation", max(-passed_twh, 0)
    yield _stock_change(run, "electricity_store", "electricity")
    yield _stock_change(run, "vehicle_batteries", "electricity")


def _heat(run: Run, summary: Summary) -> Iterator[Flow]:
    heat, plant = run.heat, fuel_plant.backup(run.scenario)
    made_twh, free_gw = twh_per_year(heat.made_gw), hourly.free_heat_gw(run)
    moved_heat_gw = run.fuels.hybrid_moved_gw / np.maximum(run.electricity_per_heat, 1e-12)
    by_gas_twh = twh_per_year(moved_heat_gw) * plant.electric_heat_share
    by_electricity_twh = made_twh * plant.electric_heat_share - by_gas_twh
    yield "ambient", "heat", by_electricity_twh - summary["heating_electricity_twh"]
    burnt_twh = {
        f: made_twh * per_heat for f, per_heat in boiler_fuel_per_heat(run.scenario).items()
    }
    burnt_twh["gas"] += by_gas_twh / fuel_plant.HYBRID_BOILER_EFFICIENCY
    for fuel, twh in burnt_twh.items():
        yield _BOILER_FUEL.get(fuel, fuel), "heat", twh
    yield "heat", "losses", sum(burnt_twh.values()) - (made_twh - by_electricity_twh)
    yield "free_heat", "heat", twh_per_year(free_gw)
    yield "heat", "losses", twh_per_year(np.maximum(-heat.gap_gw, 0) - heat.spare_stored_gw)
    yield "heat", "buildings", twh_per_year(heat.gap_gw + free_gw)
    yield _stock_change(run, "heat_store", "heat")


def _fuel_making(run: Run, summary: Summary) -> Iterator[Flow]:
    scenario, plant = run.scenario, fuel_plant.converters(run.scenario)
    yield "electrolysis", "hydrogen", summary["electrolysis_twh"] * plant.electrolysis_efficiency
    yield "imports", "hydrogen", scenario["hydrogen_import_twh"]
    yield "biomass", "digesters", scenario["biogas_feedstock_twh"]
    yield "digesters", "methane", twh_per_year(plant.biogas_gw)
    sabatier_twh = twh_per_year(run.fuels.sabatier_hydrogen_gw)
    yield "hydrogen", "sabatier", sabatier_twh
    yield "sabatier", "methane", sabatier_twh * plant.sabatier_efficiency
    synthesis_twh = twh_per_year(run.fuels.synthesis_hydrogen_gw)
    yield "hydrogen", "synthesis", synthesis_twh
    yield "biomass", "synthesis", summary["synthesis_biomass_twh"]
    yield "synthesis", "liquid", synthesis_twh / plant.liquid_hydrogen_ratio
    made_twh = summary["power_to_x_twh"] * plant.power_to_x_efficiency
    yield "power_to_x", "methane", made_twh * plant.power_to_x_methane
    yield "power_to_x", "liquid", made_twh * (1 - plant.power_to_x_methane)


def _fuel_use(run: Run, summary: Summary) -> Iterator[Flow]:
    scenario, fuels, plant = run.scenario, run.fuels, fuel_plant.backup(run.scenario)
    for fuel in fuel_plant.BACKUP_FUELS:
        burner = getattr(plant, fuel)
        delivered_gw = getattr(fuels, f"backup_{fuel}_gw", fuels.backup_asked_gw * burner.share)
        yield fuel, "backup", twh_per_year(delivered_gw) * burner.fuel_per_electricity
        yield fuel, "industry", scenario[f"industry_{fuel}_twh"]
    for fuel, electricity_gw in zip(("methane", "hydrogen"), run.industry, strict=True):
        rest_twh = scenario[f"industry_flexible_{fuel}_twh"] - twh_per_year(electricity_gw)
        yield fuel, "industry", rest_twh
        yield fuel, "losses", summary[f"{fuel}_lost_twh"]
    yield "methane", "buildings", scenario["appliances_gas_twh"] + scenario["cooking_gas_twh"]
    for fuel in ("hydrogen", "liquid"):
        yield fuel, "transport", scenario[f"transport_{fuel}_twh"]
    for fuel in ("hydrogen", "methane", "liquid"):
        source = "fossil" if scenario["fossil_fallback"] and fuel != "hydrogen" else "unmet"
        yield source, fuel, twh_per_year(getattr(fuels, f"{fuel}_short_gw"))
        yield _stock_change(run, f"{fuel}_store", fuel)
