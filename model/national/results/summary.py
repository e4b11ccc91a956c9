"""A run in a few dozen numbers. Energies are TWh per year; store levels are TWh."""

from collections.abc import Mapping

from ...datasets.dataset import Dataset
from ...interface import Summary
from ...scenario import Scenario
from ...units import twh_per_year
from ..accounts.clean_power import clean_power, fossil_shares
from ..accounts.totals import account_totals
from ..ledger.formulas import turned_down_gw
from ..ledger.reading import CARRIERS, END_USES, flows_of, yearly_twh
from ..ledger.rows import Direction
from ..ledger.table import FLOWS
from ..run import Means, Run
from ..simulate import simulate_means
from ..steps.demand_response import ResponseFlows
from ..steps.generation import kept_share
from .spread import Spread, weather_spread

_REPORTED = {flow.key: name for name, flow in FLOWS.items() if flow.key}


def unmet_hours(summary: Summary, carrier: str) -> int:
    return int(summary["unmet_hours" if carrier == "electricity" else f"unmet_{carrier}_hours"])


def all_unmet_hours(summary: Summary) -> int:
    """Summed over the carriers, so one hour may count more than once."""
    return sum(unmet_hours(summary, carrier) for carrier in CARRIERS)


def is_backup_flat_out(scenario: Scenario, summary: Summary) -> bool:
    """Whether hours are short, and more of it is the first thing to try."""
    return (
        bool(summary["unmet_hours"]) and summary["backup_peak_gw"] >= 0.999 * scenario["backup_gw"]
    )


def summarise(run: Run) -> Summary:
    return summary_from(run.means)


def summary_from(means: Means) -> Summary:
    return _summary(means, yearly_twh(means))


def summary_of(scenario: Scenario, dataset: Dataset) -> Summary:
    """The quickest way to a summary."""
    return summary_from(simulate_means(scenario, dataset))


def summary_with_spread(scenario: Scenario, dataset: Dataset) -> tuple[Summary, Spread, float]:
    """And the energy that users are after: power, warmth, driving and fuel, in TWh a year."""
    means = simulate_means(scenario, dataset)
    twh = yearly_twh(means)
    wanted_twh = sum(twh[name] for name in END_USES)
    return _summary(means, twh), weather_spread(means, fossil_shares(means, twh)), wanted_twh


def _summary(means: Means, twh: Mapping[str, float]) -> Summary:
    reported = {key: twh[name] for key, name in _REPORTED.items()}
    energy = _electricity(means, twh) | reported | _response(means) | _fuels(means, twh)
    clean = clean_power(means, fossil_shares(means, twh), twh)
    energy |= _extremes(means) | {key: float(value) for key, value in clean.items()}
    least_twh = means.negligible_twh
    energy |= {key: 0.0 for key, v in energy.items() if abs(v) < least_twh and key.endswith("_twh")}
    accounts = account_totals(means.scenario, energy)
    return energy | accounts


def _total_twh(twh: Mapping[str, float], carrier: str, direction: Direction) -> float:
    return sum(twh[flow.name] for flow in flows_of(carrier, direction))


def _electricity(means: Means, twh: Mapping[str, float]) -> Summary:
    scenario, heat = means.scenario, means.heat
    resistance_gw = heat.made_gw * scenario.shares("heating")["resistance_share"]
    # As wanted: before it answers to price or switches to gas, and with vehicles' charging net.
    demand_twh = (
        _total_twh(twh, "electricity", Direction.DEMAND)
        + twh_per_year(turned_down_gw(means) + means.fuels.hybrid_moved_gw)
        - twh["catching_up"]
        - twh["from_vehicles"]
    )
    indirect_twh = twh_per_year(means.store.beyond_renewables_gw)
    flexible_twh = twh_per_year(sum(means.industry))
    return {
        "generation_twh": _total_twh(twh, "electricity", Direction.GENERATION)
        / kept_share(scenario),
        "demand_twh": demand_twh,
        "direct_renewables_pct": (
            max(100 * (1 - indirect_twh / demand_twh), 0)
            if demand_twh > means.negligible_twh
            else 100.0
        ),
        "heat_pump_electricity_twh": twh_per_year(max(heat.electricity_gw - resistance_gw, 0)),
        "resistance_electricity_twh": twh_per_year(resistance_gw),
        "industry_electricity_twh": scenario["industry_electricity_twh"] + flexible_twh,
    }


def _response(means: Means) -> Summary:
    response = means.response or ResponseFlows(0.0, 0.0, 0.0, 0.0)
    reduced_twh = twh_per_year(response.reduced_gw)
    put_off_twh = reduced_twh * means.scenario["shifted_demand_pct"] / 100
    return {
        "demand_put_off_twh": put_off_twh,
        "demand_caught_up_twh": twh_per_year(response.caught_up_gw),
        "demand_overdue_twh": twh_per_year(response.overdue_gw),
        "demand_forgone_twh": max(reduced_twh - put_off_twh, 0.0),
        "demand_waiting_end_twh": means.waiting_end_gwh / 1000,
    }


def fossil_gas_and_oil_twh(methane_twh: float, liquid_twh: float) -> tuple[float, float]:
    """What it takes to deliver these, with what the fuel industry itself burns."""
    return 1.0403 * methane_twh + 0.03633 * liquid_twh, 1.06246 * liquid_twh + 0.00486 * methane_twh


def _fuels(means: Means, twh: Mapping[str, float]) -> Summary:
    scenario = means.scenario
    gas_twh, oil_twh = fossil_gas_and_oil_twh(twh["fossil_methane"], twh["fossil_liquid"])
    return {
        "methane_made_twh": _total_twh(twh, "methane", Direction.SUPPLY),
        "liquid_made_twh": _total_twh(twh, "liquid", Direction.SUPPLY),
        "biomass_twh": _total_twh(twh, "biomass", Direction.DEMAND),
        "fossil_gas_twh": gas_twh + scenario["other_gas_twh"],
        "fossil_oil_twh": oil_twh + scenario["other_oil_twh"],
        "coal_twh": _total_twh(twh, "coal", Direction.DEMAND) + scenario["other_coal_twh"],
    }


def _extremes(means: Means) -> Summary:
    seen, is_covered = means.extremes, means.scenario["fossil_fallback"]
    return {
        "backup_peak_gw": seen.backup_peak_gw,
        "unmet_hours": seen.unmet_hours,
        "unmet_hours_per_year": seen.unmet_hours / means.dataset.years,
        "unmet_peak_gw": seen.unmet_peak_gw,
        "unmet_driving_hours": means.unmet_driving_hours,
        "unmet_hydrogen_hours": seen.hydrogen_short_hours,
        "unmet_methane_hours": 0 if is_covered else seen.methane_short_hours,
        "unmet_liquid_hours": 0 if is_covered else seen.liquid_short_hours,
        "hydrogen_min_twh": seen.hydrogen_min_gwh / 1000,
        "hydrogen_end_twh": seen.hydrogen_end_gwh / 1000,
        "methane_min_twh": seen.methane_min_gwh / 1000,
        "methane_end_twh": seen.methane_end_gwh / 1000,
        "liquid_end_twh": seen.liquid_end_gwh / 1000,
    }
