"""The baseline for cost and carbon: the same demand, with its growth met by gas."""

from dataclasses import replace

from ..formatting import rounded_up
from ..national.presets import TABLE as NATIONAL
from ..scenario import Scenario
from ..units import mean_gw
from .pathway import SLIP_SETTINGS, Pathway
from .scope import is_power_only
from .simulate import PathwayRun, simulate_pathway
from .table import TABLE
from .tracks import flattened, undated

_SUPPLY = (
    "Generation",
    "Backup and stores",
    "Cables and cleaner plant",
    "How the stores run",
    "Plant performance",
    "Making fuels",
    "Backup fuels",
)
_PEAK_OVER_MEAN, _COLD_DAY_C = 1.6, -4.0  # about those of Britain
_STEADY = ("ev_twh", "rail_twh", "cooking_twh", "industry_electricity_twh")


def firm_supply(pathway: Pathway) -> str:
    """Where more firm power comes from: backup, or for a town with none its link to the grid."""
    is_on_grid = pathway["interconnector_gw"] and not pathway["backup_gw"]
    return "interconnector_gw" if is_on_grid else "backup_gw"


def baseline_of(pathway: Pathway) -> Pathway | None:
    """It keeps the first year's plant. A whole economy has none: it might have kept its fuels too."""
    if not is_power_only(pathway):
        return None
    firm, start_gw = firm_supply(pathway), _cold_day_peak_gw(pathway.first)
    is_cable = firm == "interconnector_gw"
    sure_pct = pathway["import_availability_pct"] if is_cable else 100 - pathway["outage_pct"]
    key_years = {}
    for year, values in pathway.key_years.items():
        if kept := {n: v for n, v in values.items() if NATIONAL[n].group not in _SUPPLY}:
            growth_gw = max(_cold_day_peak_gw(pathway.planned(year)) - start_gw, 0)
            firm_gw = rounded_up(pathway[firm] + growth_gw * 100 / max(sure_pct, 10))
            key_years[year] = kept | {firm: min(firm_gw, NATIONAL[firm].valid[1])}
    start = {name: value for name, value in pathway.values.items() if not undated(name)}
    on_time = {name: TABLE.defaults[name] for name in SLIP_SETTINGS}
    return replace(pathway, values=start | on_time | flattened(key_years), name="")


def _cold_day_peak_gw(scenario: Scenario) -> float:
    """A planner's rule, so that a baseline is the same on any weather."""
    below_base_c = max(scenario["base_temperature_c"] - _COLD_DAY_C, 0)
    heat_gw = scenario["space_heat_gw_per_k"] * below_base_c + mean_gw(scenario["hot_water_twh"])
    shares = scenario.shares("heating")
    per_heat = shares["heat_pump_share"] / scenario["heat_pump_cop_0c"] + shares["resistance_share"]
    others_twh = _PEAK_OVER_MEAN * scenario["appliances_twh"] + sum(scenario[n] for n in _STEADY)
    return heat_gw * per_heat + mean_gw(others_twh)


def run_baseline(run: PathwayRun) -> PathwayRun | None:
    """None too where the pathway is its own baseline."""
    baseline = baseline_of(run.scenario)
    if not baseline or baseline.values == run.scenario.values:
        return None
    return simulate_pathway(baseline, run.dataset)
