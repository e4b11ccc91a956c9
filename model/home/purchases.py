"""Each thing that is bought, judged against the same site without it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..finance import annuity
from ..household.simulate import TECHNOLOGIES
from ..units import Series
from .bill import DAYS_A_YEAR, Bill, bill_without, by_year
from .simulate import SiteRun, has_heat_pump, output_kw

SOURCES = ("solar_pv", *(name for name in TECHNOLOGIES if name != "solar_pv"))
# The parameters that are 0 without it.
SIZES = {name: (f"{name}_kw",) for name in SOURCES} | {
    "battery": ("battery_kwh",),
    "heat_pump": ("boiler_fuel_kwh", "heat_loss_w_per_k"),
    "heat_store": ("heat_store_kwh",),
    "car": ("miles_per_day",),
}

# As burnt, rounded from the UK government's conversion factors; petrol at 42 miles a gallon.
_FUEL_KG_PER_KWH = {"gas": 0.183, "oil": 0.247}
_PETROL_KG_PER_MILE = 0.23
_LEAST_SAVING_GBP = 0.005


@dataclass(frozen=True)
class Purchase:
    """What it costs and spares, apart from what it does to the electricity bill."""

    key: str
    price_gbp: float
    life_years: float
    terms: tuple[str, ...]  # the parameters that set these
    running_gbp: float = 0  # a year: upkeep or a contract, less the fuel that it replaces
    running_by_year_gbp: Series | float = 0
    fuel_gbp: float = 0
    fuel_kg: float = 0
    is_contract: bool = False


class Appraisal(NamedTuple):
    purchase: Purchase
    saving_gbp: float
    npv_gbp: float
    carbon_saved_kg: float

    @property
    def payback_years(self) -> float | None:
        """None if it wears out first."""
        years = simple_payback(self.purchase.price_gbp, self.saving_gbp)
        return years if years is not None and years <= self.purchase.life_years else None

    @property
    def pays(self) -> bool:
        return self.npv_gbp > _LEAST_SAVING_GBP


def simple_payback(price_gbp: float, saving_gbp: float) -> float | None:
    return price_gbp / saving_gbp if price_gbp > 0 and saving_gbp > _LEAST_SAVING_GBP else None


def purchases(run: SiteRun) -> list[Purchase]:
    return [*(_source(run, n) for n in SOURCES if run.scenario[f"{n}_kw"]), *_others(run)]


def appraise(run: SiteRun, bill: Bill, purchase: Purchase) -> Appraisal:
    scenario, without = run.scenario, bill_without(run, SIZES[purchase.key])
    saving_gbp = without.gbp - bill.gbp - purchase.running_gbp
    each_year = annuity(scenario["discount_pct"] / 100, purchase.life_years)
    grid_kg = (without.import_kwh - bill.import_kwh) * scenario["grid_g_per_kwh"] / 1000
    return Appraisal(
        purchase,
        saving_gbp,
        saving_gbp / each_year - purchase.price_gbp,
        grid_kg + purchase.fuel_kg,
    )


def _source(run: SiteRun, name: str) -> Purchase:
    scenario, dataset, stem = run.scenario, run.dataset, name.removesuffix("_pv")
    life, price, upkeep = (
        f"{stem}_{end}" for end in ("lifetime_years", "gbp_per_kw", "upkeep_gbp_per_kw")
    )
    if scenario[f"{name}_contract"]:
        each_gbp, series = (
            output_kw(scenario, name) * scenario[f"{name}_gbp_per_mwh"] / 1000,
            dataset.series[name],
        )
        paid_gbp = each_gbp * dataset.yearly(series), each_gbp * by_year(series, dataset)
        return Purchase(
            name, 0, scenario[life], (f"{name}_gbp_per_mwh",), *paid_gbp, is_contract=True
        )
    price_gbp, upkeep_gbp = (scenario[f"{name}_kw"] * scenario[key] for key in (price, upkeep))
    terms = (price, upkeep, life) if upkeep_gbp else (price, life)
    return Purchase(name, price_gbp, scenario[life], terms, upkeep_gbp, upkeep_gbp)


def _others(run: SiteRun) -> Iterator[Purchase]:
    scenario = run.scenario

    def store(key: str) -> Iterator[Purchase]:
        terms = price, life = f"{key}_gbp_per_kwh", f"{key}_lifetime_years"
        if size_kwh := scenario[f"{key}_kwh"]:
            yield Purchase(key, size_kwh * scenario[price], scenario[life], terms)

    yield from store("battery")
    if has_heat_pump(scenario):
        yield _heat_pump(run)
    yield from store("heat_store")
    if miles := scenario["miles_per_day"] * DAYS_A_YEAR:
        terms = price, petrol, life = "car_extra_gbp", "petrol_p_per_mile", "car_lifetime_years"
        gbp = miles * scenario[petrol] / 100
        yield Purchase(
            "car",
            scenario[price],
            scenario[life],
            terms,
            -gbp,
            -gbp,
            gbp,
            miles * _PETROL_KG_PER_MILE,
        )


def _heat_pump(run: SiteRun) -> Purchase:
    scenario, fuel = run.scenario, run.scenario["boiler_fuel"]
    per_heat = 100 / scenario["boiler_efficiency_pct"]
    kwh, by_year_kwh = (
        run.dataset.yearly(run.heat_kw) * per_heat,
        by_year(run.heat_kw, run.dataset) * per_heat,
    )
    standing = ("gas_standing_p_per_day",) if fuel == "gas" else ()
    standing_p = sum(scenario[name] for name in standing) * DAYS_A_YEAR
    gbp, by_year_gbp = (
        np.array(one * scenario[f"{fuel}_p_per_kwh"] + standing_p) / 100
        for one in (kwh, by_year_kwh)
    )
    paid_gbp = max(scenario["heat_pump_gbp"] - scenario["heat_pump_grant_gbp"], 0)
    terms = (
        "heat_pump_gbp",
        "heat_pump_grant_gbp",
        "boiler_gbp",
        f"{fuel}_p_per_kwh",
        *standing,
        "cop",
        "heat_pump_lifetime_years",
    )
    return Purchase(
        "heat_pump",
        paid_gbp - scenario["boiler_gbp"],
        scenario["heat_pump_lifetime_years"],
        terms,
        -float(gbp),
        -by_year_gbp,
        float(gbp),
        kwh * _FUEL_KG_PER_KWH[fuel],
    )
