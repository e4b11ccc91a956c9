"""The limits that a national mix must respect, and their defaults."""

import math
from dataclasses import dataclass

from ..datasets.dataset import Dataset
from ..errors import InputError, unknown
from ..interface import Summary
from ..national.ledger.reading import CARRIERS, FUEL_STORES
from ..national.ledger.table import STORES
from ..national.odds import STANDARD
from ..national.results.summary import fossil_gas_and_oil_twh, summary_of, unmet_hours
from ..national.steps.backup import Burner, backup_plant
from ..parameters import read_number
from ..prefixes import quantity
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, twh_per_year
from .aims import AIMS
from .problem import Breach

# What boilers burn shifts by some hundredths of a percent with any change to the mix.
_LEEWAY = 1.001


@dataclass(frozen=True)
class Limits:
    max_unmet_hours: int
    max_biomass_twh: float
    max_fossil_twh: float
    min_stock_twh: float
    max_unabated_fossil_pct: float | None = None
    max_grid_intensity_g_per_kwh: float | None = None
    max_consumed_intensity_g_per_kwh: float | None = None
    meet_standard: bool = False  # with breakdowns, which only an answer is checked for

    def breaches(self, scenario: Scenario, summary: Summary) -> list[Breach]:
        found, size = [], scenario.size

        def against(key: str, *values: float) -> str:
            unit = "TWh" if key.endswith("_twh") else ""
            return " against ".join(quantity(value, unit, size) for value in values)

        for carrier, name in CARRIERS.items():
            hours, allowed = (
                unmet_hours(summary, carrier),
                self.max_unmet_hours * (carrier == "electricity"),
            )
            if hours > allowed:
                limit = (
                    "max_unmet_hours" if carrier == "electricity" else "every carrier must be met"
                )
                excess = 10 * summary[f"unmet_{carrier}_twh"] / size + (hours - allowed) / 1000
                found.append(
                    Breach(excess, f"{limit}: {name} is short in {hours:,} hours, not {allowed:,}")
                )
        for key in ("biomass_twh", "fossil_twh", "grid_intensity_g_per_kwh", *AIMS):
            most, per = getattr(self, f"max_{key}"), size if key.endswith("_twh") else 1
            if most is not None and (excess := (summary[key] - most) / per) > 1e-9:
                found.append(Breach(excess, f"max_{key}: {against(key, summary[key], most)}"))
        stock_twh = summary["methane_min_twh"] + summary["hydrogen_min_twh"]
        if (excess := (self.min_stock_twh - stock_twh) / size) > 1e-9:
            found.append(
                Breach(excess, f"min_stock_twh: {against('_twh', stock_twh, self.min_stock_twh)}")
            )
        for store in FUEL_STORES.values():
            lost_twh = store.start_gwh(scenario) / 1000 - summary[f"{store.carrier}_end_twh"]
            if lost_twh / size > 1e-12:
                lost = quantity(lost_twh, "TWh", size)
                found.append(
                    Breach(
                        lost_twh / size,
                        f"the {store.carrier} store ends {lost} emptier than it began",
                    )
                )
        return found


LIMITS = (*Limits.__annotations__, "max_unmet_hours_per_year")


def read_limits(start: Scenario, dataset: Dataset, **raw: object) -> Limits:
    """`raw` holds any of `LIMITS`. Fuel is by default held to what the start would use in full."""
    given, meets_standard = {}, bool(raw.pop("meet_standard", False))
    for name, value in raw.items():
        if name not in LIMITS:
            raise unknown("limit", name, LIMITS)
        if value is not None:
            given[name] = read_number(name, value)
            if given[name] < 0:
                raise InputError(f"{name} must not be negative, but is {given[name]:g}")
    if meets_standard and not given.keys() & {"max_unmet_hours", "max_unmet_hours_per_year"}:
        given["max_unmet_hours_per_year"] = start[STANDARD]
    if "max_unmet_hours_per_year" in given:
        if "max_unmet_hours" in given:
            raise InputError("give only one of max_unmet_hours and max_unmet_hours_per_year")
        per_year = min(given.pop("max_unmet_hours_per_year"), HOURS_PER_YEAR)
        given["max_unmet_hours"] = math.floor(per_year * dataset.years + 1e-9)
    if (hours := given.pop("max_unmet_hours", 0)) % 1:
        raise InputError(f"max_unmet_hours must be a whole number, not {hours:g}")

    biomass_twh, fossil_twh = _fuel_if_all_were_met_twh(start, dataset)
    usual = {
        "max_biomass_twh": biomass_twh * _LEEWAY,
        "max_fossil_twh": fossil_twh * _LEEWAY,
        "min_stock_twh": 0.0,
    }
    return Limits(int(hours), meet_standard=meets_standard, **usual | given)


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
