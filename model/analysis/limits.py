"""What the optimiser may change, and what its answer must respect."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..datasets.dataset import Dataset
from ..errors import InputError, unknown
from ..formatting import amount, rounded_up
from ..national.accounts.costs import PLANT
from ..national.ledger.reading import CARRIERS, FUEL_STORES, yearly_twh
from ..national.ledger.table import STORES
from ..national.results.summary import Summary, fossil_gas_and_oil_twh, summary_of, unmet_hours
from ..national.simulate import simulate_means
from ..national.steps.backup import Burner, backup_plant
from ..parameters import read_number
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, mean_gw, twh_per_year

Bounds = Mapping[str, tuple[float, float]]

# What boilers burn shifts by some hundredths of a percent with any change to the mix.
_LEEWAY = 1.001

MAY_VARY = (*PLANT, "biogas_feedstock_twh")
DEFAULT_BOUNDS: Bounds = {
    "offshore_wind_gw": (0, 300),
    "onshore_wind_gw": (0, 60),
    "solar_pv_gw": (0, 300),
    "electrolysis_gw": (0, 100),
    "backup_gw": (0, 150),
    "electricity_store_gwh": (0, 1000),
    "hydrogen_store_gwh": (0, 100_000),
    "methane_store_gwh": (0, 200_000),
}


class Breach(NamedTuple):
    excess: float  # in TWh, or as much trouble as that
    text: str


@dataclass(frozen=True)
class Limits:
    max_unmet_hours: int
    max_biomass_twh: float
    max_fossil_twh: float
    min_stock_twh: float
    max_unabated_fossil_pct: float | None = None
    max_grid_intensity_g_per_kwh: float | None = None

    def breaches(self, scenario: Scenario, summary: Summary) -> list[Breach]:
        found = []
        for carrier, name in CARRIERS.items():
            hours, allowed = (
                unmet_hours(summary, carrier),
                self.max_unmet_hours * (carrier == "electricity"),
            )
            if hours > allowed:
                limit = (
                    "max_unmet_hours" if carrier == "electricity" else "every carrier must be met"
                )
                excess = 10 * summary[f"unmet_{carrier}_twh"] + (hours - allowed) / 1000
                found.append(
                    Breach(excess, f"{limit}: {name} is short in {hours:,} hours, not {allowed:,}")
                )
        for key in ("biomass_twh", "fossil_twh", "unabated_fossil_pct", "grid_intensity_g_per_kwh"):
            most = getattr(self, f"max_{key}")
            if most is not None and (excess := summary[key] - most) > 1e-9:
                found.append(Breach(excess, f"max_{key}: {summary[key]:,.6g} against {most:,.6g}"))
        stock_twh = summary["methane_min_twh"] + summary["hydrogen_min_twh"]
        if (excess := self.min_stock_twh - stock_twh) > 1e-9:
            found.append(
                Breach(excess, f"min_stock_twh: {stock_twh:,.6g} against {self.min_stock_twh:,.6g}")
            )
        for store in FUEL_STORES.values():
            fuel, start_gwh = store.carrier, store.start_gwh(scenario)
            if (lost_twh := start_gwh / 1000 - summary[f"{fuel}_end_twh"]) > 1e-12:
                found.append(
                    Breach(
                        lost_twh,
                        f"the {fuel} store ends {amount(lost_twh)} TWh emptier than it began",
                    )
                )
        return found


LIMITS = (*Limits.__annotations__, "max_unmet_hours_per_year")


@dataclass(frozen=True)
class Problem:
    start: Scenario
    bounds: Bounds
    limits: Limits
    notes: tuple[str, ...]


def read_bounds(scenario: Scenario, raw: Mapping[str, tuple[object, object] | None]) -> Bounds:
    """None stands for the usual bounds."""
    bounds = {}
    for name, ends in raw.items():
        if name not in MAY_VARY:
            raise InputError(
                f"{unknown('capacity', name, MAY_VARY)}: only what has a cost can be varied"
            )
        parameter = scenario.preset.table[name]
        low, high = (
            float(parameter.read(end)) for end in ends or DEFAULT_BOUNDS.get(name, parameter.slider)
        )
        if low > high:
            raise InputError(
                f"the lower bound of {name}, {low:g}, is above its upper bound, {high:g}"
            )
        bounds[name] = (low, high)
    if not bounds:
        raise InputError("free at least one capacity")
    return bounds


def pose(
    scenario: Scenario, dataset: Dataset, bounds: Bounds = DEFAULT_BOUNDS, **raw: object
) -> Problem:
    """`raw` holds any of `LIMITS`. Fuel is by default held to what the start would use in full."""
    given = {}
    for name, value in raw.items():
        if name not in LIMITS:
            raise unknown("limit", name, LIMITS)
        if value is not None:
            given[name] = read_number(name, value)
            if given[name] < 0:
                raise InputError(f"{name} must not be negative, but is {given[name]:g}")
    if "max_unmet_hours_per_year" in given:
        if "max_unmet_hours" in given:
            raise InputError("give only one of max_unmet_hours and max_unmet_hours_per_year")
        per_year = min(given.pop("max_unmet_hours_per_year"), HOURS_PER_YEAR)
        given["max_unmet_hours"] = math.floor(per_year * dataset.years + 1e-9)
    if (hours := given.pop("max_unmet_hours", 0)) % 1:
        raise InputError(f"max_unmet_hours must be a whole number, not {hours:g}")

    start, notes = _with_enough_liquid(scenario, dataset)
    biomass_twh, fossil_twh = _fuel_if_all_were_met_twh(start, dataset)
    usual = {
        "max_biomass_twh": biomass_twh * _LEEWAY,
        "max_fossil_twh": fossil_twh * _LEEWAY,
        "min_stock_twh": 0.0,
    }
    return Problem(start, bounds, Limits(int(hours), **usual | given), notes)


def _fuel_if_all_were_met_twh(scenario: Scenario, dataset: Dataset) -> tuple[float, float]:
    """Biomass and fossil fuel: the scenario's own use, and what all that it lacks would take."""
    summary, plant = summary_of(scenario, dataset), backup_plant(scenario)

    def lacking_twh(fuel: str) -> float:
        """Fuel taken from stock is lacking too, as an answer may not live on that."""
        drawn_twh = STORES[f"{fuel}_store"].start_gwh(scenario) / 1000 - summary[f"{fuel}_end_twh"]
        return summary[f"unmet_{fuel}_twh"] + max(drawn_twh, 0) / dataset.years

    def backup_twh(*burners: Burner) -> float:
        return summary["unmet_electricity_twh"] * sum(
            b.share * b.fuel_per_electricity for b in burners
        )

    methane_twh = lacking_twh("methane") + backup_twh(plant.methane)
    liquid_twh = lacking_twh("liquid") + backup_twh(plant.liquid)
    biomass_twh = summary["biomass_twh"] + backup_twh(plant.biomass)
    fossil_twh = summary["fossil_twh"] + backup_twh(plant.coal)
    if scenario["fossil_fallback"]:
        return biomass_twh, fossil_twh + sum(fossil_gas_and_oil_twh(methane_twh, liquid_twh))

    synthesis_twh = liquid_twh * scenario["liquid_biomass_ratio"]
    if scenario["liquid_synthesis_mode"] == "steady":  # with hydrogen enough, it never rests
        full_twh = twh_per_year(scenario["liquid_synthesis_gw"]) / scenario["liquid_hydrogen_ratio"]
        synthesis_twh = (
            full_twh * scenario["liquid_biomass_ratio"] - summary["synthesis_biomass_twh"]
        )
    feedstock_per_methane = scenario["biogas_feedstock_twh"] / (summary["methane_made_twh"] or 1)
    return biomass_twh + synthesis_twh + lacking_twh("methane") * feedstock_per_methane, fossil_twh


def _with_enough_liquid(scenario: Scenario, dataset: Dataset) -> tuple[Scenario, tuple[str, ...]]:
    """Synthesis has no cost and cannot be varied, so too little of it would rule out every mix."""
    twh = yearly_twh(simulate_means(scenario, dataset))
    lacking_twh = (
        twh["transport_liquid"]
        + twh["industry_liquid"]
        + twh["oil_boilers"]
        - twh["power_to_liquid"]
    )
    needed_gw = mean_gw(lacking_twh) * scenario["liquid_hydrogen_ratio"]
    if scenario["fossil_fallback"] or needed_gw <= scenario["liquid_synthesis_gw"]:
        return scenario, ()
    sized_gw = rounded_up(needed_gw * 1.001)
    note = (
        f"Liquid fuel synthesis was too small for the demand, so it was raised to {sized_gw:g} GW"
    )
    # Only a plant that never rests can be sized before the mix is known.
    note += (
        "." if scenario["liquid_synthesis_mode"] == "steady" else ", and set to run all the time."
    )
    return scenario.changed({"liquid_synthesis_gw": sized_gw, "liquid_synthesis_mode": "steady"}), (
        note,
    )
