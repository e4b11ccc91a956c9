"""What a digester and its burner cost for each MWh, and so how much waste is worth taking."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..finance import annuity
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR, Series
from .waste import Waste, zone_wastes
from .zones import Zone


class Burner(NamedTuple):
    """Tables 5-1 and 5-2."""

    capacity_factor: float
    thermal: float
    electrical: float
    parasitic: float  # the share of the gas that the digester itself needs
    gbp: float
    gbp_per_kw: float


BURNERS = {
    "boiler": Burner(0.5, 0.8, 0, 0.2, 57_484, 13.97),
    "chp": Burner(0.9, 0.41, 0.39, 0.05, 54_968, 475.62),
    "engine": Burner(0.06, 0, 0.39, 0.1, 44_908, 372.43),
}
# Equation 5-4 discounts the building too, which falls in the first of 20 years at 7.5%.
_YEARLY_SHARE = annuity(0.075, 20) / 1.075
# Table 5-2.
_UPKEEP = 0.05
_DIGESTER_GBP_PER_MWH, _NETWORK_GBP_PER_MWH = 25, 26
_STORE_GBP_PER_MWH = 3000 / 13.9  # a tonne of methane holds 13.9 MWh (table B-15)
_GRID_GBP_PER_YEAR, _GRID_CREDIT_GBP_PER_MWH = 6.43 * 365, 0.75
_SMALL_KW, _SMALL_CONNECTION_GBP, _CONNECTION_GBP = 250, 938, 2556
_STORED_H = 7 * 24  # an assumption: the store holds what a week's idle hours make


class Plant(NamedTuple):
    """In a year."""

    wastes: Sequence[Waste]
    gas_mwh: float  # left for the burner
    output_mwh: float  # heat and electricity together
    cost_gbp: float  # after the grant and the fees

    @property
    def gbp_per_mwh(self) -> float:
        return self.cost_gbp / self.output_mwh


class Appraisal(NamedTuple):
    benchmark_gbp_per_mwh: float
    whole: Plant | None  # for all the waste
    viable: Plant | None  # for as much as stays within the benchmark


class Harvest(NamedTuple):
    """Of one source of waste, or of all, in a year."""

    tonnes: float
    potential_gwh: float
    loads: float
    collection_gbp_per_tonne: float
    taken_gwh: float  # by the viable plant


class Supply(NamedTuple):
    """A zone's biogas, whether typed in or worked out."""

    gas_gwh: float  # in a year
    gbp_per_mwh: float  # of the gas


def appraise(zone: Zone, scenario: Scenario, kind: str) -> Appraisal:
    """Wastes are taken cheapest first, and cheap ones may carry dear ones (section 5.8)."""
    wastes = sorted(
        (waste for waste in zone_wastes(zone) if waste.gas_mwh > 1e-9),
        key=lambda w: (_collection_gbp(w, scenario) - _fees_gbp(w, scenario)) / w.gas_mwh,
    )
    plants = [
        _plant(wastes[:count], BURNERS[kind], zone.detail["heat_network"], scenario)
        for count in range(len(wastes), 0, -1)
    ]
    benchmark = scenario[f"{kind}_benchmark_gbp_per_mwh"]
    viable = next((plant for plant in plants if plant.gbp_per_mwh <= benchmark), None)
    return Appraisal(benchmark, plants[0] if plants else None, viable)


def harvests(zone: Zone, scenario: Scenario) -> dict[str, Harvest]:
    """By source, and then for "all"."""
    wastes, plant = zone_wastes(zone), appraise(zone, scenario, zone.detail["biogas_plant"]).viable
    groups = {w.source: [same for same in wastes if same.source == w.source] for w in wastes}
    return {
        source: Harvest(
            sum(w.tonnes for w in group),
            sum(w.potential_mwh for w in group) / 1000,
            sum(w.loads for w in group),
            sum(_collection_gbp(w, scenario) for w in group) / (sum(w.taken_t for w in group) or 1),
            sum(w.gas_mwh for w in group if plant and w in plant.wastes) / 1000,
        )
        for source, group in (groups | {"all": wastes}).items()
    }


def burner_of(zone: Zone) -> Burner:
    return BURNERS[zone.detail["biogas_plant"] if zone.detail["biogas_from_waste"] else "boiler"]


def biogas_supply(zone: Zone, scenario: Scenario) -> Supply:
    if not zone.detail["biogas_from_waste"]:
        return Supply(zone.biogas_gwh, scenario["biogas_gbp_per_mwh"])
    if not (plant := appraise(zone, scenario, zone.detail["biogas_plant"]).viable):
        return Supply(0.0, 0.0)
    return Supply(plant.gas_mwh / 1000, plant.cost_gbp / plant.gas_mwh)


def generator_mw(supply: Supply, burner: Burner, lack_mw: Series) -> Series:
    """Heat and power runs steadily. An engine burns each week's gas in the hours that lack most."""
    mean_mw = supply.gas_gwh * 1000 * burner.electrical / HOURS_PER_YEAR
    if burner.thermal:
        return np.full(len(lack_mw), mean_mw)
    weeks_mw = []
    for week_mw in np.split(lack_mw, range(_STORED_H, len(lack_mw), _STORED_H)):
        running_h, power_mw = round(burner.capacity_factor * len(week_mw)), np.zeros(len(week_mw))
        power_mw[np.argsort(week_mw, kind="stable")[-running_h:]] = (
            mean_mw * len(week_mw) / running_h
        )
        weeks_mw.append(power_mw)
    return np.concatenate(weeks_mw)


def _collection_gbp(waste: Waste, scenario: Scenario) -> float:
    return _yearly_gbp(waste.lorries_gbp, scenario) + waste.running_gbp


def _plant(wastes: Sequence[Waste], burner: Burner, has_network: bool, s: Scenario) -> Plant:
    made_mwh = sum(waste.gas_mwh for waste in wastes)
    gas_mwh = made_mwh * (1 - burner.parasitic)
    heat_mwh, power_mwh = gas_mwh * burner.thermal, gas_mwh * burner.electrical
    kw = 1000 * (power_mwh or heat_mwh) / (HOURS_PER_YEAR * burner.capacity_factor)
    store_mwh = gas_mwh * (1 - burner.capacity_factor) * _STORED_H / HOURS_PER_YEAR
    machines_gbp = burner.gbp + burner.gbp_per_kw * kw + _STORE_GBP_PER_MWH * store_mwh
    once_gbp = machines_gbp + s["digester_gbp_per_mwh"] * made_mwh
    running_gbp = _UPKEEP * machines_gbp + _DIGESTER_GBP_PER_MWH * made_mwh
    if has_network:
        once_gbp += s["heat_network_gbp_per_mwh"] * heat_mwh
        running_gbp += _NETWORK_GBP_PER_MWH * heat_mwh
    if power_mwh:
        once_gbp += _SMALL_CONNECTION_GBP if kw < _SMALL_KW else _CONNECTION_GBP
        running_gbp += _GRID_GBP_PER_YEAR - _GRID_CREDIT_GBP_PER_MWH * power_mwh
    running_gbp += sum(_collection_gbp(waste, s) - _fees_gbp(waste, s) for waste in wastes)
    return Plant(wastes, gas_mwh, heat_mwh + power_mwh, _yearly_gbp(once_gbp, s) + running_gbp)


def _yearly_gbp(once_gbp: float, scenario: Scenario) -> float:
    return once_gbp * (1 - scenario["biogas_grant_pct"] / 100) * _YEARLY_SHARE


def _fees_gbp(waste: Waste, scenario: Scenario) -> float:
    return waste.fees_gbp * scenario["avoided_fees_pct"] / 100
