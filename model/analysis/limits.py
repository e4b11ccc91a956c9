"""What the optimiser may change, and what its answer must respect."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ..datasets.dataset import Dataset
from ..errors import InputError, unknown
from ..formatting import amount, rounded_up
from ..national.accounts.costs import PLANT
from ..national.ledger.reading import CARRIERS, FUEL_STORES, yearly_twh
from ..national.results.summary import Summary, summary_of, unmet_hours
from ..national.simulate import simulate_means
from ..parameters import read_number
from ..scenario import Scenario
from ..units import mean_gw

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
        stock_twh = summary["methane_min_twh"] + summary["hydrogen_min_twh"]
        for key, value, excess in (
            (
                "max_biomass_twh",
                summary["biomass_twh"],
                summary["biomass_twh"] - self.max_biomass_twh,
            ),
            ("max_fossil_twh", summary["fossil_twh"], summary["fossil_twh"] - self.max_fossil_twh),
            ("min_stock_twh", stock_twh, self.min_stock_twh - stock_twh),
        ):
            if excess > 1e-9:
                found.append(
                    Breach(excess, f"{key}: {value:,.6g} against {getattr(self, key):,.6g}")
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
    scenario: Scenario,
    dataset: Dataset,
    bounds: Bounds = DEFAULT_BOUNDS,
    max_unmet_hours: object = 0,
    max_biomass_twh: object = None,
    max_fossil_twh: object = None,
    min_stock_twh: object = 0,
) -> Problem:
    """Biomass and fossil fuel are by default held to what the starting scenario uses."""
    start, notes = _with_enough_liquid(scenario, dataset)
    summary = summary_of(start, dataset)
    given = {
        "max_unmet_hours": max_unmet_hours,
        "max_biomass_twh": summary["biomass_twh"] * _LEEWAY
        if max_biomass_twh is None
        else max_biomass_twh,
        "max_fossil_twh": summary["fossil_twh"] * _LEEWAY
        if max_fossil_twh is None
        else max_fossil_twh,
        "min_stock_twh": min_stock_twh,
    }
    numbers = {name: read_number(name, value) for name, value in given.items()}
    for name, number in numbers.items():
        if number < 0:
            raise InputError(f"{name} must not be negative, but is {number:g}")
    hours = numbers.pop("max_unmet_hours")
    if hours % 1:
        raise InputError(f"max_unmet_hours must be a whole number, not {hours:g}")
    return Problem(start, bounds, Limits(int(hours), **numbers), notes)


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
        f"Liquid fuel synthesis was too small for the demand, so it was raised to {sized_gw:g} GW."
    )
    return scenario.changed({"liquid_synthesis_gw": sized_gw}), (note,)
